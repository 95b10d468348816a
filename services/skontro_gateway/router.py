"""Where all transports meet: requests go on to the log, and what comes back becomes reports."""

import asyncio
from collections.abc import Callable, Iterable
from functools import partial

from skontro_connectivity.fix import SessionStore
from skontro_connectivity.logons import Authenticator
from skontro_connectivity.reports import ReportStore
from skontro_connectivity.sessions import ClientSession, SessionRegistry
from skontro_connectivity.turns import Turns
from skontro_gateway.core import MAX_WAITING_REQUESTS, Gateway, Refused
from skontro_gateway.in_flight import InFlight
from skontro_gateway.metrics import GatewayMetrics
from skontro_gateway.options import GatewayOptions
from skontro_gateway.order_ids import Key
from skontro_gateway.outbox import RefusalOutbox
from skontro_gateway.reporter import PendingMassRequest, Reporter, report_of_refusal
from skontro_gateway.storage import keep
from skontro_gateway.throttle import CUT_OFF
from skontro_records.base import Message
from skontro_records.structs import requests
from skontro_records.structs.inputs import FromParticipant
from skontro_records.structs.records import Refusal, TierChanged
from skontro_records.structs.reports import OutageNotice, Rejected, Report, ThrottleNotice
from skontro_records.structs.requests import AnyRequest
from skontro_runtime import Consumer, Context, Signal
from skontro_schemas.base import SECOND

Receipt = Callable[[], None]
"""Lets a FIX session save a request's sequence number. Called once the request is durable, or has been refused."""

_STALLED_AFTER_MICROS = 2 * SECOND


