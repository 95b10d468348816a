"""Order events with the fields and codes of Regulation (EU) 2017/580, Annex, Table 2 (S8, RTS 24)."""

from collections.abc import AsyncIterator
from datetime import UTC, date, time
from decimal import Decimal
from typing import Any

from sqlalchemy import ColumnElement, Row, Select, case, exists, func, or_, select
from sqlalchemy.ext.asyncio import AsyncConnection

from skontro_base.errors import UserError
from skontro_reports.spreadsheet import lines
from skontro_rules.amounts import EXACT, ZERO
from skontro_rules.calendar import ONE_DAY, instant, to_utc
from skontro_rules.reference_data import ReferenceData
from skontro_schemas import ids
from skontro_schemas.views import instruments, order_events, orders, phases

FIELDS = (
    *("submitting_entity", "direct_electronic_access", "client", "investment_decision", "execution_within_firm"),
    *("non_executing_broker", "trading_capacity", "liquidity_provision", "date_and_time", "validity_period"),
    *("order_restriction", "validity_time", "priority_time", "priority_size", "sequence_number"),
    *("segment_mic", "order_book", "instrument", "date_of_receipt", "order_id"),
    *("event", "order_type", "order_type_class", "limit_price", "additional_limit_price"),
    *("stop_price", "pegged_limit_price", "transaction_price", "price_currency", "currency_of_leg_2"),
    *("price_notation", "side", "order_status", "quantity_notation", "quantity_currency"),
    *("initial_quantity", "remaining_quantity", "displayed_quantity", "traded_quantity", "minimum_quantity"),
    *("minimum_executable_size", "minimum_size_first_only", "passive_only", "passive_or_aggressive"),
    *("self_execution_prevention", "linked_order", "routing_strategy", "transaction_code", "trading_phase"),
    *("indicative_auction_price", "indicative_auction_volume"),
)
"""The 51 fields of Table 2, in its order. Those that the venue is never told stay empty."""
OWN_FIELDS = ("participant", "login", "participant_order_id", "request", "cause")
HEADER = (*(f"{number}_{name}" for number, name in enumerate(FIELDS, 1)), *OWN_FIELDS)
CHUNK_ROWS = 500

_EVENTS = {
    "accepted": "NEWO",
    "triggered": "TRIG",
    "amended": "REME",
    "changed": "REMA",
    "withdrawn": "REMA",
    "rejected": "REMO",
    "expired": "EXPI",
}
_VALIDITIES = {"day": "DAVY", "gtc": "GTCV", "gtd": "GTDV", "ioc": "IOCV", "fok": "FOKV"}
_RESTRICTIONS = {"closing": "SESR", "main_phase": "MAIN"}
"""Any other restriction ties an order to auctions. `MAIN` is our own code, as the table allows."""


async def order_records(
    connection: AsyncConnection,
    reference_data: ReferenceData,
    first: date,
    last: date,
    isin: str | None = None,
    participant: str | None = None,
) -> AsyncIterator[str]:
    """The CSV for these local days: the header, then chunks of rows. A period that is none raises UserError."""
    query = _query(first, last)
    if isin:
        query = query.where(order_events.c.isin == isin.upper())
    if participant:
        query = query.where(order_events.c.participant == participant)
    result = await connection.stream(query)
    yield lines([HEADER])
    async for rows in result.partitions(CHUNK_ROWS):
        records = (_record(row, reference_data) for row in rows)
        yield lines(map(record.get, (*FIELDS, *OWN_FIELDS)) for record in records)


def _query(first: date, last: date) -> Select[Any]:
    if not date(1970, 1, 1) <= first <= last < date(2100, 1, 1):
        raise UserError(f"{first} to {last} is no period: give days from 1970 to 2099, the earlier one first.")
    event = order_events.c
    request = event.request["type"].astext
    phase = (
        select(func.coalesce(phases.c.stage, phases.c.phase))
        .where(phases.c.isin == event.isin, phases.c.at <= event.at, or_(event.seq.is_(None), phases.c.seq < event.seq))
        .order_by(phases.c.at.desc(), phases.c.seq.desc())
        .limit(1)
    )
    more = orders.c.entered_at, instruments.c.currency, instruments.c.quoted, _untriggered().label("untriggered")
    return (
        select(order_events, *more, request.label("request_type"), phase.scalar_subquery().label("phase"))
        .outerjoin(orders, orders.c.order_number == event.order_number)
        .outerjoin(instruments, instruments.c.isin == event.isin)
        .where(event.at >= to_utc(instant(first)), event.at < to_utc(instant(last + ONE_DAY)))
        .where(event.event != "busted")  # a bust changes no order (M6)
        .where(or_(event.event != "rejected", request.in_(("new_order", "amend_order", "cancel_order"))))
        .order_by(event.at, event.partition, event.seq, event.side)
    )


