"""The market as the public may know it: each instrument's view, the tape, and which days have statistics."""

from collections import deque
from collections.abc import Iterable
from datetime import date

from skontro_publication import formats
from skontro_publication.public.instrument_view import InstrumentView, Print
from skontro_records.structs import market_data as data

TAPE_LENGTH = 100


class DelayedMarketView:
    def __init__(self) -> None:
        self.instruments: dict[str, InstrumentView] = {}
        self.tape: deque[Print] = deque(maxlen=TAPE_LENGTH)
        self.unsaved: dict[str, InstrumentView] = {}
        self.unsaved_days: dict[tuple[date, str], data.DayStatistics] = {}
        self._days: set[date] = set()

    def restore(self, instruments: dict[str, InstrumentView], days: Iterable[date]) -> None:
        self.instruments |= instruments
        self.tape.extend(sorted((line for view in instruments.values() for line in view.trades), key=lambda it: it.at))
        self._days.update(days)

    def take(self, record: data.MarketData) -> None:
        """Apply a record that has passed the delay. A repeat is dropped by its number."""
        if (view := self.unsaved.get(record.isin)) is None:
            view = self.unsaved[record.isin] = self.instruments.setdefault(record.isin, InstrumentView())
        if record.number <= view.number:
            return
        view.number = record.number
        match record:
            case data.Price() as price:
                view.take_price(price)
            case data.PublicTrade() as trade:
                self.tape.append(view.take_trade(trade))
            case data.Depth() as depth:
                view.take_depth(depth)
            case data.DayStatistics() as figures:
                view.take_statistics(figures)
                self.unsaved_days[figures.day, figures.isin] = figures
                self._days.add(figures.day)
            case data.TradingStatus() as status:
                view.take_status(status)
            case data.Auction() as auction:
                view.auction = auction
            case data.Announcement() as announcement:
                view.announcement = announcement

    @property
    def days(self) -> list[date]:
        """The days with statistics, the latest first."""
        return sorted(self._days, reverse=True)

    def statistics_file(self, day: date, saved_rows: dict[str, str]) -> str:
        rows = saved_rows | {it.isin: formats.statistics_row(it) for it in self.unsaved_days.values() if it.day == day}
        return formats.STATISTICS + "".join(rows[isin] for isin in sorted(rows))
