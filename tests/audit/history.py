"""A seeded history of one instrument on a log, and the store and files that the real services make of it."""

import json
from functools import cache

from skontro_log import MemoryStorage, Record
from skontro_lom.partition import Partition
from skontro_lom.timekeeper import Timekeeper
from skontro_publication.service import create as publication
from skontro_records import codec
from skontro_runtime import Host, MemoryLog, Settings
from skontro_runtime.host import venue_topics
from skontro_store.service import create as store
from tests.lom.flows import Flow


def decided(seed, model, steps=400):
    """Each input with its events."""
    flow, partition = Flow(seed, model), Partition(0)
    timekeeper, history = Timekeeper(partition), []

    def apply(record):
        made = partition.apply(codec.decode("input", codec.encode(record)))
        history.append((record, made))
        timekeeper.published(made, record.at)
        for event in made:
            flow.see(event)

    for record in flow.start():
        apply(record)
    for _ in range(steps):
        record = flow.next()
        while (due := timekeeper.due()) is not None and due <= record.at:
            for passed in timekeeper.tick(max(due, partition.now)):
                apply(passed)
        apply(record)
    return history


@cache
def busy():
    """The first seed's that has trades of every participant, and cancelled ones."""
    for seed in range(100):
        history = decided(seed, "market_maker", 300)
        events = [event for _, made in history for event in made]
        buyers = {event.trade.buyer.participant for event in events if event.type == "trade_made"}
        if buyers >= set("ABC") and any(event.type == "trade_cancelled" for event in events):
            return history
    raise AssertionError("no seed gives a busy history")


async def logged(history, storage=None):
    log = MemoryLog(storage or MemoryStorage())
    await log.create(*venue_topics(1))
    for record, events in history:
        log.append("input", 0, None, codec.encode(record))
        for event in events:
            log.append("events", 0, None, codec.encode(event))
    await log.durable()
    return log


async def follow(log, data, postgres=None):
    """Lets publication, and with a database the store, read the whole log."""
    async with Host(Settings(data=data, partitions=1, postgres=postgres), MemoryLog(log.storage)) as host:
        await host.start("publication", publication)
        if postgres:
            storing = await host.start("store", store)
        await host.settle()
        if postgres:
            await storing.flush()


def read(log, topic="events"):
    return [json.loads(record.value) for record in log.storage.partition((topic, 0)).records]


def rewrite(log, messages, topic="events"):
    stored = log.storage.partition((topic, 0))
    stored.records = [Record(offset, None, json.dumps(it).encode()) for offset, it in enumerate(messages)]
    stored.end = len(messages)


def first(messages, kind):
    return next(message for message in messages if message["type"] == kind)


def found(report):
    return [(difference.source, difference.kind, difference.where) for difference in report.differences]
