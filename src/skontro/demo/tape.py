"""Trades on the terminal, as they happen."""

import contextlib
import os
import queue
import sys
import threading
from datetime import datetime

from skontro_records.structs.trading import Trade
from skontro_rules.reference_data import ReferenceData
from skontro_schemas.base import SECOND

LINES_PER_SECOND = 10
WAITING_LINES = 100
KINDS = {"quote": "on a quote", "lom": "with the market maker", "inside": "inside match", "step_in": "step-in"}


class Tape:
    """Writes from a thread and skips what is too much, so that a slow terminal never holds up an order."""

    def __init__(self, reference_data: ReferenceData) -> None:
        self._reference_data = reference_data
        self._lines: queue.Queue[str] = queue.Queue(WAITING_LINES)
        self._second = self._shown = self._skipped = 0
        threading.Thread(target=self._write, name="tape", daemon=True).start()

    def show(self, trade: Trade, now: int) -> None:
        if now // SECOND != self._second:
            if self._skipped:
                self._put(f"{'':10}... and {self._skipped:,} more")
            self._second, self._shown, self._skipped = now // SECOND, 0, 0
        if self._shown < LINES_PER_SECOND:
            self._shown += 1
            self._put(self._line(trade))
        else:
            self._skipped += 1

    def _line(self, trade: Trade) -> str:
        share = self._reference_data.instruments.get(trade.isin)
        name = "".join(filter(str.isprintable, share.name)) if share and share.name else trade.isin
        whole, _, decimals = f"{trade.price:f}".partition(".")
        price = f"{whole:>5}.{decimals.rstrip('0').ljust(2, '0'):<4}"
        parties = f"{trade.buyer.participant} buys from {trade.seller.participant}"
        return (
            f"{datetime.fromtimestamp(trade.made_at // SECOND):%H:%M:%S}  {name:<20.20} {trade.qty:>5f} at {price} "
            f"{trade.currency}  {parties:<26} {KINDS.get(trade.kind, trade.kind)}"
        )

    def _put(self, line: str) -> None:
        with contextlib.suppress(queue.Full):
            self._lines.put_nowait(line)

    def _write(self) -> None:
        # Not through sys.stdout, whose lock a blocked thread would hold when the process wants to end.
        with contextlib.suppress(OSError, ValueError):
            while True:
                os.write(sys.stdout.fileno(), f"{self._lines.get()}\n".encode(sys.stdout.encoding, "replace"))
