"""Which ids are taken, where each order lives, and which requests the LOM has yet to answer (O8)."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import Any

from msgspec import Struct

from skontro_gateway.order_ids import Key, OrderIdStore, TrackedOrder, UsedId, day_of
from skontro_records.structs import events
from skontro_records.structs.requests import AcceptQuote, AmendOrder, CancelOrder, NewOrder, Request
from skontro_records.structs.trading import OrderState, Party, Trade
from skontro_rules.amounts import EXACT, ZERO
from skontro_schemas.base import MINUTE

BACKLOG_MICROS = 5 * MINUTE
"""After this long an unanswered request no longer counts as backlog. Its id stays taken."""
RETRY = "\t"
"""Sets retry ids apart from order ids in the id store, as no id holds a control character."""
NOTE = "\n"
"""Does the same for the texts that `note` keeps."""

_LONGEST_CHAIN = 100
"""The most unanswered amendments in a row that `trace` follows."""
_OWN_ID = {NewOrder: "order_id", AmendOrder: "new_order_id", CancelOrder: "cancel_id", AcceptQuote: "order_id"}


def own_id(request: Request) -> str | None:
    """The id that a request takes up."""
    name = _OWN_ID.get(type(request))
    return getattr(request, name) if name else None


def turnover_of(order: OrderState) -> Decimal:
    return EXACT.multiply(order.filled, order.average_price or ZERO)


class PendingRequest(Struct, frozen=True, gc=False):
    at: int
    own_id: str | None
    is_order: bool
    remember: bool
    """Whether its retry id needs an entry of its own in the id store."""
    qty: Decimal | None = None
    """The quantity of a new order."""
    changes: str | None = None
    """The id of the order that an amendment or a cancel names."""


class OrderTracker:
    def __init__(self, order_ids: OrderIdStore, serves: Callable[[str], bool], bust_days: Callable[[], int]) -> None:
        """`bust_days` gives the days for which a trade can be busted."""
        self.order_ids = order_ids
        self.waiting: dict[Key, PendingRequest] = {}
        """The requests that the LOM has yet to answer, by participant and retry id, oldest first."""
        self.answered_from: int | None = None
        """When the request that was answered last had come in."""
        self.written: set[Key] | None = None
        """The waiting requests that are known to be in the log. None in a virtual venue, where all are."""
        self.at_bust: dict[tuple[str, str], TrackedOrder | None] = {}
        """By trade code and order number: the order as each bust or correction of the last batch found it."""
        self._serves = serves
        self._bust_days = bust_days
        self._claimed: dict[Key, UsedId] = {}
        self._arriving: Counter[str] = Counter()
        self._live: dict[str, set[str]] = defaultdict(set)
        self._day = 0
        for participant, number in order_ids.live_orders():
            self._live[participant].add(number)

    def find(self, participant: str, order_id: str) -> UsedId | None:
        key = participant, order_id
        return self._claimed.get(key) or self.order_ids.used(key)

    def is_taken(self, participant: str, used: UsedId, now: int) -> bool:
        waits = (participant, used.request_id) in self.waiting
        return waits or used.day >= day_of(now) or used.order_number in self._live[participant]

    def has_seen(self, participant: str, request_id: str) -> bool:
        return (participant, request_id) in self.waiting or bool(self.order_ids.used((participant, RETRY + request_id)))

    def live_count(self, participant: str) -> int:
        """The participant's open orders, and its new ones that the LOM has yet to answer."""
        return len(self._live[participant]) + self._arriving.get(participant, 0)

    @property
    def live_total(self) -> int:
        return sum(map(len, self._live.values()))

    def expect(self, participant: str, request: Request, isin: str | None, now: int, remember: bool = True) -> None:
        """Wait for the LOM's answer to a request. Meanwhile its ids are taken."""
        taken, is_order = own_id(request), isinstance(request, NewOrder)
        qty = request.qty if isinstance(request, NewOrder) else None
        changes = request.order_id if isinstance(request, AmendOrder | CancelOrder) else None
        waiting = PendingRequest(now, taken, is_order, remember or taken is None, qty, changes)
        self.waiting[participant, request.request_id] = waiting
        if taken is not None:
            self._claimed[participant, taken] = UsedId(day_of(now), request.request_id, isin)
        if is_order:
            self._arriving[participant] += 1

    def remember(self, participant: str, request_id: str, now: int) -> None:
        self.order_ids.ids[participant, RETRY + request_id] = UsedId(day_of(now), "")

    def note(self, participant: str, request_id: str, text: str, now: int) -> None:
        """Keep what a transport must echo in its answer, and the request has no field for."""
        self.order_ids.ids[participant, NOTE + request_id] = UsedId(day_of(now), text)

    def noted(self, participant: str, request_id: str | None) -> str | None:
        used = self.order_ids.used((participant, f"{NOTE}{request_id}"))
        return used.request_id if used else None

    def order(self, participant: str, order_id: str) -> tuple[str, TrackedOrder] | None:
        """The number and the state of the order with this id."""
        used = self.order_ids.used((participant, order_id))
        tracked = self.order_ids.order(used.order_number) if used and used.order_number else None
        return (used.order_number, tracked) if used and used.order_number and tracked else None

    def trace(self, participant: str, order_id: str) -> tuple[str, TrackedOrder] | PendingRequest | None:
        """Like `order`, but it follows unanswered amendments too. An unanswered order gives its request."""
        for _ in range(_LONGEST_CHAIN):
            claim = self._claimed.get((participant, order_id))
            if claim is None:
                return self.order(participant, order_id)
            waiting = self.waiting.get((participant, claim.request_id))
            if waiting is None or waiting.changes is None:
                return waiting if waiting and waiting.is_order else None
            order_id = waiting.changes
        return None

    def release(self, participant: str, request_id: str) -> tuple[Key, UsedId] | None:
        """Stop waiting for a request, and return the claim that it held."""
        waiting = self.waiting.pop((participant, request_id), None)
        if waiting is None:
            return None
        self.answered_from = waiting.at
        if waiting.is_order:
            self._arriving[participant] -= 1
        if waiting.remember:
            self.remember(participant, request_id, waiting.at)
        key = participant, waiting.own_id or ""
        return (key, claim) if (claim := self._claimed.pop(key, None)) else None

    def tidy(self, now: int) -> None:
        """Stop waiting for overdue requests, and once a day forget old ids and orders."""
        for key in [key for key, waiting in self.waiting.items() if now - waiting.at > BACKLOG_MICROS]:
            if self.written is None or key in self.written:  # else a crash would lose it, and its retry be dropped
                self._answered(*key)
        if (today := day_of(now)) > self._day:
            self._day = today
            self.order_ids.forget_before(today - 1, today - 1 - self._bust_days())

    def apply(self, messages: Iterable[object]) -> None:
        """Follow a batch of the LOM's events. A request that one of them answers stops waiting."""
        self.at_bust.clear()
        for message in messages:
            if handler := _HANDLERS.get(type(message)):
                handler(self, message)

    def _answered(self, participant: str, request_id: str) -> None:
        if claim := self.release(participant, request_id):
            self.order_ids.ids[claim[0]] = claim[1]

    def _track(self, order: OrderState, at: int, qty: Decimal = ZERO, price: Decimal = ZERO) -> None:
        """`qty` and `price` are of the event's fill. A withdrawn quantity is negative."""
        live = self._live[order.participant]
        (live.add if order.status == "open" else live.discard)(order.order_number)
        turnover = self._turnover(order, qty, price) if order.filled and order.filled != qty else None
        tracked = TrackedOrder(order.participant, day_of(at), order.status, bool(order.filled), order, turnover)
        self.order_ids.orders[order.order_number] = tracked

    def _turnover(self, order: OrderState, qty: Decimal, price: Decimal) -> Decimal:
        """The average price is rounded, so the sum is kept fill by fill."""
        before = self.order_ids.order(order.order_number)
        if before is None or before.state is None:
            return turnover_of(order)
        return EXACT.fma(qty, price, turnover_of(before.state) if before.turnover is None else before.turnover)

    def _on_named(self, event: events.OrderAccepted | events.OrderAmended) -> None:
        order = event.order
        if self._serves(order.participant):
            self.release(order.participant, event.request_id)
            if isinstance(event, events.OrderAccepted) or event.previous_order_id != order.order_id:
                used = UsedId(day_of(event.at), event.request_id, event.isin, order.order_number)
                self.order_ids.ids[order.participant, order.order_id] = used
            self._track(order, event.at)

    def _on_order(self, event: events.OrderEvent) -> None:
        if self._serves(event.order.participant):
            self._track(event.order, event.at)

    def _on_cancelled(self, event: events.OrderCancelled) -> None:
        self._on_order(event)
        if event.request_id is not None and (claim := self.release(event.order.participant, event.request_id)):
            key, used = claim
            number = event.order.order_number if key[1] == event.cancel_id else None
            self.order_ids.ids[key] = UsedId(used.day, used.request_id, used.isin, number)

    def _on_trade(self, event: events.TradeMade | events.TradeCancelled) -> None:
        trade, is_undone = event.trade, isinstance(event, events.TradeCancelled)
        if trade.quote_id is not None:
            self._track_acceptance(trade, event.at, is_undone)
        if trade.corrects or (isinstance(event, events.TradeCancelled) and event.status == "busted"):
            for order in filter(None, (trade.buyer.order, trade.seller.order)):
                self.at_bust[trade.code, order.order_number] = self.order_ids.order(order.order_number)
            return
        for party in (trade.buyer, trade.seller):
            if party.order is not None and self._serves(party.participant):
                self._track(party.order, event.at, -trade.qty if is_undone else trade.qty, trade.price)
            if party.request_id is not None:
                self._answered(party.participant, party.request_id)

    def _track_acceptance(self, trade: Trade, at: int, is_undone: bool) -> None:
        """An accepted quote that was given an id answers to it as a finished order, as it does in the LOM."""
        party = trade.seller if trade.buyer.is_maker else trade.buyer
        if party.order is not None or party.order_id is None or not self._serves(party.participant):
            return
        order = _as_order(trade, party, is_undone)
        self._track(order, at, order.filled)
        if not is_undone:
            self.release(party.participant, party.request_id or "")
            used = UsedId(day_of(at), party.request_id or "", trade.isin, order.order_number)
            self.order_ids.ids[party.participant, party.order_id] = used

    def _on_answer(self, event: events.RequestRejected | events.MassRequestDone) -> None:
        self._answered(event.participant, event.request.request_id)

    def _on_taken(self, event: events.QuoteRequested | events.CrossAnnounced) -> None:
        if event.participant is not None and event.request_id is not None:
            self._answered(event.participant, event.request_id)

    def _on_status(self, event: events.StatusGiven) -> None:
        self._answered(event.order.participant, event.request.request_id)

    def _on_mistrade(self, event: events.MistradeRequested) -> None:
        self._answered(event.requester, event.request.request_id)


