"""A partition's events run from 1 with no gap, and a number that comes twice bears the same event."""

import sqlite3
from hashlib import blake2b
from typing import cast

from skontro.audit.report import Kind, Report
from skontro_log import Record
from skontro_records import codec
from skontro_records.structs.events import CommandAnswered, Event
from skontro_schemas.topics import EVENTS

TABLES = "CREATE TABLE digests (partition, seq, digest, PRIMARY KEY (partition, seq)) WITHOUT ROWID;"


class Numbering:
    def __init__(self, partition: int, scratch: sqlite3.Connection, report: Report, *, whole: bool, alone: bool):
        """Where the LOM runs `alone`, nothing explains a repeat. Elsewhere a second or a frozen one writes them."""
        self.seq = 0
        self._at = 0
        self._partition = partition
        self._execute = scratch.execute
        self._report = report
        self._whole = whole
        self._alone = alone

    def take(self, record: Record) -> Event | None:
        """The event, unless the services pass this record over."""
        try:
            event = cast(Event, codec.decode(EVENTS, record.value or b""))
        except codec.Undecodable as error:
            self._fault("surplus", f"offset {record.offset}", f"it is no event: {error}")
            return None
        digest = blake2b(record.value or b"", digest_size=8).digest()
        if event.seq <= self.seq:
            self._repeat(event, record.offset, digest)
            return None
        if event.seq > self.seq + 1 and (self.seq or self._whole):
            self.lacks(event.seq - 1, f"offset {record.offset} goes on with event {event.seq}")
        if event.partition != self._partition:
            self._fault("broken", f"event {event.seq}", f"it names partition {event.partition}")
        sets_back = isinstance(event, CommandAnswered) and event.action == "accept_clock_step"  # V12
        if event.at < self._at and not sets_back:
            self._fault("broken", f"event {event.seq}", "its time is before that of the event before it")
        self.seq, self._at = event.seq, event.at
        self._execute("INSERT INTO digests VALUES (?, ?, ?)", (self._partition, _storable(event.seq), digest))
        self._report.checked["events"] += 1
        return event

    def lacks(self, last: int, evidence: str) -> None:
        first = self.seq + 1
        self._fault("missing", f"event {last}" if first == last else f"events {first} to {last}", evidence)

    def _repeat(self, event: Event, offset: int, digest: bytes) -> None:
        query = "SELECT digest FROM digests WHERE partition = ? AND seq = ?"
        first = self._execute(query, (self._partition, _storable(event.seq))).fetchone()
        where = f"event {event.seq}"
        if first is None and self._whole:
            self._fault("broken", where, f"it comes out of turn, at offset {offset}")
        elif first and first[0] != digest:
            self._fault("doubled", where, f"offset {offset} gives its number to another event")
        elif self._alone:
            self._fault("doubled", where, f"offset {offset} holds it again")
        else:
            self._report.checked["harmless repeats"] += 1

    def _fault(self, kind: Kind, where: str, text: str) -> None:
        self._report.add("events", kind, f"{where} of partition {self._partition}", text)


def _storable(seq: int) -> int | str:
    """A damaged number can be too large for SQLite."""
    return seq if seq.bit_length() < 63 else str(seq)
