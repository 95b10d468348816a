"""From the LOM's events to what each participant is told."""

from collections.abc import Callable
from typing import Any

from pydantic import BaseModel

from skontro_schemas import events, reports
from skontro_schemas.records import Refusal
from skontro_schemas.reports import OrderReport, Report
from skontro_schemas.requests import AmendOrder, AnyRequest, AskAllStatus, CancelOrder
from skontro_schemas.terms import Reason, Side
from skontro_schemas.trading import OrderState, Party

Told = list[tuple[str, Report]]
"""Rows of (participant, report)."""


class Gathering(BaseModel):
    """The partitions' answers so far to a request that went to all."""

    answers: int = 0
    count: int = 0
    reason: Reason | None = None
    held: OrderReport | None = None
    """The latest status waits until it is known whether it is the last."""


class Reporter:
    def __init__(self, partitions: int) -> None:
        self.gatherings: dict[str, Gathering] = {}
        self._partitions = partitions

    def reports(self, event: object) -> Told:
        handler = _HANDLERS.get(event.__class__)
        if handler is None:
            return []
        told = handler(self, event)
        if self.gatherings:
            for _, report in told:
                if isinstance(report, OrderReport | reports.TradeReport) and report.order is not None:
                    self._refresh(report.order)
        return told

    def _refresh(self, order: OrderState) -> None:
        """A status that was held back must not be older than a report that overtakes it."""
        for gathering in self.gatherings.values():
            if gathering.held is not None and gathering.held.order.order_number == order.order_number:
                gathering.held = gathering.held.model_copy(update={"order": order})

    def _gathering(self, participant: str, request_id: str) -> Gathering:
        return self.gatherings.setdefault(f"{participant}/{request_id}", Gathering())

    def _status(self, event: events.StatusGiven) -> Told:
        request = event.request
        about: dict[str, Any] = {"request_id": request.request_id, "status_id": request.status_id}
        if not isinstance(request, AskAllStatus):
            return _order(event, "status", event.login, **about)
        ((participant, report),) = _order(event, "status", event.login, last=False, **about)
        assert isinstance(report, OrderReport)
        gathering = self._gathering(participant, request.request_id)
        previous, gathering.held = gathering.held, report
        return [(participant, previous)] if previous else []

    def _mass_done(self, event: events.MassRequestDone) -> Told:
        participant, request = event.participant, event.request
        gathering = self._gathering(participant, request.request_id)
        gathering.answers += 1
        gathering.count += event.count
        gathering.reason = gathering.reason or event.reason
        if request.isin is None and gathering.answers < self._partitions:
            return []
        del self.gatherings[f"{participant}/{request.request_id}"]
        about: dict[str, Any] = {"at": event.at, "request_id": request.request_id, "login": event.login}
        if gathering.reason and not gathering.count:
            text = "the request was refused"
            return [(participant, reports.Rejected(reason=gathering.reason, text=text, request=request, **about))]
        last = [gathering.held.model_copy(update={"last": True})] if gathering.held else []
        done = reports.MassDone(request=request, count=gathering.count, **about)
        return [(participant, report) for report in (*last, done)]


def report_of_refusal(refusal: Refusal) -> reports.Rejected:
    return reports.Rejected(
        at=refusal.at,
        request_id=refusal.refusal_id.partition("/")[2],
        login=refusal.login,
        reason=refusal.reason,
        text=refusal.text,
        isin=refusal.isin,
        request=refusal.request and _repeated(refusal.request),
    )


def _repeated(request: AnyRequest) -> AnyRequest:
    """Without what FIX adds to it: a participant's JSON clients get this report too, and may refuse unknown fields."""
    if isinstance(request, AmendOrder):
        return request.model_copy(update={"replacement": None})
    return request.model_copy(update={"side": None}) if isinstance(request, CancelOrder) else request


def _order(event: events.OrderEvent, what: Any, login: str | None = None, **more: Any) -> Told:
    order = event.order
    report = OrderReport(
        at=event.at,
        login=login or order.login,
        event=what,
        report_id=f"{event.partition}-{event.seq}",
        isin=event.isin,
        order=order,
        **more,
    )
    return [(order.participant, report)]


