"""A service's state on the log: chunks on one topic, and on another an entry that says where they lie.

The entry is written last, so a snapshot is there whole or not at all. Each snapshot has keys of its own, so two
writers cannot mix their chunks. Of two with the same number, the one whose writer had read further is loaded.
"""

import asyncio
import hashlib
import zlib
from itertools import chain, repeat
from typing import NamedTuple

from pydantic import BaseModel, ValidationError

from skontro_base.errors import UserError
from skontro_log import Log
from skontro_runtime.positions import Position, Positions
from skontro_schemas.topics import SNAPSHOTS

SNAPSHOT_INDEX = "snapshot-index"
FORMAT = 1
CHUNK_BYTES = 256 * 1024


class Snapshot(NamedTuple):
    state: bytes
    positions: Positions
    version: int


class _Envelope(BaseModel):
    format: int


class _Entry(_Envelope):
    name: str
    number: int
    version: int
    positions: list[tuple[str, int, int, int]]
    fingerprints: list[int] = []
    """One for each position. Skontro 0.1.0 wrote none."""
    sha256: str
    chunks: int
    partition: int
    offset: int
    """Where the search for its chunks starts."""

    @property
    def key(self) -> bytes:
        return f"{self.name}/{self.number}/{self.sha256[:16]}".encode()

    @property
    def rank(self) -> tuple[int, int]:
        return self.number, sum(offset for _, _, offset, _ in self.positions)

    def chunk_keys(self) -> list[bytes]:
        return [b"%s/%d" % (self.key, index) for index in range(self.chunks)]

    def read_to(self) -> Positions:
        paired = zip(self.positions, chain(self.fingerprints, repeat(0)), strict=False)
        return {(topic, number): Position(offset, seq, last) for (topic, number, offset, seq), last in paired}


class Snapshots:
    def __init__(self, log: Log, partitions: int) -> None:
        self._log = log
        self._partitions = partitions
        self._entries: dict[bytes, _Entry] = {}
        self._read_to: int | None = None
        self._reading = asyncio.Lock()

    async def save(self, name: str, state: bytes, positions: Positions, version: int = 1) -> None:
        """Returns once the snapshot, and all that was sent before it, is durable."""
        await self._log.durable()
        packed = await asyncio.to_thread(zlib.compress, state, 1) if state else b""
        older = await self._named(name)
        partition = zlib.crc32(name.encode()) % self._partitions
        entry = _Entry(
            format=FORMAT,
            name=name,
            number=max((entry.number for entry in older), default=0) + 1,
            version=version,
            positions=[(*tp, position.offset, position.seq) for tp, position in sorted(positions.items())],
            fingerprints=[position.fingerprint for _, position in sorted(positions.items())],
            sha256=hashlib.sha256(packed).hexdigest(),
            chunks=-(-len(packed) // CHUNK_BYTES),
            partition=partition,
            offset=(await self._log.bounds(SNAPSHOTS, partition))[1],
        )
        for index, key in enumerate(entry.chunk_keys()):
            self._log.append(SNAPSHOTS, partition, key, packed[index * CHUNK_BYTES : (index + 1) * CHUNK_BYTES])
            await self._log.durable()  # one at a time, so that orders pass in between
        self._log.append(SNAPSHOT_INDEX, 0, entry.key, entry.model_dump_json().encode())
        await self._log.durable()
        await self._delete(older)

    async def load(self, name: str, version: int = 1) -> Snapshot | None:
        """The latest snapshot, if any. `version` is the newest format of the state that the caller can read."""
        entry = max(await self._named(name), key=lambda entry: entry.rank, default=None)
        if entry is None:
            return None
        if entry.version > version:
            raise _newer(name, entry.version, version)
        packed = b"".join(await self._chunks(entry))
        if hashlib.sha256(packed).hexdigest() != entry.sha256:
            if entry not in await self._named(name):  # replaced while we read it
                return await self.load(name, version)
            raise _damaged(name)
        return Snapshot(zlib.decompress(packed) if packed else b"", entry.read_to(), entry.version)

    async def positions(self) -> dict[str, Positions]:
        """From where each snapshot or checkpoint needs the log, by name."""
        await self._refresh()
        return {entry.name: entry.read_to() for entry in sorted(self._entries.values(), key=lambda entry: entry.rank)}

    async def _delete(self, entries: list[_Entry]) -> None:
        for entry in entries:
            self._log.append(SNAPSHOT_INDEX, 0, entry.key, None)
            for key in entry.chunk_keys():
                self._log.append(SNAPSHOTS, entry.partition, key, None)
        await self._log.durable()

    async def _chunks(self, entry: _Entry) -> list[bytes]:
        keys = entry.chunk_keys()
        found: dict[bytes, bytes] = {}
        if keys:
            async for chunk in self._log.scan(SNAPSHOTS, entry.partition, entry.offset):
                found |= {r.key: r.value for r in chunk.records if r.key and r.value and r.key in keys}
        return [found.get(key, b"") for key in keys]

    async def _named(self, name: str) -> list[_Entry]:
        await self._refresh()
        return [entry for entry in self._entries.values() if entry.name == name]

    async def _refresh(self) -> None:
        async with self._reading:
            async for chunk in self._log.scan(SNAPSHOT_INDEX, 0, self._read_to):
                for _, key, value in chunk.records:
                    if key and value:
                        self._entries[key] = _parse(key, value)
                    elif key:
                        self._entries.pop(key, None)
                self._read_to = chunk.end


def _parse(key: bytes, value: bytes) -> _Entry:
    name = key.decode(errors="replace").rsplit("/", 2)[0]
    try:
        if (found := _Envelope.model_validate_json(value).format) > FORMAT:
            raise _newer(name, found, FORMAT)
        return _Entry.model_validate_json(value)
    except ValidationError:
        raise _damaged(name) from None


def _newer(name: str, found: int, known: int) -> UserError:
    return UserError(
        f"The snapshot {name} has format {found}, and this Skontro reads up to {known}. "
        "It was left as it is; upgrade Skontro to open it."
    )


def _damaged(name: str) -> UserError:
    return UserError(f"The snapshot {name} is damaged. It was left as it is; use `skontro restore` with a backup.")
