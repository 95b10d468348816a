"""The console as a service."""

import asyncio
from functools import cached_property

from fastapi import APIRouter

from skontro_console import api, bootstrap, clock_steps, pages, transfers
from skontro_console.accounts import VENUE
from skontro_console.backend import Backend
from skontro_console.guard import Guard
from skontro_console.processor import Outcome
from skontro_rules.calendar import local_day
from skontro_rules.profiles import load_rules
from skontro_runtime import Context, Service, UserError
from skontro_schemas.actions.base import Action
from skontro_schemas.actions.market import AcceptClockStep
from skontro_schemas.topics import DEAD_LETTERS

RECALLED_DEAD_LETTERS = 100


class Console(Service):
    exclusive = True
    fetch_rest_seconds = 0.05

    def __init__(self, context: Context) -> None:
        load_rules(context.settings.profile, context.settings.rules)  # refuses a bad setting before anything starts
        self.context = context
        self._backend = backend = Backend(context)
        self._processor = backend.processor
        self.options = backend.options
        self.reference_data = backend.reference_data
        self.owner_token: str | None = None
        """Known after the start, unless the token was made on another machine or has been reset."""

    @cached_property
    def router(self) -> APIRouter:  # type: ignore[override]
        """Built on first use: it takes longer than the rest of a start, and the fault simulator needs none."""
        router, guard = APIRouter(), Guard(self._backend)
        for routes in (api, transfers, pages):
            router.include_router(routes.create_router(self._backend, guard))
        pages.pages.mount(router, "/console/static")
        return router

    async def start(self) -> None:
        """Finishes the actions that a crash left open, puts the rule settings in force and appoints an owner."""
        context, processor = self.context, self._processor
        await self._backend.activity_consumer.open()
        await self._recall_dead_letters()
        await processor.start()
        if (
            context.settings.accept_clock == local_day(context.clock.now())
            and (await clock_steps.read(context)).log_ahead
        ):
            await processor.prepare(AcceptClockStep(), VENUE, "the venue was started with --accept-clock")
        await bootstrap.put_rules_in_force(processor, context.settings)
        self.owner_token = await bootstrap.appoint_owner(processor, context, self.options.owner_token)
        self._backend.ready = True

    async def _recall_dead_letters(self) -> None:
        """A service that started before the console may have written dead letters just now."""
        log, now = self.context.log, self.context.clock.now()
        begin, end = await log.bounds(DEAD_LETTERS, 0)
        end = min(end, self._backend.activity_consumer.positions[DEAD_LETTERS, 0].offset)
        async for chunk in log.scan(DEAD_LETTERS, 0, max(begin, end - RECALLED_DEAD_LETTERS), end):
            self._backend.activity.recall([record.value or b"" for record in chunk.records], now)

    async def run(self) -> None:
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self._processor.run())
            async for batch in self._backend.activity_consumer:
                self._backend.activity.take(batch, self.context.clock.now())

    async def pause(self) -> None:
        self._backend.ready = False

    async def drain(self) -> None:
        await self._processor.drain()

    async def close(self) -> None:
        await self._backend.database.close()

    async def act(self, action: Action, by: str = VENUE, why: str = "", timeout: float | None = None) -> Outcome:
        """Puts the action on record and carries it out. After `timeout` seconds the outcome is `sent`."""
        return await self._processor.act(action, by, why, timeout)

    async def ensure(self, action: Action, why: str, by: str = VENUE) -> Outcome:
        """As `act`, but a refusal raises `UserError`."""
        outcome = await self.act(action, by, why)
        if outcome.outcome == "refused":
            raise UserError(f"The venue refused {action.action}: {outcome.text}.")
        return outcome

    def sign_in_path(self, operator: str = bootstrap.OWNER) -> str:
        return self._backend.sign_in_path(operator)


def create(context: Context) -> Console:
    return Console(context)