def _untriggered() -> ColumnElement[bool]:
    """Whether it is a stop order that has not been triggered yet (O5)."""
    event, earlier = order_events.c, order_events.alias().c
    triggered = exists().where(
        earlier.order_number == event.order_number, earlier.event == "triggered", earlier.seq <= event.seq
    )
    return case((event.stop_price.is_(None), False), else_=~triggered)


def _record(row: Row[Any], reference_data: ReferenceData) -> dict[str, object]:
    participant, in_percent = reference_data.participants.get(row.participant), row.quoted == "percent"
    is_fill, flags = row.event == "filled", row.flags.split(",") if row.flags else []
    left = EXACT.subtract(row.qty, row.filled) if row.status == "open" else ZERO
    return {
        "submitting_entity": participant and participant.lei,
        "client": row.account,
        "date_and_time": row.at,
        "priority_time": row.priority,
        "sequence_number": row.seq,
        "segment_mic": reference_data.rules.mic,
        "order_book": row.isin,
        "instrument": row.isin,
        "date_of_receipt": (row.entered_at or row.at).astimezone(UTC).date(),
        "order_id": _order_code(row),
        "event": _event(row),
        "transaction_price": row.trade_price if is_fill else None,
        "price_currency": None if in_percent else row.currency,
        "price_notation": row.quoted and ("PERC" if in_percent else "MONE"),
        "order_status": _status(row),
        "quantity_notation": row.quoted and ("NOML" if in_percent else "UNIT"),
        "quantity_currency": row.currency if in_percent else None,
        "remaining_quantity": left,
        "displayed_quantity": _displayed(row, flags, left),
        "traded_quantity": row.trade_qty if is_fill else None,
        "transaction_code": row.trade_code,
        "trading_phase": row.phase,
        "participant": row.participant,
        "login": row.login,
        "participant_order_id": row.order_id,
        "request": row.request_type,
        "cause": row.cause,
        **(_terms(row, flags) if row.qty is not None and row.side else {}),
    }


def _terms(row: Row[Any], flags: list[str]) -> dict[str, object]:
    kind = ("stop_" if row.stop_price is not None else "") + ("market" if row.limit_price is None else "limit")
    ends = row.until if row.until and date(1970, 1, 1) <= row.until < date(2100, 1, 1) else None
    return {
        "validity_period": _VALIDITIES.get(row.tif),
        "order_restriction": row.restriction and _RESTRICTIONS.get(row.restriction, "VFAR"),
        "validity_time": ends and to_utc(instant(ends, time.max)),
        "order_type": " ".join((kind, *flags)),
        "order_type_class": "LMTO" if row.stop_price is None else "STOP",
        "limit_price": row.limit_price,
        "additional_limit_price": row.strike,
        "stop_price": row.stop_price,
        "side": "BUYI" if row.side == "buy" else "SELL",
        "initial_quantity": row.qty,
        "minimum_quantity": row.qty if row.tif == "fok" or "all_or_none" in flags else None,
        "passive_only": "book_or_cancel" in flags,
    }


def _order_code(row: Row[Any]) -> str | None:
    """A rejected order has a code too, whatever the ground: the number that it would have got, or the gateway's."""
    code: str | None = row.order_number
    if row.request_type == "new_order":
        code = row.refusal_id or ids.order_number(row.partition, row.seq)
    return code


def _event(row: Row[Any]) -> str:
    if row.event == "filled":
        return "FILL" if row.filled >= row.qty else "PARF"
    if row.event == "cancelled":
        return "CAME" if row.cause in ("requested", "mass_cancel") else "CAMO"
    return _EVENTS[row.event]


def _status(row: Row[Any]) -> str | None:
    if row.status != "open":
        return None
    return "INAC" if row.untriggered else "ACTI"


def _displayed(row: Row[Any], flags: list[str], left: Decimal) -> Decimal:
    if row.untriggered or "hidden" in flags or "midpoint" in flags:
        return ZERO
    return min(left, row.peak or left)
