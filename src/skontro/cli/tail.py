"""`skontro tail`."""

import asyncio
import contextlib
import json
import sys
from typing import Annotated

import typer

from skontro.cli import options
from skontro_rules.profiles import nearest
from skontro_runtime import Settings, UserError, load_settings, open_log
from skontro_runtime.log_backend import kafka_settings
from skontro_schemas.topics import CONTROL, TOPICS

SHOWN = [name for name, topic in TOPICS.items() if topic.messages and name != CONTROL]
"""The control topic holds the hashes of passwords."""
POLL_SECONDS = 0.2

app = typer.Typer()


@app.command()
def tail(
    topic: Annotated[str, typer.Argument(help=f"One of {', '.join(SHOWN)}.")] = "events",
    last: Annotated[int, typer.Option("--last", "-n", min=0, help="How many records of each partition.")] = 10,
    follow: Annotated[bool, typer.Option("--follow", "-f", help="Go on as records come, until Ctrl-C.")] = False,
    data: options.Data = None,
    kafka: options.Kafka = None,
    config: options.Config = None,
) -> None:
    """Print a topic's newest records, one a line, as they stand in the log. The venue may be running."""
    if topic not in SHOWN:
        raise UserError(f"Cannot show {topic!r}{nearest(topic, SHOWN) or '.'} Choose from {', '.join(SHOWN)}.")
    with contextlib.suppress(KeyboardInterrupt):
        asyncio.run(_tail(load_settings({"data": data, "kafka": kafka}, config), topic, last, follow))


async def _tail(settings: Settings, topic: str, last: int, follow: bool) -> None:
    offsets: dict[int, int] = {}
    await _print_new(settings, topic, offsets, last)
    if follow and settings.kafka:
        from skontro_log.kafka_stream import subscribe

        async for value in subscribe(kafka_settings(settings), topic, offsets):
            _print(value)
    while follow:  # a read-only embedded log shows the moment at which it was opened
        await asyncio.sleep(POLL_SECONDS)
        await _print_new(settings, topic, offsets, last)


async def _print_new(settings: Settings, topic: str, offsets: dict[int, int], last: int) -> None:
    log = await open_log(settings, read_only=True)
    try:
        for partition in range(await log.partitions(topic) or 1):
            begin, end = await log.bounds(topic, partition)
            async for chunk in log.scan(topic, partition, max(begin, offsets.get(partition, end - last)), end):
                for record in chunk.records:
                    _print(record.value or b"")
            offsets[partition] = end
    finally:
        await log.close()


def _print(value: bytes) -> None:
    """A record that is no message must not reach the terminal as it is."""
    text = value.decode(errors="backslashreplace")
    sys.stdout.write((text if text.isprintable() else "".join(map(_escape, text))) + "\n")
    sys.stdout.flush()


def _escape(letter: str) -> str:
    return letter if letter.isprintable() else json.dumps(letter)[1:-1]
