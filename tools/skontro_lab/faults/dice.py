"""Which faults a seed brings, how often, and the count of those that took effect."""

import asyncio
from collections import Counter
from random import Random

ODDS = {
    "crash": 0.008,
    "torn write": 0.008,
    "full disk": 0.01,
    "failed write": 0.1,
    "repeated write": 0.35,
    "delayed write": 0.35,
    "delayed read": 0.45,
}
"""For each write or read."""

EVERY = {"freeze": 3.0, "outage": 3.0, "clock jump": 0.4, "dropped connection": 0.5, "clean stop": 10.0}
"""Mean seconds between two of these."""


class Dice(Random):
    """Each seed has its own mix, since one kind of fault can hide what another would show."""

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.weights = {kind: self.choice([0, 0.5, 1, 1, 1, 1, 2, 2]) for kind in (*ODDS, *EVERY)}
        self.active = False
        self.faults: Counter[str] = Counter()

    def chance(self, share: float) -> bool:
        return self.random() < share

    def strikes(self, kind: str, times: float = 1) -> bool:
        return self.active and self.random() < ODDS[kind] * self.weights[kind] * times

    def count(self, kind: str) -> None:
        self.faults[kind] += 1

    def span(self, shortest: float, longest: float) -> float:
        """Seconds, as likely in one order of magnitude as in another."""
        return float(shortest * (longest / shortest) ** self.random())

    async def pause(self, shortest: float, longest: float) -> None:
        await asyncio.sleep(self.span(shortest, longest))
