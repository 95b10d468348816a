"""A stopped partition waits for management's command, and then marks on the log what is set aside."""

from contextlib import aclosing

from skontro_lom import recovery
from skontro_lom.decider import Decider, find_set_aside, read_input, records
from skontro_lom.engine import ENGINE
from skontro_lom.overlong import find_skipped
from skontro_lom.set_aside import failing_steps
from skontro_records.structs.actions import SetAside
from skontro_records.structs.inputs import Command, RecordSetAside
from skontro_runtime import Context, Log
from skontro_runtime.stops import Stop
from skontro_schemas.topics import INPUT


async def load(context: Context, number: int) -> tuple[Decider, recovery.Mark]:
    """The latest snapshot, ready to replay the input after it as its engine decided that."""
    start = partition, mark = await recovery.load(context.snapshots, number)
    partition.decide_as(mark.engine if isinstance(mark.engine, int) else ENGINE)
    marks = await find_set_aside(context.log, number, mark.input_offset)
    return Decider(partition, marks, await find_skipped(context.log, start, marks)), mark


async def wait_for_command(log: Log, stop: Stop) -> str:
    """The id of management's command to set aside the input that has stopped the partition."""
    wanted = SetAside(partition=stop.partition, offset=stop.offset)
    reader = log.reader({(INPUT, stop.partition): stop.offset + 1})
    try:
        while True:
            for record in [record for chunk in await reader.read() for record in chunk.records]:
                if record.value and b'"set_aside"' in record.value:
                    command = read_input(stop.partition, record)
                    if isinstance(command, Command) and command.action == wanted:
                        return command.command_id
    finally:
        await reader.close()


async def mark_set_aside(context: Context, stop: Stop, command_id: str | None) -> None:
    """Writes nothing if the input does not fail again. Raises `UserError` if events were published for it."""
    number = stop.partition
    decider, mark = await load(context, number)
    if mark.input_offset > stop.offset or stop.offset in decider.set_aside:  # another LOM was first
        return
    async with aclosing(await recovery.Tail.open(context.log, number, mark)) as tail:
        async for record in records(context.log, number, mark.input_offset, stop.offset):
            await tail.lacking(decider.decide(record.offset, read_input(number, record)))
        [failed] = [read_input(number, it) async for it in records(context.log, number, stop.offset, stop.offset + 1)]
        before = decider.partition.snapshot()
        try:
            decider.decide(stop.offset, failed)
        except Exception:
            await tail.finish()
            steps = failing_steps(before, decider.partition.venue.engine, failed)
            now = context.clock.now()
            context.send(
                RecordSetAside(at=now, partition=number, offset=stop.offset, steps=steps, command_id=command_id)
            )
            await context.flush()
