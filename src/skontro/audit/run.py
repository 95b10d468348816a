"""One pass over the log, which feeds every check."""

import asyncio
import contextlib
import sqlite3
import tempfile
from collections.abc import AsyncIterator, Callable
from pathlib import Path
from typing import Any, Self

from skontro.audit import numbering, reconciler, tally
from skontro.audit.files import FilesCheck
from skontro.audit.replay import Replay, find_route
from skontro.audit.report import Report, Source
from skontro.audit.store import StoreCheck
from skontro_base.sqlite import connect
from skontro_log import Record, TopicPartition
from skontro_lom import recovery
from skontro_records import codec
from skontro_records.base import Message
from skontro_records.structs.market_data import PublicTrade
from skontro_runtime import Log, UserError
from skontro_runtime.snapshots import Snapshots
from skontro_schemas import topics
from skontro_store import database
from skontro_store.service import IDENTITY, TOPICS

Progress = Callable[[int, int], None]


async def audit(
    log: Log, *, files: Path | None = None, postgres: str | None = None, at_rest: bool = False, alone: bool = False
) -> Report:
    """`files` is publication's folder. `at_rest` says that every service has caught up and committed."""
    async with Audit(Report(at_rest=at_rest), files, postgres) as opened:
        return await opened.run(log, alone=alone)


