"""A post-trade file in LS Exchange's layout, which is also ours: the trades that stand, in order of time."""

import re
from collections import defaultdict
from decimal import Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

from skontro_files import cells
from skontro_files.cells import BadCell
from skontro_files.source import MAX_BYTES, File, Source
from skontro_files.table import Reading, Row, Skipped, Table
from skontro_rules.calendar import local_day
from skontro_schemas.base import DAY

LAYOUT = "a post-trade file"
_COLUMNS = ("isin", "tradeTime", "quotation", "price", "currency", "size")
_FURTHEST_DAYS = 366


class TapeTrade(NamedTuple):
    at: int
    code: str
    isin: str
    price: Decimal
    qty: Decimal
    currency: str
    quoted: Literal["piece", "percent"]
    line: int


class _Correction(NamedTuple):
    published: int
    amends: bool
    """Or else it cancels. RTS 1 amends by a cancellation and a new report, so at one instant this one comes last."""
    trade: TapeTrade


def read_tape(source: Source, limit: int = MAX_BYTES) -> Reading[TapeTrade]:
    """Each row is either among the items or among the skipped."""
    corrections: defaultdict[str, list[_Correction]] = defaultdict(list)

    def convert(row: Row) -> TapeTrade:
        trade = _trade(row)
        if flags := row.optional("flags", _flags):
            published = row.optional("publishedTime", cells.moment) or trade.at
            corrections[trade.code or f"line {row.line}"].append(_Correction(published, "CANC" not in flags, trade))
        return trade

    reading = Table(File(source, limit), {LAYOUT: _COLUMNS}, "price|size").read(convert)
    reading.items.sort()
    causes = _repeats_and_strays(reading.items)
    causes |= _corrected(reading.items, corrections)
    reading.items = [trade for trade in reading.items if not causes.get(trade.line)]
    reading.skipped = sorted(reading.skipped + [Skipped(line, cause) for line, cause in causes.items() if cause])
    return reading


def _trade(row: Row) -> TapeTrade:
    isin, at = row.get("isin", cells.isin), row.get("tradeTime", cells.moment)
    currency, quoted = row.get("currency", cells.currency), row.get("quotation", _notation)
    return TapeTrade(at, row["TVTIC"], isin, row.positive("price"), row.positive("size"), currency, quoted, row.line)


def _notation(text: str) -> Literal["piece", "percent"]:
    if text.upper() not in ("MONE", "PERC"):
        raise BadCell("is neither MONE nor PERC")
    return "piece" if text.upper() == "MONE" else "percent"


@lru_cache(maxsize=256)
def _flags(text: str) -> frozenset[str]:
    return frozenset(re.findall("CANC|AMND", text.upper()))


def _repeats_and_strays(trades: list[TapeTrade]) -> dict[int, str]:
    causes = {}
    for index, trade in enumerate(trades):
        if abs(trade.at - trades[len(trades) // 2].at) > _FURTHEST_DAYS * DAY:
            causes[trade.line] = "its time lies more than a year from the rest"
        elif index and trade.code and trade.code == (before := trades[index - 1]).code and trade[:-1] == before[:-1]:
            causes[trade.line] = f"repeats line {before.line}"
    return causes


def _corrected(trades: list[TapeTrade], corrections: dict[str, list[_Correction]]) -> dict[int, str]:
    """The last report of a code decides. The cause is empty for an amendment that stands."""
    flagged = {correction.trade.line for reports in corrections.values() for correction in reports}
    days = {local_day(trade.at) for trade in trades if trade.line not in flagged}
    causes, fates = {}, {}
    for code, reports in corrections.items():
        last = max(reports)
        fates[code] = f"{'amended' if last.amends else 'cancelled'} in line {last.trade.line}"
        for report in reports:
            causes[report.trade.line] = fates[code] if report.amends else "a cancelled trade (CANC)"
        if last.amends:
            day = local_day(last.trade.at)
            is_ours = day in days or day >= local_day(last.published)
            causes[last.trade.line] = "" if is_ours else f"amends a trade of an earlier day, {day} (AMND)"
    return {trade.line: fates[trade.code] for trade in trades if trade.code in fates} | causes
