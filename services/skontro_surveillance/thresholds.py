"""Whether a price is far enough off to be a mistrade (M3 to M5; Mis. 3, 5).

The arithmetic uses fractions, since the mean of three prices is often no finite decimal.
"""

from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from skontro_records.structs.rules import Rules
from skontro_records.structs.trading import Trade
from skontro_rules.ticks import ticks_of
from skontro_surveillance.alerts import decimal
from skontro_surveillance.contexts import InstrumentContext


class Deviation(NamedTuple):
    reference: Decimal
    amount: Decimal
    value: Decimal
    """The amount times the quantity, in euros."""
    threshold: Decimal
    """The least deviation that makes a mistrade."""
    halved: bool
    met: bool


def measure(trade: Trade, reference: Fraction, context: InstrumentContext, *, split: bool) -> Deviation:
    rules, rate = context.rules, Fraction(context.euro_rate)
    move = Fraction(trade.price) - reference
    value = abs(move) * Fraction(trade.qty) / (100 if trade.quoted == "percent" else 1) / rate
    halved = split or (rules.mistrade_large_value is not None and value > Fraction(rules.mistrade_large_value))
    threshold = _in_points(reference, rules) if trade.quoted == "percent" else _per_piece(reference, move > 0, context)
    threshold /= 2 if halved else 1
    figures = map(decimal, (reference, abs(move), value, threshold))
    return Deviation._make((*figures, halved, abs(move) >= threshold))


def _per_piece(reference: Fraction, upwards: bool, context: InstrumentContext) -> Fraction:
    rules, rate = context.rules, Fraction(context.euro_rate)
    if reference > Fraction(rules.mistrade_low_price) * rate:
        return min(reference * Fraction(rules.mistrade_share) / 100, Fraction(rules.mistrade_amount) * rate)
    share = rules.mistrade_low_share_up if upwards else rules.mistrade_low_share_down
    tick = ticks_of(context.instrument, rules.default_band).tick_at(decimal(reference))
    return max(reference * Fraction(share) / 100, Fraction(tick) * rules.mistrade_low_ticks)


def _in_points(reference: Fraction, rules: Rules) -> Fraction:
    bands = (band for band in rules.mistrade_percent_bands if reference > Fraction(band.above))
    band = max(bands, key=lambda band: band.above)
    return max(Fraction(band.points), reference * Fraction(band.share) / 100)
