"""What a run has measured and found."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from statistics import median
from typing import Any, NamedTuple

from skontro_lab.chaos.plan import Fault, Round


class Struck(NamedTuple):
    round: Round
    pause: float
    """The longest that a share went without a fill, in seconds."""
    recovery: float
    """Until the fault's target was well, and each share had traded again."""
    machine_load: float

    def as_json(self) -> dict[str, Any]:
        faults = {"blow": str(self.round.fault), "beside": [str(fault) for fault in self.round.beside]}
        return faults | {name: round(getattr(self, name), 2) for name in ("pause", "recovery", "machine_load")}


class Pauses(NamedTuple):
    fault: Fault
    times: int
    median: float
    longest: float


@dataclass
class Outcome:
    on_round: Callable[[Struck], None] = lambda struck: None
    rounds: list[Struck] = field(default_factory=list)
    checked: dict[str, int] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)

    def add(self, struck: Struck) -> None:
        self.rounds.append(struck)
        self.on_round(struck)

    def count(self, action: str) -> int:
        return sum(fault.action == action for it in self.rounds for fault in (it.round.fault, *it.round.beside))

    def pauses(self) -> list[Pauses]:
        found = defaultdict(list)
        for struck in self.rounds:
            found[struck.round.fault].append(struck.pause)
        return [Pauses(fault, len(times), median(times), max(times)) for fault, times in sorted(found.items())]
