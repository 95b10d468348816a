"""What a stretch of the log does to the tables. Each row's values stand in the order of its table's columns.

The rows that every order causes are written out by hand, which takes half the time.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from skontro_records.base import Message
from skontro_records.structs import events as e
from skontro_records.structs.events import PriceEvent
from skontro_records.structs.findings import Alert, Declaration, Duty
from skontro_records.structs.records import ActionRecorded, Refusal, TierChanged
from skontro_records.structs.reference import ExchangeRates, ReferenceQuote
from skontro_records.structs.trading import OrderState
from skontro_store.values import NULL, Row, Values, day, json, line, text, time

_NO_ANSWER = line((None,) * 8)
_NO_FILL = line((None,) * 3)
_NO_TERMS = line((None,) * 4)
_NO_REFUSAL = line((None,) * 3)


class Rows:
    """An order or a quote that begins and ends within the stretch is written once, as it stands at the end."""

    def __init__(self) -> None:
        self.count = 0
        """Of the messages that were added."""
        self.appended: defaultdict[str, list[Row]] = defaultdict(list)
        self.replaced: defaultdict[str, dict[str, Row]] = defaultdict(dict)
        self.refusals: list[Row] = []
        self.cancelled_trades: dict[str, Row] = {}
        self._entries: dict[str, str] = {}
        self._states: dict[str, str] = {}
        self._requests: dict[str, str] = {}
        self._outcomes: dict[str, str] = {}
        self._answers: dict[str, str] = {}

    def add(self, messages: Sequence[Message]) -> None:
        self.count += len(messages)
        for message in messages:
            _HANDLERS.get(type(message), Rows._other)(self, message)

    def new_orders(self) -> list[Row]:
        return [f"{entry}\t{self._states[number]}" for number, entry in self._entries.items()]

    def changed_orders(self) -> list[Row]:
        return [f"{number}\t{state}" for number, state in self._states.items() if number not in self._entries]

    def new_quotes(self) -> list[Row]:
        return [f"{request}\t{self._result(quote_id)}" for quote_id, request in self._requests.items()]

    def changed_quotes(self) -> list[Row]:
        return [f"{name}\t{self._result(name)}" for name in self._outcomes if name not in self._requests]

    def _result(self, quote_id: str) -> str:
        return f"{self._outcomes[quote_id]}\t{self._answers.get(quote_id, _NO_ANSWER)}"

    def _order_event(
        self,
        event: e.InstrumentEvent,
        name: str,
        order: OrderState,
        request_id: str | None = None,
        cause: str | None = None,
        fill: str = _NO_FILL,
        login: str | None = None,
    ) -> None:
        at, number, state = time(event.at), order.order_number, _state(order)
        self.appended["order_events"].append(
            f"{event.partition}\t{event.seq}\t{at}\t{name}\t{number}\t{event.isin}\t"
            f"{_names(order.participant, login or order.login)}\t{state}\t"
            f"{request_id and text(request_id)}\t{cause}\t{fill}\t{_NO_REFUSAL}"
        )
        if name != "busted":  # M6: a bust changes no order
            self._states[number] = f"{at}\t{state}"

    def _accepted(self, event: e.OrderAccepted) -> None:
        order = event.order
        number, who = order.order_number, _names(order.participant, order.login)
        self._entries[number] = f"{number}\t{time(event.at)}\t{text(order.order_id)}\t{event.isin}\t{who}"
        self._order_event(event, "accepted", order, event.request_id)

    def _amended(self, event: e.OrderAmended) -> None:
        self._order_event(event, "amended", event.order, event.request_id, login=event.login)

    def _changed(self, event: e.OrderChanged) -> None:
        self._order_event(event, "changed", event.order, cause=event.cause)

    def _triggered(self, event: e.OrderTriggered) -> None:
        self._order_event(event, "triggered", event.order)

    def _cancelled(self, event: e.OrderCancelled) -> None:
        self._order_event(event, "cancelled", event.order, event.request_id, event.cause, login=event.login)

    def _expired(self, event: e.OrderExpired) -> None:
        self._order_event(event, "expired", event.order)

    def _rejected(self, event: e.RequestRejected) -> None:
        self.appended["order_events"].append((event.partition, event.seq, *_rejection(event, event.order), None))

    def _refused(self, refusal: Refusal) -> None:
        self.refusals.append((None, None, *_rejection(refusal, None), text(refusal.refusal_id)))

    def _traded(self, event: e.TradeMade) -> None:
        trade = event.trade
        buyer, seller, code, kind, quote_id = trade.buyer, trade.seller, trade.code, trade.kind, trade.quote_id
        buy, sell, amounts = buyer.order, seller.order, f"{trade.qty!s}\t{trade.price!s}"
        self.appended["trades"].append(
            f"{code}\t{event.partition}\t{event.seq}\t{time(trade.made_at)}\t{day(trade.trade_date)}\t{trade.isin}\t"
            f"{kind}\t{amounts}\t{trade.currency}\t{trade.quoted}\t{_names(buyer.participant, seller.participant)}\t"
            f"{buy and buy.order_number}\t{sell and sell.order_number}\t{_names(buyer.account, seller.account)}\t"
            f"{quote_id}\t{_names(trade.note, trade.corrects)}\tdone\t{NULL}\t{NULL}"
        )
        if quote_id:
            self._outcomes[quote_id] = "traded"
        for order in buy, sell:
            if order is not None:
                self._order_event(event, "filled", order, None, kind, f"{code}\t{amounts}")

    def _trade_cancelled(self, event: e.TradeCancelled) -> None:
        trade = event.trade
        self.cancelled_trades[trade.code] = trade.code, event.status, time(event.at), event.ground
        fill = line((trade.code, trade.qty, trade.price))
        for order in trade.buyer.order, trade.seller.order:
            if order:
                self._order_event(event, event.status, order, None, event.ground, fill)

    def _quote_requested(self, event: e.QuoteRequested) -> None:
        quote_id = event.quote_id
        self._requests[quote_id] = (
            f"{quote_id}\t{event.partition}\t{event.seq}\t{time(event.at)}\t{event.isin}\t{_names(event.maker)}\t"
            f"{event.qty!s}\t{_names(event.participant, event.login, event.rfq_id)}\t{event.order_number}"
        )
        self._outcomes[quote_id] = "running"

    def _quote_given(self, event: e.QuoteGiven) -> None:
        terms = f"{time(event.valid_until)}\t{event.out_of_order}"
        self._answers[event.quote_id] = f"{time(event.at)}\t{event.seq}\t{_prices(event)}\t{terms}"
        self._outcomes[event.quote_id] = "quoted"

    def _quote_ended(self, event: e.QuoteEnded | e.QuoteRequestEnded) -> None:
        self._outcomes[event.quote_id] = event.cause

    def _feed(self, event: e.FeedUpdated) -> None:
        self.appended["feed_updates"].append(
            f"{event.partition}\t{event.seq}\t{time(event.at)}\t{event.isin}\t{_names(event.maker)}\t{_prices(event)}"
        )

    def _reference(self, event: e.ReferenceUpdated) -> None:
        update = event.update
        if isinstance(update, ReferenceQuote):
            (bid, bid_size), (ask, ask_size) = (
                side[0] if side else (None, None) for side in (update.bids, update.asks)
            )
            depth = json({"bids": update.bids, "asks": update.asks})
            quote = update.isin, update.currency, update.indicative, bid, ask, bid_size, ask_size, depth
            self.appended["reference_quotes"].append((*_place(event), *quote))
        elif isinstance(update, ExchangeRates):
            self.appended["exchange_rates"] += [(*_place(event), *rate) for rate in update.rates.items()]
        else:
            self.appended["other_events"].append((*_place(event), update.type, update.isin, json(update)))

    def _listed(self, event: e.InstrumentListed) -> None:
        it = event.instrument
        names = it.isin, text(it.wkn), text(it.ticker), text(it.name)
        terms = it.class_, it.currency, it.quoted, it.lot, text(it.maker)
        self.replaced["instruments"][it.isin] = *names, *terms, time(event.at), json(it)
        self._other(event)

    def _phase(self, event: e.PhaseChanged) -> None:
        phase = event.phase, event.cause, event.day, text(event.stage), time(event.until)
        self.appended["phases"].append((*_place(event), event.isin, *phase))

    def _mistrade(self, event: e.MistradeDecided) -> None:
        case = event.case
        subject = text(case.trade_code), event.isin, text(case.requester), case.result
        sums = case.price, case.qty, case.reference, case.deviation, case.deviation_value
        self.appended["mistrade_cases"].append(
            (*_place(event), *subject, *sums, text(case.decided_by), text(case.text), json(case))
        )

    def _finding(self, finding: Alert | Duty | Declaration) -> None:
        if isinstance(finding, Alert):
            about = finding.kind, finding.participant, finding.isin, finding.text
            row = map(text, about)
        elif isinstance(finding, Duty):
            row = map(text, (None, finding.maker, None, None))
        else:
            row = map(text, (finding.ground, finding.maker, finding.isin, finding.text))
        key = finding.finding_id
        self.replaced["findings"][key] = text(key), time(finding.at), finding.type, *row, json(finding)

    def _action(self, record: ActionRecorded) -> None:
        what = text(record.by), text(record.why), text(record.action), json(record.details)
        key = record.command_id
        self.replaced["actions"][key] = text(key), time(record.at), *what, record.outcome, text(record.text)

    def _tier(self, change: TierChanged) -> None:
        self.appended["other_events"].append((None, None, time(change.at), change.type, None, json(change)))

    def _other(self, event: Any) -> None:
        isin = text(getattr(event, "isin", None))
        self.appended["other_events"].append((*_place(event), event.type, isin, json(event)))

    def _pass(self, event: e.Event) -> None:
        """It only shows what the order events already hold."""


def _place(event: e.Event) -> Values:
    return event.partition, event.seq, time(event.at)


def _prices(event: PriceEvent) -> str:
    return f"{event.bid!s}\t{event.ask!s}\t{event.bid_size!s}\t{event.ask_size!s}"


@lru_cache(maxsize=1024)
def _names(*names: str | None) -> str:
    """Users' text that comes again and again."""
    return line(tuple(map(text, names)))


