"""Runs actions one at a time. Each is on record before it takes effect, and is finished after a crash."""

import asyncio
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, cast

from skontro_console import catalog, clock_steps
from skontro_console.core import Management
from skontro_records.base import Message
from skontro_records.structs.control import Listing
from skontro_records.structs.events import CommandAnswered, InstrumentListed
from skontro_records.structs.records import ActionRecorded
from skontro_runtime import Context, Position, Positions, UserError, stops
from skontro_runtime.passwords import hash_token, new_secret
from skontro_schemas import topics
from skontro_schemas.actions.base import Action
from skontro_schemas.actions.market import AcceptClockStep
from skontro_schemas.actions.recovery import SetAside
from skontro_schemas.base import SECOND

CHECKPOINT_MICROS = 30 * SECOND
MAX_QUEUED_ACTIONS = 1000
RECORDS_PER_WRITE = 200
"""An import is written in parts, so that orders get their turn in between."""


class Busy(UserError):
    """The action was not taken, and is not on record."""


@dataclass(frozen=True, slots=True)
class Outcome:
    command_id: str
    action: str
    outcome: Literal["sent", "done", "refused"]
    """`sent` if the answer is still to come."""
    text: str = ""
    secret: str | None = field(default=None, repr=False)
    """A password or token that the venue made. It is shown only here."""


@dataclass(slots=True, eq=False)
class _PendingAction:
    action: Action
    by: str
    why: str
    secret_hash: str
    finished: asyncio.Future[None]
    record: ActionRecorded | None = None


class CommandProcessor:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._consumer = context.follow(topics.EVENTS)
        self.reference_data = self._consumer.reference_data
        self.core = Management(self.reference_data, context.partitions)
        self._queue: list[_PendingAction] = []
        self._sent: dict[str, _PendingAction] = {}
        self._working = asyncio.Lock()
        self._checkpoint_at = 0
        self._outcomes = context.metrics.counter("actions_total", "Actions of management", ["outcome"])
        for outcome in ("done", "refused"):
            self._outcomes.labels(outcome)

    async def start(self) -> None:
        """Sends the commands of unfinished actions again, and records the outcomes that arrived meanwhile."""
        context = self._context
        saved = (await context.snapshots.positions()).get(f"{context.name}.checkpoint", {})
        unfinished, counted = await self._unfinished(saved)
        await self._consumer.open(saved)
        resumed = self.core.recover(unfinished, counted, context.clock.now())
        async for batch in self._consumer.history():
            resumed += self._handle(batch.messages)
        await self._write(_without_outdated_listings(resumed))

    async def run(self) -> None:
        context = self._context
        while True:
            batch = await self._consumer.next()
            async with self._working:
                if batch and (results := self._handle(batch.messages)):
                    await self._write(results)
                while self._queue:
                    await self._take(self._queue.pop(0))
                if context.clock.now() >= self._checkpoint_at:
                    await self._checkpoint()

    async def drain(self) -> None:
        async with self._working:
            await self._checkpoint()

    async def act(self, action: Action, by: str, why: str, timeout: float | None = None) -> Outcome:
        """Returns when every partition has answered and the outcome is on record, or else after `timeout` seconds."""
        pending, secret = await self._pending(action, by, why)
        if len(self._queue) >= MAX_QUEUED_ACTIONS:
            raise Busy("Too many actions are waiting. Nothing was done; try again.")
        self._queue.append(pending)
        self._consumer.wake()
        await asyncio.wait([pending.finished], timeout=timeout)
        if (record := pending.record) is None:
            self._queue.remove(pending)
            raise Busy("An earlier action still waits for the log. Nothing was done; try again.")
        if not pending.finished.done():
            return Outcome(record.command_id, record.action, "sent", "not confirmed yet; see the record", secret)
        secret = secret if record.outcome == "done" else None
        return Outcome(record.command_id, record.action, record.outcome, record.text, secret)

    async def prepare(self, action: Action, by: str, why: str) -> None:
        """Take an action before `run` has begun, with no wait for the LOM."""
        pending, _ = await self._pending(action, by, why)
        await self._take(pending)
        if pending.record and pending.record.outcome == "refused":
            raise UserError(f"Cannot set the venue up ({action.action}): {pending.record.text}.")

    async def _pending(self, action: Action, by: str, why: str) -> tuple[_PendingAction, str | None]:
        made, hashed = None, ""
        if name := catalog.secret_field(action):
            given = getattr(action, name)
            secret = given.get_secret_value() if given else (made := new_secret())
            hashed = hash_token(secret) if name == "token" else await self._context.passwords.hash(secret)
        return _PendingAction(action, by, why, hashed, asyncio.get_running_loop().create_future()), made

    async def _take(self, pending: _PendingAction) -> None:
        context, action = self._context, pending.action
        clock = await clock_steps.read(context) if isinstance(action, AcceptClockStep) else clock_steps.NO_STEP
        stopped = await stops.read(context.snapshots) if isinstance(action, SetAside) else []
        record, *effects = self.core.act(
            action, pending.by, pending.why, context.clock.now(), pending.secret_hash, clock=clock, stops=stopped
        )
        pending.record = cast(ActionRecorded, record)
        self._sent[pending.record.command_id] = pending
        await self._write([record])
        await self._write(effects)

    def _handle(self, messages: list[Message]) -> list[Message]:
        wanted = [message for message in messages if isinstance(message, CommandAnswered | InstrumentListed)]
        return [result for message in wanted for result in self.core.handle(message, self._context.clock.now())]

    async def _write(self, messages: list[Message]) -> None:
        """Topics become durable in any order, so an action's record is written after the effects that it confirms."""
        context = self._context
        records = [message for message in messages if isinstance(message, ActionRecorded)]
        if effects := [message for message in messages if not isinstance(message, ActionRecorded)]:
            for start in range(0, len(effects), RECORDS_PER_WRITE):
                context.send_all(effects[start : start + RECORDS_PER_WRITE])
                await context.flush()
            await self._consumer.sync_control()
        if records:
            context.send_all(records)
            await context.flush()
        for record in records:
            if record.outcome != "sent":
                self._finish(record)

    def _finish(self, record: ActionRecorded) -> None:
        self._outcomes.labels(record.outcome).inc()
        if pending := self._sent.pop(record.command_id, None):
            pending.record = record
            pending.finished.set_result(None)

    async def _unfinished(self, saved: Positions) -> tuple[list[ActionRecorded], int]:
        consumer = self._context.follow(topics.ACTIONS, start=saved, control=False)
        unfinished: dict[str, ActionRecorded] = {}
        async for batch in consumer.history():
            for record in cast(list[ActionRecorded], batch.messages):
                unfinished.pop(record.command_id, None)
                if record.outcome == "sent" and not record.text:
                    unfinished[record.command_id] = record
        await self._context.unfollow(consumer)
        return list(unfinished.values()), consumer.positions[topics.ACTIONS, 0].offset

    async def _checkpoint(self) -> None:
        """Saved only while no action is open, so that a restart finds each open action and its answers after it."""
        context = self._context
        if not self.core.open:
            self._checkpoint_at = context.clock.now() + CHECKPOINT_MICROS
            _, end = await context.log.bounds(topics.ACTIONS, 0)
            await context.checkpoint({**self._consumer.positions, (topics.ACTIONS, 0): Position(end)})


def _without_outdated_listings(messages: Iterable[Message]) -> list[Message]:
    """A replay must not put an instrument's old terms back in force, not even for a moment."""
    kept = {message.key if isinstance(message, Listing) else index: message for index, message in enumerate(messages)}
    return list(kept.values())
