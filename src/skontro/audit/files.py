"""Writes the day's files again from the events, and compares the published ones, and the trades sent out, with them.

A row is due once publication has committed its event. A later one may be there already, as after a kill.
"""

import csv
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from datetime import date
from pathlib import Path
from typing import NamedTuple

from skontro.audit.report import Report, Source, changes, shown
from skontro.audit.tally import Tally, Uneven
from skontro_publication import formats, settlement
from skontro_publication.core import Publication
from skontro_publication.database import FILE, FORMAT, PublicationDatabase
from skontro_records.structs.events import Event
from skontro_records.structs.market_data import PublicTrade
from skontro_rules.reference_data import ReferenceData
from skontro_runtime import Position, Positions, load_positions
from skontro_schemas.topics import MARKET_DATA

EVENTS_A_COMMIT = 50_000
SENT, TIMES = "trades", "post-trade times"
"""The heaps that are no file: trades on the market-data topic, and when the files say that they were sent."""


class Series(NamedTuple):
    header: str
    separator: str
    key: tuple[int, ...]
    unknown: tuple[int, ...] = ()
    """The columns that do not follow from the events."""

    def split(self, line: str) -> list[str]:
        return next(csv.reader([line], delimiter=self.separator))

    def entry(self, values: list[str]) -> tuple[str, list[str]]:
        known = ["" if column in self.unknown else value for column, value in enumerate(values)]
        return " ".join(filter(None, (values[column] for column in self.key if column < len(values)))), known


POST_TRADE = Series(formats.POST_TRADE, ";", (6, 8), (9,))
SERIES = {
    "post-trade": POST_TRADE,
    "pre-trade": Series(formats.PRE_TRADE, ",", (1, 0)),
    "settlement": Series(settlement.HEADER, ";", (0, 1, 11), (5, 14, 15)),
}


class _Expected(PublicationDatabase):
    """Takes the rows that publication would write to its files."""

    def __init__(self, tally: Tally, workshop: Path) -> None:
        super().__init__(workshop)
        self.due = False
        self._tally = tally

    def append_row(self, series: str, day: date, header: str, row: str, at: int) -> None:
        kind = _series(series)
        self._tally.expect(f"{series}/{day}.csv", *kind.entry(kind.split(row)), due=self.due)


class FilesCheck:
    def __init__(self, folder: Path, tally: Tally, workshop: Path, report: Report) -> None:
        """Notes how far the files reach at this instant."""
        self.positions, self._committed = _progress(folder / FILE)
        paths = (path for series in SERIES for path in (folder / series).rglob("*.csv"))
        self._sizes = {path.relative_to(folder).as_posix(): path.stat().st_size for path in sorted(paths)}
        self._folder, self._tally, self._report = folder, tally, report
        self._expected = _Expected(tally, workshop)
        self._core = Publication(ReferenceData(), self._expected)
        self._handled = 0
        self._numbers: dict[str, int] = {}

    def reach(self, topic: str, partition: int) -> int:
        return self.positions.get((topic, partition), Position()).offset

    def expect(self, event: Event, *, due: bool) -> None:
        self._expected.due = due
        for data in self._core.handle(event, event.at):
            if isinstance(data, PublicTrade):
                self._tally.expect(SENT, *POST_TRADE.entry(_values(data)), due=due)
        self._handled += 1
        if not self._handled % EVENTS_A_COMMIT:  # which lets it forget
            self._core.tick(event.at)
            self._core.save()
            self._expected.commit()

    def sent(self, trade: PublicTrade, offset: int, *, alone: bool) -> None:
        if trade.number <= self._numbers.get(trade.isin, 0) and not alone:  # readers drop it by its number
            self._report.checked["harmless repeats"] += 1
            return
        self._numbers[trade.isin] = trade.number
        values = _values(trade)
        key, known = POST_TRADE.entry(values)
        self._tally.find(SENT, key, known)
        self._tally.expect(TIMES, key, values[-1:], due=offset < self.reach(MARKET_DATA, 0))

    def compare(self, *, whole: bool) -> None:
        for name, size in self._sizes.items():
            try:
                self._read(name, size)
            except (OSError, csv.Error) as error:
                self._report.add("files", "changed", shown(name), f"it cannot be read: {error}")
        for uneven in self._tally.uneven():
            # Without the earlier events, the prices that a pre-trade row starts from are unknown.
            if whole or not uneven.heap.startswith("pre-trade"):
                self._name(uneven, whole)

    def close(self) -> None:
        self._expected.close()

    def _read(self, name: str, size: int) -> None:
        series, committed = _series(name), self._committed.get(name, 0)
        lines = _Lines(self._folder / name, size, committed)
        for number, values in enumerate(csv.reader(lines, delimiter=series.separator)):
            if not number and values == series.split(series.header):
                continue
            if not number:
                self._report.add("files", "changed", shown(name), "its first line is not the header")
            key, known = series.entry(values)
            self._report.checked["file rows"] += 1
            self._tally.find(name, key, known)
            if series is POST_TRADE and lines.read <= committed:
                self._tally.find(TIMES, key, values[-1:])

    def _name(self, uneven: Uneven, whole: bool) -> None:
        heap, key, doubled, found, expected = uneven
        source: Source = "market data" if heap == SENT else "files"
        where = f"{shown(heap)}, {shown(key)}"
        if found is not None and expected is not None:
            series = SERIES.get(heap.partition("/")[0], POST_TRADE)
            names = ["publishedTime"] if heap == TIMES else series.split(series.header)
            fields = changes(dict(zip(names, found, strict=False)), dict(zip(names, expected, strict=False)))
            self._report.add(source, "changed", where, "; ".join(fields) or "the row has too many values")
        elif heap == TIMES:
            return  # the file's own heap names a row too many or too few
        elif doubled:
            self._report.add(source, "doubled", where, "the row is there more than once")
        elif expected is not None and (whole or heap != SENT):
            self._report.add(source, "missing", where, "the row is not there")
        elif whole:
            self._report.add(source, "surplus", where, "no event explains the row")


class _Lines:
    """A file's first `size` bytes. Past the committed length, half a line is a write that was under way."""

    def __init__(self, path: Path, size: int, committed: int) -> None:
        self.read = 0
        self._path, self._size, self._committed = path, size, committed

    def __iter__(self) -> Iterator[str]:
        with self._path.open("rb") as file:
            while line := file.readline(self._size - self.read):
                if line.endswith(b"\n") or self.read < self._committed:
                    self.read += len(line)
                    yield line.decode(errors="replace")
                else:
                    return


def _progress(path: Path) -> tuple[Positions, dict[str, int]]:
    """How far publication has read, and the length of each file at that point."""
    if not path.exists():
        return {}, {}
    try:
        with closing(FORMAT.open(path, "read")) as connection:
            connection.execute("BEGIN")
            if not connection.version:
                return {}, {}
            (positions,) = connection.execute("SELECT positions FROM progress").fetchone()
            lengths = connection.execute("SELECT series || '/' || day || '.csv', length FROM files")
            return load_positions(positions), dict(lengths)
    except sqlite3.DatabaseError as error:
        raise FORMAT.explain(path, error) from None


def _series(name: str) -> Series:
    return SERIES[name.partition("/")[0]]


def _values(trade: PublicTrade) -> list[str]:
    return POST_TRADE.split(formats.post_trade_row(trade))
