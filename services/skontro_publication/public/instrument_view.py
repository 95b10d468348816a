"""One instrument's market data, folded into what a page shows."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from skontro_publication.ladder import Ladder
from skontro_records.structs.market_data import (
    Announcement,
    Auction,
    DayStatistics,
    Depth,
    Price,
    PublicTrade,
    TradingStatus,
)
from skontro_rules.amounts import text
from skontro_rules.calendar import local_day
from skontro_schemas.base import SECOND

KEPT_TRADES = 20
CHART_POINTS = 360


class Print(NamedTuple):
    """A line of the tape."""

    at: int
    isin: str
    code: str
    price: Decimal
    qty: Decimal
    flags: tuple[str, ...]
    note: str | None


@dataclass(slots=True)
class ChartPoints:
    """A day in a bounded number of points: when it is full, every other one goes and the step doubles."""

    points: list[str] = field(default_factory=list)
    """Each `time,bid,ask,last`, which takes a quarter of the memory of the numbers themselves."""
    step: int = SECOND
    changed_at: int = 0
    next_at: int = 0


@dataclass(slots=True)
class InstrumentView:
    number: int = 0
    bid: Decimal | None = None
    ask: Decimal | None = None
    bid_size: Decimal | None = None
    ask_size: Decimal | None = None
    last: Decimal | None = None
    previous_close: Decimal | None = None
    previous_day: date | None = None
    status: TradingStatus | None = None
    statistics: DayStatistics | None = None
    auction: Auction | None = None
    announcement: Announcement | None = None
    ladder: Ladder | None = None
    trades: list[Print] = field(default_factory=list)
    chart: ChartPoints = field(default_factory=ChartPoints)

    def take_price(self, price: Price) -> None:
        self._sample(price.at)
        self.bid, self.ask, self.bid_size, self.ask_size = price.bid, price.ask, price.bid_size, price.ask_size

    def take_depth(self, depth: Depth) -> None:
        if depth.snapshot or self.ladder is None:
            self.ladder = Ladder()
        self._sample(depth.at)
        self.ladder.change(depth.bids, depth.asks)
        self.bid_size, self.ask_size, self.bid, self.ask = self.ladder.top

    def take_trade(self, trade: PublicTrade) -> Print:
        line = Print(trade.at, trade.isin, trade.code, trade.price, trade.qty, trade.flags, trade.note)
        self.trades.append(line)
        del self.trades[:-KEPT_TRADES]
        if "CANC" not in trade.flags:
            self._sample(trade.at)
            self.last = trade.price
        return line

    def take_statistics(self, new: DayStatistics) -> None:
        old, today = self.statistics, local_day(new.at)
        if new.day > today:  # a cancellation under a wrong date, after the time was set back (V12)
            return
        if old and old.day > today:
            old = None
        if old and new.day < old.day:  # a late cancellation
            self._close(new)
            return
        if old and new.day > old.day:
            self._close(old)
        self.statistics, self.last = new, new.close

    def take_status(self, status: TradingStatus) -> None:
        self.status = status
        if self.auction and not self.auction.final and status.phase != "call":
            self.auction = None

    def points(self) -> list[str]:
        return [*self.chart.points, self._point()] if self.chart.changed_at else []

    def _close(self, past: DayStatistics) -> None:
        if past.close and past.day >= (self.previous_day or past.day):
            self.previous_close, self.previous_day = past.close, past.day

    def _sample(self, at: int) -> None:
        """Before the first change of each step, keep how the step before it ended."""
        chart = self.chart
        if not chart.changed_at <= at < chart.next_at:  # earlier, if the time has been set back (V12)
            if local_day(at) != local_day(chart.changed_at):
                chart.points, chart.step = [], SECOND
            else:
                chart.points.append(self._point())
            if len(chart.points) >= CHART_POINTS:
                chart.points, chart.step = chart.points[::2], chart.step * 2
            chart.next_at = at - at % chart.step + chart.step
        chart.changed_at = at

    def _point(self) -> str:
        prices = ["" if price is None else text(price) for price in (self.bid, self.ask, self.last)]
        return ",".join([str(self.chart.changed_at), *prices])
