"""Each instrument's present market data, and who has subscribed to it."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from decimal import Decimal
from itertools import islice
from typing import cast

from msgspec.structs import replace
from sortedcontainers import SortedDict

from skontro_connectivity.fix import SessionStore
from skontro_connectivity.positions import save_position
from skontro_records import codec
from skontro_records.structs.market_data import (
    Announcement,
    AnyMarketData,
    Auction,
    DayStatistics,
    Depth,
    MarketData,
    PublicTrade,
    TradingStatus,
)
from skontro_runtime import Batch
from skontro_schemas.events.auctions import Levels

MAX_SUBSCRIPTIONS = 20_000
"""Instruments on one connection."""

Watcher = Callable[[MarketData], None]


class InstrumentData:
    __slots__ = ("asks", "bids", "latest", "number")

    def __init__(self) -> None:
        self.number = 0
        self.latest: dict[type, MarketData] = {}
        """The last message of each kind that still holds."""
        self.bids: SortedDict[Decimal, Decimal] | None = None
        self.asks: SortedDict[Decimal, Decimal] | None = None

    def apply(self, data: MarketData) -> None:
        self.number = data.number
        if isinstance(data, DayStatistics) and data.day < getattr(self.latest.get(DayStatistics), "day", data.day):
            return  # A bust has changed an earlier day.
        if isinstance(data, Depth):
            self.bids = _changed(None if data.snapshot else self.bids, data.bids)
            self.asks = _changed(None if data.snapshot else self.asks, data.asks)
        elif isinstance(data, PublicTrade) and "CANC" in data.flags:
            if getattr(self.latest.get(PublicTrade), "code", None) == data.code:
                del self.latest[PublicTrade]
            return
        elif isinstance(data, Announcement):
            return
        call_has_ended = isinstance(data, TradingStatus) and data.phase != "call"
        if call_has_ended and not getattr(self.latest.get(Auction), "final", True):
            del self.latest[Auction]
        self.latest[type(data)] = data

    def levels(self, depth: int | None = None) -> tuple[Levels, Levels]:
        """Bids and asks, the best first."""
        if self.bids is None or self.asks is None:
            return (), ()
        bids = tuple((price, self.bids[price]) for price in islice(reversed(self.bids), depth))
        return bids, tuple((price, self.asks[price]) for price in islice(self.asks, depth))

    def state(self) -> list[MarketData]:
        """The messages that bring a new subscriber to this state, in the order of their numbers."""
        latest = dict(self.latest)
        if isinstance(depth := latest.get(Depth), Depth):
            bids, asks = self.levels()
            latest[Depth] = replace(depth, snapshot=True, bids=bids, asks=asks)
        return sorted(latest.values(), key=lambda data: data.number)


def _changed(side: "SortedDict[Decimal, Decimal] | None", levels: Levels) -> "SortedDict[Decimal, Decimal]":
    side = SortedDict() if side is None else side
    for price, qty in levels:
        if qty:
            side[price] = qty
        else:
            side.pop(price, None)
    return side


class MarketDataCache:
    def __init__(self, store: SessionStore) -> None:
        self.instruments: dict[str, InstrumentData] = defaultdict(InstrumentData)
        self._store = store
        self._watchers: dict[str, dict[Watcher, None]] = {}
        self._unsaved: set[str] = set()
        self._last: Batch | None = None
        for isin, number, lines in store.db.execute("SELECT isin, number, lines FROM boards"):
            for line in lines.splitlines():
                self.instruments[isin].apply(codec.decode_as(AnyMarketData, line))
            self.instruments[isin].number = number

    def watch(self, isins: Iterable[str], watcher: Watcher) -> None:
        for isin in isins:
            self._watchers.setdefault(isin, {})[watcher] = None

    def unwatch(self, isins: Iterable[str], watcher: Watcher) -> None:
        for isin in isins:
            self._watchers.get(isin, {}).pop(watcher, None)

    def take(self, batch: Batch) -> None:
        for data in cast(list[MarketData], batch.messages):
            cached = self.instruments[data.isin]
            if data.number > cached.number:
                cached.apply(data)
                self._unsaved.add(data.isin)
                if watchers := self._watchers.get(data.isin):
                    for watcher in list(watchers):
                        watcher(data)
        self._last = batch

    def save(self) -> None:
        if (batch := self._last) is not None:
            boards = [(isin, self.instruments[isin]) for isin in self._unsaved]
            rows = [(isin, cached.number, b"\n".join(map(codec.encode, cached.state()))) for isin, cached in boards]
            self._store.db.executemany("REPLACE INTO boards VALUES (?, ?, ?)", rows)
            save_position(self._store, (batch.topic, batch.partition), batch.position)
            self._unsaved, self._last = set(), None
