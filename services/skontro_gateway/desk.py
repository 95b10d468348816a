"""Where all transports meet: requests go on to the log, and what comes back becomes reports."""

import asyncio
from collections.abc import Callable, Iterable
from functools import partial
from typing import cast

from skontro_gateway.core import MOST_WAITING, Gateway, Refused
from skontro_gateway.in_flight import InFlight
from skontro_gateway.journal import Journal
from skontro_gateway.ledger import Key
from skontro_gateway.meters import Meters
from skontro_gateway.options import GatewayOptions
from skontro_gateway.recorder import Recorder
from skontro_gateway.reporter import Gathering, Reporter, report_of_refusal
from skontro_gateway.storage import keep
from skontro_gateway.throttle import CUT_OFF
from skontro_runtime import Context, Signal
from skontro_runtime.fix import SessionStore
from skontro_runtime.turns import Turns
from skontro_schemas.base import SECOND, Message
from skontro_schemas.inputs import FromParticipant
from skontro_schemas.records import Refusal, TierChanged
from skontro_schemas.reports import OutageNotice, Rejected, Report, ThrottleNotice
from skontro_schemas.requests import AnyRequest

Receipt = Callable[[], None]
"""Called once a request's input is durable, or it has been refused."""

_STALLED_AFTER = 2 * SECOND


