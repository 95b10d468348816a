"""Passes the reference market's records on to `input`, so that they stand in order with the quotes that they judge."""

from typing import cast

from msgspec.structs import replace

from skontro_records.structs.reference import AnyReference
from skontro_runtime import Context, Positions
from skontro_schemas.base import SECOND
from skontro_schemas.topics import REFERENCE
from skontro_surveillance.core import forward

NAME = "reference-intake"
CHECKPOINT_MICROS = 2 * SECOND
"""After a kill, the records of this time are passed on again. Their offsets let surveillance count them once."""


class ReferenceIntake:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._passed_on = context.metrics.counter(
            "reference_records_total", "Records of the reference market passed on"
        )
        self._positions: Positions = {}

    async def start(self) -> None:
        """Skontro 0.1.0 kept the position in surveillance's checkpoint, so call it before that is written again."""
        saved = await self._context.snapshots.positions()
        known = saved.get(f"{NAME}.checkpoint") or saved.get("surveillance.checkpoint", {})
        self._positions = {key: position for key, position in known.items() if key[0] == REFERENCE}
        self._updates = self._context.follow_in_group(NAME, REFERENCE, self._positions)
        await self._updates.open()
        await self.checkpoint()

    async def run(self) -> None:
        context, checkpoint_at = self._context, 0
        while True:
            if batch := await self._updates.next():
                now, updates = context.clock.now(), cast(list[AnyReference], batch.messages)
                for update, offset in zip(updates, batch.offsets, strict=True):
                    context.send(forward(replace(update, offset=offset), now))
                self._passed_on.inc(len(updates))
                self._positions = {(REFERENCE, batch.partition): batch.position}
                if now >= checkpoint_at:
                    checkpoint_at = now + CHECKPOINT_MICROS
                    await self.checkpoint()
                await context.room()

    async def checkpoint(self) -> None:
        """Saves the position, once all before it is durable on `input`."""
        positions = self._positions
        await self._context.flush()
        await self._context.checkpoint(positions, NAME)
