"""How many plus or minus signs a move needs (F6; Bed. 8)."""

from decimal import Decimal

from skontro_lom.instrument_state import InstrumentState
from skontro_lom.prices import within
from skontro_rules.amounts import EXACT


def signs(market: InstrumentState, last: Decimal | None, price: Decimal) -> int:
    """Positive for plus signs, negative for minus signs."""
    instrument, rules = market.instrument, market.venue.rules
    if last is None or instrument.class_ == "subscription_right":
        return 0
    if instrument.quoted == "percent":
        count = sum(abs(EXACT.subtract(price, last)) > points for points in rules.announce_bonds)
    else:
        count = sum(not within(price, last, percent) for percent in rules.announce_shares)
        count = count if count >= _fewest(market, last) else 0
    return count if price > last else -count


def _fewest(market: InstrumentState, last: Decimal) -> int:
    """Warrants and low prices move more, so their smaller moves go unannounced."""
    low = market.venue.rules.low_price * market.euro_rate
    if market.instrument.class_ == "warrant":
        return 4 if last <= low else 3 if last <= 2 * low else 2
    return 2 if last <= low else 1
