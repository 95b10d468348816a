"""The prices that an instrument can have (V3)."""

import csv
from bisect import bisect_left, bisect_right
from decimal import Decimal, InvalidOperation
from functools import cache, lru_cache
from importlib.resources import files

from msgspec.structs import replace

from skontro_records.structs.instruments import Instrument
from skontro_rules.amounts import EXACT, ZERO, round_down, round_up
from skontro_schemas.instruments import TickTable


class Ticks:
    """A price is valid if it is above zero and a multiple of the tick of its own row."""

    __slots__ = ("_starts", "_ticks")

    def __init__(self, table: TickTable) -> None:
        self._starts = [start for start, _ in table]
        self._ticks = [tick for _, tick in table]

    def tick_at(self, price: Decimal) -> Decimal:
        return self._ticks[bisect_right(self._starts, price, 1) - 1]

    def is_valid(self, price: Decimal) -> bool:
        return price > ZERO and not EXACT.remainder(price, self._ticks[bisect_right(self._starts, price) - 1])

    def is_spread(self, bid: Decimal, ask: Decimal) -> bool:
        """Whether both are valid and not crossed. They mostly share a row, which saves a search."""
        starts = self._starts
        row = bisect_right(starts, ask, 1) - 1
        if ZERO < bid <= ask and starts[row] <= bid:
            tick = self._ticks[row]
            try:
                return not (bid % tick or ask % tick)
            except InvalidOperation:  # more ticks than the default precision can count
                pass
        return bid <= ask and self.is_valid(bid) and self.is_valid(ask)

    def written(self, price: Decimal) -> Decimal:
        """A valid price with the places of its tick, so that equal prices are the same text."""
        return price.quantize(self.tick_at(price), context=EXACT) if self.is_valid(price) else price

    def round_down(self, price: Decimal) -> Decimal:
        """The highest valid price at or below `price`, or zero."""
        return price if self.is_valid(price) else self.below(price)

    def round_up(self, price: Decimal) -> Decimal:
        """The lowest valid price at or above `price`."""
        return price if self.is_valid(price) else self.above(price)

    def below(self, price: Decimal) -> Decimal:
        """The highest valid price below `price`, or zero."""
        for row in range(bisect_left(self._starts, price) - 1, -1, -1):
            found = EXACT.subtract(round_up(price, self._ticks[row]), self._ticks[row])
            if found >= self._starts[row]:
                return found
            price = self._starts[row]
        return ZERO

    def above(self, price: Decimal) -> Decimal:
        """The lowest valid price above `price`."""
        price = max(price, ZERO)
        row = bisect_right(self._starts, price) - 1
        found = EXACT.add(round_down(price, self._ticks[row]), self._ticks[row])
        for start, tick in zip(self._starts[row + 1 :], self._ticks[row + 1 :], strict=True):
            if found < start:
                break
            found = round_up(start, tick)
        return found


def ticks_of(instrument: Instrument, default_band: int = 6) -> Ticks:
    return _shared(tick_table(instrument, default_band))


def tick_table(instrument: Instrument, default_band: int) -> TickTable:
    if instrument.tick is not None:
        return ((ZERO, instrument.tick),)
    return instrument.ticks or band_table(instrument.band or default_band)


def with_ticks(instrument: Instrument, default_band: int) -> Instrument:
    """As a member is shown it: with `tick` or `ticks`, since it knows neither the bands nor the profile."""
    if instrument.tick is not None or instrument.ticks:
        return instrument
    return replace(instrument, ticks=tick_table(instrument, default_band))


@cache
def band_table(band: int) -> TickTable:
    """The tick table of Regulation (EU) 2017/588 (RTS 11) for one liquidity band."""
    rows = csv.DictReader(files(__package__).joinpath("data/rts11.csv").read_text().splitlines())
    return tuple((Decimal(row["price_from"]), Decimal(row[f"band{band}"])) for row in rows)


@lru_cache(maxsize=1024)
def _shared(table: TickTable) -> Ticks:
    return Ticks(table)
