"""Our own list of instruments: a column for each field of `Instrument`. An empty cell takes the default."""

from collections.abc import Callable
from difflib import get_close_matches
from typing import Any, get_args

from skontro_files import cells
from skontro_files.cells import BadCell
from skontro_files.table import Row, Table, key, quoted
from skontro_files.text import BadFile
from skontro_schemas.instruments import Hours, Instrument, TickTable
from skontro_schemas.terms import InstrumentClass, TradingModel

COLUMNS = ("isin", "class")


def _one_of(*choices: str) -> Callable[[str], str]:
    by_key = {key(choice): choice for choice in choices}

    def choose(text: str) -> str:
        if key(text) not in by_key:
            raise BadCell(f"is none of {', '.join(choices)}")
        return by_key[key(text)]

    return choose


def _ticks(text: str) -> TickTable:
    """Such as `0=0.001 10=0.01`. No thousands are grouped here, so either mark is the decimal one."""
    pairs = [pair.replace(",", ".").partition("=") for pair in text.split()]
    if not all(equals for _, equals, _ in pairs):
        raise BadCell("is no tick table such as 0=0.001 10=0.01")
    return tuple((cells.number(start, "."), cells.number(tick, ".")) for start, _, tick in pairs)


_CLASS = _one_of(*get_args(InstrumentClass))
_NUMERIC = ("lot", "tick", "band", "leverage", "last", "euro_rate", "variable_lot")
_OTHERS: dict[str, Callable[[str], Any]] = {
    "wkn": cells.wkn,
    "ticker": str.upper,
    "name": cells.words,
    "currency": cells.currency,
    "quoted": _one_of("piece", "percent"),
    "ticks": _ticks,
    "segment": cells.words,
    "model": _one_of(*get_args(TradingModel)),
    "maker": str,
    "sponsor": str,
    "one_sided_quotes": cells.flag,
    "single_auction": cells.clock,
    "first_day": cells.day,
    "last_day": cells.day,
}
_MARKETS = ("reference", "home")
_MARKET_COLUMNS = [
    f"{market}_{part}" for market in _MARKETS for part in ("market", "open", "close", "zone", "currency")
]
ALL_COLUMNS = (*COLUMNS, *_NUMERIC, *_OTHERS, "open", "close", *_MARKET_COLUMNS)
NUMBERS = "|".join(map(key, _NUMERIC))


def check_header(table: Table) -> list[str]:
    """A column of the user's own is passed over with a note, but a misspelt one would silently lose its values."""
    absent = {key(name): name for name in ALL_COLUMNS if table.index(name) is None}
    unknown = [name for name in table.header if name and key(name) not in map(key, ALL_COLUMNS)]
    for name in unknown:
        if close := get_close_matches(key(name), absent, 1, 0.75):
            raise BadFile(f"{table.file.name} has the unknown column {quoted(name)}. Did you mean {absent[close[0]]}?")
    return [f"the column {quoted(name)} is not read" for name in unknown]


def instrument(row: Row) -> Instrument:
    fields: dict[str, Any] = {"isin": row.get("isin", cells.isin), "class": row.get("class", _CLASS)}
    fields |= {name: row.positive(name) for name in _NUMERIC if row[name]}
    fields |= {name: row.get(name, parse) for name, parse in _OTHERS.items() if row[name]}
    if row["open"] or row["close"]:
        fields["hours"] = _hours(row, "")
    for market in _MARKETS:
        if any(row[name] for name in _MARKET_COLUMNS if name.startswith(market)):
            fields[f"{market}_market"] = {
                "name": row.get(f"{market}_market", cells.words),
                "hours": _hours(row, f"{market}_"),
                "zone": row[f"{market}_zone"] or "Europe/Berlin",
                "currency": row.optional(f"{market}_currency", cells.currency) or fields.get("currency", "EUR"),
            }
    return Instrument.model_validate(fields)


def _hours(row: Row, prefix: str) -> Hours:
    return Hours(open=row.get(f"{prefix}open", cells.clock), close=row.get(f"{prefix}close", cells.clock))
