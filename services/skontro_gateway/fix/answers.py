"""The FIX message for each report that is no execution."""

from skontro_connectivity.fix.instruments import identify
from skontro_fix import Message, Tag, Value, encode_fields, format_timestamp
from skontro_gateway.core import Gateway
from skontro_gateway.fix import busts, rejects, tags
from skontro_gateway.fix.executions import order_fields, status_code
from skontro_gateway.fix.requests import origin
from skontro_gateway.tracker import PendingRequest
from skontro_records.structs import reports
from skontro_records.structs.reports import Rejected, Report
from skontro_records.structs.requests import AskAllStatus
from skontro_records.structs.trading import OrderState

Answer = tuple[str, str]
"""A MsgType and a body."""

_PENDING_NEW = "A"
_NO_QUOTE = {
    "lapsed": ("no_quote", 8),
    "declined": ("no_quote", 10),
    "halted": ("halted", 2),
    "closed": ("market_closed", 2),
}


def news(headline: str, *lines: str) -> Answer:
    texts = [(Tag.TEXT, line) for line in lines]
    return "B", encode_fields([(Tag.HEADLINE, headline), (Tag.NO_LINES_OF_TEXT, len(lines)), *texts])


def notice(report: reports.ThrottleNotice | reports.OutageNotice) -> Answer:
    if isinstance(report, reports.ThrottleNotice):
        return news("throttle", f"throttle: {report.scope} tier {report.tier}")
    if report.over:
        return news("outage_over", "outage_over: the venue takes requests again")
    return news("outage", "unavailable: the venue takes no requests; those it has taken are answered once it is back")


class Answers:
    def __init__(self, core: Gateway) -> None:
        self._core = core
        self._instruments: dict[str, str] = {}

    def forget_instruments(self) -> None:
        self._instruments.clear()

    def instrument(self, isin: str) -> str:
        if (fields := self._instruments.get(isin)) is None:
            fields = self._instruments[isin] = identify(isin, self._core.reference_data.instruments.get(isin))
        return fields

    def refusal(self, participant: str, message: Message, rejected: Rejected) -> Answer:
        """For a message that the gateway has refused itself."""
        asked: dict[int, Value] = {**message, **next(iter(message.group(Tag.NO_RELATED_SYM)), {})}
        if message.type == "D":
            known = self._holder_of_id(participant, message, rejected.at)
        else:
            known = self._known(participant, message.get(Tag.ORIG_CL_ORD_ID))
        return rejects.reject(message.type, asked, rejected, known)

    def to(self, participant: str, report: Report) -> Answer | None:
        """None for what FIX has no word for, and for the answers to what a login asked on another transport."""
        match report:
            case reports.QuoteReport():
                return "S", self._quote(report)
            case reports.NoQuote():
                reason, code = _NO_QUOTE.get(report.cause, ("no_quote", 99))
                about = (Tag.QUOTE_REQ_ID, report.rfq_id), (Tag.QUOTE_REQUEST_REJECT_REASON, code)
                head = encode_fields([*about, (Tag.NO_RELATED_SYM, 1)])
                return "AG", f"{head}{self.instrument(report.isin)}58={reason}: {report.cause}\x01"
            case reports.QuoteGone():
                head = encode_fields([(Tag.QUOTE_REQ_ID, report.rfq_id), (Tag.QUOTE_ID, report.quote_id)])
                status, reason = (7, "quote_expired") if report.cause == "expired" else (6, report.cause)
                return "AI", f"{head}{self.instrument(report.isin)}297={status}\x0158={reason}\x01"
            case reports.MistradeReport():
                return _mistrade(report)
        if (asked_by := origin(report.login, report.request_id)) is None:
            return None
        match report:
            case Rejected():
                return self._rejected(participant, report, *asked_by)
            case reports.MassDone():
                return _mass_done(report, self.instrument(report.request.isin) if report.request.isin else "")
            case reports.RequestTaken(what="request_mistrade"):
                return news("mistrade", f"mistrade: {report.trade_code} requested")
            case reports.RequestTaken(what="announce_cross"):
                rfq_id = self._core.tracker.noted(participant, report.request_id)
                head = encode_fields([(Tag.QUOTE_REQ_ID, rfq_id), (Tag.QUOTE_ID, "NONE")])
                return "AI", f"{head}{self.instrument(report.isin)}54=8\x01297=0\x0158=cross announced\x01"
        return None

    def _rejected(self, participant: str, report: Rejected, seq: str, kind: str) -> Answer:
        instrument = self._core.reference_data.instruments.get(report.isin or "")
        noted = self._core.tracker.noted(participant, report.request_id) if kind in ("R", "AJ") else None
        asked = rejects.fields_of(report, seq, instrument.ticker if instrument else None, noted)
        if (order := report.order) is not None:
            known = self._known_as(order)
        else:
            known = self._known(participant, getattr(report.request, "order_id", None))
        return rejects.reject(kind, asked, report, known)

    def _known(self, participant: str, order_id: str | None) -> rejects.Known:
        found = self._core.tracker.trace(participant, order_id) if order_id else None
        if found is None:
            return rejects.Known()
        if isinstance(found, PendingRequest):
            return rejects.Known(status=_PENDING_NEW, order_id=found.own_id)
        number, tracked = found
        if tracked.state is None:
            return rejects.Known(number, status_code(tracked.status, tracked.partly_filled))
        return self._known_as(tracked.state)

    def _known_as(self, order: OrderState) -> rejects.Known:
        order_id = None if order.status == "cancelled" else order.order_id
        order = busts.shown(self._core.tracker, order)
        return rejects.Known(order.order_number, status_code(order.status, order.filled), order_id=order_id)

    def _holder_of_id(self, participant: str, message: Message, now: int) -> rejects.Known:
        """The order that already has the ClOrdID of a refused new one, whatever the reason for the refusal."""
        tracker, order_id = self._core.tracker, message[Tag.CL_ORD_ID]
        used = tracker.find(participant, order_id)
        found = tracker.trace(participant, order_id) if used and tracker.is_taken(participant, used, now) else None
        if used is None or found is None:
            return rejects.Known()
        known = self._known(participant, order_id)
        if not isinstance(found, PendingRequest) and (state := found[1].state) is not None:
            fields = order_fields(busts.shown(tracker, state), user_tags=False)
        else:
            qty = found.qty if isinstance(found, PendingRequest) else None
            amounts = [(Tag.ORDER_QTY, qty), (Tag.LEAVES_QTY, qty or 0), (Tag.CUM_QTY, 0), (Tag.AVG_PX, 0)]
            fields = encode_fields([(Tag.ORD_STATUS, known.status), (Tag.SIDE, message[Tag.SIDE]), *amounts])
        return known._replace(fields=self.instrument(used.isin or "") + fields)

    def _quote(self, report: reports.QuoteReport) -> str:
        head = encode_fields([(Tag.QUOTE_REQ_ID, report.rfq_id), (Tag.QUOTE_ID, report.quote_id), (Tag.QUOTE_TYPE, 1)])
        prices = [
            (Tag.ORDER_QTY, report.qty),
            (Tag.BID_PX, report.bid),
            (Tag.OFFER_PX, report.ask),
            (Tag.BID_SIZE, report.bid_size),
            (Tag.OFFER_SIZE, report.ask_size),
        ]
        times = [
            (Tag.VALID_UNTIL_TIME, report.valid_until and format_timestamp(report.valid_until)),
            (Tag.TRANSACT_TIME, format_timestamp(report.at)),
        ]
        return head + self.instrument(report.isin) + encode_fields([*prices, *times])


