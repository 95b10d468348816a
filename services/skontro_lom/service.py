"""The LOM on the log: a worker for each partition that the consumer group assigns to this process.

Two workers may overlap on one partition, as when a frozen process wakes. Both give the same events under the same
numbers, and readers drop the repeats.
"""

import asyncio

from skontro_base.signals import cancel
from skontro_lom.metrics import LomMetrics
from skontro_lom.worker import LomOptions, Worker
from skontro_runtime import Context, Service
from skontro_runtime.clock import SteadyClock
from skontro_runtime.clock_watch import span
from skontro_schemas import topics

__all__ = ["LomOptions", "LomService", "create"]


class LomService(Service):
    def __init__(self, context: Context) -> None:
        self.workers: dict[int, Worker] = {}
        self._context = context
        self._options = context.options(LomOptions)
        self._metrics = LomMetrics(context.metrics)
        self._metrics.held.set_function(lambda: sum(worker.ready for worker in self.workers.values()))
        self._metrics.stopped.set_function(lambda: sum(bool(worker.fault) for worker in self.workers.values()))

    async def start(self) -> None:
        self._assignment = await self._context.log.share("lom", topics.INPUT)
        for number in sorted(self._assignment.held):
            await self._add_worker(number).recover()

    async def run(self) -> None:
        async with asyncio.TaskGroup() as group:
            tasks = {number: group.create_task(worker.run()) for number, worker in self.workers.items()}
            while True:
                held = await self._assignment.changed(frozenset(tasks))
                self._context.logger.info("partitions dealt", partitions=sorted(held))
                for number in sorted(tasks.keys() - held):
                    await cancel([tasks.pop(number)])
                    await self.workers.pop(number).close()
                for number in sorted(held - tasks.keys()):
                    tasks[number] = group.create_task(_take_over(self._add_worker(number)))

    async def drain(self) -> None:
        await asyncio.gather(*(worker.finish() for worker in self.workers.values()))

    async def close(self) -> None:
        for worker in self.workers.values():
            await worker.close()

    def problem(self) -> str | None:
        return "; ".join(worker.fault for worker in self.workers.values() if worker.fault) or self._ahead()

    def _ahead(self) -> str | None:
        """The problem if the log's time is ahead, as after a stamp from a machine with a wrong clock (V12)."""
        clock = self._context.clock
        gap = max((worker.partition.now for worker in self.workers.values() if worker.ready), default=0) - clock.now()
        if not isinstance(clock, SteadyClock) or gap <= clock.max_step:
            return None
        return (
            f"the log's time is {span(gap)} ahead of the clock; set every machine's clock right, restart the services "
            "of one that was wrong, and run `skontro admin accept-clock-step`"
        )

    def _add_worker(self, number: int) -> Worker:
        worker = self.workers[number] = Worker(self._context, number, self._options, self._metrics)
        return worker


async def _take_over(worker: Worker) -> None:
    await worker.recover()
    await worker.run()


def create(context: Context) -> LomService:
    return LomService(context)
