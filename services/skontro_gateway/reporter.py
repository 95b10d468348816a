"""From the LOM's events to what each participant is told."""

from dataclasses import dataclass
from typing import Literal

from msgspec.structs import replace

from skontro_records.structs import events, reports
from skontro_records.structs.records import Refusal
from skontro_records.structs.reports import OrderReport, Report
from skontro_records.structs.requests import AmendOrder, AnyRequest, AskAllStatus, CancelOrder
from skontro_records.structs.trading import OrderState, Party
from skontro_schemas.terms import Reason

Addressed = list[tuple[str, Report]]
"""Rows of (participant, report)."""

_OrderChange = Literal["accepted", "amended", "changed", "triggered", "cancelled", "expired", "status"]


@dataclass(slots=True)
class PendingMassRequest:
    """The partitions' answers so far to a `cancel_all` or an `ask_all_status`."""

    answers: int = 0
    count: int = 0
    reason: Reason | None = None
    held: OrderReport | None = None
    """The latest status waits until it is known whether it is the last."""


class Reporter:
    def __init__(self, partitions: int) -> None:
        self.mass_requests: dict[str, PendingMassRequest] = {}
        """Those that some partition has yet to answer, by "participant/request id"."""
        self._partitions = partitions

    def reports(self, event: object) -> Addressed:
        """The event's reports, not yet numbered. An event that concerns no participant has none."""
        addressed = self._reports(event)
        if self.mass_requests:
            for _, report in addressed:
                if isinstance(report, OrderReport | reports.TradeReport) and report.order is not None:
                    self._refresh(report.order)
        return addressed

    def _reports(self, event: object) -> Addressed:
        match event:
            case events.StatusGiven():
                return [(event.order.participant, report) for report in self._status(event)]
            case events.OrderEvent():
                return [(event.order.participant, _order_report(event))]
            case events.TradeMade() | events.TradeCancelled():
                parties = event.trade.buyer, event.trade.seller
                return [(party.participant, _trade_report(event, party)) for party in parties if not party.is_maker]
            case events.QuoteRequested() | events.QuoteGiven() | events.QuoteRequestEnded() | events.QuoteEnded():
                return [] if event.participant is None else [(event.participant, _quote_report(event))]
            case events.MassRequestDone():
                return [(event.participant, report) for report in self._mass_done(event)]
            case events.RequestRejected():
                return [(event.participant, _rejected(event))]
            case events.CrossAnnounced():
                return [(event.participant, _cross_taken(event))]
            case events.MistradeRequested() if event.login:
                return [(event.requester, _mistrade_taken(event))]
            case events.MistradeDecided() if event.case.login:
                return [(event.case.requester, _mistrade_report(event))]
        return []

    def _refresh(self, order: OrderState) -> None:
        """A status that was held back must not be older than a report that overtakes it."""
        for mass in self.mass_requests.values():
            if mass.held is not None and mass.held.order.order_number == order.order_number:
                mass.held = replace(mass.held, order=order)

    def _status(self, event: events.StatusGiven) -> list[Report]:
        request = event.request
        report = replace(_order(event, "status", event.login, request.request_id), status_id=request.status_id)
        if not isinstance(request, AskAllStatus):
            return [report]
        mass = self.mass_requests.setdefault(f"{event.order.participant}/{request.request_id}", PendingMassRequest())
        previous, mass.held = mass.held, replace(report, last=False)
        return [previous] if previous else []

    def _mass_done(self, event: events.MassRequestDone) -> list[Report]:
        at, login, request, request_id = event.at, event.login, event.request, event.request.request_id
        mass = self.mass_requests.setdefault(key := f"{event.participant}/{request_id}", PendingMassRequest())
        mass.answers += 1
        mass.count += event.count
        mass.reason = mass.reason or event.reason
        if request.isin is None and mass.answers < self._partitions:
            return []
        del self.mass_requests[key]
        if (reason := mass.reason) and not mass.count:
            text = "the request was refused"
            return [
                reports.Rejected(at=at, request_id=request_id, login=login, reason=reason, text=text, request=request)
            ]
        done = reports.MassDone(at=at, request_id=request_id, login=login, request=request, count=mass.count)
        return [replace(mass.held, last=True), done] if mass.held else [done]


def report_of_refusal(refusal: Refusal) -> reports.Rejected:
    return reports.Rejected(
        at=refusal.at,
        request_id=refusal.refusal_id.partition("/")[2],
        login=refusal.login,
        reason=refusal.reason,
        text=refusal.text,
        isin=refusal.isin,
        request=refusal.request and _without_fix_fields(refusal.request),
    )


