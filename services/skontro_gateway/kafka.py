"""Participants on Kafka. The request topic is the identity: nothing in a record can change who sent it."""

import asyncio
import json
from collections import deque

from pydantic import TypeAdapter

from skontro_base.signals import cancel
from skontro_connectivity.fix import SessionStore
from skontro_connectivity.positions import save_position, saved_positions
from skontro_connectivity.reports import ReportReader
from skontro_gateway.core import KAFKA, Refused
from skontro_gateway.reading import Unreadable, read_json
from skontro_gateway.router import OrderRouter
from skontro_log import Chunk, Record, RecordsDropped, RecordUnreadable
from skontro_records.codec import to_record
from skontro_records.structs.requests import AnyRequest
from skontro_runtime import Context, Position, TopicSpec, UserError
from skontro_schemas import requests, topics

_REQUESTS: TypeAdapter[requests.AnyRequest] = TypeAdapter(requests.AnyRequest)
_RETRY_SECONDS = 5


class KafkaTransport:
    def __init__(self, context: Context, store: SessionStore, router: OrderRouter, max_bytes: int) -> None:
        self.problems: dict[str, str] = {}
        self._context = context
        self._store = store
        self._router = router
        self._max_bytes = max_bytes
        self._changed = asyncio.Event()
        self._tasks: dict[str, asyncio.Task[None]] = {}

    def review(self) -> None:
        self._changed.set()

    async def check(self) -> None:
        """Refuse to start on a store that is older than what participants have been told."""
        for name in self._wanted():
            if await self._context.log.partitions(topics.reports_of(name)):
                await self._last_published(name)

    async def run(self) -> None:
        try:
            while True:
                self._changed.clear()
                wanted = self._wanted()
                await cancel([self._tasks.pop(name) for name in list(self._tasks) if name not in wanted])
                for name in wanted:
                    if name not in self._tasks:
                        self._tasks[name] = asyncio.create_task(self._serve(name))
                self._router.metrics.connections.labels("kafka").set(len(self._tasks))
                await self._changed.wait()
        finally:
            await cancel(self._tasks.values())

    def _wanted(self) -> list[str]:
        return [
            name for name in self._router.participants() if self._router.core.reference_data.participants[name].kafka
        ]

    async def _serve(self, name: str) -> None:
        """One participant's broken topic must not stop the others."""
        while True:
            try:
                await self._context.log.create(TopicSpec(topics.requests_of(name)), TopicSpec(topics.reports_of(name)))
                await self._context.flush()
                reader = ReportReader(await self._last_published(name))
                async with asyncio.TaskGroup() as group:
                    group.create_task(self._publish(name, reader))
                    group.create_task(self._consume(name))
            except Exception as error:
                self._context.logger.exception("a participant's topics failed", participant=name)
                self.problems[name] = f"the topics of {name} cannot be used ({_cause(error)}); see the log"
            try:
                await self._context.clock.sleep(_RETRY_SECONDS)
            finally:
                del self.problems[name]

    async def _last_published(self, name: str) -> int:
        """The topic itself says how far it has got, so a restart writes no report twice."""
        log, reports, topic = self._context.log, self._router.reports, topics.reports_of(name)
        begin, end = await log.bounds(topic, 0)
        last = 0
        async for chunk in log.scan(topic, 0, max(begin, end - 1), end):
            for record in chunk.records:
                last = json.loads(record.value or b"{}").get("number", 0)
        if last > reports.last(name):
            raise UserError(
                f"The topic {topic} holds report {last}, but the gateway's store {self._store.path} ends at "
                f"{reports.last(name)}. Restore the store and the log from the same backup."
            )
        return max(last, reports.first(name) - 1)

    async def _publish(self, name: str, reader: ReportReader) -> None:
        reports, topic = self._router.reports, topics.reports_of(name)
        reports.readers[name][reader] = None
        try:
            while True:
                reader.wake.clear()
                while lines := reports.after(name, reader.cursor):
                    await self._context.available.wait()
                    for line in lines:
                        self._context.log.append(topic, 0, None, line)
                    reader.cursor += len(lines)
                    await self._context.room()
                await reader.wake.wait()
        finally:
            reports.readers[name].pop(reader, None)

    async def _consume(self, name: str) -> None:
        log, source = self._context.log, (topics.requests_of(name), 0)
        offset = saved_positions(self._store).get(source, Position()).offset
        reader = log.reader({source: offset})
        try:
            while True:
                try:
                    chunks = await reader.read(1 if offset < reader.positions[source] else None)
                except RecordsDropped:  # Someone deleted them, or shortened the retention since the start.
                    self._context.logger.warning("requests were dropped before they were read", participant=name)
                    reader.positions[source] = offset = (await log.bounds(*source))[0]
                    continue
                except RecordUnreadable as error:
                    await self._pass_over(name, reader.positions[source], error)
                    reader.positions[source] += 1
                    chunks = []
                for chunk in chunks:
                    await self._take(name, chunk)
                if not self._router.core.has_queue(name):
                    # What is read again after a crash is known by its request_id, so the position may lag.
                    offset = reader.positions[source]
                    await self._context.flush()
                    save_position(self._store, source, Position(offset))
        finally:
            await reader.close()

    async def _pass_over(self, name: str, offset: int, error: RecordUnreadable) -> None:
        """Answer a record that cannot be read, so that the requests behind it get their turn."""
        await self._router.reading.wait()
        self._context.logger.warning("a request cannot be read", participant=name, reason=str(error))
        refused = Unreadable("this record, or one before it in its Kafka batch, cannot be decoded")
        now = self._context.clock.now()
        self._router.reject(KAFKA + name, f"offset:{offset}", refused, now)
        self._router.end_turn(now)

    async def _take(self, name: str, chunk: Chunk) -> None:
        router, clock = self._router, self._context.clock
        lane, records = router.turns.lane(name), deque(chunk.records)
        while records:
            await router.reading.wait()
            await lane.wait()
            now, before = clock.now(), len(records)
            barred = router.core.reference_data.keeps_out("connection", name, KAFKA + name, now)
            while records and lane.left:
                began = clock.now()
                self._handle(KAFKA + name, records.popleft(), barred, now)
                lane.spend(1, began)
            router.metrics.requests["kafka"].inc(before - len(records))
            router.end_turn(now)

    def _handle(self, login: str, record: Record, barred: bool, now: int) -> None:
        try:
            request = read_json(_REQUESTS, record.value or b"", self._max_bytes)
        except Unreadable as error:
            self._router.reject(login, error.request_id or f"offset:{record.offset}", error, now)
            return
        if barred:
            self._router.reject(login, request.request_id, Refused("excluded", "management has cut you off"), now)
        else:
            self._router.submit(login, to_record(request, AnyRequest), now)


def _cause(error: Exception) -> str:
    while isinstance(error, ExceptionGroup):
        error = error.exceptions[0]
    return str(error) if isinstance(error, UserError) else type(error).__name__
