"""A CSV file's header, separator and decimal mark, found from what it holds, and its rows with their lines."""

import csv
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache, cached_property, lru_cache
from itertools import islice
from typing import Generic, NamedTuple, TypeVar

from skontro_files import cells
from skontro_files.cells import Ambiguous, BadCell
from skontro_files.source import File
from skontro_files.text import BadFile

T = TypeVar("T")

SEPARATORS = ";,\t|"
HEADER_WITHIN = 50
MAX_SKIPPED = 100_000
_SHAPE = str.maketrans("23456789", "1" * 8)
_BLANKS = " \t\n\xa0\u202f\u200b"


class BadRow(ValueError):
    """Why a row is skipped."""


class Skipped(NamedTuple):
    line: int
    cause: str
    file: str = ""
    """Given where a folder was read."""

    def __str__(self) -> str:
        return f"{self.file}{', ' if self.file else ''}line {self.line}: {self.cause}"


@dataclass
class Reading(Generic[T]):
    layout: str
    items: list[T] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@lru_cache(maxsize=1024)
def key(name: str) -> str:
    """`Trade Time`, `trade_time` and `tradeTime` are one column, and so are `Größe` and `Groesse`."""
    folded = unicodedata.normalize("NFC", name).casefold().replace("ä", "ae").replace("ö", "oe").replace("ü", "ue")
    return re.sub(r"[\W_]", "", folded)


def quoted(text: str) -> str:
    return repr(text if len(text) <= 40 else text[:40] + "...")


class Table:
    """`layouts` gives the columns that each kind of file must have. `numbers` matches the keys of numeric ones."""

    def __init__(self, file: File, layouts: Mapping[str, Sequence[str]], numbers: str) -> None:
        self.file = file
        self.layout, self._header_line, self._separator, self.header = _find_header(file, layouts)
        self._keys = [key(name) for name in self.header]
        self._numeric = [index for index, name in enumerate(self._keys) if re.fullmatch(numbers, name)]
        self.index = cache(self._index)
        self.number = lru_cache(maxsize=1 << 16)(self._number)

    def read(self, convert: Callable[["Row"], T]) -> Reading[T]:
        reading: Reading[T] = Reading(self.layout)
        for line, values in self._records():
            try:
                reading.items.append(convert(Row(self, line, self._checked(values))))
            except BadRow as error:
                reading.skipped.append(Skipped(line, str(error)))
                if len(reading.skipped) > MAX_SKIPPED:
                    first = reading.skipped[0]
                    raise BadFile(
                        f"{self.file.name} has over {MAX_SKIPPED:,} bad rows. The first is {first}."
                    ) from None
        return reading

    def _records(self) -> Iterator[tuple[int, list[str]]]:
        lines = islice(self.file.lines(), self._header_line, None)
        reader = csv.reader(lines, delimiter=self._separator, skipinitialspace=True)
        line = self._header_line + 1
        try:
            for record in reader:
                values = [value.strip(_BLANKS) for value in record]
                if any(values) and values[: len(self.header)] != self.header:
                    if self._header_line + reader.line_num > line:
                        self._check_quotes(line, record)
                    yield line, values
                line = self._header_line + reader.line_num + 1
        except csv.Error:
            raise BadFile(f"{self.file.name}, line {line}: a cell is too long, or its quote is never closed.") from None

    def _check_quotes(self, line: int, record: list[str]) -> None:
        """A cell may hold a line break, but not the rows that follow."""
        if any("\n" in value and value.count(self._separator) >= len(self.header) - 1 for value in record):
            raise BadFile(f"{self.file.name}, line {line}: a quote is opened and not closed. Close or remove it.")

    def _checked(self, values: list[str]) -> list[str]:
        width = len(self.header)
        if len(values) != width and (len(values) < width or any(values[width:])):
            count = len(values) if len(values) < width else max(i for i, value in enumerate(values, 1) if value)
            raise BadRow(f"shifted columns: {count} cells where the header has {width}")
        return values

    def _index(self, column: str) -> int | None:
        if self._keys.count(key(column)) > 1:
            raise BadFile(f"{self.file.name}, line {self._header_line}: the column {column} stands twice. Remove one.")
        return self._keys.index(key(column)) if key(column) in self._keys else None

    def _number(self, text: str, index: int) -> Decimal:
        try:
            return cells.number(text)
        except Ambiguous:
            marks = self._marks[index] or set().union(*self._marks.values())
            if not marks and self._separator == "," and "." in text:
                marks = {"."}  # where commas part the cells, a point is no thousands separator
            return cells.number(text, next(iter(marks)) if len(marks) == 1 else None)

    @cached_property
    def _marks(self) -> dict[int, set[str]]:
        """The decimal marks that each column's unmistakable numbers use."""
        marks: dict[int, set[str]] = {index: set() for index in self._numeric}
        readings = lru_cache(maxsize=1 << 16)(cells.readings)
        for _, values in self._records():
            if len(values) >= len(self.header) and not any(values[len(self.header) :]):
                for index, seen in marks.items():
                    if len(found := readings(values[index].translate(_SHAPE))) == 1:
                        seen.update(found)
        return marks


class Row:
    __slots__ = ("_table", "_values", "line")

    def __init__(self, table: Table, line: int, values: list[str]) -> None:
        self._table = table
        self._values = values
        self.line = line

    def __getitem__(self, column: str) -> str:
        """Empty if the file has no such column."""
        index = self._table.index(column)
        return "" if index is None else self._values[index]

    def get(self, column: str, parse: Callable[[str], T]) -> T:
        if not (text := self[column]):
            raise BadRow(f"{column} is empty")
        try:
            return parse(text)
        except BadCell as error:
            raise BadRow(f"{column} {quoted(text)} {error}") from None
        except Ambiguous as error:
            raise BadFile(f"{self._table.file.name}, line {self.line}: {column} {quoted(text)} {error}.") from None

    def optional(self, column: str, parse: Callable[[str], T]) -> T | None:
        return self.get(column, parse) if self[column] else None

    def number(self, column: str) -> Decimal:
        return self.get(column, lambda text: self._table.number(text, self._table.index(column)))

    def positive(self, column: str) -> Decimal:
        if not (value := self.number(column)):
            raise BadRow(f"{column} is zero")
        return value


def _find_header(file: File, layouts: Mapping[str, Sequence[str]]) -> tuple[str, int, str, list[str]]:
    best, hint = 0.0, ""
    filled = ((number, line) for number, line in enumerate(file.lines(), 1) if line.strip(_BLANKS + SEPARATORS))
    for number, line in islice(filled, HEADER_WITHIN):
        hint = hint or f"{file.name} has no header in its first {HEADER_WITHIN} lines."
        for separator in SEPARATORS:
            names = [
                n.strip(_BLANKS) for n in next(csv.reader([line[:50_000]], delimiter=separator, skipinitialspace=True))
            ]
            keys = set(map(key, names))
            for layout, needed in layouts.items():
                missing = [name for name in needed if key(name) not in keys]
                if not missing:
                    while not names[-1]:
                        names.pop()
                    return layout, number, separator, names
                if (share := 1 - len(missing) / len(needed)) > best:
                    best, hint = share, f"{file.name}, line {number}: the header lacks {', '.join(missing)}."
    if not hint:
        raise BadFile(f"{file.name} is empty.")
    needs = "; ".join(f"{layout} has {', '.join(needed)}" for layout, needed in layouts.items())
    raise BadFile(f"{hint} Of the columns, {needs}.")
