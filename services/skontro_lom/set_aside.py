"""Applies an input that management has set aside, without the part of it that fails.

An input is decided in steps: each timer that it makes due, the record itself, and each parked record that it releases.
Only the steps that fail are left out, so a sound order is not refused for the timer that ran before it.
"""

from collections.abc import Collection

from msgspec.structs import replace

from skontro_lom import commands, makers, participants, rulings, schedule
from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.partition import Partition, command_key
from skontro_lom.salvage import UnreadableCommand
from skontro_lom.shared_state import Halt, Timer
from skontro_records.structs import inputs
from skontro_records.structs.events import CommandAnswered, Event
from skontro_records.structs.inputs import AnyInput, RecordSetAside
from skontro_schemas.terms import Reason

MAX_TRIALS = 50
SET_ASIDE = "the venue could not process this, and has set it aside; it had no effect"


class StepwisePartition(Partition):
    """Applies one input to another partition's state. It counts the steps, and skips those in `left_out`."""

    def __init__(self, partition: Partition, left_out: Collection[int] = ()) -> None:
        self.venue = partition.venue
        self.steps = 0
        """How many steps have begun."""
        self.notes: list[str] = []
        """What was left out, for management."""
        self._left_out = left_out

    def refuse(self, record: AnyInput | UnreadableCommand, reason: Reason, text: str) -> list[Event]:
        """Answers the record's sender, and lets no time pass. A repeat gives no event, since it has had its answer."""
        venue, refused = self.venue, Refused(reason, text)
        venue.events = []
        if isinstance(record, UnreadableCommand):
            if venue.seen.is_new(command_key(record.command_id)):
                commands.refuse(venue, record.command_id, record.action, refused)
        elif not self._is_repeat(record):
            self._answer(record, refused)
        return venue.events

    def _handle(self, record: AnyInput, market: InstrumentState | None) -> None:
        if self._next_step_is_taken():
            super()._handle(record, market)
            return
        self._answer(record, Refused("unavailable", SET_ASIDE))
        if market is not None and isinstance(record, inputs.TimePassed | inputs.MakerLost):
            self._interrupt(market)

    def _fire(self, timer: Timer, market: InstrumentState, heading_for: int) -> None:
        if self._next_step_is_taken():
            super()._fire(timer, market, heading_for)
        else:
            self.notes.append(f"a {timer.kind} timer was left out")
            self._interrupt(market)

    def _next_step_is_taken(self) -> bool:
        self.steps += 1
        return self.steps not in self._left_out

    def _interrupt(self, market: InstrumentState) -> None:
        """An instrument that has missed a deadline must not trade on as if it had not."""
        self.notes.append(f"{market.isin} is interrupted")
        schedule.halt(market, Halt("interrupted", "management"))

    def _answer(self, record: AnyInput, refused: Refused) -> None:
        venue, sender = self.venue, None
        match record:
            case inputs.FromParticipant():
                participants.reject(venue, record, refused)
                sender = f"request {record.request.request_id} of {record.participant}"
            case inputs.FromMaker():
                makers.refuse(venue, record, refused)
                sender = f"a {record.message.type} of {record.maker}"
            case inputs.Command():
                commands.refuse(venue, record.command_id, record.action.action, refused)
                sender = f"the {record.action.action} {record.command_id}"
            case inputs.Ruling():
                rulings.handle(venue, replace(record, reason=refused.reason, text=refused.text))
                sender = f"the question in event {record.answers}"
        self.notes.append(f"{sender} was refused" if sender else f"a {record.type} was left out")


def apply_set_aside(partition: Partition, record: AnyInput, mark: RecordSetAside) -> list[Event]:
    """Gives the events of the sound steps, a refusal for the others, and the answer to management's command.

    That command stands later in the log, and is dropped there as a repeat.
    """
    stepwise, venue = StepwisePartition(partition, mark.steps), partition.venue
    events = stepwise.apply(record) if mark.steps else stepwise.refuse(record, "unavailable", SET_ASIDE)
    if mark.command_id is not None and venue.seen.is_new(command_key(mark.command_id)):
        venue.emit(
            CommandAnswered(
                **venue.header(), command_id=mark.command_id, action="set_aside", text="; ".join(stepwise.notes)
            )
        )
    return events


def failing_steps(before: bytes, engine: int, record: AnyInput) -> tuple[int, ...]:
    """Finds by trial the steps to leave out, from the snapshot `before`. Empty if the whole record must be refused."""
    left_out: tuple[int, ...] = ()
    for _ in range(MAX_TRIALS):
        stepwise = StepwisePartition(Partition.restore(before), left_out)
        stepwise.decide_as(engine)
        try:
            stepwise.apply(record)
        except Exception:  # the last step that was taken is to blame
            blamed = max(set(range(1, stepwise.steps + 1)).difference(left_out), default=None)
            if blamed is None:
                break
            left_out = (*(step for step in left_out if step < blamed), blamed)
        else:
            return left_out
    return ()
