"""What the FIX port and the WebSocket share: the market makers' sessions, their messages and their reports."""

from collections.abc import Callable

from skontro_connectivity.fix import SessionStore
from skontro_connectivity.positions import save_position
from skontro_connectivity.reports import ReportStore
from skontro_mm_adapter import reporter
from skontro_mm_adapter.inbound import InboundHandler
from skontro_mm_adapter.metrics import AdapterMetrics
from skontro_mm_adapter.options import AdapterOptions
from skontro_mm_adapter.sessions import MakerSession, MakerSessions
from skontro_mm_adapter.view import MakerView, OpenRequest
from skontro_records.base import Message
from skontro_records.structs import events
from skontro_records.structs.maker_connection import MakerReport, Refused
from skontro_runtime import Batch, Consumer, Context


class MakerHub:
    def __init__(
        self,
        context: Context,
        options: AdapterOptions,
        consumer: Consumer,
        store: SessionStore,
        send_by_fix: Callable[[str, MakerReport, int], None],
    ) -> None:
        self.context = context
        self.options = options
        self.clock = context.clock
        self.reference_data = consumer.reference_data
        self.store = store
        self.metrics = AdapterMetrics(context.metrics)
        self.view = MakerView(self.reference_data)
        self.inbound = InboundHandler(
            context, self.reference_data, self.view, self.metrics, options.feed_window, consumer.wake
        )
        self.sessions = MakerSessions(context, consumer, self.inbound, self.metrics)
        self.reports = ReportStore(store, context.clock.now)
        self._send_by_fix = send_by_fix
        self._reported = store.positions()
        self._has_new_reports = False
        self.metrics.open_requests.set_function(lambda: len(self.view.open_requests))

    def arrive(self, session: MakerSession, now: int) -> None:
        """Registers a connection, and sends it the market maker's open quote requests and step-in offers."""
        self.sessions.arrive(session, now)
        if session.login.access != "drop_copy":
            for asked in [
                asked for asked in self.view.open_requests.values() if asked.maker == session.login.participant
            ]:
                session.notify(reporter.question(asked, asked.at))

    def handle(self, message: Message, now: int) -> None:
        """Applies a record of the log to the view, and sends the reports and notices that follow from it."""
        if isinstance(message, events.MakerRefused):
            self.metrics.refusals.labels(message.reason).inc()
        if self.inbound.outcomes.count:
            self.inbound.outcomes.note(message)
        if not self.sessions.makers:
            self.view.note(message)
        elif isinstance(message, reporter.REPORTED):
            self._report(message, now)
        elif isinstance(message, (events.InstrumentListed, events.PhaseChanged)):
            self._announce(message)
        else:
            self.view.note(message)
            if self.sessions.present and isinstance(message, OpenRequest):
                self.sessions.notify(message.maker, reporter.question(message, now))

    def end_batch(self, batch: Batch) -> None:
        """Reports are saved with the position that they came from, so that a log which has lost it is refused."""
        if self._has_new_reports:
            self._has_new_reports = False
            save_position(self.store, (batch.topic, batch.partition), batch.position)

    def _report(self, event: events.Event, now: int) -> None:
        """The event's number is saved with its reports, so that a replay makes none of them again."""
        position = f"events/{event.partition}"
        if event.seq > self._reported.get(position, 0):
            for maker, report in reporter.reports(event, self.sessions.makers):
                self.reports.add(maker, report)
                if not (isinstance(report, Refused) and self.inbound.outcomes.refused(maker, report)):
                    self._send_by_fix(maker, report, now)
                self.store.set_position(position, event.seq)
                self._has_new_reports = True
                self.metrics.reports.inc()

    def _announce(self, event: events.InstrumentListed | events.PhaseChanged) -> None:
        before = self.view.instrument(event.isin)
        self.view.note(event)
        if instrument := self.view.instrument(event.isin):
            for maker in {instrument.maker, (before or instrument).maker} & self.sessions.by_participant.keys():
                self.sessions.notify(maker, self.view.assignment(instrument, maker))