def _state(order: OrderState) -> str:
    """The columns that `orders` and `order_events` share, written out once for both."""
    terms = ",".join(order.flags) or None, order.peak, order.strike, order.restriction
    return (
        f"{text(order.order_id)}\t{order.side}\t{order.qty!s}\t{order.filled!s}\t{order.status}\t{order.tif}\t"
        f"{time(order.priority)}\t{order.average_price!s}\t{order.limit!s}\t{order.stop!s}\t{day(order.until)}\t"
        f"{text(order.account)}\t{order.persistent}\t{_NO_TERMS if terms == (None, None, None, None) else line(terms)}"
    )


def _requested_state(request: Any) -> str:
    """As much of an order's columns as a rejected request gives (S8)."""

    def given(*names: str) -> Values:
        return tuple(getattr(request, name, None) for name in names)

    order_id, account = (text(getattr(request, name, None)) for name in ("order_id", "account"))
    progress = *given("side", "qty"), None, None, *given("tif"), None, None
    terms = *given("limit", "stop", "until"), account, *given("persistent")
    flags = ",".join(getattr(request, "flags", ())) or None
    return line((order_id, *progress, *terms, flags, *given("peak", "strike", "restriction")))


def _rejection(record: e.RequestRejected | Refusal, order: OrderState | None) -> Values:
    request = record.request
    isin = record.isin or getattr(request, "isin", None)
    who = order and order.order_number, text(isin), text(record.participant), text(record.login)
    state = _state(order) if order else _requested_state(request)
    cause = text(request.request_id if request else None), record.reason
    return time(record.at), "rejected", *who, state, *cause, _NO_FILL, text(record.text), json(request)