class Desk:
    def __init__(self, context: Context, store: SessionStore, core: Gateway, options: GatewayOptions) -> None:
        self.core = core
        self.turns = Turns(context.clock.now, self._room)
        self.journal = Journal(store, context.clock.now)
        self.recorder = Recorder(context, store, self.turns.review)
        self.meters = Meters(context.metrics, core)
        self.reading = Signal()
        """Blocked while the transports should take nothing more."""
        self.deliver: Callable[[str, Report, int], None] = lambda participant, report, now: None
        """Takes a report to the FIX sessions. The other transports read the journal."""
        self.on_cut_off: Callable[[], object] = lambda: None
        self.due: int | None = None
        """When the core is woken next."""
        self.on_due: Callable[[], None] = lambda: None
        """Told when the core needs to be woken sooner."""
        self._context = context
        self._store = store
        self._options = options
        self._in_flight = InFlight(core.register, self.is_gathering)
        core.available = not store.positions().get("outage")  # so that its end is announced after a restart too
        self._reporter = Reporter(context.partitions)
        keep(store, "gatherings", self._reporter.gatherings, Gathering)
        self._receipts: list[Receipt] = []
        self._queued: dict[Key, Receipt] = {}
        self._last_answer = 0

    def submit(self, login: str, request: AnyRequest, now: int) -> bool:
        """Take a request in JSON. False if it is a repeat."""
        participant = self.core.login(login).participant
        queued_before = self.core.is_queued(participant, request.request_id)
        out = self.core.submit(login, request, now)
        self.send(out, now)
        return bool(out) or (not queued_before and self.core.is_queued(participant, request.request_id))

    def submit_numbered(
        self, login: str, requests: list[AnyRequest], receipts: list[Receipt], now: int
    ) -> list[tuple[int, Rejected]]:
        """Take requests of a FIX session, which itself answers the refusals. Each comes with its request's index."""
        core, participant = self.core, self.core.login(login).participant
        decided = [core.submit(login, request, now, numbered=True) for request in requests]
        if not core.has_queue(participant) and not self._queued:
            entries = [message for messages in decided for message in messages]
            if all(entry.__class__ is FromParticipant for entry in entries):  # as they nearly always are
                self._receipts += receipts
                self._pass_on(participant, cast(list[FromParticipant], entries), now)
                return []
        refusals = []
        for index, messages in enumerate(decided):
            request_id, receipt = requests[index].request_id, receipts[index]
            if messages and messages[-1].__class__ is Refusal:
                receipt()
            elif core.is_queued(participant, request_id):
                self._queued[participant, request_id] = receipt
            else:
                self._receipts.append(receipt)
            if rejected := self.send(messages, now):
                refusals.append((index, rejected))
        return refusals

    def turn_away(self, login: str, request_id: str, refused: Refused, now: int) -> Rejected | None:
        """None if it is a repeat."""
        return self.send(self.core.turn_away(login, request_id, refused, now), now)

    def drop(self, login: str, now: int) -> None:
        """A login's last connection has ended (O11)."""
        for message in self.core.dropped(login, now):
            if (rejected := self.send([message], now)) and isinstance(message, Refusal):
                self.deliver(message.participant, rejected, now)
                if receipt := self._queued.pop((message.participant, rejected.request_id or ""), None):
                    receipt()

    def inquire(self, login: str, now: int) -> None:
        try:
            self.core.inquire(login, now)
        except Refused as refused:
            self.meters.refusals.labels(refused.reason).inc()
            raise
        finally:
            self.send(self.core.announcements(), now)

    def send(self, messages: Iterable[Message], now: int) -> Rejected | None:
        """Carry out what the core has decided, and return the refusal among it."""
        rejected = None
        for message in messages:
            if message.__class__ is FromParticipant:
                self._pass_on(message.participant, [message], now)
                if self._queued and (
                    receipt := self._queued.pop((message.participant, message.request.request_id), None)
                ):
                    self._receipts.append(receipt)
            elif message.__class__ is Refusal:
                rejected = self._refuse(message)
            elif message.__class__ is TierChanged:
                self._announce(message, now)
            else:
                self._context.send(message)
        return rejected

    def take(self, events: list[Message], now: int) -> None:
        """Step by step over the whole batch, which the processor's caches reward."""
        core, reports_of, deliver = self.core, self._reporter.reports, self.deliver
        decided = core.handle_all(events, now)
        told = [row for event in events for row in reports_of(event)]
        if others := {participant for participant in dict(told) if not core.serves(participant)}:
            told = [row for row in told if row[0] not in others]
        self.journal.add_all(told)
        for participant, report in told:
            deliver(participant, report, now)
        if told:
            self.meters.reports.inc(len(told))
        self.send(decided, now)
        for participant in self._in_flight.note_matches(events, now):
            self.turns.lane(participant).cut_short()
        self.turns.review()
        if (since := core.register.answered_from) is not None:
            core.register.answered_from, self._last_answer = None, now
            self.meters.answer.observe(max(0, now - since) / SECOND)

    def set_available(self, available: bool, now: int) -> None:
        if available != self.core.available:
            self.core.available = available
            self._store.set_position("outage", int(not available))
            for participant in self.participants():
                self._tell(participant, OutageNotice(at=now, over=available), now)

    def is_gathering(self, participant: str, request_id: str) -> bool:
        """Whether some partitions have answered this request, and others not yet."""
        return f"{participant}/{request_id}" in self._reporter.gatherings

    def participants(self) -> list[str]:
        records = self.core.directory.participants.values()
        return [record.name for record in records if record.role == "broker" and record.gateway == self.core.name]

    def end_turn(self, now: int) -> None:
        """After a run of requests or events: one wait for all their inputs, and a look at the backlog."""
        if self._receipts:
            self._context.durable().add_done_callback(partial(_hand_out, self._receipts))
            self._receipts = []
        if (due := self.core.due()) is not None and (self.due is None or due < self.due):
            self.on_due()
        # While the LOM makes headway, members wait in their sockets. Once it stalls, they are read and refused.
        if len(self.core.register.waiting) >= MOST_WAITING // 2 and now - self._last_answer < _STALLED_AFTER:
            self.reading.block(self, "the order management is behind")
        else:
            self.reading.unblock(self)

    def _pass_on(self, participant: str, entries: list[FromParticipant], now: int) -> None:
        self._context.send_all(entries)
        if self._in_flight.add(participant, entries, now):
            self.turns.lane(participant).cut_short()

    def _room(self, participant: str) -> int:
        """A request is in flight until the LOM has answered it, or the log has the record of its refusal."""
        options, unsent = self._options, self.recorder.unsent[participant]
        if not self.core.available:  # Each request is refused at once, and its record waits on disk.
            return options.max_unsent_refusals - unsent
        return self._in_flight.room(participant, options.max_requests_in_flight - unsent, self._context.clock.now())

    def _refuse(self, refusal: Refusal) -> Rejected:
        rejected = report_of_refusal(refusal)
        self.recorder.add(refusal)
        self.journal.add(refusal.participant, rejected)
        self.meters.refusals.labels(refusal.reason).inc()
        return rejected

    def _announce(self, change: TierChanged, now: int) -> None:
        self.recorder.add(change)
        if change.participant is not None:
            self._tell(change.participant, ThrottleNotice(at=now, scope="participant", tier=change.tier), now)
        else:
            for participant in self.participants():
                self._tell(participant, ThrottleNotice(at=now, scope="venue", tier=change.tier), now)
        if change.tier >= CUT_OFF:
            self.on_cut_off()

    def _tell(self, participant: str, notice: Report, now: int) -> None:
        self.journal.add(participant, notice)
        self.deliver(participant, notice, now)


def _hand_out(receipts: list[Receipt], durable: asyncio.Future[None]) -> None:
    if not durable.cancelled() and durable.exception() is None:
        for receipt in receipts:
            receipt()
