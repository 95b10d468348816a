"""What the built-in market maker knows of one instrument."""

from decimal import Decimal

from skontro_mm_adapter.builtin.pricing import Spread, firm_size, spread_around, spread_within
from skontro_mm_adapter.builtin.walk import Walk
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.maker import Feed
from skontro_records.structs.rules import Rules
from skontro_rules.amounts import fitted
from skontro_rules.calendar import market_hours
from skontro_rules.guarantees import guaranteed_volume
from skontro_rules.reference import Rates
from skontro_rules.ticks import ticks_of


class InstrumentQuoter:
    __slots__ = ("_seed", "due", "feed", "instrument", "open_until", "reference", "suspended", "walk")

    def __init__(self, instrument: Instrument, seed: int) -> None:
        self.instrument = instrument
        self._seed = seed
        self.walk: Walk | None = None
        self.feed: Feed | None = None
        """The latest feed update that was sent."""
        self.reference: Spread | None = None
        """The reference market's best prices, in the instrument's currency."""
        self.suspended = False
        self.open_until = 0
        self.due: int | None = None

    def start_at(self, price: Decimal) -> None:
        if self.walk is None:
            self.walk = Walk(self._seed, self.instrument.isin, price)
        else:
            self.walk.restart(price)

    def new_feed(self, walk: Walk, rules: Rules, rates: Rates, now: int) -> Feed | None:
        """None while its prices would have more digits than a message can carry."""
        instrument = self.instrument
        ticks = ticks_of(instrument, rules.default_band)
        if self.reference is not None and self._reference_is_open(now):
            bid, ask = spread_within(self.reference, instrument, ticks)
            walk.restart(self.reference.middle)
        else:
            bid, ask = spread_around(walk.price, instrument, ticks)
        size = firm_size(ask, instrument, max(guaranteed_volume(rules, instrument) or (), default=None), rates)
        low, high = fitted(bid), fitted(ask)
        self.feed = (
            Feed(isin=instrument.isin, bid=low, ask=high, bid_size=size, ask_size=size) if low and high else None
        )
        return self.feed

    def _reference_is_open(self, now: int) -> bool:
        market = self.instrument.reference_market
        hours = market_hours(market, now) if market else None
        return hours is not None and hours[0] <= now < hours[1]
