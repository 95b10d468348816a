"""ExecutionReports of orders and trades. They are on the order's path, so they are written out by hand."""

from skontro_connectivity.fix.securities import SESSION
from skontro_fix import encode_fields, format_date, format_timestamp
from skontro_gateway.fix import tags
from skontro_records.structs.reports import OrderReport, TradeReport
from skontro_records.structs.trading import OrderState
from skontro_rules.amounts import EXACT

_EXEC_TYPES = {
    "accepted": "0",
    "amended": "5",
    "changed": "D",
    "triggered": "D",
    "cancelled": "4",
    "expired": "C",
    "status": "I",
}
_FINISHED = {"filled": "2", "cancelled": "4", "expired": "C"}
_RESTATEMENTS = {"corporate_action": "0", "repriced": "3", None: "8"}
_INSTRUCTION_CODES = {flag: code for code, flag in tags.INSTRUCTIONS.items()}
_AUCTION_CODES = {name: code for code, name in tags.AUCTION_VALIDITIES.items()}


def status_code(status: str, partly_filled: object) -> str:
    return _FINISHED.get(status) or ("1" if partly_filled else "0")


def of_order(report: OrderReport, instrument: str, user_tags: bool) -> str:
    order, event = report.order, report.event
    if event == "accepted":
        about = f"11={order.order_id}\x01"
    elif event == "amended":
        about = f"11={order.order_id}\x0141={report.previous_order_id}\x01"
    elif event == "cancelled" and report.cause == "requested" and report.cancel_id:
        about = f"11={report.cancel_id}\x0141={order.order_id}\x01"
    else:
        about = f"11={order.order_id}\x01{_circumstances(report)}"
    return (
        f"37={order.order_number}\x01{about}17={report.report_id}\x01150={_EXEC_TYPES[event]}\x01{instrument}"
        f"{order_fields(order, user_tags)}60={format_timestamp(report.at)}\x01"
    )


def of_trade(report: TradeReport, instrument: str, user_tags: bool) -> str:
    order, fill_id = report.order, report.code + ("B" if report.side == "buy" else "S")
    if report.status == "done":
        execution = f"17={fill_id}\x01150=F\x01"
        if report.corrects:
            execution += f"58=corrects {report.corrects}\x01"
    else:
        execution = f"17={fill_id}C\x01150=H\x0119={fill_id}\x0158={report.status}: {report.ground}\x01"
    if order is None:
        head, fields = encode_fields([(37, report.quote_id or report.code), (11, report.order_id)]), _accepted(report)
    else:
        head, fields = f"37={order.order_number}\x0111={order.order_id}\x01", order_fields(order, user_tags)
    return (
        f"{head}527={report.code}\x01{execution}{instrument}{fields}32={report.qty:f}\x0131={report.price:f}\x01"
        f"15={report.currency}\x0175={format_date(report.trade_date)}\x0160={format_timestamp(report.at)}\x01"
    )


def _circumstances(report: OrderReport) -> str:
    if report.event == "status":
        if report.last is None:
            return encode_fields([(790, report.status_id)])
        return encode_fields([(584, report.status_id), (912, report.last)])
    if report.event in ("changed", "triggered"):
        return f"378={_RESTATEMENTS.get(report.cause, '99')}\x0158={report.cause or report.event}\x01"
    cause = report.cancel_id if report.cause == "management" and report.cancel_id else report.cause
    return f"58={cause}\x01" if cause else ""


def order_fields(order: OrderState, user_tags: bool) -> str:
    filled, limit, is_open = order.filled, order.limit, order.status == "open"
    price = "" if limit is None else f"44={limit:f}\x01"
    if order.flags or order.restriction or not order.persistent or order.stop or order.peak or order.strike:
        terms = _conditions(order, user_tags)
    else:
        terms = f"40={'1' if limit is None else '2'}\x0159={tags.VALIDITY_CODES[order.tif]}\x01"
    if order.until is not None and order.tif in ("gtd", "gtc"):
        terms += f"432={format_date(order.until)}\x01"
    if order.account is not None:
        terms += f"1={order.account}\x01"
    leaves = f"{EXACT.subtract(order.qty, filled):f}" if is_open else "0"
    average = "0" if order.average_price is None else f"{order.average_price:f}"
    return (
        f"39={status_code(order.status, filled)}\x0154={'1' if order.side == 'buy' else '2'}\x0138={order.qty:f}\x01"
        f"{price}{terms}151={leaves}\x0114={filled:f}\x016={average}\x01"
    )


def _conditions(order: OrderState, user_tags: bool) -> str:
    flags = order.flags
    kind = "1234"[(order.limit is not None) + 2 * (order.stop is not None)]
    kind = "P" if "midpoint" in flags else "K" if "market_to_limit" in flags else kind
    instructions = [_INSTRUCTION_CODES[flag] for flag in flags if flag in _INSTRUCTION_CODES]
    validity = _AUCTION_CODES.get(order.restriction or "") if order.tif == "day" else None
    further = " ".join(flag for flag in flags if flag in tags.FURTHER_CONDITIONS)
    return encode_fields(
        [
            (40, kind),
            (99, order.stop),
            (59, validity or tags.VALIDITY_CODES[order.tif]),
            (18, " ".join(instructions if order.persistent else [*instructions, "Q"])),
            (111, 0 if "hidden" in flags else order.peak),
            (336, order.restriction and SESSION),
            (625, order.restriction),
            *([(tags.STRIKE, order.strike), (tags.CONDITIONS, further)] if user_tags else []),
        ]
    )


def _accepted(report: TradeReport) -> str:
    """An accepted quote shows as an order that was filled at once, and as cancelled once its trade is undone."""
    done = report.status == "done"
    return encode_fields(
        [
            (39, "2" if done else "4"),
            (54, tags.SIDE_CODES[report.side]),
            (38, report.qty),
            (40, "D"),
            (1, report.account),
            (151, 0),
            (14, report.qty if done else 0),
            (6, report.price if done else 0),
        ]
    )