def _as_order(trade: Trade, party: Party, is_undone: bool) -> OrderState:
    return OrderState(
        order_number=trade.quote_id or "",
        order_id=party.order_id or "",
        participant=party.participant,
        login=party.login or "",
        side="buy" if party is trade.buyer else "sell",
        qty=trade.qty,
        filled=ZERO if is_undone else trade.qty,
        status="cancelled" if is_undone else "filled",
        tif="day",
        priority=trade.made_at,
        average_price=None if is_undone else trade.price,
        limit=trade.price,
        account=party.account,
    )


_HANDLERS: dict[type, Callable[[OrderTracker, Any], None]] = {
    events.OrderAccepted: OrderTracker._on_named,
    events.OrderAmended: OrderTracker._on_named,
    events.OrderChanged: OrderTracker._on_order,
    events.OrderExpired: OrderTracker._on_order,
    events.OrderCancelled: OrderTracker._on_cancelled,
    events.TradeMade: OrderTracker._on_trade,
    events.TradeCancelled: OrderTracker._on_trade,
    events.RequestRejected: OrderTracker._on_answer,
    events.MassRequestDone: OrderTracker._on_answer,
    events.QuoteRequested: OrderTracker._on_taken,
    events.CrossAnnounced: OrderTracker._on_taken,
    events.StatusGiven: OrderTracker._on_status,
    events.MistradeRequested: OrderTracker._on_mistrade,
}
