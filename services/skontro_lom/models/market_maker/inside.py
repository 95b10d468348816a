"""The LOM's part in an inside match: it asks, holds the orders, checks the answer and books it (I1 to I4; LSX 8c)."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from typing import Literal

from skontro_lom import schedule, value_limit
from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.models.market_maker.deals import Deals
from skontro_lom.models.market_maker.resting_orders import RestingOrders
from skontro_lom.models.quoting import FeedPrice
from skontro_lom.order import Order
from skontro_records.structs import events
from skontro_records.structs.inputs import MatchDecided
from skontro_records.structs.maker import AnswerStepIn
from skontro_records.structs.trading import Pair, Party
from skontro_rules.amounts import EXACT, ZERO
from skontro_schemas import ids
from skontro_schemas.rules.units import micros
from skontro_schemas.terms import StepIn, TradeKind


def step_in_key(match_id: str) -> str:
    return f"{match_id}/step-in"


@dataclass(slots=True)
class Match:
    match_id: str
    arriving: int
    candidates: dict[str, int]
    """By order number."""
    pairs: tuple[Pair, ...] = ()
    step_in: StepIn = "never"

    @property
    def awaited(self) -> str:
        return step_in_key(self.match_id) if self.pairs else self.match_id


class Inside:
    def __init__(self, market: InstrumentState, book: RestingOrders, deals: Deals) -> None:
        self.match: Match | None = None
        self.left_over: Order | None = None
        """The arriving order of a match that has just ended."""
        self._market = market
        self._venue = market.venue
        self._book = book
        self._deals = deals

    @property
    def timeout(self) -> int:
        rules = self._venue.rules
        return micros(rules.step_in_timeout if self.match and self.match.pairs else rules.inside_match_timeout)

    def holds(self, order: Order) -> bool:
        if (match := self.match) is None:
            return False
        return order.seq == match.arriving or ids.order_number(self._venue.partition, order.seq) in match.candidates

    def begin(self, order: Order, feed: FeedPrice) -> bool:
        """Gives `match_requested` if a resting order could match, and returns whether it did."""
        market, venue = self._market, self._venue
        if not (venue.rules.inside_match and venue.inside_match and market.inside_match):
            return False
        if not (candidates := self._candidates(order, feed)):
            return False
        states = tuple(map(market.show, candidates))
        numbers = {state.order_number: each.seq for state, each in zip(states, candidates, strict=True)}
        self.match = Match(ids.match_id(market.isin, venue.seq + 1), order.seq, numbers)
        market.venue.emit(
            events.MatchRequested(
                **market.header(),
                match_id=self.match.match_id,
                maker=market.instrument.maker,
                arriving=market.show(order),
                candidates=states,
                least_value=market.least_value,
                least_share=venue.rules.economic_share,
                timeout=self.timeout,
            )
        )
        return True

    def decided(self, decision: MatchDecided) -> None:
        match, market = self.match, self._market
        if match is None or match.awaited != decision.match_id:
            return
        if not decision.pairs or not self._is_valid(match, decision.pairs):
            self.end("invalid" if decision.pairs else "no_match")
        elif not market.prices.allow(self._venue.rules, *(pair.price for pair in decision.pairs)):
            schedule.interrupt(market, "volatility")  # V8; it ends the match
        else:
            match.pairs, match.step_in = decision.pairs, decision.step_in
            if match.step_in == "ask":
                market.venue.emit(
                    events.StepInOffered(
                        **market.header(),
                        maker=market.instrument.maker,
                        match_id=match.match_id,
                        pairs=match.pairs,
                        timeout=self.timeout,
                    )
                )
            else:
                self._book_pairs(match, stepped_in=match.step_in == "always")

    def answered(self, answer: AnswerStepIn) -> None:
        if self.match is None or self.match.awaited != step_in_key(answer.match_id):
            raise Refused("too_late", f"no offer to step in is open for {answer.match_id}")
        self._book_pairs(self.match, stepped_in=answer.accept)

    def overdue(self) -> None:
        if self.match and self.match.pairs:
            self._book_pairs(self.match, stepped_in=False)
        else:
            self.end("timed_out")

    def end(self, outcome: Literal["matched", "stepped_in", "no_match", "timed_out", "invalid", "cancelled"]) -> None:
        if (match := self.match) is None:
            return
        self.match, self.left_over = None, self._market.orders[match.arriving]
        self._venue.emit(
            events.MatchEnded(**self._market.header(), match_id=match.match_id, outcome=outcome, step_in=match.step_in)
        )
        self._market.mark_dirty()

    def _candidates(self, order: Order, feed: FeedPrice) -> list[Order]:
        """The resting orders within the feed's spread (I1). No more than cover the order, since each is held."""
        if feed.bid is None or feed.ask is None:
            return []
        if order.side == "buy":
            ladder, first, last = self._book.sells, feed.bid, min(feed.ask, order.limit or feed.ask)
        else:
            ladder, first, last = self._book.buys, feed.ask, max(feed.bid, order.limit or feed.bid)
        if not ladder.reaches(last):
            return []
        found, wanted = [], order.open_qty
        for resting in islice(ladder.between(first, last), self._venue.rules.inside_match_candidates):
            qty = min(wanted, resting.open_qty)
            if self._may_meet(order, resting, qty):
                found.append(resting)
                if not (wanted := wanted - qty):
                    break
        return found

    def _may_meet(self, arriving: Order, resting: Order, qty: Decimal) -> bool:
        """Not within one account, and no uneconomic partial fill of the resting order (I2, LSX 8c)."""
        if arriving.account and arriving.account == resting.account and arriving.participant == resting.participant:
            return False
        return self._market.can_fill(resting, qty, EXACT.multiply(qty, resting.limit or ZERO))

    def _is_valid(self, match: Match, pairs: tuple[Pair, ...]) -> bool:
        market, unused = self._market, dict(match.candidates)
        arriving, qty, value = market.orders[match.arriving], ZERO, ZERO
        for pair in pairs:
            resting = market.orders.get(unused.pop(pair.order_number, 0))
            if resting is None or pair.price != resting.limit or not ZERO < pair.qty <= resting.open_qty:
                return False
            if EXACT.remainder(pair.qty, market.instrument.lot) or not self._may_meet(arriving, resting, pair.qty):
                return False
            qty, value = qty + pair.qty, EXACT.fma(pair.qty, pair.price, value)
        return qty <= arriving.open_qty and market.can_fill(arriving, qty, value)  # I3

    def _book_pairs(self, match: Match, *, stepped_in: bool) -> None:
        market = self._market
        arriving = market.orders[match.arriving]
        pairs = self._within_value_limit(arriving, match.pairs)
        if self._starts_over(match, pairs):
            return
        self.end("cancelled" if not pairs else "stepped_in" if stepped_in else "matched")
        for pair in pairs:
            resting = market.orders[match.candidates[pair.order_number]]
            if pair.qty == resting.open_qty:
                self._book.side(resting.side).discard(resting)
            buyer, seller = (arriving, resting) if arriving.side == "buy" else (resting, arriving)
            if stepped_in:  # I4, LSX 8c(2)
                self._trade("step_in", pair, buyer, market.maker)
                self._trade("step_in", pair, market.maker, seller)
            else:
                self._trade("inside", pair, buyer, seller)
        if len(pairs) < len(match.pairs):
            value_limit.cancel(market, arriving)

    def _within_value_limit(self, arriving: Order, pairs: tuple[Pair, ...]) -> tuple[Pair, ...]:
        """O10: the pairs before the one that would take the arriving order beyond its limit, if they stand (I3)."""
        market, qty, worth = self._market, ZERO, ZERO
        for count, pair in enumerate(pairs):
            more = EXACT.fma(pair.qty, pair.price, worth)
            if value_limit.is_passed(market, arriving, more):
                return pairs[:count] if market.can_fill(arriving, qty, worth) else ()
            qty, worth = qty + pair.qty, more
        return pairs

    def _starts_over(self, match: Match, pairs: tuple[Pair, ...]) -> bool:
        """Cancel resting orders that would pass their value limit (O10). The arriving order then starts over."""
        market = self._market
        fills = ((market.orders[match.candidates[it.order_number]], EXACT.multiply(it.qty, it.price)) for it in pairs)
        if not (beyond := [order for order, worth in fills if value_limit.is_passed(market, order, worth)]):
            return False
        self.end("cancelled")
        self.left_over = None
        for order in beyond:
            value_limit.cancel(market, order)
        market.arrivals.appendleft(market.orders[match.arriving])
        return True

    def _trade(self, kind: TradeKind, pair: Pair, buyer: Order | Party, seller: Order | Party) -> None:
        seq = self._venue.seq + 1
        self._deals.note(self._market.trade(kind, pair.qty, pair.price, buyer, seller), seq)
