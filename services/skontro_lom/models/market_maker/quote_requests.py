"""Quote requests and the quotes that answer them (Q1 to Q3, L3)."""

from collections import OrderedDict
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from skontro_lom import schedule, terms, value_limit
from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.models.market_maker.deals import Deals
from skontro_lom.models.market_maker.recent import Run
from skontro_lom.models.quoting import RequestEndCause, check_prices
from skontro_lom.order import Order
from skontro_records.structs import events
from skontro_records.structs.inputs import FromParticipant
from skontro_records.structs.maker import Decline, Quote
from skontro_records.structs.requests import AcceptQuote, RequestQuote
from skontro_records.structs.trading import Party
from skontro_rules.amounts import EXACT, round_down, text
from skontro_schemas import ids
from skontro_schemas.base import SECOND
from skontro_schemas.rules.units import micros

QuoteEndCause = Literal["expired", "halted", "closed", "maker_lost", "cancelled"]


@dataclass(slots=True)
class QuoteRequest:
    """A participant's own request, or the LOM's for an order."""

    quote_id: str
    qty: Decimal
    participant: str | None = None
    login: str | None = None
    rfq_id: str | None = None
    order: int | None = None
    feed_updates: int = 0


@dataclass(slots=True)
class OpenQuote:
    request: QuoteRequest
    run: Run
    valid_until: int


