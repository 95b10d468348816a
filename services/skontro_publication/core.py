"""Turns the LOM's events into market data and the day's files (P1 to P3).

Nothing that leaves here names a party, but for each participant's own settlement file. Apart from the day statistics,
which are gathered for a moment, an instrument's market data follows from its events alone. That is how a restart knows
what the topic already holds.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from datetime import date
from typing import Any

from msgspec.structs import replace

from skontro_publication import formats, settlement
from skontro_publication.ladder import Ladder
from skontro_publication.state import DayTotals, InstrumentStream, PublicationStore
from skontro_publication.statistics import DayStatisticsKeeper
from skontro_records.base import Message
from skontro_records.structs import events
from skontro_records.structs.market_data import (
    Announcement,
    Auction,
    DayStatistics,
    Depth,
    MarketData,
    Price,
    PublicTrade,
    TradingStatus,
)
from skontro_records.structs.trading import Trade
from skontro_rules.calendar import local_day
from skontro_rules.reference_data import ReferenceData
from skontro_schemas.base import SECOND

STATISTICS_EVERY_MICROS = SECOND // 4
MIN_INCREMENTS_PER_SNAPSHOT = 100
"""A deeper book waits for as many increments as it has prices."""


class Publication:
    def __init__(self, reference_data: ReferenceData, store: PublicationStore) -> None:
        self._reference_data = reference_data
        self._store = store
        self._statistics = DayStatisticsKeeper(store)
        self._streams = store.streams()
        self._unsaved: dict[str, InstrumentStream] = {}
        self._changed_days: dict[tuple[str, date], tuple[DayTotals, int]] = {}
        self._statistics_at = 0
        self._repeats: Counter[str] = Counter()
        self._published_at: dict[tuple[str, bool], int] = {}
        self._handlers: dict[type, Callable[[InstrumentStream, Any, int], list[MarketData]]] = {
            events.FeedUpdated: self._feed,
            events.TradeMade: self._trade,
            events.TradeCancelled: self._cancellation,
            events.InstrumentListed: self._listing,
            events.PhaseChanged: self._phase,
            events.DepthChanged: self._depth,
            events.AuctionIndicated: self._indication,
            events.PriceDetermined: self._auction,
            events.PriceAnnounced: self._move,
            events.CrossAnnounced: self._cross,
        }

    def handle(self, message: Message, now: int) -> Sequence[MarketData]:
        """Returns the event's market data, and appends its rows to the store. Day statistics follow with `tick`."""
        if not isinstance(message, events.InstrumentEvent) or (handler := self._handlers.get(type(message))) is None:
            return ()
        stream = self._stream(message.isin)
        data = handler(stream, message, now)
        return self._without_repeats(stream, data) if self._repeats else data

    def due(self) -> int | None:
        return self._statistics_at if self._changed_days else None

    def tick(self, now: int) -> list[MarketData]:
        """The statistics that have changed."""
        changed, self._changed_days = self._changed_days, {}
        self._statistics_at = now + STATISTICS_EVERY_MICROS
        return [_figures(self._stream(day.isin), day, at) for day, at in changed.values()]

    def already_published(self, data: MarketData) -> None:
        """Learn of a record that the topic got after the last commit, so that the replay does not repeat it."""
        stream = self._stream(data.isin)
        if data.number <= stream.number:
            return
        stream.number = data.number
        if not isinstance(data, DayStatistics):
            self._repeats[data.isin] += 1
        if isinstance(data, PublicTrade):
            self._published_at[data.code, "CANC" in data.flags] = data.published_at

    @property
    def replaying(self) -> bool:
        return bool(self._repeats)

    def save(self) -> None:
        """Hand all changed state to the store, whose owner commits it."""
        self._store.save(self._unsaved.values(), self._statistics.unsaved.values())
        self._unsaved.clear()
        self._statistics.unsaved.clear()

    def _stream(self, isin: str) -> InstrumentStream:
        if (stream := self._unsaved.get(isin)) is None:
            stream = self._unsaved[isin] = self._streams.setdefault(isin, InstrumentStream(isin))
        return stream

    def _without_repeats(self, stream: InstrumentStream, data: list[MarketData]) -> list[MarketData]:
        repeats = min(len(data), self._repeats[stream.isin])
        stream.number -= repeats
        self._repeats[stream.isin] -= repeats
        if not self._repeats[stream.isin]:
            del self._repeats[stream.isin]
        return [replace(it, number=it.number - repeats) for it in data[repeats:]]

    def _listing(self, stream: InstrumentStream, event: events.InstrumentListed, now: int) -> list[MarketData]:
        stream.currency, stream.notation = event.instrument.currency, formats.NOTATION[event.instrument.quoted]
        return []

    def _feed(self, stream: InstrumentStream, event: events.FeedUpdated, now: int) -> list[MarketData]:
        stream.top = bid_size, ask_size, bid, ask = event.bid_size, event.ask_size, event.bid, event.ask
        self._pre_trade(stream, event.at)
        isin, number, at = stream.isin, stream.next_number(), event.at
        return [Price(isin=isin, number=number, at=at, bid=bid, ask=ask, bid_size=bid_size, ask_size=ask_size)]

    def _trade(self, stream: InstrumentStream, event: events.TradeMade, now: int) -> list[MarketData]:
        self._note(self._statistics.add(event.trade, event.seq), event.at)
        settlement.record(self._store, self._reference_data, event.trade, "done", event.at)
        return self._report(stream, event.trade, _flags(event.trade), event.at, now)

    def _cancellation(self, stream: InstrumentStream, event: events.TradeCancelled, now: int) -> list[MarketData]:
        self._note(self._statistics.cancel(event.trade), event.at)
        settlement.record(self._store, self._reference_data, event.trade, event.status, event.at)
        return self._report(stream, event.trade, ("CANC",), event.at, now)

    def _report(
        self, stream: InstrumentStream, trade: Trade, flags: tuple[str, ...], at: int, now: int
    ) -> list[MarketData]:
        """P1, LSX 13: the fields of RTS 1."""
        first_time = self._published_at.pop((trade.code, "CANC" in flags), None)
        report = PublicTrade(
            isin=stream.isin,
            number=stream.next_number(),
            at=at,
            code=trade.code,
            made_at=trade.made_at,
            published_at=first_time or (now if now > at else at),
            price=trade.price,
            qty=trade.qty,
            notation=formats.NOTATION[trade.quoted],
            currency=trade.currency,
            mic=trade.code[:4],
            flags=flags,
            note=trade.note,
        )
        self._store.append_row("post-trade", local_day(at), formats.POST_TRADE, formats.post_trade_row(report), at)
        return [report]

    def _phase(self, stream: InstrumentStream, event: events.PhaseChanged, now: int) -> list[MarketData]:
        stream.phase = event.phase
        self._pre_trade(stream, event.at)
        status = TradingStatus(
            isin=stream.isin,
            number=stream.next_number(),
            at=event.at,
            phase=event.phase,
            stage=event.stage,
            cause=event.cause,
            until=event.until,
        )
        return [status] if stream.ladder is None else [status, _snapshot(stream, stream.ladder, event.at)]

    def _depth(self, stream: InstrumentStream, event: events.DepthChanged, now: int) -> list[MarketData]:
        if (ladder := stream.ladder) is None:
            ladder = stream.ladder = Ladder()
        before = ladder.top
        ladder.change(event.bids, event.asks)
        if (top := ladder.top) != before:
            stream.top = top
            self._pre_trade(stream, event.at)
        if not stream.increments_left:
            return [_snapshot(stream, ladder, event.at)]
        stream.increments_left -= 1
        return [Depth(isin=stream.isin, number=stream.next_number(), at=event.at, bids=event.bids, asks=event.asks)]

    def _indication(self, stream: InstrumentStream, event: events.AuctionIndicated, now: int) -> list[MarketData]:
        return [
            Auction(
                isin=stream.isin,
                number=stream.next_number(),
                at=event.at,
                price=event.price,
                volume=event.volume,
                surplus=event.surplus,
                surplus_side=event.surplus_side,
            )
        ]

    def _auction(self, stream: InstrumentStream, event: events.PriceDetermined, now: int) -> list[MarketData]:
        if event.price is not None and not event.volume and event.suffix is None:  # a close without turnover (B9)
            self._note(self._statistics.close_at(event.isin, event.price, event.at), event.at)
        return [
            Auction(
                isin=stream.isin,
                number=stream.next_number(),
                at=event.at,
                final=True,
                price=event.price,
                volume=event.volume,
                suffix=event.suffix,
            )
        ]

    def _move(self, stream: InstrumentStream, event: events.PriceAnnounced, now: int) -> list[MarketData]:
        return [
            Announcement(isin=stream.isin, number=stream.next_number(), at=event.at, kind="move", signs=event.signs)
        ]

    def _cross(self, stream: InstrumentStream, event: events.CrossAnnounced, now: int) -> list[MarketData]:
        return [Announcement(isin=stream.isin, number=stream.next_number(), at=event.at, kind="cross", qty=event.qty)]

    def _note(self, day: DayTotals, at: int) -> None:
        self._changed_days[day.isin, day.day] = day, at

    def _pre_trade(self, stream: InstrumentStream, at: int) -> None:
        row = formats.pre_trade_row(at, stream.isin, stream.top, stream.currency, stream.notation, stream.phase)
        self._store.append_row("pre-trade", local_day(at), formats.PRE_TRADE, row, at)


def _flags(trade: Trade) -> tuple[str, ...]:
    """RTS 1: RFPT for a midpoint trade, ALGO for one with a market maker's system, AMND for a correction."""
    flags: tuple[str, ...] = ()
    if trade.kind == "midpoint":
        flags = ("RFPT",)
    elif trade.kind != "direct" and (trade.buyer.is_maker or trade.seller.is_maker):
        flags = ("ALGO",)
    return (*flags, "AMND") if trade.corrects else flags


def _snapshot(stream: InstrumentStream, ladder: Ladder, at: int) -> Depth:
    stream.increments_left = max(MIN_INCREMENTS_PER_SNAPSHOT, len(ladder))
    bids, asks = ladder.levels()
    return Depth(isin=stream.isin, number=stream.next_number(), at=at, snapshot=True, bids=bids, asks=asks)


def _figures(stream: InstrumentStream, day: DayTotals, at: int) -> DayStatistics:
    return DayStatistics(
        isin=stream.isin,
        number=stream.next_number(),
        at=at,
        day=day.day,
        open=day.open,
        high=day.high,
        low=day.low,
        close=day.close,
        volume=day.volume,
        turnover=day.turnover,
        trades=day.trades,
    )
