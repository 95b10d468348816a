"""The core's state, and what it asks of the store that it is handed."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Protocol

from skontro_publication import formats
from skontro_publication.ladder import Ladder
from skontro_rules.amounts import ZERO
from skontro_schemas.terms import Phase


@dataclass(slots=True)
class InstrumentStream:
    """What has been published of one instrument."""

    isin: str
    number: int = 0
    currency: str = "EUR"
    notation: str = "MONE"
    phase: Phase = "closed"
    top: formats.Top = formats.NO_TOP
    ladder: Ladder | None = None
    increments_left: int = 0

    def next_number(self) -> int:
        self.number += 1
        return self.number


@dataclass(slots=True)
class DayTotals:
    isin: str
    day: date
    open: Decimal | None = None
    high: Decimal | None = None
    low: Decimal | None = None
    close: Decimal | None = None
    volume: Decimal = ZERO
    turnover: Decimal = ZERO
    trades: int = 0
    middle: Decimal | None = None
    """B9: a closing price without turnover. It is the close, but no open, high or low."""


class PublicationStore(Protocol):
    """The day's files, the saved state, and each day's single prices, which only a cancellation needs."""

    def append_row(self, series: str, day: date, header: str, row: str, at: int) -> None: ...

    def streams(self) -> dict[str, InstrumentStream]: ...
    def day(self, isin: str, day: date) -> DayTotals | None: ...
    def save(self, streams: Iterable[InstrumentStream], days: Iterable[DayTotals]) -> None: ...

    def add_price(self, day: DayTotals, seq: int, price: Decimal) -> None: ...
    def remove_price(self, day: DayTotals, seq: int | None) -> None: ...
    def distinct_prices(self, day: DayTotals) -> list[Decimal]: ...
    def end_price(self, day: DayTotals, *, last: bool) -> Decimal | None: ...