class QuoteRequests:
    """One instrument's running requests, and the quotes that participants can still accept."""

    def __init__(self, market: InstrumentState, deals: Deals) -> None:
        self.running: OrderedDict[str, QuoteRequest] = OrderedDict()
        self.by_order: dict[int, QuoteRequest] = {}
        self.quotes: dict[str, OpenQuote] = {}
        self._market = market
        self._venue = market.venue
        self._deals = deals

    @property
    def timeout(self) -> int:
        return micros(self._venue.rules.request_timeout)

    def ask_for_participant(self, record: FromParticipant, request: RequestQuote) -> None:
        market = self._market
        market.refuse_if_halted()
        if market.phase != "open" and not (market.phase != "closed" and self._venue.arrived < market.session.close):
            raise Refused("market_closed", f"{market.isin} is outside its trading hours")  # V5
        qty = terms.quantity(market, request.qty)
        asked = QuoteRequest(self._next_id(), qty, record.participant, record.login, request.rfq_id)
        self._start(asked, request_id=request.request_id)

    def ask_for_order(self, order: Order, feed_updates: int) -> None:
        request = QuoteRequest(self._next_id(), order.open_qty, order=order.seq, feed_updates=feed_updates)
        self._start(request, order_number=ids.order_number(self._venue.partition, order.seq))

    def add(self, request: QuoteRequest) -> None:
        self.running[request.quote_id] = request
        if request.order is not None:
            self.by_order[request.order] = request

    def find(self, answer: Quote | Decline) -> QuoteRequest | None:
        """None for the answer to a request that the venue itself has ended, which is ignored (O7)."""
        request = self.running.get(answer.quote_id)
        if request is None and self._venue.seen.get(f"dropped\t{answer.quote_id}") is None:
            raise Refused("unknown_quote", f"no request {answer.quote_id} runs for you")
        return request

    def answer(self, request: QuoteRequest, quote: Quote) -> None:
        """Gives `quote_given`. If the LOM asked for an order that the quote satisfies, `trade_made` follows."""
        market, venue = self._market, self._venue
        check_prices(market, quote, binding=True)
        out_of_order = next(iter(self.running)) != request.quote_id  # requests are to be answered in turn (Q1, LSX 3)
        self._remove(request)
        run = self._deals.run_of(quote)
        valid_until = venue.now + micros(venue.rules.quote_validity)
        given = events.QuoteGiven(
            partition=venue.partition,
            seq=venue.seq + 1,
            at=venue.now,
            isin=market.isin,
            quote_id=request.quote_id,
            maker=market.instrument.maker,
            qty=request.qty,
            bid=run.bid,
            ask=run.ask,
            bid_size=run.bid_size,
            ask_size=run.ask_size,
            participant=request.participant,
            login=request.login,
            rfq_id=request.rfq_id,
            valid_until=valid_until if request.order is None else None,
            out_of_order=out_of_order,
        )
        venue.emit(given)
        if request.order is not None:
            self._fill(market.orders[request.order], request, run)
            return
        self.quotes[request.quote_id] = OpenQuote(request, run, valid_until)
        venue.set_timer(valid_until + 1, market.isin, "quote", request.quote_id)

    def end(self, request: QuoteRequest, cause: RequestEndCause) -> None:
        self._remove(request)
        if cause not in ("lapsed", "declined"):
            self._venue.seen.put(f"dropped\t{request.quote_id}")
        maker = self._market.instrument.maker
        self._venue.emit(
            events.QuoteRequestEnded(
                **self._market.header(),
                quote_id=request.quote_id,
                maker=maker,
                cause=cause,
                participant=request.participant,
                login=request.login,
                rfq_id=request.rfq_id,
            )
        )

    def accept(self, record: FromParticipant, acceptance: AcceptQuote) -> None:
        """A participant trades on its open quote, which gives `trade_made` (Q3; LSX 8(1))."""
        market, side = self._market, acceptance.side
        market.refuse_if_halted()
        quote = self._open_quote(record.participant, acceptance.quote_id)
        price, firm_size = quote.run.facing(side)
        if price is None or firm_size is None:
            raise Refused("no_quote", f"the quote has no price for a {side}")
        if acceptance.price not in (None, price):
            raise Refused("bad_price", f"the quote's price is {text(price)}")
        qty = quote.request.qty if acceptance.qty is None else terms.quantity(market, acceptance.qty)
        if qty > firm_size:
            raise Refused("over_size", f"the quote is firm for {text(firm_size)}")
        terms.check_size(market, record.participant, qty, EXACT.multiply(qty, price))
        if not self._within_corridors(price):
            raise Refused("halted", f"{text(price)} lies outside a corridor, which interrupts trading")
        del self.quotes[acceptance.quote_id]
        party = Party(
            participant=record.participant,
            login=record.login,
            account=acceptance.account,
            request_id=acceptance.request_id,
            order_id=acceptance.order_id,
        )
        self._deals.make("quote", party, side, qty, price, acceptance.quote_id, quote.run)

    def expire_quote(self, quote_id: str) -> None:
        if (quote := self.quotes.get(quote_id)) is None:
            return
        parked = self._market.parked
        if parked and parked[0].arrived <= quote.valid_until:  # an acceptance that came in time may be waiting
            self._venue.set_timer(self._venue.now + SECOND, self._market.isin, "quote", quote_id)
        else:
            self.end_quote(quote, "expired")

    def end_quote(self, quote: OpenQuote, cause: QuoteEndCause) -> None:
        request, maker = quote.request, self._market.instrument.maker
        assert request.participant is not None and request.login is not None and request.rfq_id is not None
        del self.quotes[request.quote_id]
        self._venue.seen.put(f"ended\t{request.participant}\t{request.quote_id}")
        self._venue.emit(
            events.QuoteEnded(
                **self._market.header(),
                quote_id=request.quote_id,
                maker=maker,
                cause=cause,
                participant=request.participant,
                login=request.login,
                rfq_id=request.rfq_id,
            )
        )

    def end_quotes(self, cause: QuoteEndCause) -> None:
        for quote in list(self.quotes.values()):
            self.end_quote(quote, cause)

    def _next_id(self) -> str:
        return ids.quote_id(self._market.isin, self._venue.seq + 1)

    def _start(self, request: QuoteRequest, request_id: str | None = None, order_number: str | None = None) -> None:
        self.add(request)
        market, venue = self._market, self._venue
        venue.emit(
            events.QuoteRequested(
                partition=venue.partition,
                seq=venue.seq + 1,
                at=venue.now,
                isin=market.isin,
                quote_id=request.quote_id,
                maker=market.instrument.maker,
                qty=request.qty,
                timeout=self.timeout,
                participant=request.participant,
                login=request.login,
                request_id=request_id,
                rfq_id=request.rfq_id,
                order_number=order_number,
            )
        )

    def _remove(self, request: QuoteRequest) -> None:
        del self.running[request.quote_id]
        if request.order is not None:
            del self.by_order[request.order]

    def _open_quote(self, participant: str, quote_id: str) -> OpenQuote:
        quote = self.quotes.get(quote_id)
        if quote is not None and quote.request.participant == participant:
            if self._venue.arrived <= quote.valid_until:
                return quote
        elif self._venue.seen.get(f"ended\t{participant}\t{quote_id}") is None:
            raise Refused("unknown_quote", f"you have no open quote {quote_id}")
        raise Refused("quote_expired", "the quote no longer holds; ask for another")

    def _fill(self, order: Order, request: QuoteRequest, run: Run) -> None:
        """Fill the order up to the firm size, if the quote's price satisfies it (L3; LSX 8a(2))."""
        market = self._market
        price, firm_size = run.facing(order.side)
        if price is None or firm_size is None or not order.allows(price):
            return
        qty = request.qty if firm_size >= request.qty else round_down(firm_size, market.instrument.lot)
        worth = EXACT.multiply(qty, price)
        if not (qty and market.can_fill(order, qty, worth) and self._within_corridors(price)):
            return
        if value_limit.is_passed(market, order, worth):
            value_limit.cancel(market, order)
        else:
            self._deals.make("lom", order, order.side, qty, price, request.quote_id, run)

    def _within_corridors(self, price: Decimal) -> bool:
        """V8: a price outside interrupts trading."""
        if self._market.prices.allow(self._venue.rules, price):
            return True
        schedule.interrupt(self._market, "volatility")
        return False
