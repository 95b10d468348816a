"""Finds the requests that were on their way when the gateway stopped, so that a retry of one has no second effect."""

import contextlib
from collections.abc import Callable

from skontro_connectivity.fix import SessionStore
from skontro_connectivity.positions import save_position, saved_positions
from skontro_gateway.core import Gateway
from skontro_gateway.order_ids import Key
from skontro_records import codec
from skontro_records.structs.inputs import FromParticipant
from skontro_runtime import Context, Position, Positions
from skontro_schemas import topics


class InputMark:
    """The position in the input topic before which every request of this gateway has been answered."""

    def __init__(self, context: Context, store: SessionStore, core: Gateway) -> None:
        self._context = context
        self._store = store
        self._core = core
        self._candidate: tuple[set[Key], Positions] | None = None
        """The next mark: the requests that were waiting at some moment, and where the input topic ended then."""
        self._to_all: dict[Key, FromParticipant] = {}
        core.tracker.written = set()

    async def resume(self) -> None:
        """Tell the core of each request that stands in the input topic behind the mark."""
        saved = saved_positions(self._store)
        for partition, end in (await self._ends()).items():
            if partition not in saved:
                save_position(self._store, partition, end)
                continue
            async for chunk in self._context.log.scan(*partition, saved[partition].offset):
                for record in chunk.records:
                    if record.value and b'"from_participant"' in record.value:
                        self._resume(record.value)

    def complete(self, is_partly_answered: Callable[[str, str], bool]) -> None:
        """A request for all partitions may have reached only some. It is sent again, and those drop the repeat."""
        found, self._to_all = self._to_all, {}
        waiting = self._core.tracker.waiting
        self._context.send_all(entry for key, entry in found.items() if key in waiting or is_partly_answered(*key))

    async def advance(self) -> None:
        """Move the mark, once all the requests that were waiting at the next mark have been answered."""
        tracker = self._core.tracker
        if self._candidate is None:
            ends = await self._ends()
            self._candidate = set(tracker.waiting), ends
        sent = {key for key in tracker.waiting if not self._core.is_queued(*key)}
        await self._context.flush()  # one partition's answer does not mean that the others have the request
        tracker.written = sent
        if self._candidate and tracker.waiting.keys().isdisjoint(self._candidate[0]):
            (_, ends), self._candidate = self._candidate, None
            for partition, end in ends.items():
                save_position(self._store, partition, end)

    def _resume(self, value: bytes) -> None:
        with contextlib.suppress(codec.Undecodable):  # The LOM puts it among the dead letters.
            if isinstance(entry := codec.decode(topics.INPUT, value), FromParticipant):
                self._core.resume(entry)
                if entry.isin is None:
                    self._to_all[entry.participant, entry.request.request_id] = entry

    async def _ends(self) -> Positions:
        partitions = [(topics.INPUT, number) for number in range(self._context.partitions)]
        return {partition: Position((await self._context.log.bounds(*partition))[1]) for partition in partitions}