class Audit:
    """Entering it fixes how far store and files reach. The log is read later, so it explains all that they hold."""

    def __init__(self, report: Report, files: Path | None, postgres: str | None, connect_timeout: float = 5) -> None:
        self.report = report
        self._folder, self._url, self._timeout = files, postgres, connect_timeout
        self._files: FilesCheck | None = None
        self._store: StoreCheck | None = None

    async def __aenter__(self) -> Self:
        with contextlib.ExitStack() as stack:
            workshop = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="skontro-audit-")))
            self._scratch = stack.enter_context(contextlib.closing(connect(workshop / "scratch", autocommit=False)))
            tables = reconciler.TABLES + numbering.TABLES + tally.TABLES
            self._scratch.executescript(f"PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; {tables}")
            if self._folder:
                self._files = FilesCheck(self._folder, tally.Tally(self._scratch), workshop, self.report)
                stack.callback(self._files.close)
            if self._url:
                store = stack.enter_context(contextlib.closing(StoreCheck(self._url, self.report)))
                try:
                    self._store = store if await store.open(self._timeout) else None
                except database.FAILURES as error:
                    raise database.cannot_use(self._url, error) from None
                if not self._store:
                    self.report.add("store", "missing", "its tables", "the database has none")
            self._stack = stack.pop_all()
        return self

    async def __aexit__(self, kind: Any, error: BaseException | None, traceback: Any) -> None:
        self._stack.close()
        if self._url and isinstance(error, database.FAILURES) and not isinstance(error, BrokenPipeError):
            raise database.cannot_use(self._url, error) from None
        if isinstance(error, sqlite3.OperationalError):
            raise UserError(f"Cannot write in {tempfile.gettempdir()}: {error}. Name a larger folder in TMPDIR.")

    async def run(self, log: Log, *, alone: bool = False, progress: Progress = lambda done, total: None) -> Report:
        """`alone` says that only one LOM can have written, as on the embedded log."""
        count = await log.partitions(topics.EVENTS)
        if not count:
            raise UserError(
                "This log has no events topic, so it is no venue's. Check --data, --kafka and kafka_prefix."
            )
        self._log, self._snapshots, self._alone = log, Snapshots(log, count), alone
        await self._check_identity()
        tps = [(topics.EVENTS, number) for number in range(count)]
        tps += [(topic, 0) for topic in TOPICS if topic != topics.EVENTS and self._store]
        tps += [(topics.MARKET_DATA, 0)] if self._files else []
        # Market data before events, and those before the input: each is then explained by what is read of the next.
        self._bounds = {tp: await log.bounds(*tp) for tp in reversed(tps)}
        self._done, self._progress = 0, progress
        self._total = sum(end - begin for begin, end in self._bounds.values())
        self._check_reach()
        for tp in tps:
            await (self._partition(tp[1]) if tp[0] == topics.EVENTS else self._other(tp))
        await self._compare()
        return self.report

    async def _check_identity(self) -> None:
        identity = await self._snapshots.load(IDENTITY)
        if self._store and self._store.log_id not in (None, identity and identity.state.decode()):
            self.report.add("store", "changed", "log_identity", "it was filled from another venue's log")
            self._store = None

    def _check_reach(self) -> None:
        consumers: dict[Source, StoreCheck | FilesCheck | None] = {"store": self._store, "files": self._files}
        for source, check in consumers.items():
            for (topic, partition), (_, end) in self._bounds.items():
                if check and topic in (TOPICS if source == "store" else (topics.EVENTS,)):
                    reach, where = check.reach(topic, partition), f"{topic} (partition {partition})"
                    if reach > end:
                        self.report.add(source, "surplus", where, f"{reach} records were read, but the log has {end}")
                    elif reach < end:
                        self.report.behind(source, where, f"the last {end - reach:,} records are not in yet")

    async def _partition(self, number: int) -> None:
        log, report, tp = self._log, self.report, (topics.EVENTS, number)
        latest = await recovery.load(self._snapshots, number)
        route = await find_route(log, self._snapshots, number, latest)
        start = route.start if route else None
        whole, end = not self._bounds[tp][0], self._bounds[tp][1]
        if start is None or start.mark.seq:
            which = f"events up to {start.mark.seq:,}" if start else f"the events of engine {latest.mark.engine}"
            report.notes.append(f"partition {number}: {which} are checked without replay")
        _, input_end = await log.bounds(topics.INPUT, number)
        if latest.mark.input_offset > input_end:
            where = f"input {input_end} to {latest.mark.input_offset - 1} of partition {number}"
            report.add("events", "missing", where, "the LOM's snapshot has read further than the log goes")
        numbers = numbering.Numbering(number, self._scratch, report, whole=whole, alone=self._alone)
        books = reconciler.Reconciler(self._scratch, report, whole=whole)
        if route is None or route.start.mark.input_offset > input_end:
            last = 0
            await self._events(tp, numbers, books, None)
        else:
            async with contextlib.aclosing(await Replay.open(log, route, input_end, latest, report)) as replay:
                await self._events(tp, numbers, books, replay)
                last = await replay.finish()
        if not whole and not numbers.seq:
            return
        # Beside a running venue on Kafka, the snapshot may be newer than the end that was noted.
        if numbers.seq < latest.mark.seq and (await log.bounds(*tp))[1] == end:
            numbers.lacks(latest.mark.seq, "the LOM's snapshot was saved after their publication")
        elif numbers.seq < last:
            report.behind("events", f"partition {number}", f"{last - numbers.seq:,} events are not published yet")

    async def _events(
        self, tp: TopicPartition, numbers: numbering.Numbering, books: reconciler.Reconciler, replay: Replay | None
    ) -> None:
        files, store = self._files, self._store
        filed, stored = (check.reach(*tp) if check else 0 for check in (files, store))
        async for records in self._read(tp):
            for_store = []
            for record in records:
                if event := numbers.take(record):
                    books.see(event)
                    if replay:
                        await replay.compare(event, record.value or b"")
                    if files:
                        files.expect(event, due=record.offset < filed)
                    if record.offset < stored:
                        for_store.append(event)
            if store:
                await store.expect(for_store)

    async def _other(self, tp: TopicPartition) -> None:
        async for records in self._read(tp):
            for offset, _, value in records:
                if tp[0] != topics.MARKET_DATA:
                    if self._store and offset < self._store.reach(*tp):
                        await self._store.expect(_decoded(tp, value))
                elif self._files and value and b'"code"' in value:
                    for data in _decoded(tp, value):
                        if isinstance(data, PublicTrade):
                            self._files.sent(data, offset, alone=self._alone)

    async def _read(self, tp: TopicPartition) -> AsyncIterator[list[Record]]:
        async for chunk in self._log.scan(*tp, *self._bounds[tp]):
            yield chunk.records
            self._done += chunk.end - chunk.start
            self._progress(self._done, self._total)
            await asyncio.sleep(0)

    async def _compare(self) -> None:
        whole = not any(begin for begin, _ in self._bounds.values())
        if not whole:
            self.report.notes.append(
                "the archive is not at hand: older records, their rows and the pre-trade files are not checked"
            )
        if self._store:
            await self._store.compare(whole=whole)
        if self._files:
            self._files.compare(whole=whole)


def _decoded(tp: TopicPartition, value: bytes | None) -> list[Message]:
    """Nothing for a dead letter, which the services pass over too."""
    try:
        return [codec.decode(tp[0], value or b"")]
    except codec.Undecodable:
        return []