def _without_fix_fields(request: AnyRequest) -> AnyRequest:
    """A participant's JSON clients get the report of a FIX request too, and may refuse unknown fields."""
    if isinstance(request, AmendOrder):
        return replace(request, replacement=None)
    return replace(request, side=None) if isinstance(request, CancelOrder) else request


def _order(
    event: events.OrderEvent, change: _OrderChange, login: str | None = None, request_id: str | None = None
) -> OrderReport:
    return OrderReport(
        at=event.at,
        request_id=request_id,
        login=login or event.order.login,
        event=change,
        report_id=f"{event.partition}-{event.seq}",
        isin=event.isin,
        order=event.order,
    )


def _order_report(event: events.OrderEvent) -> OrderReport:
    match event:
        case events.OrderAccepted():
            return _order(event, "accepted", request_id=event.request_id)
        case events.OrderAmended():
            report = _order(event, "amended", event.login, event.request_id)
            return replace(report, previous_order_id=event.previous_order_id)
        case events.OrderCancelled(cause="limit_exceeded"):  # Clients of 0.1.0 refuse a cause that is new to them.
            return replace(_order(event, "cancelled"), cause="management", cancel_id=event.cause)
        case events.OrderCancelled():
            report = _order(event, "cancelled", event.login, event.request_id)
            return replace(report, cause=event.cause, cancel_id=event.cancel_id)
        case events.OrderChanged():
            return replace(_order(event, "changed"), cause=event.cause)
        case events.OrderTriggered():
            return _order(event, "triggered")
        case events.OrderExpired():
            return _order(event, "expired")
    raise TypeError(f"{event.type} has no report")


def _trade_report(event: events.TradeMade | events.TradeCancelled, party: Party) -> Report:
    trade, order = event.trade, party.order
    undone = event if isinstance(event, events.TradeCancelled) else None
    return reports.TradeReport(
        at=event.at,
        request_id=None if undone else party.request_id,
        login=order.login if order else party.login,
        status=undone.status if undone else "done",
        code=trade.code,
        isin=trade.isin,
        side="buy" if party is trade.buyer else "sell",
        qty=trade.qty,
        price=trade.price,
        currency=trade.currency,
        kind=trade.kind,
        made_at=trade.made_at,
        trade_date=trade.trade_date,
        order=order,
        order_id=order.order_id if order else party.order_id,
        account=order.account if order else party.account,
        quote_id=None if order else trade.quote_id,
        ground=undone.ground if undone else None,
        corrects=trade.corrects,
    )


def _quote_report(
    event: events.QuoteRequested | events.QuoteGiven | events.QuoteRequestEnded | events.QuoteEnded,
) -> Report:
    at, login, isin, rfq_id, quote_id = event.at, event.login, event.isin, event.rfq_id, event.quote_id
    assert rfq_id is not None  # A participant's quote request always has one.
    match event:
        case events.QuoteRequested(request_id=request_id):
            return reports.RequestTaken(
                at=at,
                request_id=request_id,
                login=login,
                what="request_quote",
                isin=isin,
                rfq_id=rfq_id,
                quote_id=quote_id,
            )
        case events.QuoteGiven():
            return reports.QuoteReport(
                at=at,
                login=login,
                rfq_id=rfq_id,
                quote_id=quote_id,
                isin=isin,
                qty=event.qty,
                bid=event.bid,
                ask=event.ask,
                bid_size=event.bid_size,
                ask_size=event.ask_size,
                valid_until=event.valid_until,
            )
        case events.QuoteRequestEnded():
            return reports.NoQuote(at=at, login=login, rfq_id=rfq_id, isin=isin, cause=event.cause)
        case events.QuoteEnded():
            return reports.QuoteGone(at=at, login=login, rfq_id=rfq_id, quote_id=quote_id, isin=isin, cause=event.cause)


def _rejected(event: events.RequestRejected) -> Report:
    return reports.Rejected(
        at=event.at,
        request_id=event.request.request_id,
        login=event.login,
        reason=event.reason,
        text=event.text,
        isin=event.isin,
        request=_without_fix_fields(event.request),
        order=event.order,
    )


def _cross_taken(event: events.CrossAnnounced) -> Report:
    return reports.RequestTaken(
        at=event.at, request_id=event.request_id, login=event.login, what="announce_cross", isin=event.isin
    )


def _mistrade_taken(event: events.MistradeRequested) -> Report:
    return reports.RequestTaken(
        at=event.at,
        request_id=event.request.request_id,
        login=event.login,
        what="request_mistrade",
        isin=event.isin,
        trade_code=event.request.trade_code,
    )


def _mistrade_report(event: events.MistradeDecided) -> Report:
    case = replace(event.case, decided_by=None)
    return reports.MistradeReport(at=event.at, request_id=case.request_id, login=case.login, isin=event.isin, case=case)
