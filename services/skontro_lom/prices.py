"""An instrument's last prices, and the corridors around them (V8; LSX 9(2))."""

from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal

from skontro_records.structs.rules import Rules
from skontro_rules.amounts import EXACT, percent_of

_REMEMBERED_TRADES = 32


def within(price: Decimal, centre: Decimal | None, percent: Decimal | None) -> bool:
    return centre is None or percent is None or EXACT.subtract(price, centre).copy_abs() <= percent_of(centre, percent)


@dataclass(slots=True)
class LastPrices:
    close: Decimal | None = None
    last: Decimal | None = None
    """The last price, of today or an earlier day."""
    dynamic: Decimal | None = None
    static: Decimal | None = None
    """The corridors' centres."""
    breached: bool = False
    note: str | None = None
    """The ex note that the next price carries (V9)."""
    recent: list[tuple[int, Decimal]] = field(default_factory=list)
    """Today's last trades, by event number, so that a cancelled price stops counting."""

    def allow(self, rules: Rules, *prices: Decimal) -> bool:
        """Whether trades at these prices, one after the other, stay within both corridors."""
        dynamic, static = self.dynamic, self.static
        for price in prices:
            if not (within(price, dynamic, rules.dynamic_corridor) and within(price, static, rules.static_corridor)):
                return False
            dynamic, static = price, static or price
        return True

    def traded(self, seq: int, price: Decimal) -> None:
        self.last = self.dynamic = price
        self.static = self.static or price
        self.note = None
        self.recent.append((seq, price))
        if len(self.recent) > 2 * _REMEMBERED_TRADES:
            del self.recent[:_REMEMBERED_TRADES]

    def cancelled(self, seq: int) -> None:
        was_last = bool(self.recent) and self.recent[-1][0] == seq
        self.recent = [trade for trade in self.recent if trade[0] != seq]
        if not was_last:
            return
        before = self.recent[-1][1] if self.recent else None
        if self.dynamic == self.last:
            self.dynamic = before
        if before is None and self.static == self.last:
            self.static = self.close
        self.last = before or self.close

    def centre_on(self, price: Decimal | None) -> None:
        self.dynamic = self.static = price
        self.breached = False

    def end_day(self) -> None:
        self.close = self.static = self.last
        self.dynamic, self.breached, self.recent = None, False, []

    def move(self, change: Callable[[Decimal], Decimal | None]) -> None:
        self.close, self.last, self.dynamic, self.static = (
            price and change(price) for price in (self.close, self.last, self.dynamic, self.static)
        )
