"""What all benchmarks share: alternating runs, medians, peers that may be missing, and a broker."""

import tempfile
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import cached_property
from importlib.util import find_spec
from pathlib import Path
from statistics import median

from skontro.launch.kafka import LocalKafka

Run = Callable[[], float]


@dataclass(frozen=True)
class Figure:
    work: str
    unit: str
    ours: float | None
    baseline: float | None = None
    baseline_name: str | None = None

    @property
    def ratio(self) -> float | None:
        return self.ours / self.baseline if self.ours is not None and self.baseline else None


@dataclass
class Bench:
    rounds: int = 3
    scale: float = 1
    """Multiplies the size of each run."""
    kafka: str | None = None
    tape: Path | None = None
    say: Callable[[str], None] = lambda text: None
    burst: float = 15
    """The seconds for which a broker floods the venue."""
    _stack: ExitStack = field(default_factory=ExitStack)

    def sized(self, count: int) -> int:
        return max(1, round(count * self.scale))

    def has_peer(self, module: str, package: str) -> bool:
        if not (found := find_spec(module) is not None):
            self.say(f"{package} is not installed, so it gives no baseline. To get it: pip install -e '.[bench]'")
        return found

    def compare(self, work: str, unit: str, ours: Run, baseline: Run | None, baseline_name: str | None) -> Figure:
        """Ours and the baseline take turns, so that a noisy machine slows both alike."""
        runs = [ours, baseline] if baseline else [ours]
        results: list[list[float]] = []
        for number in range(1, self.rounds + 1):
            results.append([run() for run in runs])
            shown = " against ".join(map(show, results[-1]))
            self.say(f"{work}, round {number} of {self.rounds}: {shown} {unit}")
        medians = [median(column) for column in zip(*results, strict=True)]
        return Figure(work, unit, medians[0], medians[1] if baseline else None, baseline_name)

    def folder(self) -> Path:
        """A new one, which goes when the benchmark ends."""
        return Path(self._stack.enter_context(tempfile.TemporaryDirectory(prefix="skontro-bench-")))

    @cached_property
    def broker(self) -> str:
        """The one given, or one of our own."""
        if self.kafka:
            return self.kafka
        self.say("Starting a local Kafka. To use another, name it with --kafka.")
        return self._stack.enter_context(LocalKafka(self.folder(), tuned=True)).address

    def close(self) -> None:
        self._stack.close()


def show(value: float | None) -> str:
    if value is None:
        return "-"
    return f"{value:,.0f}" if abs(value) >= 100 or value == int(value) else f"{value:.3g}"
