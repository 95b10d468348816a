"""The inside match on the log. It starts at the end: a request from before its start has lapsed, or soon will (I3)."""

import asyncio

from skontro_inside_match.core import InsideMatch
from skontro_runtime import Context, Service
from skontro_schemas import topics


class InsideMatchService(Service):
    def __init__(self, context: Context) -> None:
        self._context = context
        self._control = context.follow()
        self._requests = context.follow_in_group("inside-match", topics.EVENTS, containing=b'"match_requested"')
        self._core = InsideMatch(self._control.reference_data)

    async def start(self) -> None:
        await self._control.open()
        await self._requests.open()

    async def run(self) -> None:
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self._answer())
            async for _ in self._control:  # reading `control` keeps the reference data up to date
                pass

    async def _answer(self) -> None:
        context = self._context
        while True:
            batch, now = await self._requests.next(), context.clock.now()
            for event in batch.messages if batch else ():
                context.send_all(self._core.handle(event, now))
            await context.room()


def create(context: Context) -> Service:
    return InsideMatchService(context)
