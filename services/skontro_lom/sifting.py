"""Takes an input without the part of it that fails.

An input is decided in steps: each timer that it makes due, the record itself, and each parked record that it releases.
Only the steps that fail are left out, so a sound order is not refused for the timer that ran before it.
"""

from collections.abc import Collection

from msgspec.structs import replace

from skontro_lom import makers, participants, rulings, schedule
from skontro_lom.errors import Refused
from skontro_lom.market import Market
from skontro_lom.partition import Partition
from skontro_lom.venue import Halt, Timer
from skontro_records.structs import inputs
from skontro_records.structs.events import CommandAnswered, Event
from skontro_records.structs.inputs import AnyInput, RecordSetAside
from skontro_schemas.terms import Reason

MAX_TRIALS = 50
SET_ASIDE = "the venue could not process this, and has set it aside; it had no effect"


class Sifter(Partition):
    """Works on another partition's state, for one input."""

    def __init__(self, partition: Partition, left_out: Collection[int] = ()) -> None:
        self.venue = partition.venue
        self.steps = 0
        """How many have begun."""
        self.notes: list[str] = []
        """What was left out, for management."""
        self._left_out = left_out

    def refuse(self, record: AnyInput, reason: Reason, text: str) -> list[Event]:
        """Answer the record's sender, and let no time pass. A repeat has had its answer."""
        events: list[Event] = []
        self.venue.events = events
        if not self._is_repeat(record):
            self._answer(record, Refused(reason, text))
        return events

    def refuse_command(self, command_id: str, action: str, reason: Reason, text: str) -> list[Event]:
        """As `refuse`, for a command of which no more is known."""
        self.venue.events = []
        if self.venue.seen.is_new(f"command\t{command_id}"):
            self.venue.emit(CommandAnswered, command_id=command_id, action=action, reason=reason, text=text)
        return self.venue.events

    def _takes_feed(self, record: inputs.FromMaker) -> bool:
        return False  # the long way counts as a step

    def _handle(self, record: AnyInput, market: Market | None) -> None:
        if self._next_step_is_taken():
            super()._handle(record, market)
            return
        self._answer(record, Refused("unavailable", SET_ASIDE))
        if market is not None and isinstance(record, inputs.TimePassed | inputs.MakerLost):
            self._interrupt(market)

    def _fire(self, timer: Timer, market: Market, heading_for: int) -> None:
        if self._next_step_is_taken():
            super()._fire(timer, market, heading_for)
        else:
            self.notes.append(f"a {timer.kind} timer was left out")
            self._interrupt(market)

    def _next_step_is_taken(self) -> bool:
        self.steps += 1
        return self.steps not in self._left_out

    def _interrupt(self, market: Market) -> None:
        """An instrument that has missed a deadline must not trade on as if it had not."""
        self.notes.append(f"{market.isin} is interrupted")
        schedule.halt(market, Halt("interrupted", "management"))

    def _answer(self, record: AnyInput, refused: Refused) -> None:
        venue, why, sender = self.venue, {"reason": refused.reason, "text": refused.text}, None
        match record:
            case inputs.FromParticipant():
                participants.reject(venue, record, refused)
                sender = f"request {record.request.request_id} of {record.participant}"
            case inputs.FromMaker():
                makers.refuse(venue, record, refused)
                sender = f"a {record.message.type} of {record.maker}"
            case inputs.Command():
                venue.emit(CommandAnswered, command_id=record.command_id, action=record.action.action, **why)
                sender = f"the {record.action.action} {record.command_id}"
            case inputs.Ruling():
                rulings.handle(venue, replace(record, reason=refused.reason, text=refused.text))
                sender = f"the question in event {record.answers}"
        self.notes.append(f"{sender} was refused" if sender else f"a {record.type} was left out")


def set_aside(partition: Partition, record: AnyInput, mark: RecordSetAside) -> list[Event]:
    """Management's command is answered here. Where it stands in the log, it then counts as a repeat."""
    sifter, venue = Sifter(partition, mark.steps), partition.venue
    events = sifter.apply(record) if mark.steps else sifter.refuse(record, "unavailable", SET_ASIDE)
    if mark.command_id is not None and venue.seen.is_new(f"command\t{mark.command_id}"):
        venue.emit(CommandAnswered, command_id=mark.command_id, action="set_aside", text="; ".join(sifter.notes))
    return events


def failing_steps(before: bytes, engine: int, record: AnyInput) -> tuple[int, ...]:
    """Finds by trial the steps to leave out, from the state before the record. With none, all of it must be."""
    left_out: tuple[int, ...] = ()
    for _ in range(MAX_TRIALS):
        sifter = Sifter(Partition.restore(before), left_out)
        sifter.decide_as(engine)
        try:
            sifter.apply(record)
        except Exception:  # the last step that was taken is to blame
            blamed = max(set(range(1, sifter.steps + 1)).difference(left_out), default=None)
            if blamed is None:
                break
            left_out = (*(step for step in left_out if step < blamed), blamed)
        else:
            return left_out
    return ()
