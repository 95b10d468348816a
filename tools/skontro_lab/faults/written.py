"""What the broker holds, read as an outsider would read it."""

import json
from collections import defaultdict
from collections.abc import Collection, Iterator
from decimal import Decimal
from typing import Any

from skontro_log.memory import MemoryStorage
from skontro_schemas import topics

Json = dict[str, Any]


class WrittenRecords:
    def __init__(self, storage: MemoryStorage, partitions: int) -> None:
        self.events: list[Json] = []
        """Each once."""
        self.findings: list[str] = []
        self.trades: list[Json] = []
        self.feeds: dict[str, Json] = {}
        self._storage = storage
        self._unbooked: dict[str, Decimal] = defaultdict(Decimal)
        self._read = [0] * partitions
        self._first: list[list[bytes]] = [[] for _ in range(partitions)]
        self._busy: list[dict[tuple[str, str], bool]] = [{} for _ in range(partitions)]

    def catch_up(self) -> None:
        for partition, first in enumerate(self._first):
            records = self._storage.partitions[topics.EVENTS, partition].records[self._read[partition] :]
            self._read[partition] += len(records)
            for value in (record.value or b"" for record in records):
                event = json.loads(value)
                if (seq := event["seq"]) == len(first) + 1:
                    first.append(value)
                    self._note(event)
                elif seq > len(first):
                    self.findings.append(f"event {seq} of partition {partition} follows event {len(first)}")
                elif value != first[seq - 1]:
                    self.findings.append(f"event {seq} of partition {partition} was published in two versions")

    def going_on(self, partitions: Collection[int]) -> list[str]:
        self.catch_up()
        return sorted({what for number in partitions for (what, _), busy in self._busy[number].items() if busy})

    def topic(self, name: str) -> Iterator[Json]:
        return (json.loads(record.value) for record in self._storage.partitions[name, 0].records if record.value)

    def _note(self, event: Json) -> None:
        self.events.append(event)
        kind, busy = event["type"], self._busy[event["partition"]]
        if kind == "trade_made":
            self.trades.append(trade := event["trade"])
            if trade["kind"] == "auction":
                self._note_volume(event, -Decimal(trade["qty"]))
        elif kind == "price_determined":
            self._note_volume(event, Decimal(event["volume"]))
        elif kind == "feed_updated":
            self.feeds[event["isin"]] = event
        elif kind in ("match_requested", "match_ended"):
            busy["of the LOM in an inside match", event["isin"]] = kind == "match_requested"
        elif kind == "phase_changed":
            busy["of the LOM in an auction's call", event["isin"]] = event["phase"] == "call"

    def _note_volume(self, event: Json, change: Decimal) -> None:
        isin = event["isin"]
        self._unbooked[isin] += change
        self._busy[event["partition"]]["of the LOM between an auction's price and its trades", isin] = bool(
            self._unbooked[isin]
        )
