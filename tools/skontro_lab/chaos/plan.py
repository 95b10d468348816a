"""The seeded order of blows."""

import random
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

ON_THE_PATH = ("gateway", "lom", "inside-match", "mm-adapter", "broker")
OFF_THE_PATH = ("store", "publication", "surveillance", "console", "database")
TARGETS = (*ON_THE_PATH, *OFF_THE_PATH)
KILLS_ON_THE_PATH = 3
"""For each freeze. What is off the path gets more kills anyway, beside the others."""
LATEST_SECONDS = 0.05


class Blow(NamedTuple):
    action: Literal["kill", "freeze"]
    target: str

    def __str__(self) -> str:
        return f"{self.action} {self.target}"


class Round(NamedTuple):
    blow: Blow
    beside: list[Blow]
    """Kills off the order's path, at the same time."""
    choice: int
    delay: float
    """From a burst of orders to the blow, which so meets them at every stage of their way."""


def rounds(seed: int, targets: Sequence[str], overlap: int, *, freezes: bool = True) -> Iterator[Round]:
    """Without end, a shuffled deck at a time. Every kind of blow comes once before any comes again."""
    dice = random.Random(seed)
    kinds = [Blow("kill", target) for target in targets] + [Blow("freeze", target) for target in targets if freezes]
    more = [Blow("kill", target) for target in targets if target in ON_THE_PATH] * (KILLS_ON_THE_PATH - 1)
    while True:
        for blow in dice.sample(kinds, len(kinds)) + dice.sample(more, len(more)):
            others = [Blow("kill", target) for target in OFF_THE_PATH if target != blow.target]
            beside = dice.sample(others, min(overlap, len(others)))
            yield Round(blow, beside, dice.getrandbits(16), dice.uniform(0, LATEST_SECONDS))