class OrderRouter:
    def __init__(
        self,
        context: Context,
        consumer: Consumer,
        store: SessionStore,
        core: Gateway,
        options: GatewayOptions,
        send_by_fix: Callable[[str, Report, int], None],
    ) -> None:
        """`send_by_fix` takes a report to a participant's FIX sessions. The other transports read `reports`."""
        self.core = core
        self.turns = Turns(context.clock.now, self._room)
        self.reports = ReportStore(store, context.clock.now)
        self.outbox = RefusalOutbox(context, store, self.turns.review)
        self.metrics = GatewayMetrics(context.metrics, core)
        authenticator = Authenticator(context, consumer, core.bars, self.metrics.logons)
        self.sessions = SessionRegistry[ClientSession](authenticator, self.metrics.connections)
        self.reading = Signal()
        """Blocked while the transports should take nothing more."""
        self.wakes_at: int | None = None
        """When the wait for the next batch of events ends by itself."""
        self._context = context
        self._consumer = consumer
        self._store = store
        self._options = options
        self._send_by_fix = send_by_fix
        self._in_flight = InFlight(core.tracker, self.is_partly_answered)
        core.available = not store.positions().get("outage")  # so that its end is announced after a restart too
        self._reporter = Reporter(context.partitions)
        keep(store, "gatherings", self._reporter.mass_requests, dict[str, PendingMassRequest])
        self._receipts: list[Receipt] = []
        self._queued: dict[Key, Receipt] = {}
        """The receipts of the requests in the slow queue."""
        self._last_answer = 0

    def submit(self, login: str, request: AnyRequest, now: int, receipt: Receipt | None = None) -> Rejected | bool:
        """Send a request to the LOM, now or after the slow queue. Returns its refusal, or else whether it is new.

        A refusal is stored as a report, but not sent by FIX: the session that asked answers it from its own message.
        Only a FIX request has a `receipt`, and its sequence number ensures that its id is not used for another.
        """
        core, key = self.core, (self.core.login(login).participant, request.request_id)
        was_queued = core.is_queued(*key)
        decided = core.submit(login, request, now, numbered=receipt is not None)
        rejected, is_queued = self.send(decided, now), core.is_queued(*key)
        if receipt is not None:
            if rejected:
                receipt()
            elif is_queued:
                self._queued[key] = receipt
            else:
                self._receipts.append(receipt)
        return rejected or bool(decided) or (is_queued and not was_queued)

    def reject(self, login: str, request_id: str, refused: Refused, now: int) -> Rejected | None:
        """Refuse a message that is no valid request. Returns the stored report, or None if the id is a repeat."""
        return self.send(self.core.reject(login, request_id, refused, now), now)

    def disconnect(self, session: ClientSession, now: int) -> None:
        self.sessions.remove(session)
        if all(other.login.name != session.login.name for other in self.sessions):
            self.login_dropped(session.login.name, now)

    def login_dropped(self, login: str, now: int) -> None:
        """A login's last connection has ended (O11)."""
        for message in self.core.dropped(login, now):
            if (rejected := self.send([message], now)) and isinstance(message, Refusal):
                self._send_by_fix(message.participant, rejected, now)
                if receipt := self._queued.pop((message.participant, rejected.request_id or ""), None):
                    receipt()

    def inquire(self, login: str, now: int) -> None:
        """Count a request for market or reference data, and raise `Refused` if it may not be answered."""
        try:
            self.core.inquire(login, now)
        except Refused as refused:
            self.metrics.refusals.labels(refused.reason).inc()
            raise
        finally:
            self.send(self.core.announcements(), now)

    def send(self, messages: Iterable[Message], now: int) -> Rejected | None:
        """Carry out what the core has decided, and return the refusal among it."""
        rejected = None
        for message in messages:
            match message:
                case FromParticipant():
                    self._send_to_lom(message, now)
                case Refusal():
                    rejected = self._refuse(message)
                case TierChanged():
                    self._announce(message, now)
                case _:
                    self._context.send(message)
        return rejected

    def apply_events(self, events: list[Message], now: int) -> None:
        """Apply a batch of the log, and report it. The reports leave with the store's next commit."""
        core = self.core
        decided = core.handle_all(events, now)
        addressed = [row for event in events for row in self._reporter.reports(event) if core.serves(row[0])]
        for participant, report in addressed:
            self._report(participant, report, now)
        self.metrics.reports.inc(len(addressed))
        self.send(decided, now)
        for participant in self._in_flight.note_matches(events, now):
            self.turns.lane(participant).cut_short()
        self.turns.review()
        if (since := core.tracker.answered_from) is not None:
            core.tracker.answered_from, self._last_answer = None, now
            self.metrics.answer.observe(max(0, now - since) / SECOND)

    def set_available(self, available: bool, now: int) -> None:
        if available != self.core.available:
            self.core.available = available
            self._store.set_position("outage", int(not available))
            for participant in self.participants():
                self._report(participant, OutageNotice(at=now, over=available), now)

    def is_partly_answered(self, participant: str, request_id: str) -> bool:
        """Whether some partitions have answered this request, and others not yet."""
        return f"{participant}/{request_id}" in self._reporter.mass_requests

    def participants(self) -> list[str]:
        records = self.core.reference_data.participants.values()
        return [record.name for record in records if record.role == "broker" and record.gateway == self.core.name]

    def end_turn(self, now: int) -> None:
        """Call it after a run of requests or events. Receipts follow once the log has the requests."""
        if self._receipts:
            self._context.durable().add_done_callback(partial(_call_receipts, self._receipts))
            self._receipts = []
        if (due := self.core.due()) is not None and (self.wakes_at is None or due < self.wakes_at):
            self._consumer.wake()
        # While the LOM makes headway, participants wait in their sockets. Once it stalls, they are read and refused.
        if (
            len(self.core.tracker.waiting) >= MAX_WAITING_REQUESTS // 2
            and now - self._last_answer < _STALLED_AFTER_MICROS
        ):
            self.reading.block(self, "the order management is behind")
        else:
            self.reading.unblock(self)

    def _send_to_lom(self, entry: FromParticipant, now: int) -> None:
        self._context.send(entry)
        self._in_flight.add(entry, now)
        if isinstance(entry.request, requests.MassRequest):  # It counts as many requests in flight.
            self.turns.lane(entry.participant).cut_short()
        if receipt := self._queued.pop((entry.participant, entry.request.request_id), None):
            self._receipts.append(receipt)

    def _room(self, participant: str) -> int:
        """How many more requests may be read. Each counts until the LOM answers it, or the log has its refusal."""
        options, unsent = self._options, self.outbox.unsent[participant]
        if not self.core.available:  # Each request is refused at once, and its record waits on disk.
            return options.max_unsent_refusals - unsent
        return self._in_flight.room(participant, options.max_requests_in_flight - unsent, self._context.clock.now())

    def _refuse(self, refusal: Refusal) -> Rejected:
        rejected = report_of_refusal(refusal)
        self.outbox.add(refusal)
        self.reports.add(refusal.participant, rejected)
        self.metrics.refusals.labels(refusal.reason).inc()
        return rejected

    def _announce(self, change: TierChanged, now: int) -> None:
        self.outbox.add(change)
        if change.participant is not None:
            self._report(change.participant, ThrottleNotice(at=now, scope="participant", tier=change.tier), now)
        else:
            for participant in self.participants():
                self._report(participant, ThrottleNotice(at=now, scope="venue", tier=change.tier), now)
        if change.tier >= CUT_OFF:
            asyncio.get_running_loop().call_soon(self.sessions.end_barred)

    def _report(self, participant: str, report: Report, now: int) -> None:
        self.reports.add(participant, report)
        self._send_by_fix(participant, report, now)


def _call_receipts(receipts: list[Receipt], durable: asyncio.Future[None]) -> None:
    if not durable.cancelled() and durable.exception() is None:
        for receipt in receipts:
            receipt()
