"""Whether an owed quote is large enough, and no worse than the reference market (S4; LSX 7, EIX 7)."""

from decimal import Decimal

from skontro_records.structs.events import QuoteGiven
from skontro_records.structs.findings import Alert
from skontro_records.structs.reference import ReferenceQuote
from skontro_rules.amounts import EXACT, percent_of, value
from skontro_rules.reference import average_price, formula
from skontro_schemas.reference import Depth
from skontro_surveillance.alerts import alert
from skontro_surveillance.contexts import InstrumentContext


def judge(quote: QuoteGiven, context: InstrumentContext, guarantee: Decimal | None) -> list[Alert]:
    price = quote.ask or quote.bid
    if price is None or context.instrument.reference_market is None:
        return []
    if context.is_share and price < context.rules.quality_min_share_price * context.euro_rate:
        return []
    reference = context.tradable_reference(quote.at)
    found = (_size(quote, price, context, guarantee), reference and _quality(quote, context, reference))
    return [each for each in found if each]


def _size(quote: QuoteGiven, price: Decimal, context: InstrumentContext, guarantee: Decimal | None) -> Alert | None:
    bid_size, ask_size = quote.bid_size, quote.ask_size
    size = min(bid_size, ask_size) if bid_size and ask_size else bid_size or ask_size
    if guarantee is None or size is None or (worth := value(size, price, context.instrument.quoted)) >= guarantee:
        return None
    words = f"The firm size is worth {context.instrument.currency} {worth:f}, and {guarantee:f} are guaranteed"
    evidence = {"quote_id": quote.quote_id, "firm_size": size, "price": price, "value": worth, "guaranteed": guarantee}
    return alert("quote_size", quote.quote_id, quote.at, words, quote.maker, quote.isin, **evidence)


def _quality(quote: QuoteGiven, context: InstrumentContext, reference: ReferenceQuote) -> Alert | None:
    currency, rules = reference.currency, context.rules
    cost = rules.quality_trading_cost
    if currency != context.instrument.currency:
        if context.converted(Decimal(1), currency) is None:
            return _missing_rate(quote, context, currency)
        cost += rules.quality_exchange_cost
    least_bid = _bound(reference.bids, quote.qty, context, currency, -cost)
    highest_ask = _bound(reference.asks, quote.qty, context, currency, cost)
    faults = []
    if quote.bid and least_bid and quote.bid < least_bid:
        faults.append(f"the bid of {quote.bid:f} is below {least_bid:f}")
    if quote.ask and highest_ask and quote.ask > highest_ask:
        faults.append(f"the ask of {quote.ask:f} is above {highest_ask:f}")
    if not faults:
        return None
    evidence = {
        "bid": quote.bid,
        "ask": quote.ask,
        "quote_id": quote.quote_id,
        "qty": quote.qty,
        "least_bid": least_bid,
        "highest_ask": highest_ask,
        "cost_allowed": cost,
        "reference": {"bids": reference.bids, "asks": reference.asks, "currency": currency},
        "formula": formula(currency, context.instrument, context.rates),
    }
    words = f"For {quote.qty:f}, {' and '.join(faults)}, which the reference market allows"
    return alert("quote_quality", quote.quote_id, quote.at, words, quote.maker, quote.isin, **evidence)


def _bound(depth: Depth, qty: Decimal, context: InstrumentContext, currency: str, cost: Decimal) -> Decimal | None:
    """None where the reference market could not fill the quantity, and so sets no bound."""
    price = average_price(depth, qty)
    price = price and context.converted(price, currency)
    return EXACT.add(price, percent_of(price, cost)) if price and cost else price


def _missing_rate(quote: QuoteGiven, context: InstrumentContext, currency: str) -> Alert:
    words = f"Quotes cannot be held against the reference market: there is no exchange rate for {currency}"
    cause = f"{currency}/{context.times(quote.at).day}"
    return alert("missing_rate", cause, quote.at, words, None, None, currency=currency, quote_id=quote.quote_id)
