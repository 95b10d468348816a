"""What a market maker's prices must be like (Q2), and how a price is withdrawn (L1)."""

from decimal import Decimal
from typing import NamedTuple, TypeVar

from msgspec.structs import replace

from skontro_records.structs.instruments import Instrument
from skontro_records.structs.maker import Prices
from skontro_records.structs.rules import Rules
from skontro_rules.amounts import ZERO, text
from skontro_rules.ticks import ticks_of
from skontro_schemas.terms import Reason

P = TypeVar("P", bound=Prices)
_AUCTIONS = ("continuous_auction", "market_maker_auction")


class PriceFault(NamedTuple):
    reason: Reason
    text: str


def live_sides(prices: P) -> P:
    """Without the sides that zeros withdraw. If there are none, the result is `prices` itself."""
    if _withdraws(prices.bid, prices.bid_size):
        prices = replace(prices, bid=None, bid_size=None)
    if _withdraws(prices.ask, prices.ask_size):
        prices = replace(prices, ask=None, ask_size=None)
    return prices


def withdraws_all(prices: Prices) -> bool:
    live = live_sides(prices)
    return live is not prices and live.bid is None and live.ask is None


def feed_binds(rules: Rules, instrument: Instrument) -> bool:
    """Only in a market maker's auction do orders trade on the streamed price (C4, FWB 101)."""
    return (instrument.model or rules.model) == "market_maker_auction"


def feed_fault(rules: Rules, instrument: Instrument, prices: Prices) -> PriceFault | None:
    """A side can always be withdrawn, also where management has not allowed one-sided quotes."""
    live = live_sides(prices)
    if live is prices:
        return price_fault(rules, instrument, prices, binding=feed_binds(rules, instrument))
    return _side_fault(rules, instrument, live, binding=feed_binds(rules, instrument))


def price_fault(rules: Rules, instrument: Instrument, prices: Prices, *, binding: bool) -> PriceFault | None:
    """Prices must be two-sided, uncrossed and on a tick. A binding one needs its firm size (LSX 6, EIX 3(4))."""
    bid, ask = prices.bid, prices.ask
    if bid is None or ask is None:
        if bid is ask or not (rules.one_sided_quotes and instrument.one_sided_quotes):
            return PriceFault("bad_price", f"{instrument.isin} needs both a bid and an ask")
    elif bid > ask:
        return PriceFault("bad_price", f"the bid {text(bid)} is above the ask {text(ask)}")
    elif bid == ask and (instrument.model or rules.model) in _AUCTIONS:
        return PriceFault("bad_price", "the ask must lie above the bid, or the quote would trade with itself")
    return _side_fault(rules, instrument, prices, binding=binding)


def _side_fault(rules: Rules, instrument: Instrument, prices: Prices, *, binding: bool) -> PriceFault | None:
    ticks = ticks_of(instrument, rules.default_band)
    for price, size in ((prices.bid, prices.bid_size), (prices.ask, prices.ask_size)):
        if price is None:
            continue
        if not ticks.is_valid(price):
            fault = "not above zero" if price <= ZERO else f"off the tick of {text(ticks.tick_at(price))}"
            return PriceFault("bad_price", f"{text(price)} is {fault}")
        if binding if size is None else size <= ZERO:
            return PriceFault("bad_quantity", f"the price {text(price)} needs a size above zero")
    return None


def _withdraws(price: Decimal | None, size: Decimal | None) -> bool:
    """One of the two is 0, and the other is 0 or absent."""
    return not price and not size and (price is not None or size is not None)
