"""LOBSTER's message file: one order book's events, with no header."""

import re
from decimal import Decimal
from typing import Literal, NamedTuple

from skontro_files.source import MAX_BYTES, File, Source
from skontro_files.table import MAX_SKIPPED, Reading, Skipped
from skontro_files.text import BadFile

Kind = Literal["add", "reduce", "delete", "fill", "hidden_fill"]

_KINDS: dict[str, Kind] = {"1": "add", "2": "reduce", "3": "delete", "4": "fill", "5": "hidden_fill"}
_NOT_PLAYED = {"6": "a cross, such as an auction's trade, is not played", "7": "a halt or its end is not played"}
_CELLS = (r"(\d{1,5})(?:[.,](\d{1,12}))?", r"(\d)", r"(-1|\d{1,18})", r"(\d{1,12})", r"(-?\d{1,14})", r"(-?1)")
_ROW = re.compile("[,;\t|] *".join(f'"?{cell}"? *' for cell in _CELLS) + r"(?:[,;\t|].*)?")
_LAYOUT = "seconds after midnight, type, order id, size, price × 10,000 and side"


class BookEvent(NamedTuple):
    line: int
    after_midnight: int
    """In microseconds."""
    kind: Kind
    order_id: str
    qty: int
    price: Decimal
    side: Literal["buy", "sell"]
    """Of the resting order."""


def read_lobster(source: Source, limit: int = MAX_BYTES) -> Reading[BookEvent]:
    file = File(source, limit)
    reading: Reading[BookEvent] = Reading("LOBSTER's message file")
    for line, text in enumerate(file.lines(), 1):
        if match := _ROW.fullmatch(text.strip()):
            seconds, fraction, kind, order_id, qty, price, side = match.groups("")
            if kind in _KINDS and int(qty) and int(price) > 0 and (order_id != "-1" or kind == "5"):
                at = int(seconds + fraction[:6].ljust(6, "0"))
                terms = int(qty), Decimal(price).scaleb(-4)
                reading.items.append(
                    BookEvent(line, at, _KINDS[kind], order_id, *terms, "buy" if side == "1" else "sell")
                )
            else:
                cause = "it lacks an order id, a size or a price" if kind in _KINDS else f"{kind} is no type of event"
                reading.skipped.append(Skipped(line, _NOT_PLAYED.get(kind, cause)))
        elif text.strip(" ,;\t|\n"):
            reading.skipped.append(Skipped(line, f"it does not hold {_LAYOUT}"))
        if len(reading.skipped) > MAX_SKIPPED:
            raise BadFile(f"{file.name} has over {MAX_SKIPPED:,} bad rows. The first is {reading.skipped[0]}.")
    if not reading.items:
        raise BadFile(f"{file.name} holds no events. Each row of LOBSTER's message file has {_LAYOUT}.")
    return reading
