from skontro_runtime import Service


class LogicService(Service):
    """Runs a pure core on the log, as a stand-in for its service."""

    def __init__(self, context, logic, consumer):
        self.context, self.logic, self.consumer = context, logic, consumer

    async def start(self):
        await self.consumer.open()

    async def run(self):
        context, logic = self.context, self.logic
        while True:
            batch = await self.consumer.next(logic.due())
            now = context.clock.now()
            for message in batch.messages if batch else ():
                if answers := logic.handle(message, now):
                    context.send_all(answers)
            if (due := logic.due()) is not None and due <= now:
                context.send_all(logic.tick(now))
            await context.room()