_HANDLERS: dict[type[Message], Callable[[Rows, Any], None]] = {
    e.OrderAccepted: Rows._accepted,
    e.OrderAmended: Rows._amended,
    e.OrderChanged: Rows._changed,
    e.OrderTriggered: Rows._triggered,
    e.OrderCancelled: Rows._cancelled,
    e.OrderExpired: Rows._expired,
    e.RequestRejected: Rows._rejected,
    e.TradeMade: Rows._traded,
    e.TradeCancelled: Rows._trade_cancelled,
    e.QuoteRequested: Rows._quote_requested,
    e.QuoteGiven: Rows._quote_given,
    e.QuoteRequestEnded: Rows._quote_ended,
    e.QuoteEnded: Rows._quote_ended,
    e.FeedUpdated: Rows._feed,
    e.ReferenceUpdated: Rows._reference,
    e.InstrumentListed: Rows._listed,
    e.PhaseChanged: Rows._phase,
    e.MistradeDecided: Rows._mistrade,
    e.StatusGiven: Rows._pass,
    e.DepthChanged: Rows._pass,
    e.AuctionIndicated: Rows._pass,
    Refusal: Rows._refused,
    TierChanged: Rows._tier,
    Alert: Rows._finding,
    Duty: Rows._finding,
    Declaration: Rows._finding,
    ActionRecorded: Rows._action,
}
