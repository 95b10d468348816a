"""The console as a service."""

import asyncio
from functools import cached_property

from fastapi import APIRouter

from skontro_console import activity, api, clock_steps, pages, transfers
from skontro_console.accounts import VENUE
from skontro_console.answers import Answers
from skontro_console.database import Database, Row
from skontro_console.desk import Desk, Outcome
from skontro_console.founding import OWNER, ConsoleOptions, appoint_owner, put_rules_in_force
from skontro_console.guard import Guard
from skontro_console.questions import Question
from skontro_console.sessions import LINK_LIFE, SESSION_LIFE, Passes
from skontro_rules.calendar import local_day
from skontro_rules.profiles import load_rules
from skontro_rules.reference_data import ReferenceData
from skontro_runtime import Context, Positions, Service, UserError
from skontro_schemas.actions.base import Action
from skontro_schemas.actions.market import AcceptClockStep
from skontro_schemas.topics import DEAD_LETTERS

RECALLED_DEAD_LETTERS = 100


class Console(Service):
    exclusive = True

    def __init__(self, context: Context) -> None:
        load_rules(context.settings.profile, context.settings.rules)  # refuses a bad setting before anything starts
        self.context = context
        self.options = context.options(ConsoleOptions)
        self.desk = Desk(context)
        self.sessions = Passes(context.clock, SESSION_LIFE)
        self.links = Passes(context.clock, LINK_LIFE)
        self.owner_token: str | None = None
        self.ready = False
        self.database = Database(context.settings.postgres)
        self.activity = activity.Activity()
        self._watched = context.follow(*activity.TOPICS, from_end=True, control=False)

    @cached_property
    def router(self) -> APIRouter:  # type: ignore[override]
        """Made when it is asked for, as that takes longer than all the rest of a start."""
        router, guard = APIRouter(), Guard(self)
        for routes in (api, transfers, pages):
            router.include_router(routes.create_router(self, guard))
        pages.pages.mount(router, "/console/static")
        return router

    @property
    def read_to(self) -> Positions:
        return self._watched.positions

    @property
    def reference_data(self) -> ReferenceData:
        return self.desk.reference_data

    async def start(self) -> None:
        await self._watched.open()
        await self._recall_dead_letters()
        await self.desk.start()
        context = self.context
        if (
            context.settings.accept_clock == local_day(context.clock.now())
            and (await clock_steps.read(context)).log_ahead
        ):
            await self.desk.prepare(AcceptClockStep(), VENUE, "the venue was started with --accept-clock")
        await put_rules_in_force(self.desk, self.context.settings)
        self.owner_token = await appoint_owner(self.desk, self.context, self.options.owner_token)
        self.ready = True

    async def _recall_dead_letters(self) -> None:
        """A service that started before the console may have written some just now."""
        log, now = self.context.log, self.context.clock.now()
        begin, end = await log.bounds(DEAD_LETTERS, 0)
        end = min(end, self.read_to[DEAD_LETTERS, 0].offset)
        async for chunk in log.scan(DEAD_LETTERS, 0, max(begin, end - RECALLED_DEAD_LETTERS), end):
            self.activity.recall([record.value or b"" for record in chunk.records], now)

    async def run(self) -> None:
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self.desk.run())
            async for batch in self._watched:
                self.activity.take(batch, self.context.clock.now())

    async def pause(self) -> None:
        self.ready = False

    async def drain(self) -> None:
        await self.desk.drain()

    async def close(self) -> None:
        await self.database.close()

    async def answer(self, question: Question) -> list[Row]:
        return await Answers(self.reference_data, self.database, self.activity).rows(question, self.context.clock.now())

    async def act(self, action: Action, by: str = VENUE, why: str = "", timeout: float | None = None) -> Outcome:
        return await self.desk.act(action, by, why, timeout)

    async def ensure(self, action: Action, why: str, by: str = VENUE) -> Outcome:
        """As `act`, for a caller to whom a refusal is an error."""
        outcome = await self.act(action, by, why)
        if outcome.outcome == "refused":
            raise UserError(f"The venue refused {action.action}: {outcome.text}.")
        return outcome

    def sign_in_path(self, operator: str = OWNER) -> str:
        """Signs its holder in as this operator: once, within an hour from now."""
        return f"/console/sign-in?code={self.links.give(self.reference_data.operators[operator])}"


def create(context: Context) -> Console:
    return Console(context)
