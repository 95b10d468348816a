"""How each message is refused. 58 starts with the reason, and the standard's code stands beside it where one fits."""

from collections.abc import Mapping
from typing import NamedTuple

from msgspec.structs import asdict

from skontro_fix import Tag, Value, encode_fields, format_timestamp
from skontro_gateway.fix import tags
from skontro_records.structs.reports import Rejected

Pairs = list[tuple[int, Value]]

_ORDER = {
    "unknown_instrument": 1,
    "market_closed": 2,
    "halted": 2,
    "limit_exceeded": 3,
    "over_size": 3,
    "too_late": 4,
    "quote_expired": 4,
    "unknown_order": 5,
    "duplicate_id": 6,
    "unsupported": 11,
    "bad_quantity": 13,
}
_CANCEL = {"too_late": 0, "unknown_order": 1, "request_running": 3, "duplicate_id": 6}
_QUOTE_REQUEST = {
    "unknown_instrument": 1,
    "market_closed": 2,
    "halted": 2,
    "limit_exceeded": 3,
    "excluded": 6,
    "not_allowed": 6,
    "no_quote": 8,
}
_QUOTE = {"quote_expired": 7, "unknown_quote": 9}
_MASS_CANCEL = {"unsupported": 0, "unknown_instrument": 1}
_BUSINESS = {
    "unknown_trade": 1,
    "unknown_instrument": 2,
    "unavailable": 4,
    "excluded": 6,
    "not_allowed": 6,
    "not_a_party": 6,
}
#: The field of each message that BusinessRejectRefID (379) repeats.
_OWN_ID = {
    "AF": Tag.MASS_STATUS_REQ_ID,
    "H": Tag.CL_ORD_ID,
    "Q": Tag.EXEC_ID,
    "V": Tag.MD_REQ_ID,
    "x": Tag.SECURITY_REQ_ID,
    "e": Tag.SECURITY_STATUS_REQ_ID,
    "g": Tag.TRAD_SES_REQ_ID,
}


class Known(NamedTuple):
    """The order that a refused message named."""

    number: str = "NONE"
    status: str = "8"
    fields: str = ""
    """The order's instrument, terms and quantities with its OrdStatus, as a report shows them."""
    order_id: str | None = None
    """Its last accepted ClOrdID. None for a cancelled order, where that may be the cancel's own."""


def business_reject(kind: str, asked: Mapping[int, Value], reason: str, text: str) -> tuple[str, str]:
    fields: Pairs = [(Tag.REF_SEQ_NUM, asked.get(Tag.MSG_SEQ_NUM)), (Tag.REF_MSG_TYPE, kind)]
    fields += [(Tag.BUSINESS_REJECT_REF_ID, asked.get(_OWN_ID.get(kind, 0)))]
    fields += [(Tag.BUSINESS_REJECT_REASON, _BUSINESS.get(reason, 0)), (Tag.TEXT, f"{reason}: {text}")]
    return "j", encode_fields(fields)


