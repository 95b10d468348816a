"""The LOM for one partition: a function of its input records, with no clock, no randomness and no I/O."""

from decimal import getcontext, localcontext, setcontext
from heapq import heappop
from typing import Self

from msgspec.structs import replace

from skontro_lom import commands, days, makers, parking, participants, reference, rulings, schedule, snapshot
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.order import Order
from skontro_lom.partition_state import PartitionState
from skontro_lom.shared_state import SharedFields, Timer
from skontro_lom.snapshot import SNAPSHOT_VERSION
from skontro_records.structs import inputs
from skontro_records.structs.events import Event
from skontro_records.structs.inputs import AnyInput
from skontro_records.structs.maker import ClearFeed
from skontro_records.structs.requests import NewOrder
from skontro_rules.amounts import EXACT
from skontro_rules.calendar import ONE_DAY, instant, local_day

__all__ = ["SNAPSHOT_VERSION", "Partition"]

_ISIN_LENGTH = 12


def command_key(command_id: str) -> str:
    """What a command is known by among the ids that were seen."""
    return f"command\t{command_id}"


class Partition:
    def __init__(self, number: int) -> None:
        self.venue = PartitionState(SharedFields(number))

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
        """How many trades are kept in case of a withdrawal (Q4)."""
        return sum(market.model.recent_trades() for market in self.venue.markets.values())

    @property
    def next_timer(self) -> int | None:
        return self.venue.timers[0].at if self.venue.timers else None

    def waits(self) -> list[tuple[str, int]]:
        """The key and timeout of each answer that is awaited."""
        return [wait for market in self.venue.markets.values() for wait in market.model.waits()]

    def awaits(self, key: str) -> bool:
        market = self.venue.markets.get(key[:_ISIN_LENGTH])
        return market is not None and market.model.awaits(key)

    def apply(self, record: AnyInput) -> list[Event]:
        """Decides one input, and returns its events, numbered on from `seq` without a gap.

        First come the events of the timers that are due by the record's stamp. Then come the record's own (see each
        module's `handle`), and then what it sets off: trades, triggered stops, and parked records that can now go on.
        A request that cannot be met, as for an unknown order or instrument, gives a refusal. A repeat gives no event
        of its own, and a record that is parked gives its events in a later call.

        An exception means a bug, and leaves the state unfit for use.
        """
        venue, at = self.venue, record.at
        venue.events, timers, outer = [], venue.timers, getcontext()
        if venue.engine >= 2:
            setcontext(EXACT)  # so that no sum rounds; `localcontext` would copy the context for each record
        try:
            if at > venue.now:
                if at >= venue.midnight or (timers and timers[0].at <= at):
                    self._pass_time(at)
                venue.now = venue.arrived = at
            if not self._is_repeat(record):
                is_general = record.isin is None or isinstance(record, inputs.TimePassed)
                for part in self._split(record) if is_general else (record,):
                    market = venue.markets.get(part.isin or "")
                    if market is not None and market.model.holding and parking.must_wait(market, part):
                        parking.park(market, part)
                    else:
                        self._handle(part, market)
            if venue.dirty:
                self._settle()
            if timers and timers[0].at <= venue.now:
                self._pass_time(venue.now)
        finally:
            setcontext(outer)
        return venue.events

    def _is_repeat(self, record: AnyInput) -> bool:
        if isinstance(record, inputs.FromMaker):
            key = record.message.request_id and f"maker\t{record.maker}\t{record.message.request_id}"
        elif isinstance(record, inputs.FromParticipant):
            key = f"request\t{record.participant}\t{record.request.request_id}"
        else:
            key = command_key(record.command_id) if isinstance(record, inputs.Command) else None
        return key is not None and not self.venue.seen.is_new(key)

    def _split(self, record: AnyInput) -> list[AnyInput]:
        """What concerns many instruments becomes a record for each, so that each can wait in its own queue."""
        if isinstance(record, inputs.TimePassed):
            return [inputs.TimePassed(at=record.at, isin=key[:_ISIN_LENGTH], overdue=(key,)) for key in record.overdue]
        if isinstance(record, inputs.MakerLost) or (
            isinstance(record, inputs.FromMaker)
            and isinstance(record.message, ClearFeed)
            and record.message.isin is None
        ):
            markets = makers.markets_of(self.venue, record.maker)
            return [replace(record, isin=market.isin) for market in markets]
        return [record]

    def _handle(self, record: AnyInput, market: InstrumentState | None) -> None:
        venue = self.venue
        if isinstance(record, inputs.FromMaker):
            makers.handle(venue, record)
        elif isinstance(record, inputs.FromParticipant):
            participants.handle(venue, record)
        elif isinstance(record, inputs.FromReference):
            reference.handle(venue, record.update)
        elif isinstance(record, inputs.Command):
            commands.handle(venue, record)
        elif isinstance(record, inputs.Ruling):
            rulings.handle(venue, record)
        elif isinstance(record, inputs.LoginDropped):
            participants.login_dropped(venue, record)
        elif market is not None:
            self._pass_to_trading_model(record, market)

    def _pass_to_trading_model(self, record: AnyInput, market: InstrumentState) -> None:
        if isinstance(record, inputs.MatchDecided):
            market.model.match_decided(record)
        elif isinstance(record, inputs.MakerLost) and record.maker == market.instrument.maker:
            market.model.maker_lost()
        elif isinstance(record, inputs.TimePassed) and market.model.awaits(record.overdue[0]):
            market.model.on_overdue(record.overdue[0])
        market.mark_dirty()

    def _settle(self) -> None:
        """Lets each changed instrument's trading model proceed, and releases its parked records one by one."""
        venue = self.venue
        while venue.dirty:
            market = venue.markets[venue.dirty.popleft()]
            market.is_dirty = False
            market.model.proceed()
            if market.parked and not market.model.holding:
                self._release(market)

    def _release(self, market: InstrumentState) -> None:
        venue, parked = self.venue, market.parked.pop(0)
        record, before = parked.record, venue.seq
        venue.arrived = parked.arrived
        self._handle(record, market)
        venue.arrived = venue.now
        if parked.cancelled and isinstance(record, inputs.FromParticipant) and isinstance(record.request, NewOrder):
            order: Order | None = market.orders.get(before + 1)
            if order is not None:
                market.cancel(order, parked.cancelled)
        market.mark_dirty()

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
            venue.seen.end_day()
            venue.orders.finished.end_day()

    def _fire(self, timer: Timer, market: InstrumentState, heading_for: int) -> None:
        if timer.kind == "schedule":
            if timer.at == market.next_turn:
                days.turn(market, heading_for, self._settle)
        elif timer.kind == "halt":
            if market.halt and market.halt.until == timer.at:
                schedule.resume(market)
        else:
            market.model.on_timer(timer.kind, timer.key)
            market.mark_dirty()
