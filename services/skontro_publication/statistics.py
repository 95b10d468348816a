"""P2: each day's open, high, low, close and turnover. A cancelled trade counts as never made."""

from datetime import date
from decimal import Decimal

from skontro_publication.state import DayTotals, PublicationStore
from skontro_records.structs.trading import Trade
from skontro_rules.amounts import EXACT, value
from skontro_rules.calendar import local_day
from skontro_schemas.ids import seq_of_trade


class DayStatisticsKeeper:
    def __init__(self, store: PublicationStore) -> None:
        self.unsaved: dict[tuple[str, date], DayTotals] = {}
        self._store = store

    def add(self, trade: Trade, seq: int) -> DayTotals:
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
        self._store.add_price(day, seq_of_trade(trade.code) or seq, price)
        return day

    def cancel(self, trade: Trade) -> DayTotals:
        day = self._day(trade.isin, trade.made_at)
        day.volume = EXACT.subtract(day.volume, trade.qty)
        day.turnover = EXACT.subtract(day.turnover, value(trade.qty, trade.price, trade.quoted))
        day.trades -= 1
        self._store.remove_price(day, seq_of_trade(trade.code))
        if trade.price in (day.high, day.low):
            left = self._store.distinct_prices(day)
            day.high, day.low = max(left, default=None), min(left, default=None)
        day.open = self._store.end_price(day, last=False)
        day.close = day.middle or self._store.end_price(day, last=True)
        return day

    def close_at(self, isin: str, price: Decimal, at: int) -> DayTotals:
        day = self._day(isin, at)
        day.close = day.middle = price
        return day

    def _day(self, isin: str, at: int) -> DayTotals:
        key = isin, local_day(at)
        if (day := self.unsaved.get(key)) is None:
            day = self.unsaved[key] = self._store.day(*key) or DayTotals(*key)
        return day
