"""Management's logic: an action becomes a record, control records and commands; the LOM's answers close the record."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from msgspec.structs import replace
from pydantic import ValidationError

from skontro_console import accounts, catalog, clock_steps, commands, measures, stopped
from skontro_console.clock_steps import NO_STEP, ClockReading
from skontro_console.plan import ActionRefused, Plan, logged
from skontro_records import structs
from skontro_records.base import Message
from skontro_records.structs.control import Bar, Listing
from skontro_records.structs.events import CommandAnswered, InstrumentListed
from skontro_records.structs.inputs import Command
from skontro_records.structs.records import ActionRecorded
from skontro_records.topics import partitions_of
from skontro_rules.reference_data import ReferenceData
from skontro_runtime.stops import Stop
from skontro_schemas.actions import access, market
from skontro_schemas.actions.base import Action
from skontro_schemas.actions.recovery import SetAside

MAX_OPEN_ACTIONS = 1000
NAMED_REFUSALS = 5
UNCONFIRMED = "the console stopped before it could confirm this; check whether it took effect, and if not, repeat it"


@dataclass(slots=True)
class OpenAction:
    """An action that is on record as sent, and that some partition has yet to answer."""

    record: ActionRecorded
    subjects: dict[str, str | None]
    """The instrument of each of its commands."""
    awaited: set[tuple[str, int]]
    note: str = ""
    cancelled: int = 0
    refusals: dict[str, str] = field(default_factory=dict)

    def outcome(self) -> ActionRecorded:
        notes = [self.note]
        if self.cancelled:
            notes.append(f"{self.cancelled:,} order{'s' * (self.cancelled > 1)} cancelled")
        if len(self.subjects) == 1 and self.refusals:
            notes = list(self.refusals.values())
        elif self.refusals:
            named = [f"{self.subjects[key]} ({text})" for key, text in list(self.refusals.items())[:NAMED_REFUSALS]]
            notes.append(f"but {len(self.refusals):,} of these refused: {', '.join(named)}")
        return replace(self.record, outcome="refused" if self.refusals else "done", text="; ".join(filter(None, notes)))


class Management:
    """It only reads the reference data: the caller must apply its control records before the next action."""

    def __init__(self, reference_data: ReferenceData, partitions: int = 1) -> None:
        self.reference_data = reference_data
        self.open: dict[str, OpenAction] = {}
        self._partitions = partitions
        self._counted = 0

    def act(
        self,
        action: Action,
        by: str,
        why: str,
        now: int,
        secret_hash: str = "",
        *,
        clock: ClockReading = NO_STEP,
        stops: Sequence[Stop] = (),
    ) -> list[Message]:
        """Returns the action's record, then its control records and commands. A refused action gives only the record.

        `secret_hash` is that of a new password or token. `accept_clock_step` needs `clock`, and `set_aside` needs
        `stops`, the stopped partitions.
        """
        self._counted += 1
        record = ActionRecorded(
            command_id=f"{now}-{self._counted}",
            at=now,
            by=by,
            why=why,
            action=action.action,
            details=catalog.details(action),
            outcome="sent",
        )
        try:
            plan = self._plan(action, now, secret_hash, clock, stops)
        except ActionRefused as refusal:
            return [replace(record, outcome="refused", text=str(refusal))]
        return [record, *self._carry_out(record, plan, now)]

    def recover(self, unfinished: Sequence[ActionRecorded], counted: int, now: int) -> list[Message]:
        """Repeats the effects of actions that a crash left open. The LOM ignores a command that it has had before.

        `counted` is at least the number of earlier actions, so that no id is given twice.
        """
        self._counted = counted
        return [message for record in unfinished for message in self._resume(record, now)]

    def _resume(self, record: ActionRecorded, now: int) -> list[Message]:
        plan = None
        with suppress(ActionRefused, ValidationError, KeyError):
            action = catalog.ACTIONS[record.action].model_validate(record.details)
            if isinstance(action, market.Readmit):  # its bar may be lifted already, which a new plan would refuse
                target = "/".join(filter(None, [action.participant, action.login]))
                plan = Plan([Bar(kind="exclusion", target=target, until=0)], [logged(action)])
            elif isinstance(action, SetAside):  # its partition may have gone on already
                plan = Plan(commands=[logged(action)])
            elif isinstance(action, (*catalog.LOGGED, access.ChangeRules, access.ChangeInstrument)):
                plan = self._plan(action, record.at, "", NO_STEP, ())
        return self._carry_out(record, plan, now) if plan else [replace(record, text=UNCONFIRMED)]

    def handle(self, message: Message, now: int) -> list[Message]:
        """An action's last answer gives its closing record, and a listed instrument gives a `Listing`."""
        if isinstance(message, CommandAnswered):
            return self._answered(message)
        if isinstance(message, InstrumentListed):
            # Only what the LOM has taken is listed, and a reassignment shows on the day it takes effect (V2).
            return [Listing(instrument=message.instrument)]
        return []

    def due(self) -> int | None:
        return None

    def tick(self, now: int) -> list[Message]:
        return []

    def _plan(self, action: Action, now: int, secret_hash: str, clock: ClockReading, stops: Sequence[Stop]) -> Plan:
        if isinstance(action, market.AcceptClockStep):
            return clock_steps.plan(clock, now)
        if isinstance(action, SetAside):  # exempt from MAX_OPEN_ACTIONS, which a stopped partition may have filled
            return stopped.plan(action, stops)
        reference_data = self.reference_data
        plan = accounts.plan(action, reference_data, secret_hash) or measures.plan(action, reference_data, now)
        plan = plan or commands.plan(action, reference_data)
        if plan.commands and len(self.open) >= MAX_OPEN_ACTIONS:
            raise ActionRefused(
                f"{MAX_OPEN_ACTIONS} actions are still unanswered; see whether the LOM and surveillance run"
            )
        return plan

    def _carry_out(self, record: ActionRecorded, plan: Plan, now: int) -> list[Message]:
        waiting = OpenAction(record, {}, set(), plan.note)
        messages: list[Message] = [*plan.control]
        for number, action in enumerate(plan.commands):
            isin = commands.instrument_of(action)
            command_id = f"{record.command_id}.{number}" if number else record.command_id
            partition = action.partition if isinstance(action, structs.actions.SetAside) else None
            command = Command(
                at=now,
                isin=isin,
                partition=partition,
                command_id=command_id,
                by=record.by,
                why=record.why,
                action=action,
            )
            messages.append(command)
            waiting.subjects[command_id] = isin
            waiting.awaited.update((command_id, reached) for reached in partitions_of(command, self._partitions))
        if not waiting.awaited:
            return [*messages, waiting.outcome()]
        self.open[record.command_id] = waiting
        return messages

    def _answered(self, answer: CommandAnswered) -> list[Message]:
        waiting = self.open.get(answer.command_id.partition(".")[0])
        if waiting is None or (answer.command_id, answer.partition) not in waiting.awaited:
            return []
        waiting.awaited.remove((answer.command_id, answer.partition))
        waiting.cancelled += answer.cancelled
        if answer.reason:
            waiting.refusals[answer.command_id] = ": ".join(filter(None, [answer.reason, answer.text]))
        elif answer.text and not waiting.note and len(waiting.subjects) == 1:
            waiting.note = answer.text
        return [] if waiting.awaited else [self.open.pop(waiting.record.command_id).outcome()]
