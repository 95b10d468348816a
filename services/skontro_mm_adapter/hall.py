"""What the FIX port and the WebSocket share: who is there, what they say, and what they are told."""

from collections.abc import Callable

from skontro_connectivity.fix import SessionStore
from skontro_mm_adapter import reporter
from skontro_mm_adapter.board import Board, Question
from skontro_mm_adapter.intake import Intake
from skontro_mm_adapter.journal import Journal
from skontro_mm_adapter.metrics import Meters
from skontro_mm_adapter.options import AdapterOptions
from skontro_mm_adapter.roster import MakerVisit, Roster
from skontro_records.base import Message
from skontro_records.structs import events
from skontro_records.structs.maker_connection import MakerReport, Refused
from skontro_runtime import Consumer, Context


class Hall:
    def __init__(self, context: Context, options: AdapterOptions, consumer: Consumer, store: SessionStore) -> None:
        self.context = context
        self.options = options
        self.clock = context.clock
        self.reference_data = consumer.reference_data
        self.store = store
        self.meters = Meters(context.metrics)
        self.board = Board(self.reference_data)
        self.intake = Intake(context, self.reference_data, self.board, self.meters, options.feed_window, consumer.wake)
        self.roster = Roster(context, consumer, self.intake, self.meters)
        self.journal = Journal(store, self.roster.wake)
        self.on_report: Callable[[str, MakerReport, int], None] = lambda maker, report, now: None
        self._reported = store.positions()
        self.meters.open_requests.set_function(lambda: len(self.board.questions))

    def arrive(self, visit: MakerVisit, now: int) -> None:
        """It is asked again what is still open."""
        self.roster.arrive(visit, now)
        if visit.login.access != "drop_copy":
            for asked in [asked for asked in self.board.questions.values() if asked.maker == visit.login.participant]:
                visit.notify(reporter.question(asked, asked.at))

    def handle(self, message: Message, now: int) -> None:
        if isinstance(message, events.MakerRefused):
            self.meters.refusals.labels(message.reason).inc()
        if self.intake.outcomes.count:
            self.intake.outcomes.note(message)
        if not self.roster.makers:
            self.board.note(message)
        elif isinstance(message, reporter.REPORTED):
            self._report(message, now)
        elif isinstance(message, (events.InstrumentListed, events.PhaseChanged)):
            self._announce(message)
        else:
            self.board.note(message)
            if self.roster.present and isinstance(message, Question):
                self.roster.notify(message.maker, reporter.question(message, now))

    def _report(self, event: events.Event, now: int) -> None:
        """The event's number is saved with its reports, so that a replay makes none of them again."""
        position = f"events/{event.partition}"
        if event.seq > self._reported.get(position, 0):
            for maker, report in reporter.reports(event, self.roster.makers):
                self.journal.add(maker, report)
                if not (isinstance(report, Refused) and self.intake.outcomes.refused(maker, report)):
                    self.on_report(maker, report, now)
                self.store.set_position(position, event.seq)
                self.meters.reports.inc()

    def _announce(self, event: events.InstrumentListed | events.PhaseChanged) -> None:
        before = self.board.instrument(event.isin)
        self.board.note(event)
        if instrument := self.board.instrument(event.isin):
            for maker in {instrument.maker, (before or instrument).maker} & self.roster.visits.keys():
                self.roster.notify(maker, self.board.assignment(instrument, maker))
