"""All instruments' sheets, the tape, and the statistics of past days."""

from collections import deque
from collections.abc import Iterator
from datetime import date
from pathlib import Path

from skontro_publication import formats
from skontro_publication.database import Database
from skontro_publication.public.sheet import Print, Sheet
from skontro_records import codec
from skontro_records.structs import market_data as data

FILE = "board.db"
TABLES = """
CREATE TABLE sheets (isin TEXT PRIMARY KEY, state BLOB NOT NULL);
CREATE TABLE statistics (day TEXT, isin TEXT, row TEXT NOT NULL, PRIMARY KEY (day, isin)) WITHOUT ROWID;
"""
TAPE_LENGTH = 100


class Board:
    def __init__(self, folder: Path | None = None) -> None:
        self.database = database = Database(folder and folder / FILE, TABLES)
        rows = database.execute("SELECT isin, state FROM sheets")
        self.sheets = {isin: database.parse(Sheet, state) for isin, state in rows}
        lines = [line for sheet in self.sheets.values() for line in sheet.trades]
        self.tape: deque[Print] = deque(sorted(lines, key=lambda line: line.at), TAPE_LENGTH)
        self._days = {date.fromisoformat(day) for (day,) in database.execute("SELECT DISTINCT day FROM statistics")}
        self._unsaved: dict[str, Sheet] = {}
        self._unsaved_days: dict[tuple[date, str], data.DayStatistics] = {}

    def take(self, record: data.MarketData) -> None:
        if (sheet := self._unsaved.get(record.isin)) is None:
            sheet = self._unsaved[record.isin] = self.sheets.setdefault(record.isin, Sheet())
        if record.number <= sheet.number:
            return
        sheet.number = record.number
        match record:
            case data.Price() as price:
                sheet.take_price(price)
            case data.PublicTrade() as trade:
                self.tape.append(sheet.take_trade(trade))
            case data.Depth() as depth:
                sheet.take_depth(depth)
            case data.DayStatistics() as figures:
                sheet.take_statistics(figures)
                self._unsaved_days[figures.day, figures.isin] = figures
                self._days.add(figures.day)
            case data.TradingStatus() as status:
                sheet.take_status(status)
            case data.Auction() as auction:
                sheet.auction = auction
            case data.Announcement() as announcement:
                sheet.announcement = announcement

    @property
    def days(self) -> list[date]:
        """Those with statistics, the latest first."""
        return sorted(self._days, reverse=True)

    def statistics_file(self, day: date) -> str:
        rows = dict(self.database.execute("SELECT isin, row FROM statistics WHERE day = ?", (str(day),)))
        rows |= {it.isin: formats.statistics_row(it) for it in self._unsaved_days.values() if it.day == day}
        return formats.STATISTICS + "".join(rows[isin] for isin in sorted(rows))

    def save(self) -> Iterator[None]:
        """Put all changes into the open transaction. It yields after each, so that the caller can let others run."""
        for isin, sheet in self._unsaved.items():
            self.database.execute("REPLACE INTO sheets VALUES (?, ?)", (isin, codec.encode(sheet)))
            yield
        for (day, isin), figures in self._unsaved_days.items():
            row = formats.statistics_row(figures)
            self.database.execute("REPLACE INTO statistics VALUES (?, ?, ?)", (str(day), isin, row))
            yield

    def saved(self) -> None:
        self._unsaved.clear()
        self._unsaved_days.clear()
