"""Turns messages of the log into the rows that one transaction writes."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

from skontro_records.base import Message
from skontro_records.structs import events as e
from skontro_records.structs.findings import Alert, Declaration, Duty
from skontro_records.structs.records import ActionRecorded, Refusal, TierChanged
from skontro_records.structs.reference import ExchangeRates, ReferenceQuote
from skontro_records.structs.trading import OrderState
from skontro_store import mapping, rows
from skontro_store.copy_format import CopyData
from skontro_store.mapping import Columns
from skontro_store.rows import Row


class RowBatch:
    """A new order or quote is written once, as it stands when it ends or after the batch's last message.

    One that has ended is put into text at once, to save memory. A later event changes it like any stored row.
    """

    def __init__(self) -> None:
        self.message_count = 0
        self.appended: dict[type[Row], CopyData] = {}
        self.replaced: defaultdict[type[Row], dict[str, Row]] = defaultdict(dict)
        self.refusals: list[Row] = []
        self.changed_trades: dict[str, Row] = {}
        self._new_orders: dict[str, Columns] = {}
        self._order_states: dict[str, tuple[int, Columns]] = {}
        self._new_quotes: dict[str, Columns] = {}
        self._quote_results: defaultdict[str, Columns] = defaultdict(dict)

    def add(self, messages: Sequence[Message]) -> None:
        """An event that has no table of its own goes to `other_events`, whole."""
        self.message_count += len(messages)
        for message in messages:
            _HANDLERS.get(type(message), RowBatch._other)(self, message)

    def orders(self) -> tuple[list[Row], list[Row]]:
        """The new orders that are still open, and the changes to stored ones."""
        new, changed = [], []
        for number, (at, state) in self._order_states.items():
            if entry := self._new_orders.get(number):
                new.append(rows.Order(order_number=number, updated_at=at, **entry, **state))
            else:
                changed.append(rows.OrderChange(order_number=number, updated_at=at, **state))
        return new, changed

    def quotes(self) -> tuple[list[Row], list[Row]]:
        """The new quote requests that have not ended, and the changes to stored ones."""
        new, changed = [], []
        for quote_id, result in self._quote_results.items():
            if request := self._new_quotes.get(quote_id):
                new.append(rows.Quote(quote_id=quote_id, **request, **result))
            else:
                changed.append(rows.QuoteChange(quote_id=quote_id, **result))
        return new, changed

    def _append(self, row: Row) -> None:
        if (data := self.appended.get(kind := type(row))) is None:
            data = self.appended[kind] = CopyData(kind)
        data.append(row)

    def _replace(self, key: str, row: Row) -> None:
        self.replaced[type(row)][key] = row

    def _order_event(
        self, event: e.InstrumentEvent, name: str, order: OrderState, login: str | None = None, **more: object
    ) -> None:
        state = mapping.order_state(order)
        self._append(
            rows.OrderEvent(
                partition=event.partition,
                seq=event.seq,
                at=event.at,
                event=name,
                order_number=order.order_number,
                isin=event.isin,
                participant=order.participant,
                login=login or order.login,
                **state,
                **more,
            )
        )
        if name == "busted":  # a bust changes no order (M6)
            return
        number = order.order_number
        if order.status != "open" and (entry := self._new_orders.pop(number, None)):
            self._order_states.pop(number, None)
            self._append(rows.Order(order_number=number, updated_at=event.at, **entry, **state))
        else:
            self._order_states[number] = event.at, state

    def _accepted(self, event: e.OrderAccepted) -> None:
        self._new_orders[event.order.order_number] = mapping.order_entry(event)
        self._order_event(event, "accepted", event.order, request_id=event.request_id)

    def _amended(self, event: e.OrderAmended) -> None:
        self._order_event(event, "amended", event.order, event.login, request_id=event.request_id)

    def _changed(self, event: e.OrderChanged) -> None:
        self._order_event(event, "changed", event.order, cause=event.cause)

    def _triggered(self, event: e.OrderTriggered) -> None:
        self._order_event(event, "triggered", event.order)

    def _cancelled(self, event: e.OrderCancelled) -> None:
        self._order_event(event, "cancelled", event.order, event.login, request_id=event.request_id, cause=event.cause)

    def _expired(self, event: e.OrderExpired) -> None:
        self._order_event(event, "expired", event.order)

    def _rejected(self, event: e.RequestRejected) -> None:
        self._append(rows.OrderEvent(partition=event.partition, seq=event.seq, **mapping.rejection(event, event.order)))

    def _refused(self, refusal: Refusal) -> None:
        self.refusals.append(rows.OrderEvent(refusal_id=refusal.refusal_id, **mapping.rejection(refusal, None)))

    def _traded(self, event: e.TradeMade) -> None:
        self._append(mapping.trade(event))
        if event.trade.quote_id:
            self._end_quote(event.trade.quote_id, "traded")
        self._trade_sides(event, "filled", event.trade.kind)

    def _trade_cancelled(self, event: e.TradeCancelled) -> None:
        change = rows.TradeChange(
            code=event.trade.code, status=event.status, cancelled_at=event.at, ground=event.ground
        )
        self.changed_trades[event.trade.code] = change
        self._trade_sides(event, event.status, event.ground)

    def _trade_sides(self, event: e.TradeMade | e.TradeCancelled, name: str, cause: str) -> None:
        trade = event.trade
        for order in trade.buyer.order, trade.seller.order:
            if order is not None:
                self._order_event(
                    event, name, order, cause=cause, trade_code=trade.code, trade_qty=trade.qty, trade_price=trade.price
                )

    def _quote_requested(self, event: e.QuoteRequested) -> None:
        self._new_quotes[event.quote_id] = mapping.quote_request(event)
        self._quote_results[event.quote_id]["outcome"] = "running"

    def _quote_given(self, event: e.QuoteGiven) -> None:
        self._quote_results[event.quote_id] = mapping.quote_answer(event)

    def _quote_ended(self, event: e.QuoteEnded | e.QuoteRequestEnded) -> None:
        self._end_quote(event.quote_id, event.cause)

    def _end_quote(self, quote_id: str, outcome: str) -> None:
        self._quote_results[quote_id]["outcome"] = outcome
        if request := self._new_quotes.pop(quote_id, None):
            self._append(rows.Quote(quote_id=quote_id, **request, **self._quote_results.pop(quote_id)))

    def _feed(self, event: e.FeedUpdated) -> None:
        self._append(
            rows.FeedUpdate(**mapping.origin(event), isin=event.isin, maker=event.maker, **mapping.prices(event))
        )

    def _reference(self, event: e.ReferenceUpdated) -> None:
        match update := event.update:
            case ReferenceQuote():
                self._append(mapping.reference_quote(event, update))
            case ExchangeRates():
                for currency, rate in update.rates.items():
                    self._append(rows.ExchangeRate(**mapping.origin(event), currency=currency, rate=rate))
            case _:
                self._append(
                    rows.OtherEvent(**mapping.origin(event), type=update.type, isin=update.isin, details=update)
                )

    def _listed(self, event: e.InstrumentListed) -> None:
        self._replace(event.instrument.isin, mapping.instrument(event))
        self._other(event)

    def _phase(self, event: e.PhaseChanged) -> None:
        self._append(mapping.phase(event))

    def _mistrade(self, event: e.MistradeDecided) -> None:
        self._append(mapping.mistrade_case(event))

    def _finding(self, finding: Alert | Duty | Declaration) -> None:
        self._replace(finding.finding_id, mapping.finding(finding))

    def _action(self, record: ActionRecorded) -> None:
        self._replace(record.command_id, mapping.action(record))

    def _tier(self, change: TierChanged) -> None:
        self._append(rows.OtherEvent(at=change.at, type=change.type, details=change))

    def _other(self, event: e.Event) -> None:
        isin = getattr(event, "isin", None)
        self._append(rows.OtherEvent(**mapping.origin(event), type=event.type, isin=isin, details=event))

    def _skip(self, event: e.Event) -> None:
        """Status answers, depth and indicative prices only show what the order events already hold."""


_HANDLERS: dict[type[Message], Callable[[RowBatch, Any], None]] = {
    e.OrderAccepted: RowBatch._accepted,
    e.OrderAmended: RowBatch._amended,
    e.OrderChanged: RowBatch._changed,
    e.OrderTriggered: RowBatch._triggered,
    e.OrderCancelled: RowBatch._cancelled,
    e.OrderExpired: RowBatch._expired,
    e.RequestRejected: RowBatch._rejected,
    e.TradeMade: RowBatch._traded,
    e.TradeCancelled: RowBatch._trade_cancelled,
    e.QuoteRequested: RowBatch._quote_requested,
    e.QuoteGiven: RowBatch._quote_given,
    e.QuoteRequestEnded: RowBatch._quote_ended,
    e.QuoteEnded: RowBatch._quote_ended,
    e.FeedUpdated: RowBatch._feed,
    e.ReferenceUpdated: RowBatch._reference,
    e.InstrumentListed: RowBatch._listed,
    e.PhaseChanged: RowBatch._phase,
    e.MistradeDecided: RowBatch._mistrade,
    e.StatusGiven: RowBatch._skip,
    e.DepthChanged: RowBatch._skip,
    e.AuctionIndicated: RowBatch._skip,
    Refusal: RowBatch._refused,
    TierChanged: RowBatch._tier,
    Alert: RowBatch._finding,
    Duty: RowBatch._finding,
    Declaration: RowBatch._finding,
    ActionRecorded: RowBatch._action,
}
