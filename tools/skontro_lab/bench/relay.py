"""The ceiling for a venue on Kafka: the same hops and processes, with no rules, session layer or store.

    client ─FIX─► front ─► in ─► core ─► out ─► front ─► ack            (two hops)
                                          └► maker ─► in ─► core ─► out ─► front ─► fill   (four hops)

Each stage is a process: `python -m skontro_lab.bench.relay STAGE BROKER INPUTS EVENTS PORT`.
"""

import asyncio
import json
import socket
import sys
from collections.abc import AsyncIterator, Callable
from typing import Any

import uvloop
from aiokafka import AIOKafkaConsumer, AIOKafkaProducer, TopicPartition

STAGES = ("core", "maker", "front")
Fields = dict[str, str]


def frame(body: bytes) -> bytes:
    start = b"8=FIX.4.4\x019=%d\x01" % len(body) + body
    return start + b"10=%03d\x01" % (sum(start) % 256)


async def messages(reader: asyncio.StreamReader) -> AsyncIterator[list[dict[bytes, bytes]]]:
    rest = b""
    while chunk := await reader.read(65536):
        *whole, rest = (rest + chunk).split(b"\x0110=")
        yield [dict(f.split(b"=", 1) for f in m.split(b"\x01") if b"=" in f) for m in whole]


async def clients(broker: str, topic: str) -> tuple[Any, Any]:
    producer = AIOKafkaProducer(bootstrap_servers=broker, enable_idempotence=True, max_batch_size=262144)
    consumer = AIOKafkaConsumer(bootstrap_servers=broker, enable_auto_commit=False, auto_offset_reset="earliest")
    await producer.start()
    await consumer.start()
    consumer.assign([TopicPartition(topic, 0)])
    return producer, consumer


async def records(consumer: Any) -> AsyncIterator[list[Fields]]:
    while True:
        for batch in (await consumer.getmany(timeout_ms=1000)).values():
            yield [json.loads(r.value) for r in batch]


async def stage(broker: str, source: str, sink: str, answer: Callable[[Fields], list[str]]) -> None:
    producer, consumer = await clients(broker, source)
    async for batch in records(consumer):
        for record in batch:
            for kind in answer(record):
                await producer.send(sink, json.dumps(record | {"kind": kind}).encode(), partition=0)


async def front(broker: str, inputs: str, events: str, port: int) -> None:
    producer, consumer = await clients(broker, events)
    execution = b"35=8\x0111=%s\x01150=%s\x0148=DE0007164600\x0154=1\x0138=10\x01"

    async def report(writer: asyncio.StreamWriter) -> None:
        async for batch in records(consumer):
            told = (execution % (r["11"].encode(), r["kind"].encode()) for r in batch if r["kind"] in "0F")
            writer.write(b"".join(map(frame, told)))

    async def serve(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        task = asyncio.create_task(report(writer))
        async for batch in messages(reader):
            for m in batch:
                record = {k.decode(): v.decode() for k, v in m.items()} | {"kind": "order"}
                await producer.send(inputs, json.dumps(record).encode(), partition=0)
        task.cancel()

    listener = socket.create_server(("127.0.0.1", port))
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    await (await asyncio.start_server(serve, sock=listener)).serve_forever()


def core_answer(record: Fields) -> list[str]:
    return ["F"] if record["kind"] == "quote" else ["0", "request"] if record["40"] == "1" else ["0"]


def main(name: str, broker: str, inputs: str, events: str, port: str) -> None:
    if name == "front":
        uvloop.run(front(broker, inputs, events, int(port)))
    elif name == "core":
        uvloop.run(stage(broker, inputs, events, core_answer))
    else:
        uvloop.run(stage(broker, events, inputs, lambda r: ["quote"] * (r["kind"] == "request")))


if __name__ == "__main__":
    main(*sys.argv[1:])
