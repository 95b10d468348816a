"""The demo on the log: it sends the background orders, and shows the trades."""

from pydantic import Field

from skontro.demo.crowd import Crowd
from skontro.demo.tape import Tape
from skontro_records.structs.events import TradeMade
from skontro_runtime import Context, Options, Service
from skontro_schemas import topics


class DemoOptions(Options):
    orders: bool = Field(True, description="Send background orders")


class DemoService(Service):
    exclusive = True
    fetch_rest_seconds = 0.05

    def __init__(self, context: Context) -> None:
        self._context = context
        self._ordering = context.options(DemoOptions).orders
        self._consumer = context.follow(topics.EVENTS, from_end=True)

    async def start(self) -> None:
        await self._consumer.open()

    async def run(self) -> None:
        context, consumer = self._context, self._consumer
        crowd, tape = (
            Crowd(consumer.reference_data, context.settings.seed, context.clock.now()),
            Tape(consumer.reference_data),
        )
        while True:
            batch = await consumer.next(crowd.due() if self._ordering else None)
            now = context.clock.now()
            for message in batch.messages if batch else ():
                if isinstance(message, TradeMade):
                    tape.show(message.trade, now)
                if requests := crowd.handle(message, now):
                    context.send_all(requests)
            if self._ordering and crowd.due() <= now:
                await context.available.wait()
                context.send_all(crowd.tick(context.clock.now()))

    async def pause(self) -> None:
        self._ordering = False


def create(context: Context) -> Service:
    return DemoService(context)
