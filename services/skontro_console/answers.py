"""Answers to the operators' queries, from the control topic where it knows them and else from the store."""

from contextlib import suppress
from decimal import ROUND_DOWN, Decimal

from msgspec.structs import asdict

from skontro_console import order_history, queries, selects
from skontro_console.activity import Activity
from skontro_console.database import Row, StoreDown, StoreReader
from skontro_console.rule_settings import settings_rows
from skontro_console.times import midnight
from skontro_records.codec import to_model
from skontro_records.structs.control import Control
from skontro_records.structs.instruments import Instrument
from skontro_rules.calendar import to_local
from skontro_rules.reference_data import ReferenceData
from skontro_runtime import Clock
from skontro_schemas.instruments import Instrument as InstrumentModel
from skontro_schemas.rules import Rules

PHASE_SECONDS = 4
NO_PHASE = dict.fromkeys(("phase", "cause", "stage", "until", "since"))


class QueryRunner:
    def __init__(self, reference_data: ReferenceData, database: StoreReader, activity: Activity, clock: Clock) -> None:
        self._reference_data = reference_data
        self._database = database
        self._activity = activity
        self._clock = clock

    async def rows(self, query: queries.Query) -> list[Row]:
        """Raises `StoreDown` if the rows must come from the store, and it does not answer."""
        now = self._clock.now()
        wanted = slice(query.offset, query.offset + query.limit)
        match query:
            case queries.Instruments():
                return await self._instruments(query, wanted)
            case queries.OrderHistory():
                return (await order_history.read(self._database, query.order_number, wanted.stop))[wanted]
        if (rows := self._from_reference_data(query, now)) is not None:
            return rows[wanted]
        statement = _select(query, now).limit(query.limit).offset(query.offset)
        return [_shape(query, row, now) for row in await self._database.rows(statement)]

    def _from_reference_data(self, query: queries.Query, now: int) -> list[Row] | None:
        reference_data = self._reference_data
        match query:
            case queries.Participants():
                return [self._participant(name, now) for name in sorted(reference_data.participants)]
            case queries.Logins():
                logins = (it for _, it in sorted(reference_data.logins.items()))
                chosen = (it for it in logins if query.participant in (None, it.participant))
                return [_row(it, "password_hash") for it in chosen]
            case queries.Operators():
                operators = sorted(reference_data.operators.items())
                return [_row(it, "token_hash") for _, it in operators]
            case queries.Measures():
                bars = (bar for key, bar in sorted(reference_data.bars.items()) if reference_data.is_barred(*key, now))
                return [{"kind": it.kind, "target": it.target, "until": it.until and to_local(it.until)} for it in bars]
            case queries.Settings():
                return settings_rows(to_model(reference_data.rules, Rules))
        return None

    def _participant(self, name: str, now: int) -> Row:
        reference_data = self._reference_data
        forced = reference_data.forced_tiers.get(name, 0)
        return _row(reference_data.participants[name]) | {
            "tier": max(self._activity.tier(name), forced),
            "forced_tier": forced,
            "excluded": reference_data.is_barred("exclusion", name, now),
            "cut_off": reference_data.is_barred("connection", name, now),
        }

    async def _instruments(self, query: queries.Instruments, wanted: slice) -> list[Row]:
        """The list itself needs no store, so that an instrument can be halted while Postgres is down."""
        needle = (query.search or "").strip().casefold()
        found = sorted((it for it in self._reference_data.instruments.values() if needle in _words(it)), key=_by_name)
        phases: dict[str, Row] = {}
        if query.phase:
            statement = selects.current_phases()
            rows = await self._database.rows(statement.where(statement.selected_columns.phase == query.phase))
            phases = {row["isin"]: row for row in rows}
            found = [instrument for instrument in found if instrument.isin in phases]
        else:
            statement = selects.current_phases([it.isin for it in found[wanted]] if query.limit <= 1000 else None)
            with suppress(StoreDown):
                phases = {row["isin"]: row for row in await self._database.rows(statement, PHASE_SECONDS)}
        model = self._reference_data.rules.model
        return [terms_of(it) | {"model": it.model or model} | phases.get(it.isin, NO_PHASE) for it in found[wanted]]


def terms_of(instrument: Instrument) -> Row:
    """Every term as JSON has it, those that are not set too."""
    return to_model(instrument, InstrumentModel).model_dump(mode="json")


def _row(record: Control, *secrets: str) -> Row:
    return {name: value for name, value in asdict(record).items() if name not in ("v", *secrets)}


def _words(instrument: Instrument) -> str:
    return f"{instrument.isin} {instrument.wkn or ''} {instrument.ticker or ''} {instrument.name}".casefold()


def _by_name(instrument: Instrument) -> tuple[str, str]:
    return instrument.name.casefold(), instrument.isin


def _select(query: queries.Query, now: int) -> selects.Statement:
    match query:
        case queries.Record():
            return selects.record(query)
        case queries.Switches():
            return selects.switches()
        case queries.Alerts():
            return selects.alerts(query)
        case queries.Duty():
            return selects.duty(query)
        case queries.Declarations():
            return selects.declarations(query)
        case queries.Mistrades():
            return selects.mistrades(query)
        case queries.Trades():
            return selects.some_trades(query, midnight(now))
        case queries.Orders():
            return selects.some_orders(query, midnight(now))
        case queries.Rejections():
            return selects.rejections(query, midnight(now))
    raise NotImplementedError(type(query))


def _shape(query: queries.Query, row: Row, now: int) -> Row:
    match query:
        case queries.Alerts():
            alert = {key: row[key] for key in ("finding_id", "at", "kind", "participant", "isin", "text")}
            return alert | {"evidence": row["details"].get("evidence", {})}
        case queries.Duty():
            return _duty(row["details"])
        case queries.Declarations():
            return _declaration(row["details"], now)
    return row


def _duty(duty: Row) -> Row:
    """The share is rounded down, so that 94.996 % never shows as the 95 % that it misses (S1)."""
    owed, answered, required = duty["owed"], duty["answered"], Decimal(duty["required"])
    share = (Decimal(100 * answered) / owed).quantize(Decimal("0.01"), ROUND_DOWN) if owed else None
    figures = {"owed": owed, "answered": answered, "share": share, "required": required}
    met = 100 * answered >= required * owed
    return {"month": duty["month"], "maker": duty["maker"], **figures, "met": met, "exempt": duty.get("exempt", {})}


def _declaration(period: Row, now: int) -> Row:
    start, end = period["start"], period.get("end")
    state = "announced" if now < start else "ended" if end is not None and end < now else "in_force"
    row = {key: period.get(key) for key in ("declaration_id", "maker", "ground", "isin", "text", "voided_by")}
    return row | {
        "start": to_local(start),
        "end": end and to_local(end),
        "state": "voided" if row["voided_by"] else state,
    }
