"""One MarketDataRequest: what the participant has been shown, and the snapshots and increments that keep it right."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import NamedTuple

from skontro_fix import Session, Tag, encode_fields, format_timestamp
from skontro_gateway.fix.answers import news
from skontro_gateway.market_data import InstrumentData, MarketDataCache
from skontro_records.structs.market_data import (
    Announcement,
    Auction,
    DayStatistics,
    Depth,
    MarketData,
    Price,
    PublicTrade,
)

ENTRY_TYPES = frozenset("0124578AB")
_NEW, _CHANGE, _DELETE = "012"
_FEED, _INDICATIVE, _DETERMINED = "276=I\x01", "286=5\x01", "286=1\x01"


class Entry(NamedTuple):
    type: str
    price: Decimal | None
    size: Decimal | None = None
    mark: str = ""
    """The fields that set it apart from other entries of its type."""
    more: str = ""

    @property
    def key(self) -> tuple[str, Decimal | None, str]:
        return self.type, self.price if self.type in "01" else None, self.mark

    @property
    def values(self) -> str:
        return encode_fields([(Tag.MD_ENTRY_PX, self.price), (Tag.MD_ENTRY_SIZE, self.size)]) + self.mark + self.more


View = dict[tuple[str, Decimal | None, str], Entry]


class Subscription:
    def __init__(
        self,
        session: Session,
        request_id: str,
        instruments: dict[str, str],
        types: frozenset[str],
        depth: int | None,
        incremental: bool,
        market: MarketDataCache,
        clock: Callable[[], int],
    ) -> None:
        self.instruments = instruments
        """By ISIN, the fields that name it."""
        self._session = session
        self._head = f"262={request_id}\x01"
        self._types = types
        self._depth = depth
        self._incremental = incremental
        self._cached = market.instruments
        self._clock = clock
        self._shown: dict[str, View] = {}

    def send_snapshot(self, isin: str) -> None:
        view = self._shown[isin] = self._view(isin)
        trade = self._cached[isin].latest.get(PublicTrade)
        entries = [*view.values(), *([_trade(trade)] if isinstance(trade, PublicTrade) and "2" in self._types else [])]
        body = "".join(f"269={entry.type}\x01{entry.values}" for entry in entries)
        self._send("W", f"{self._head}{self.instruments[isin]}268={len(entries)}\x01{body}")

    def __call__(self, data: MarketData) -> None:
        isin = data.isin
        if isinstance(data, Announcement):
            detail = f"{data.qty:f}" if data.qty is not None else data.signs
            self._send(*news(data.kind, f"{data.kind}: {isin} {detail}"))
        elif isinstance(data, PublicTrade):
            if "2" in self._types:
                self._update(isin, [(_DELETE if "CANC" in data.flags else _NEW, _trade(data))], f"278={data.code}\x01")
        elif isinstance(data, Depth) and not data.snapshot and self._depth is None:
            self._update(isin, list(self._level_changes(data)))
        else:
            old, new = self._shown[isin], self._view(isin)
            self._shown[isin] = new
            gone = [(_DELETE, entry._replace(size=None, more="")) for key, entry in old.items() if key not in new]
            came = [(_CHANGE if key in old else _NEW, entry) for key, entry in new.items() if old.get(key) != entry]
            self._update(isin, gone + came)

    def _level_changes(self, data: Depth) -> Iterator[tuple[str, Entry]]:
        """The whole book is not walked for each increment."""
        shown = self._shown[data.isin]
        for kind, levels in (("0", data.bids), ("1", data.asks)):
            for price, qty in levels if kind in self._types else ():
                entry = Entry(kind, price, qty or None)
                was_shown = shown.pop(entry.key, None)
                if qty:
                    shown[entry.key] = entry
                    yield _CHANGE if was_shown else _NEW, entry
                elif was_shown:
                    yield _DELETE, entry

    def _update(self, isin: str, changes: list[tuple[str, Entry]], entry_id: str = "") -> None:
        if changes and not self._incremental:
            self.send_snapshot(isin)
        elif changes:
            name = entry_id + self.instruments[isin]
            body = "".join(f"279={action}\x01269={entry.type}\x01{name}{entry.values}" for action, entry in changes)
            self._send("X", f"{self._head}268={len(changes)}\x01{body}")

    def _view(self, isin: str) -> View:
        entries = _entries(self._cached[isin], self._depth)
        return {entry.key: entry for entry in entries if entry.type in self._types}

    def _send(self, kind: str, body: str) -> None:
        self._session.send(kind, body, self._clock(), keep=False)


def _trade(trade: PublicTrade) -> Entry:
    day, time = format_timestamp(trade.made_at).split("-")
    more = encode_fields([(Tag.MD_ENTRY_DATE, day), (Tag.MD_ENTRY_TIME, time), (Tag.TEXT, trade.note)])
    return Entry("2", trade.price, trade.qty, more=more)


def _entries(cached: InstrumentData, depth: int | None) -> Iterator[Entry]:
    if isinstance(feed := cached.latest.get(Price), Price):
        sides = (("0", feed.bid, feed.bid_size), ("1", feed.ask, feed.ask_size))
        yield from (Entry(kind, price, size, _FEED) for kind, price, size in sides if price is not None)
    for kind, levels in zip("01", cached.levels(depth), strict=True):
        yield from (Entry(kind, price, qty) for price, qty in levels)
    if isinstance(day := cached.latest.get(DayStatistics), DayStatistics):
        prices = (("4", day.open), ("5", day.close), ("7", day.high), ("8", day.low))
        yield from (Entry(kind, price) for kind, price in prices if price is not None)
        yield Entry("B", None, day.volume)
    if isinstance(auction := cached.latest.get(Auction), Auction):
        mark = _DETERMINED if auction.final else _INDICATIVE
        yield Entry("4", auction.price, auction.volume, mark, encode_fields([(Tag.TEXT, auction.suffix)]))
        if auction.surplus and auction.surplus_side:
            yield Entry(
                "A", auction.price, auction.surplus, "277=P\x01" if auction.surplus_side == "buy" else "277=Q\x01"
            )
