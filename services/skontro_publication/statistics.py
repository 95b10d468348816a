"""P2: each day's open, high, low, close and turnover. A cancelled trade counts as never made."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from skontro_publication.database import Database
from skontro_records import codec
from skontro_records.structs.trading import Trade
from skontro_rules.amounts import EXACT, ZERO, value
from skontro_rules.calendar import local_day
from skontro_schemas.ids import seq_of_trade

TABLES = """
CREATE TABLE days (isin TEXT, day TEXT, state BLOB NOT NULL, PRIMARY KEY (day, isin)) WITHOUT ROWID;
CREATE TABLE prices (isin TEXT, day INTEGER, seq INTEGER, price TEXT, PRIMARY KEY (day, isin, seq)) WITHOUT ROWID;
"""
BUFFERED_PRICES = 10_000


@dataclass(slots=True)
class Day:
    isin: str
    day: date
    open: Decimal | None = None
    high: Decimal | None = None
    low: Decimal | None = None
    close: Decimal | None = None
    volume: Decimal = ZERO
    turnover: Decimal = ZERO
    trades: int = 0
    middle: Decimal | None = None
    """B9: a closing price without turnover. It is the close, but no open, high or low."""


class Statistics:
    """The day's single prices lie in the database, where only a cancellation needs them."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._days: dict[tuple[str, date], Day] = {}
        self._prices: list[tuple[str, int, int | None, str]] = []

    def add(self, trade: Trade, seq: int) -> Day:
        day, price = self._day(trade.isin, trade.made_at), trade.price
        if day.high is None or day.low is None:
            day.open = day.high = day.low = price
        elif price > day.high:
            day.high = price
        elif price < day.low:
            day.low = price
        day.close = price
        day.volume = EXACT.add(day.volume, trade.qty)
        day.turnover = EXACT.add(day.turnover, value(trade.qty, price, trade.quoted))
        day.trades += 1
        self._prices.append((trade.isin, day.day.toordinal(), seq_of_trade(trade.code) or seq, str(price)))
        if len(self._prices) >= BUFFERED_PRICES:
            self._write_prices()
        return day

    def cancel(self, trade: Trade) -> Day:
        day = self._day(trade.isin, trade.made_at)
        day.volume = EXACT.subtract(day.volume, trade.qty)
        day.turnover = EXACT.subtract(day.turnover, value(trade.qty, trade.price, trade.quoted))
        day.trades -= 1
        self._write_prices()
        key = day.day.toordinal(), day.isin
        execute = self._database.execute
        execute("DELETE FROM prices WHERE day = ? AND isin = ? AND seq = ?", (*key, seq_of_trade(trade.code)))
        if trade.price in (day.high, day.low):
            left = [
                Decimal(it) for (it,) in execute("SELECT DISTINCT price FROM prices WHERE day = ? AND isin = ?", key)
            ]
            day.high, day.low = max(left, default=None), min(left, default=None)
        day.open, day.close = self._end(key, "ASC"), day.middle or self._end(key, "DESC")
        return day

    def close_at(self, isin: str, price: Decimal, at: int) -> Day:
        day = self._day(isin, at)
        day.close = day.middle = price
        return day

    def save(self) -> None:
        self._write_prices()
        rows = [(day.isin, str(day.day), codec.encode(day)) for day in self._days.values()]
        self._database.write_rows("REPLACE INTO days", rows)
        self._days.clear()

    def _day(self, isin: str, at: int) -> Day:
        key = isin, local_day(at)
        if (day := self._days.get(key)) is None:
            query = "SELECT state FROM days WHERE isin = ? AND day = ?"
            row = self._database.execute(query, (isin, str(key[1]))).fetchone()
            day = self._days[key] = self._database.parse(Day, row[0]) if row else Day(*key)
        return day

    def _end(self, key: tuple[int, str], direction: str) -> Decimal | None:
        query = f"SELECT price FROM prices WHERE day = ? AND isin = ? ORDER BY seq {direction} LIMIT 1"
        row = self._database.execute(query, key).fetchone()
        return Decimal(row[0]) if row else None

    def _write_prices(self) -> None:
        self._database.write_rows("REPLACE INTO prices", self._prices)
        self._prices.clear()
