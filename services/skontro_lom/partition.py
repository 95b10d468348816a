"""The LOM for one partition: a function of its input records, with no clock, no randomness and no I/O."""

from decimal import getcontext, localcontext, setcontext
from heapq import heappop
from typing import Self

from msgspec.structs import replace

from skontro_lom import commands, days, makers, parking, participants, reference, rulings, schedule, snapshot
from skontro_lom.errors import Refused
from skontro_lom.market import Market
from skontro_lom.order import Order
from skontro_lom.snapshot import SNAPSHOT_VERSION
from skontro_lom.venue import Timer, Venue, VenueState
from skontro_records.structs import inputs
from skontro_records.structs.events import Event
from skontro_records.structs.inputs import AnyInput
from skontro_records.structs.maker import ClearFeed, Feed
from skontro_records.structs.requests import NewOrder
from skontro_rules.amounts import EXACT
from skontro_rules.calendar import ONE_DAY, instant, local_day

__all__ = ["SNAPSHOT_VERSION", "Partition"]

_ISIN_LENGTH = 12


class Partition:
    def __init__(self, number: int) -> None:
        self.venue = Venue(VenueState(number))

    @classmethod
    def restore(cls, data: bytes) -> Self:
        partition = cls(0)
        with localcontext(EXACT):
            partition.venue = snapshot.load(data)
        return partition

    def snapshot(self) -> bytes:
        return snapshot.dump(self.venue)

    def decide_as(self, engine: int) -> None:
        """Give the events that this engine gave, to replay the input that it had decided."""
        self.venue.engine = engine

    @property
    def number(self) -> int:
        return self.venue.partition

    @property
    def seq(self) -> int:
        """The number of the last event."""
        return self.venue.seq

    @property
    def now(self) -> int:
        """The highest stamp so far."""
        return self.venue.now

    @property
    def live_orders(self) -> int:
        return len(self.venue.orders.by_seq)

    @property
    def recent_trades(self) -> int:
        """Those kept for a withdrawal (Q4)."""
        return sum(market.model.recent_trades() for market in self.venue.markets.values())

    @property
    def next_timer(self) -> int | None:
        return self.venue.timers[0].at if self.venue.timers else None

    def waits(self) -> list[tuple[str, int]]:
        return [wait for market in self.venue.markets.values() for wait in market.model.waits()]

    def awaits(self, key: str) -> bool:
        market = self.venue.markets.get(key[:_ISIN_LENGTH])
        return market is not None and market.model.awaits(key)

    def apply(self, record: AnyInput) -> list[Event]:
        """The events that follow from a record. No sum rounds meanwhile, as Python's own 28 digits would."""
        if self.venue.engine < 2:
            return self._apply(record)
        outer = getcontext()
        setcontext(EXACT)  # `localcontext` would copy it for each record
        try:
            return self._apply(record)
        finally:
            setcontext(outer)

    def _apply(self, record: AnyInput) -> list[Event]:
        venue = self.venue
        events: list[Event] = []
        venue.events = events
        at, timers = record.at, venue.timers
        if at > venue.now:
            if at >= venue.midnight or (timers and timers[0][0] <= at):
                self._pass_time(at)
            venue.now = venue.arrived = at
        if record.__class__ is inputs.FromMaker and self._takes_feed(record):
            if not venue.stirred:
                return events
        elif not self._is_repeat(record):
            self._route(record)
        if venue.stirred:
            self._settle()
        if timers and timers[0][0] <= venue.now:
            self._pass_time(venue.now)
        return events

    def _takes_feed(self, record: inputs.FromMaker) -> bool:
        """The short way for what a venue gets most of: a plain feed update, with nothing in its way."""
        venue, feed, name = self.venue, record.message, record.maker
        if feed.__class__ is not Feed or feed.request_id is not None or venue.exclusions:
            return False
        market = venue.markets.get(feed.isin)
        if market is None or market.model.holding or market.instrument.maker != name:
            return False
        try:
            market.model.on_feed(name, feed)
        except Refused as refused:
            makers.refuse(venue, record, refused)
        return True

    def _is_repeat(self, record: AnyInput) -> bool:
        if record.__class__ is inputs.FromMaker:
            key = record.message.request_id and f"maker\t{record.maker}\t{record.message.request_id}"
        elif record.__class__ is inputs.FromParticipant:
            key = f"request\t{record.participant}\t{record.request.request_id}"
        else:
            key = f"command\t{record.command_id}" if record.__class__ is inputs.Command else None
        return key is not None and not self.venue.seen.is_new(key)

    def _route(self, record: AnyInput) -> None:
        if record.__class__ is not inputs.TimePassed and record.isin is not None:
            self._offer(record)
            return
        for part in self._split(record):
            self._offer(part)

    def _split(self, record: AnyInput) -> list[AnyInput]:
        """What concerns many instruments becomes a record for each, so that each can wait in its own queue."""
        if record.__class__ is inputs.TimePassed:
            return [inputs.TimePassed(at=record.at, isin=key[:_ISIN_LENGTH], overdue=(key,)) for key in record.overdue]
        if record.__class__ is inputs.MakerLost or (
            record.__class__ is inputs.FromMaker
            and record.message.__class__ is ClearFeed
            and record.message.isin is None
        ):
            markets = makers.markets_of(self.venue, record.maker)
            return [replace(record, isin=market.isin) for market in markets]
        return [record]

    def _offer(self, record: AnyInput) -> None:
        market = self.venue.markets.get(record.isin or "")
        if market is not None and market.model.holding and parking.must_wait(market, record):
            parking.park(market, record)
        else:
            self._handle(record, market)

    def _handle(self, record: AnyInput, market: Market | None) -> None:
        venue = self.venue
        if record.__class__ is inputs.FromMaker:
            makers.handle(venue, record)
        elif record.__class__ is inputs.FromParticipant:
            participants.handle(venue, record)
        elif record.__class__ is inputs.FromReference:
            reference.handle(venue, record.update)
        elif record.__class__ is inputs.Command:
            commands.handle(venue, record)
        elif record.__class__ is inputs.Ruling:
            rulings.handle(venue, record)
        elif record.__class__ is inputs.LoginDropped:
            participants.login_dropped(venue, record)
        elif market is not None:
            self._tell_model(record, market)

    def _tell_model(self, record: AnyInput, market: Market) -> None:
        if record.__class__ is inputs.MatchDecided:
            market.model.match_decided(record)
        elif record.__class__ is inputs.MakerLost and record.maker == market.instrument.maker:
            market.model.maker_lost()
        elif record.__class__ is inputs.TimePassed and market.model.awaits(record.overdue[0]):
            market.model.on_overdue(record.overdue[0])
        market.stir()

    def _settle(self) -> None:
        stirred = self.venue.stirred
        while stirred:
            market = stirred.popleft()
            market.is_stirred = False
            market.model.proceed()
            if market.parked and not market.model.holding:
                self._release(market)

    def _release(self, market: Market) -> None:
        venue, parked = self.venue, market.parked.pop(0)
        record, before = parked.record, venue.seq
        venue.arrived = parked.arrived
        self._handle(record, market)
        venue.arrived = venue.now
        if parked.cancelled and record.__class__ is inputs.FromParticipant and record.request.__class__ is NewOrder:
            order: Order | None = market.orders.get(before + 1)
            if order is not None:
                market.cancel(order, parked.cancelled)
        market.stir()

    def _pass_time(self, until: int) -> None:
        venue = self.venue
        while venue.timers and venue.timers[0].at <= until:
            timer = heappop(venue.timers)
            self._set_time(timer.at)
            self._fire(timer, venue.markets[timer.isin], until)
            self._settle()
        self._set_time(until)

    def _set_time(self, at: int) -> None:
        venue = self.venue
        venue.now = venue.arrived = max(venue.now, at)
        if at >= venue.midnight:
            venue.midnight = instant(local_day(at) + ONE_DAY)
            venue.seen.turn()
            venue.orders.finished.turn()

    def _fire(self, timer: Timer, market: Market, heading_for: int) -> None:
        if timer.kind == "schedule":
            if timer.at == market.next_turn:
                days.turn(market, heading_for, self._settle)
        elif timer.kind == "halt":
            if market.halt and market.halt.until == timer.at:
                schedule.resume(market)
        else:
            market.model.on_timer(timer.kind, timer.key)
            market.stir()
