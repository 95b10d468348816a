"""A seeded random walk of one instrument's price."""

from decimal import Decimal
from random import Random

from skontro_rules.amounts import EXACT
from skontro_schemas.base import SECOND

_MILLION = 1_000_000
_STEP_MILLIONTHS = 170
"""The longest step. The average one is about a basis point."""
_PULL_MILLIONTHS = 20_000
"""Each whole multiple of this distance from the start pulls back by a millionth a step, so corridors stay far off."""


class Walk:
    __slots__ = ("_offset", "_random", "_start")

    def __init__(self, seed: int, isin: str, start: Decimal) -> None:
        self._random = Random(f"{seed}/{isin}")  # per instrument, so that listing another changes no price here
        self.restart(start)

    def restart(self, start: Decimal) -> None:
        self._start = start
        self._offset = 0

    def step(self) -> None:
        pull = abs(self._offset) // _PULL_MILLIONTHS
        self._offset += self._random.randint(-_STEP_MILLIONTHS, _STEP_MILLIONTHS) + (
            pull if self._offset < 0 else -pull
        )

    @property
    def price(self) -> Decimal:
        return EXACT.multiply(self._start, _MILLION + self._offset).scaleb(-6, EXACT)

    def pause(self) -> int:
        """Microseconds until the next step: always under a second."""
        return self._random.randint(SECOND * 4 // 10, SECOND * 9 // 10)
