"""The reference market from a file: a row is a quote or a further level of one, a trade, or a change of state."""

from difflib import get_close_matches
from typing import NamedTuple

from pydantic import ValidationError

from skontro_files import cells
from skontro_files.source import MAX_BYTES, File, Source
from skontro_files.table import BadRow, Row, Table, key, quoted
from skontro_files.text import BadFile
from skontro_schemas.codec import describe
from skontro_schemas.reference import Depth, ReferenceQuote, ReferenceState, ReferenceTrade

_LAYOUTS = {"a file of quotes": ("isin", "bid", "bid_size", "ask", "ask_size")}
_COLUMNS = (*_LAYOUTS["a file of quotes"], "time", "level", "currency", "indicative", "trade", "state")
_NUMBERS = r"(bid|ask)(size)?|trade|level"


class Timed(NamedTuple):
    at: int | None
    update: ReferenceQuote | ReferenceState | ReferenceTrade


def read_reference(source: Source, limit: int = MAX_BYTES) -> list[Timed]:
    """In the file's order. No bad row is skipped: quotes would be judged against a market that never was."""
    table = Table(File(source, limit), _LAYOUTS, _NUMBERS)
    name, records = table.file.name, list[Timed]()
    known = {key(column): column for column in _COLUMNS}
    for column in table.header:  # a misspelt `currency` would turn dollars into euros
        meant = [] if key(column) in known else get_close_matches(key(column), known, 1, 0.75)
        if meant and table.index(known[meant[0]]) is None:
            raise BadFile(f"{name} has the unknown column {quoted(column)}. Did you mean {known[meant[0]]}?")

    def convert(row: Row) -> None:
        try:
            _add(row, records)
        except ValidationError as error:
            raise BadRow(describe(error).removeprefix("message: Value error, ")) from None

    if skipped := table.read(convert).skipped:
        raise BadFile(f"{name}, {skipped[0]}.")
    if not records:
        raise BadFile(f"{name} holds no quotes.")
    return records


def _add(row: Row, records: list[Timed]) -> None:
    isin, at = row.get("isin", cells.isin), row.optional("time", cells.moment)
    currency = row.optional("currency", cells.currency) or "EUR"
    bids, asks = _side(row, "bid"), _side(row, "ask")
    if row["level"] and row.positive("level") != 1:
        records[-1:] = [_deepened(records, isin, bids, asks)]
        return
    if state := row["state"].lower():
        records.append(Timed(at, ReferenceState.model_validate({"isin": isin, "state": state})))
    if row["trade"]:
        records.append(Timed(at, ReferenceTrade(isin=isin, price=row.positive("trade"), currency=currency)))
    if bids or asks or not (state or row["trade"]):
        indicative = row.optional("indicative", cells.flag) or False
        records.append(
            Timed(at, ReferenceQuote(isin=isin, bids=bids, asks=asks, currency=currency, indicative=indicative))
        )


def _side(row: Row, side: str) -> Depth:
    return ((row.positive(side), row.positive(f"{side}_size")),) if row[side] or row[f"{side}_size"] else ()


def _deepened(records: list[Timed], isin: str, bids: Depth, asks: Depth) -> Timed:
    quote = records[-1].update if records else None
    if not isinstance(quote, ReferenceQuote) or quote.isin != isin:
        raise BadRow("a further level must follow a quote of the same instrument")
    deeper = dict(quote) | {"bids": quote.bids + bids, "asks": quote.asks + asks}
    return Timed(records[-1].at, ReferenceQuote.model_validate(deeper))
