"""What the simulated loop, log, disk and wires know of the process that they serve."""

import asyncio
from abc import ABC, abstractmethod
from collections.abc import Callable


class Life(ABC):
    def __init__(self, names: tuple[str, ...]) -> None:
        self.names = names
        """Of its services."""
        self.alive = True
        self.frailty = 0.3 if len(names) > 1 or "console" in names else 1.0
        """Scales the odds of a crash. The console takes the longest to start."""
        self.held: list[asyncio.Handle] | None = None
        """While it is frozen, the callbacks that wait for it."""
        self.accept_fix: Callable[[], asyncio.Protocol] | None = None

    @abstractmethod
    def take_step(self) -> None:
        """Called before each of its callbacks."""

    @abstractmethod
    def crash(self, kind: str = "crash") -> None: ...

    @abstractmethod
    def may_crash(self) -> None:
        """Crashes if the dice say so."""

    @abstractmethod
    def finds_disk_full(self) -> bool: ...
