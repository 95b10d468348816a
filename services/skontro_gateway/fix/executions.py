"""ExecutionReports of orders and trades. Their fixed fields are written as wire text, which is faster."""

from skontro_connectivity.fix.securities import SESSION
from skontro_fix import Tag, Value, encode_fields, format_date, format_timestamp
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
        head = encode_fields([(Tag.ORDER_ID, report.quote_id or report.code), (Tag.CL_ORD_ID, report.order_id)])
        fields = _accepted(report)
    else:
        head, fields = f"37={order.order_number}\x0111={order.order_id}\x01", order_fields(order, user_tags)
    return (
        f"{head}527={report.code}\x01{execution}{instrument}{fields}32={report.qty:f}\x0131={report.price:f}\x01"
        f"15={report.currency}\x0175={format_date(report.trade_date)}\x0160={format_timestamp(report.at)}\x01"
    )


def _circumstances(report: OrderReport) -> str:
    if report.event == "status":
        if report.last is None:
            return encode_fields([(Tag.ORD_STATUS_REQ_ID, report.status_id)])
        return encode_fields([(Tag.MASS_STATUS_REQ_ID, report.status_id), (Tag.LAST_RPT_REQUESTED, report.last)])
    if report.event in ("changed", "triggered"):
        return f"378={_RESTATEMENTS.get(report.cause, '99')}\x0158={report.cause or report.event}\x01"
    cause = report.cancel_id if report.cause == "management" and report.cancel_id else report.cause
    return f"58={cause}\x01" if cause else ""


def order_fields(order: OrderState, user_tags: bool) -> str:
    filled, limit, is_open = order.filled, order.limit, order.status == "open"
    price = "" if limit is None else f"44={limit:f}\x01"
    terms = _terms(order, user_tags)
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


def _terms(order: OrderState, user_tags: bool) -> str:
    flags = order.flags
    kind = "1234"[(order.limit is not None) + 2 * (order.stop is not None)]
    kind = "P" if "midpoint" in flags else "K" if "market_to_limit" in flags else kind
    instructions = [_INSTRUCTION_CODES[flag] for flag in flags if flag in _INSTRUCTION_CODES]
    validity = _AUCTION_CODES.get(order.restriction or "") if order.tif == "day" else None
    fields: list[tuple[int, Value]] = [
        (Tag.ORD_TYPE, kind),
        (Tag.STOP_PX, order.stop),
        (Tag.TIME_IN_FORCE, validity or tags.VALIDITY_CODES[order.tif]),
        (Tag.EXEC_INST, " ".join(instructions if order.persistent else [*instructions, "Q"])),
        (Tag.MAX_FLOOR, 0 if "hidden" in flags else order.peak),
        (Tag.TRADING_SESSION_ID, order.restriction and SESSION),
        (Tag.TRADING_SESSION_SUB_ID, order.restriction),
    ]
    if user_tags:
        further = " ".join(flag for flag in flags if flag in tags.FURTHER_CONDITIONS)
        fields += [(tags.STRIKE, order.strike), (tags.CONDITIONS, further)]
    return encode_fields(fields)


def _accepted(report: TradeReport) -> str:
    """An accepted quote shows as an order that was filled at once, and as cancelled once its trade is undone."""
    done = report.status == "done"
    return encode_fields(
        [
            (Tag.ORD_STATUS, "2" if done else "4"),
            (Tag.SIDE, tags.SIDE_CODES[report.side]),
            (Tag.ORDER_QTY, report.qty),
            (Tag.ORD_TYPE, "D"),
            (Tag.ACCOUNT, report.account),
            (Tag.LEAVES_QTY, 0),
            (Tag.CUM_QTY, report.qty if done else 0),
            (Tag.AVG_PX, report.price if done else 0),
        ]
    )