def _cancelled(_: Reporter, event: events.OrderCancelled) -> Told:
    if event.cause == "limit_exceeded":  # clients of 0.1.0 refuse a report with a cause or a field that is new to them
        return _order(event, "cancelled", cause="management", cancel_id=event.cause)
    asked = {"request_id": event.request_id, "cancel_id": event.cancel_id}
    return _order(event, "cancelled", event.login, cause=event.cause, **asked)


def _trade(_: Reporter, event: events.TradeMade | events.TradeCancelled) -> Told:
    buyer, seller = event.trade.buyer, event.trade.seller
    told: Told = [] if buyer.is_maker else [(buyer.participant, _side(event, "buy", buyer))]
    return told if seller.is_maker else [*told, (seller.participant, _side(event, "sell", seller))]


def _side(event: events.TradeMade | events.TradeCancelled, side: Side, party: Party) -> Report:
    trade, order = event.trade, party.order
    report = reports.TradeReport(
        at=event.at,
        login=order.login if order else party.login,
        status="done",
        code=trade.code,
        isin=trade.isin,
        side=side,
        qty=trade.qty,
        price=trade.price,
        currency=trade.currency,
        kind=trade.kind,
        made_at=trade.made_at,
        trade_date=trade.trade_date,
        order=order,
        order_id=order.order_id if order else party.order_id,
        account=order.account if order else party.account,
    )
    if order and not (party.request_id or trade.corrects) and event.__class__ is events.TradeMade:
        return report
    rest = {"quote_id": None if order else trade.quote_id, "corrects": trade.corrects}
    if isinstance(event, events.TradeCancelled):
        return report.model_copy(update=rest | {"status": event.status, "ground": event.ground})
    return report.model_copy(update=rest | {"request_id": party.request_id})


def _copy(kind: type[Report], **fixed: Any) -> Callable[[Reporter, Any], Told]:
    """For an event whose fields a report takes over by name. One that names no participant is the LOM's own affair."""
    names = [name for name in kind.model_fields if name != "type"]

    def copy(_: Reporter, event: Any) -> Told:
        if event.participant is None:
            return []
        values = event.__dict__
        return [(event.participant, kind(**{name: values[name] for name in names if name in values}, **fixed))]

    return copy


def _rejected(_: Reporter, event: events.RequestRejected) -> Told:
    about = {name: getattr(event, name) for name in ("at", "login", "reason", "text", "isin", "order")}
    about["request"] = _repeated(event.request)
    return [(event.participant, reports.Rejected(request_id=event.request.request_id, **about))]


def _mistrade_requested(_: Reporter, event: events.MistradeRequested) -> Told:
    taken = reports.RequestTaken(
        at=event.at,
        request_id=event.request.request_id,
        login=event.login,
        what="request_mistrade",
        isin=event.isin,
        trade_code=event.request.trade_code,
    )
    return [(event.requester, taken)] if event.login else []


def _mistrade_decided(_: Reporter, event: events.MistradeDecided) -> Told:
    case = event.case.model_copy(update={"decided_by": None})
    report = reports.MistradeReport(
        at=event.at, request_id=case.request_id, login=case.login, isin=event.isin, case=case
    )
    return [(case.requester, report)] if case.login else []


_HANDLERS: dict[type, Callable[[Reporter, Any], Told]] = {
    events.OrderAccepted: lambda _, e: _order(e, "accepted", request_id=e.request_id),
    events.OrderAmended: lambda _, e: _order(
        e, "amended", e.login, request_id=e.request_id, previous_order_id=e.previous_order_id
    ),
    events.OrderChanged: lambda _, e: _order(e, "changed", cause=e.cause),
    events.OrderTriggered: lambda _, e: _order(e, "triggered"),
    events.OrderCancelled: _cancelled,
    events.OrderExpired: lambda _, e: _order(e, "expired"),
    events.StatusGiven: Reporter._status,
    events.MassRequestDone: Reporter._mass_done,
    events.RequestRejected: _rejected,
    events.TradeMade: _trade,
    events.TradeCancelled: _trade,
    events.QuoteRequested: _copy(reports.RequestTaken, what="request_quote"),
    events.CrossAnnounced: _copy(reports.RequestTaken, what="announce_cross"),
    events.QuoteGiven: _copy(reports.QuoteReport),
    events.QuoteRequestEnded: _copy(reports.NoQuote),
    events.QuoteEnded: _copy(reports.QuoteGone),
    events.MistradeRequested: _mistrade_requested,
    events.MistradeDecided: _mistrade_decided,
}
