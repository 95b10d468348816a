"""What the public routes answer."""

from datetime import date
from typing import Literal

from skontro_schemas.base import Amount, Micros, Model
from skontro_schemas.events.auctions import Levels
from skontro_schemas.instruments import Hours, Instrument
from skontro_schemas.market_data import Announcement, Auction, DayStatistics, TradingStatus
from skontro_schemas.terms import TradingModel

Series = Literal["post-trade", "pre-trade", "statistics"]


class Overview(Model):
    profile: str
    mic: str
    delay: Amount
    """Seconds."""
    as_of: Micros
    instruments: int
    trading: int
    """How many instruments are open or in a call."""
    halted: int
    trades: int
    turnover: Amount
    """The day's, in euros."""


class Row(Model):
    """An instrument with its guaranteed volumes (V1, S3), status and prices."""

    instrument: Instrument
    model: TradingModel
    hours: Hours
    guaranteed_open: Amount | None
    """In euros, while the reference market is open."""
    guaranteed_closed: Amount | None
    status: TradingStatus | None
    bid: Amount | None
    ask: Amount | None
    bid_size: Amount | None
    ask_size: Amount | None
    last: Amount | None
    previous_close: Amount | None
    statistics: DayStatistics | None
    """Today's."""


class Rows(Model):
    total: int
    rows: list[Row]


class TapeLine(Model):
    at: Micros
    isin: str
    name: str
    code: str
    price: Amount
    qty: Amount
    flags: tuple[str, ...]
    note: str | None


class Book(Model):
    """The best visible prices of each side."""

    bids: Levels
    asks: Levels


class Detail(Row):
    as_of: Micros
    chart: list[tuple[Micros, str | None, str | None, str | None]]
    """Points of time, bid, ask and last price."""
    trades: list[TapeLine]
    book: Book | None
    auction: Auction | None
    announcement: Announcement | None


class File(Model):
    series: str
    day: date
    bytes: int | None
    url: str
