"""Two members trade in one share of each partition, and note when each fill comes."""

import asyncio
import random
import time
from bisect import bisect
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from skontro_base.signals import Pulse
from skontro_fix import Value
from skontro_lab.chaos.member import Fields, Member, timestamp

BEAT_SECONDS = 0.25
MOST_RESTING = 10
MOST_UNANSWERED = 500
BUY, SELL = "1", "2"
ENDED = ("2", "4", "8", "C")


class Request(NamedTuple):
    member: Member
    isin: str
    side: str
    qty: int
    at: float
    cancels: str | None = None


class Load:
    def __init__(self, members: Sequence[Member], isins: Sequence[str], seed: int) -> None:
        self.members = members
        self.requests: dict[str, Request] = {}
        """By ClOrdID."""
        self.unanswered: set[str] = set()
        self.live: dict[str, None] = {}
        """The oldest first."""
        self.burst = Pulse()
        self._dice = random.Random(seed)
        self._fills: dict[str, list[float]] = {isin: [] for isin in isins}
        self._newest_filled = dict.fromkeys(isins, 0.0)
        self._prices: dict[tuple[str, str], Decimal] = {}
        self._ended: set[str] = set()
        for member in members:
            member.on_report = self._take

    async def run(self) -> None:
        while True:
            if len(self.unanswered) < MOST_UNANSWERED and all(member.logged_on for member in self.members):
                for isin in self._fills:
                    self._order(isin, self._dice.choice((BUY, SELL)))
                self._rest(self._dice.choice(list(self._fills)))
                self.cancel(list(self.live)[:-MOST_RESTING][:2])
            self.burst.fire()
            await asyncio.sleep(BEAT_SECONDS)

    def cancel(self, names: Sequence[str]) -> None:
        running = {self.requests[name].cancels for name in self.unanswered}
        for name in names:
            if name not in running:
                self._send("F", self.requests[name]._replace(at=time.monotonic(), cancels=name), [(41, name)])

    def trades_since(self, moment: float) -> bool:
        """Whether each share has had a fill of an order that was sent after this moment."""
        return min(self._newest_filled.values()) > moment

    def longest_pause(self, since: float) -> float:
        """Between two fills in one share, beginning with its last one before that moment."""
        spans = [times[max(0, bisect(times, since) - 1) :] for times in self._fills.values()]
        return max(later - earlier for times in spans for earlier, later in pairwise(times))

    def _rest(self, isin: str) -> None:
        """A limit order: inside the spread for the inside match, or far from it to stay through the next fault."""
        bid, ask = self._prices.get((isin, SELL)), self._prices.get((isin, BUY))
        if bid and ask:
            side, away = self._dice.choice([(BUY, "1"), (SELL, "1"), (BUY, "0.97"), (SELL, "1.03")])
            self._order(isin, side, round((bid + ask) / 2 * Decimal(away), 3))

    def _order(self, isin: str, side: str, limit: Decimal | None = None) -> None:
        request = Request(self._dice.choice(self.members), isin, side, self._dice.randint(1, 20), time.monotonic())
        self._send("D", request, [(40, 2 if limit else 1), (44, limit), (59, 1 if limit else None)])

    def _send(self, kind: str, request: Request, terms: list[tuple[int, Value]]) -> None:
        name = f"{'c' if request.cancels else 'o'}{len(self.requests) + 1}"
        self.requests[name] = request
        self.unanswered.add(name)
        about: list[tuple[int, Value]] = [(11, name), (55, request.isin), (54, request.side), (38, request.qty)]
        request.member.send(kind, [*about, (60, timestamp()), *terms])

    def _take(self, report: Fields) -> None:
        name = report.get(11) or report.get(379, "")
        self.unanswered.discard(name)
        if report[35] != "8" or name not in self.requests:
            return
        request = self.requests[name]
        order = request.cancels or name
        if report[39] in ENDED:
            self._ended.add(order)
            self.live.pop(order, None)
        elif order not in self._ended:  # after a gap, reports come out of order
            self.live[order] = None
        if report[150] == "F":
            self._fills[request.isin].append(time.monotonic())
            self._newest_filled[request.isin] = max(self._newest_filled[request.isin], request.at)
            self._prices[request.isin, request.side] = Decimal(report[31])
