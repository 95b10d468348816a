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
_OWN_ID = {"AF": 584, "H": 11, "Q": 17, "V": 262, "x": 320, "e": 324, "g": 335}


class Known(NamedTuple):
    """The order that a refused message named."""

    number: str = "NONE"
    status: str = "8"
    fields: str = ""
    """The order's instrument, terms and quantities with its OrdStatus, as a report shows them."""
    order_id: str | None = None
    """Its last accepted ClOrdID. None for a cancelled order, where that may be the cancel's own."""


def business_reject(kind: str, asked: Mapping[int, Value], reason: str, text: str) -> tuple[str, str]:
    about: Pairs = [(45, asked.get(34)), (372, kind), (379, asked.get(_OWN_ID.get(kind, 0)))]
    return "j", encode_fields([*about, (380, _BUSINESS.get(reason, 0)), (58, f"{reason}: {text}")])


def reject(kind: str, asked: Mapping[int, Value], rejected: Rejected, known: Known) -> tuple[str, str]:
    """`asked` holds the fields of the refused message, as far as they are known."""

    def echo(*wanted: int) -> Pairs:
        return [(tag, asked.get(tag)) for tag in wanted]

    reason = rejected.reason
    instrument: Pairs = [(55, asked.get(55) or asked.get(48) or "[N/A]"), *echo(48, 22)]
    answer: str
    fields: Pairs
    if kind == "D" and known.fields:  # FIX 4.4, order state matrix F.1.a: the order that has this id is untouched
        head = [(Tag.ORDER_ID, known.number), *echo(Tag.CL_ORD_ID), (Tag.EXEC_ID, rejected.request_id)]
        head += [(Tag.EXEC_TYPE, "8"), (Tag.ORD_REJ_REASON, _ORDER.get(reason, 99))]
        tail = [(Tag.TRANSACT_TIME, format_timestamp(rejected.at)), (Tag.TEXT, f"{reason}: {rejected.text}")]
        return "8", encode_fields(head) + known.fields + encode_fields(tail)
    if kind == "D" or (kind == "H" and reason == "unknown_order"):
        answer, fields = (
            "8",
            [(37, "NONE"), *echo(11, 790), (17, rejected.request_id), (150, "8" if kind == "D" else "I")],
        )
        fields += [(39, "8"), (103, _ORDER.get(reason, 99)), *instrument, (54, asked.get(54, "7"))]
        fields += [*echo(1, 38, 40, 44, 99, 59), (151, 0), (14, 0), (6, 0), (60, format_timestamp(rejected.at))]
    elif kind in ("F", "G"):
        # FIX 4.4, OrderCancelReject: OrigClOrdID is that of the last accepted order, except for an unknown one.
        accepted = known.order_id if reason != "unknown_order" else None
        answer, fields = "9", [(37, known.number), *echo(11), (Tag.ORIG_CL_ORD_ID, accepted or asked.get(41))]
        fields += [(39, known.status), (434, 1 if kind == "F" else 2)]
        fields += [(102, _CANCEL.get(reason, 99)), (60, format_timestamp(rejected.at))]
    elif kind == "q":
        answer, fields = "r", [*echo(11), (37, "NONE"), *echo(530), (531, 0), (532, _MASS_CANCEL.get(reason, 99))]
    elif kind == "R":
        answer, fields = "AG", [*echo(131), (658, _QUOTE_REQUEST.get(reason, 99)), (146, 1), *instrument]
    elif kind == "AJ":
        answer, fields = "AI", [(117, asked.get(117, "NONE")), *echo(693), *instrument, (297, _QUOTE.get(reason, 5))]
    else:
        return business_reject(kind, asked, reason, rejected.text)
    return answer, encode_fields([*fields, (58, f"{reason}: {rejected.text}")])


def fields_of(rejected: Rejected, seq: str, symbol: str | None, noted: str | None) -> dict[int, Value]:
    """What the message held whose request the LOM has rejected."""
    values = asdict(rejected.request) if rejected.request else {}
    isin, order_id = rejected.isin or values.get("isin"), values.get("order_id")
    fields: dict[int, Value] = {
        34: seq,
        11: values.get("cancel_id") or values.get("new_order_id") or order_id,
        41: order_id,
        1: values.get("account"),
        17: values.get("trade_code"),
        22: isin and "4",
        38: values.get("qty"),
        44: values.get("limit") or values.get("price"),
        48: isin,
        54: tags.SIDE_CODES.get(values.get("side", "")),
        55: symbol,
        59: tags.VALIDITY_CODES.get(values.get("tif", "")),
        99: values.get("stop"),
        117: values.get("quote_id"),
        131: values.get("rfq_id") or noted,
        530: "1" if isin else "7",
        584: values.get("status_id"),
        693: noted,
        790: values.get("status_id"),
    }
    return {tag: value for tag, value in fields.items() if value is not None}