def _mass_done(report: reports.MassDone, instrument: str) -> Answer | None:
    request = report.request
    if not isinstance(request, AskAllStatus):
        scope = "1" if request.isin else "7"
        head = [
            (Tag.CL_ORD_ID, request.cancel_id),
            (Tag.ORDER_ID, report.request_id),
            (Tag.MASS_CANCEL_REQUEST_TYPE, scope),
            (Tag.MASS_CANCEL_RESPONSE, scope),
        ]
        tail = [
            (Tag.SIDE, request.side and tags.SIDE_CODES[request.side]),
            (Tag.TRANSACT_TIME, format_timestamp(report.at)),
        ]
        return "r", encode_fields([*head, (Tag.TOTAL_AFFECTED_ORDERS, report.count)]) + instrument + encode_fields(tail)
    if report.count:
        return None  # The last status has said that it is the last.
    head = [
        (Tag.ORDER_ID, "NONE"),
        (Tag.MASS_STATUS_REQ_ID, request.status_id),
        (Tag.TOT_NUM_REPORTS, "0"),
        (Tag.LAST_RPT_REQUESTED, "Y"),
        (Tag.EXEC_ID, report.request_id),
        (Tag.EXEC_TYPE, "I"),
    ]
    rest = [
        (Tag.ORD_STATUS, "8"),
        (Tag.SYMBOL, "[N/A]"),
        (Tag.SIDE, "7"),
        (Tag.LEAVES_QTY, "0"),
        (Tag.CUM_QTY, "0"),
        (Tag.AVG_PX, "0"),
        (Tag.TEXT, "no live orders"),
    ]
    return "8", encode_fields([*head, *rest])


def _mistrade(report: reports.MistradeReport) -> Answer:
    case = report.case
    sums = [f"reference {case.reference:f}"] if case.reference is not None else []
    sums += [f"deviation {case.deviation:f}"] if case.deviation is not None else []
    return news("mistrade", f"mistrade: {case.trade_code} {case.result}", *sums, *filter(None, [case.text]))
