"""The seeded order of faults."""

import random
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

ON_THE_PATH = ("gateway", "lom", "inside-match", "mm-adapter", "broker")
OFF_THE_PATH = ("store", "publication", "surveillance", "console", "database")
TARGETS = (*ON_THE_PATH, *OFF_THE_PATH)
KILLS_ON_THE_PATH = 3
"""For each freeze. What is off the path gets more kills anyway, beside the others."""
LATEST_SECONDS = 0.05


class Fault(NamedTuple):
    action: Literal["kill", "freeze"]
    target: str

    def __str__(self) -> str:
        return f"{self.action} {self.target}"


class Round(NamedTuple):
    fault: Fault
    beside: list[Fault]
    """Kills off the order's path, at the same time."""
    choice: int
    delay: float
    """From a burst of orders to the fault, which so meets them at every stage of their way."""


def rounds(seed: int, targets: Sequence[str], overlap: int, *, freezes: bool = True) -> Iterator[Round]:
    """Without end, a shuffled deck at a time. Every kind of fault comes once before any comes again."""
    dice = random.Random(seed)
    kinds = [Fault("kill", target) for target in targets] + [Fault("freeze", target) for target in targets if freezes]
    more = [Fault("kill", target) for target in targets if target in ON_THE_PATH] * (KILLS_ON_THE_PATH - 1)
    while True:
        for fault in dice.sample(kinds, len(kinds)) + dice.sample(more, len(more)):
            others = [Fault("kill", target) for target in OFF_THE_PATH if target != fault.target]
            beside = dice.sample(others, min(overlap, len(others)))
            yield Round(fault, beside, dice.getrandbits(16), dice.uniform(0, LATEST_SECONDS))