def reject(kind: str, asked: Mapping[int, Value], rejected: Rejected, known: Known) -> tuple[str, str]:
    """`asked` holds the fields of the refused message, as far as they are known."""

    def echo(*wanted: int) -> Pairs:
        return [(tag, asked.get(tag)) for tag in wanted]

    reason, exec_id, time = rejected.reason, rejected.request_id, (Tag.TRANSACT_TIME, format_timestamp(rejected.at))
    text = Tag.TEXT, f"{reason}: {rejected.text}"
    symbol = asked.get(Tag.SYMBOL) or asked.get(Tag.SECURITY_ID) or "[N/A]"
    instrument: Pairs = [(Tag.SYMBOL, symbol), *echo(Tag.SECURITY_ID, Tag.SECURITY_ID_SOURCE)]
    fields: Pairs
    if kind == "D" and known.fields:  # FIX 4.4, order state matrix F.1.a: the order that has this id is untouched
        fields = [(Tag.ORDER_ID, known.number), *echo(Tag.CL_ORD_ID), (Tag.EXEC_ID, exec_id)]
        fields += [(Tag.EXEC_TYPE, "8"), (Tag.ORD_REJ_REASON, _ORDER.get(reason, 99))]
        return "8", encode_fields(fields) + known.fields + encode_fields([time, text])
    if kind == "D" or (kind == "H" and reason == "unknown_order"):
        fields = [(Tag.ORDER_ID, "NONE"), *echo(Tag.CL_ORD_ID, Tag.ORD_STATUS_REQ_ID), (Tag.EXEC_ID, exec_id)]
        fields += [(Tag.EXEC_TYPE, "8" if kind == "D" else "I"), (Tag.ORD_STATUS, "8")]
        fields += [(Tag.ORD_REJ_REASON, _ORDER.get(reason, 99)), *instrument, (Tag.SIDE, asked.get(Tag.SIDE, "7"))]
        fields += echo(Tag.ACCOUNT, Tag.ORDER_QTY, Tag.ORD_TYPE, Tag.PRICE, Tag.STOP_PX, Tag.TIME_IN_FORCE)
        return "8", encode_fields([*fields, (Tag.LEAVES_QTY, 0), (Tag.CUM_QTY, 0), (Tag.AVG_PX, 0), time, text])
    if kind in ("F", "G"):
        # FIX 4.4, OrderCancelReject: OrigClOrdID is that of the last accepted order, except for an unknown one.
        original = (known.order_id if reason != "unknown_order" else None) or asked.get(Tag.ORIG_CL_ORD_ID)
        fields = [(Tag.ORDER_ID, known.number), *echo(Tag.CL_ORD_ID), (Tag.ORIG_CL_ORD_ID, original)]
        fields += [(Tag.ORD_STATUS, known.status), (Tag.CXL_REJ_RESPONSE_TO, 1 if kind == "F" else 2)]
        return "9", encode_fields([*fields, (Tag.CXL_REJ_REASON, _CANCEL.get(reason, 99)), time, text])
    if kind == "q":
        fields = [*echo(Tag.CL_ORD_ID), (Tag.ORDER_ID, "NONE"), *echo(Tag.MASS_CANCEL_REQUEST_TYPE)]
        fields += [(Tag.MASS_CANCEL_RESPONSE, 0), (Tag.MASS_CANCEL_REJECT_REASON, _MASS_CANCEL.get(reason, 99))]
        return "r", encode_fields([*fields, text])
    if kind == "R":
        fields = [*echo(Tag.QUOTE_REQ_ID), (Tag.QUOTE_REQUEST_REJECT_REASON, _QUOTE_REQUEST.get(reason, 99))]
        return "AG", encode_fields([*fields, (Tag.NO_RELATED_SYM, 1), *instrument, text])
    if kind == "AJ":
        fields = [(Tag.QUOTE_ID, asked.get(Tag.QUOTE_ID, "NONE")), *echo(Tag.QUOTE_RESP_ID), *instrument]
        return "AI", encode_fields([*fields, (Tag.QUOTE_STATUS, _QUOTE.get(reason, 5)), text])
    return business_reject(kind, asked, reason, rejected.text)


def fields_of(rejected: Rejected, seq: str, symbol: str | None, noted: str | None) -> dict[int, Value]:
    """What the message held whose request the LOM has rejected."""
    values = asdict(rejected.request) if rejected.request else {}
    isin, order_id = rejected.isin or values.get("isin"), values.get("order_id")
    fields: dict[int, Value] = {
        Tag.MSG_SEQ_NUM: seq,
        Tag.CL_ORD_ID: values.get("cancel_id") or values.get("new_order_id") or order_id,
        Tag.ORIG_CL_ORD_ID: order_id,
        Tag.ACCOUNT: values.get("account"),
        Tag.EXEC_ID: values.get("trade_code"),
        Tag.SECURITY_ID_SOURCE: isin and "4",
        Tag.ORDER_QTY: values.get("qty"),
        Tag.PRICE: values.get("limit") or values.get("price"),
        Tag.SECURITY_ID: isin,
        Tag.SIDE: tags.SIDE_CODES.get(values.get("side", "")),
        Tag.SYMBOL: symbol,
        Tag.TIME_IN_FORCE: tags.VALIDITY_CODES.get(values.get("tif", "")),
        Tag.STOP_PX: values.get("stop"),
        Tag.QUOTE_ID: values.get("quote_id"),
        Tag.QUOTE_REQ_ID: values.get("rfq_id") or noted,
        Tag.MASS_CANCEL_REQUEST_TYPE: "1" if isin else "7",
        Tag.MASS_STATUS_REQ_ID: values.get("status_id"),
        Tag.QUOTE_RESP_ID: noted,
        Tag.ORD_STATUS_REQ_ID: values.get("status_id"),
    }
    return {tag: value for tag, value in fields.items() if value is not None}
