"""Generated from `skontro_schemas.market_data` by `make records`. Change the models, not this."""

from datetime import date
from decimal import Decimal
from typing import ClassVar, Literal

from skontro_records.base import Message, written
from skontro_schemas.terms import Phase, Side


class MarketData(Message, frozen=True, kw_only=True):
    topic: ClassVar[str] = "market-data"
    isin: str
    number: int
    at: int

    @property
    def key(self) -> str:
        return self.isin


class Price(MarketData, frozen=True, kw_only=True, tag_field="type", tag="price"):
    """The market maker's feed. With neither side, it has ended."""

    type: ClassVar[Literal["price"]] = "price"
    bid: Decimal | None = None
    ask: Decimal | None = None
    bid_size: Decimal | None = None
    ask_size: Decimal | None = None


class PublicTrade(MarketData, frozen=True, kw_only=True, tag_field="type", tag="public_trade"):
    """A trade with the fields of RTS 1. A cancellation repeats it with the flag `CANC`."""

    type: ClassVar[Literal["public_trade"]] = "public_trade"
    code: str
    made_at: int
    published_at: int
    price: Decimal
    qty: Decimal
    notation: Literal["MONE", "PERC"]
    currency: str
    mic: str
    flags: tuple[str, ...] = written(())
    note: str | None = None


class TradingStatus(MarketData, frozen=True, kw_only=True, tag_field="type", tag="trading_status"):
    type: ClassVar[Literal["trading_status"]] = "trading_status"
    phase: Phase
    stage: str | None = None
    cause: str
    until: int | None = None


class DayStatistics(MarketData, frozen=True, kw_only=True, tag_field="type", tag="day_statistics"):
    type: ClassVar[Literal["day_statistics"]] = "day_statistics"
    day: date
    open: Decimal | None = None
    high: Decimal | None = None
    low: Decimal | None = None
    close: Decimal | None = None
    volume: Decimal
    turnover: Decimal
    trades: int


class Depth(MarketData, frozen=True, kw_only=True, tag_field="type", tag="depth"):
    """The visible order book: whole if `snapshot`, or else the prices that changed, where zero removes one."""

    type: ClassVar[Literal["depth"]] = "depth"
    snapshot: bool = written(False)
    bids: tuple[tuple[Decimal, Decimal], ...] = written(())
    asks: tuple[tuple[Decimal, Decimal], ...] = written(())


class Auction(MarketData, frozen=True, kw_only=True, tag_field="type", tag="auction"):
    """A call's indicative price, or with `final` its result."""

    type: ClassVar[Literal["auction"]] = "auction"
    final: bool = written(False)
    price: Decimal | None = None
    volume: Decimal
    surplus: Decimal | None = None
    surplus_side: Side | None = None
    suffix: str | None = None


class Announcement(MarketData, frozen=True, kw_only=True, tag_field="type", tag="announcement"):
    """A cross (B11), or a large move on the floor (F6)."""

    type: ClassVar[Literal["announcement"]] = "announcement"
    kind: Literal["cross", "move"]
    qty: Decimal | None = None
    signs: str | None = None


AnyMarketData = Price | PublicTrade | TradingStatus | DayStatistics | Depth | Auction | Announcement
