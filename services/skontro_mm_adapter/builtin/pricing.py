"""Turns a price into a bid, an ask and a firm size that meet S3 and S4."""

from decimal import ROUND_UP, Decimal
from typing import NamedTuple

from skontro_records.structs.instruments import Instrument
from skontro_rules.amounts import EXACT, fitted, percent_of, round_up, value
from skontro_rules.reference import Rates, euro_rate
from skontro_rules.ticks import Ticks
from skontro_schemas.base import MAX_DIGITS
from skontro_schemas.terms import InstrumentClass

_HALF_SPREADS: dict[InstrumentClass, Decimal] = {
    "dax": Decimal("0.04"),
    "dax_etf": Decimal("0.02"),
    "eurostoxx50": Decimal("0.05"),
    "dow": Decimal("0.05"),
    "etf": Decimal("0.05"),
}
"""In percent of the price."""
_OTHER_HALF_SPREAD = Decimal("0.1")
_MIN_VOLUME_EUROS = Decimal(25_000)
"""The euros that a price holds for where less, or nothing, is guaranteed."""
_LARGEST_SIZE = Decimal("9" * MAX_DIGITS)


class Spread(NamedTuple):
    bid: Decimal
    ask: Decimal

    @property
    def middle(self) -> Decimal:
        return EXACT.divide(EXACT.add(self.bid, self.ask), 2)


def spread_around(price: Decimal, instrument: Instrument, ticks: Ticks) -> Spread:
    half = percent_of(price, _HALF_SPREADS.get(instrument.class_, _OTHER_HALF_SPREAD))
    bid = ticks.round_down(EXACT.subtract(price, half)) or ticks.above(Decimal(0))
    ask = max(ticks.round_up(EXACT.add(price, half)), ticks.above(bid))
    return Spread(_plain(bid, ticks), _plain(ask, ticks))


def spread_within(reference: Spread, instrument: Instrument, ticks: Ticks) -> Spread:
    """No worse than the reference market's best prices, and so than any depth behind them (S4, LSX 7)."""
    usual = spread_around(reference.middle, instrument, ticks)
    bid = max(usual.bid, ticks.round_up(reference.bid))
    ask = min(usual.ask, ticks.round_down(reference.ask))
    return Spread(_plain(bid, ticks), _plain(ask, ticks)) if bid <= ask else usual


def firm_size(ask: Decimal, instrument: Instrument, guaranteed: Decimal | None, rates: Rates | None = None) -> Decimal:
    """The fewest lots that are worth `guaranteed` euros at the ask."""
    volume = EXACT.multiply(max(guaranteed or _MIN_VOLUME_EUROS, _MIN_VOLUME_EUROS), euro_rate(instrument, rates or {}))
    lot = value(instrument.lot, ask, instrument.quoted)
    return fitted_size(EXACT.multiply(EXACT.divide_int(round_up(volume, lot), lot), instrument.lot))


def fitted_size(size: Decimal) -> Decimal:
    """A size with more digits than a message can carry becomes the next whole number, or the largest there is."""
    return fitted(size) or min(size.to_integral_value(ROUND_UP), _LARGEST_SIZE)


def _plain(price: Decimal, ticks: Ticks) -> Decimal:
    """With the tick's decimal places, and not those that the arithmetic left."""
    return price.quantize(ticks.tick_at(price), context=EXACT)
