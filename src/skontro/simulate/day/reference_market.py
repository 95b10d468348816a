"""The reference market that the bars imply, and a market maker that follows it.

Bars hold trades, not quotes. The middle follows each bar through its open, low, high and close. Spread and depth are a
model: the more often an instrument traded that day, the narrower its spread.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from math import isqrt
from random import Random

from skontro.simulate.day.agenda import Agenda
from skontro_files.bars import Bar
from skontro_mm_adapter.builtin.pricing import Spread, firm_size, spread_within
from skontro_records.codec import to_record
from skontro_records.structs.events import QuoteRequested
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.rules import Rules
from skontro_rules.amounts import percent_of, value
from skontro_rules.guarantees import guaranteed_volume
from skontro_rules.ticks import ticks_of
from skontro_schemas import instruments
from skontro_schemas.base import SECOND
from skontro_schemas.maker import Decline, Feed, Quote
from skontro_schemas.reference import ReferenceQuote

MAKER = "MM"
DEPTH_EUROS = (25_000, 50_000)
ANSWERS_BETWEEN_MISSES = (40, 160)


@dataclass(slots=True, eq=False)
class InstrumentDay:
    """One instrument, with its day on the reference market."""

    listing: instruments.Instrument
    rules: Rules
    bars: list[Bar]
    instrument: Instrument = field(init=False)
    middle: Decimal = field(init=False)
    reference: Spread = field(init=False)
    feed: Feed = field(init=False)
    trades: int = field(init=False)

    def __post_init__(self) -> None:
        self.instrument = to_record(self.listing, Instrument)
        self.trades = sum(bar.trades or 1 for bar in self.bars)

    def tick_down(self, price: Decimal) -> Decimal:
        ticks = ticks_of(self.instrument, self.rules.default_band)
        return ticks.round_down(price) or ticks.above(Decimal(0))

    def lots_worth(self, euros: float, price: Decimal | None = None) -> Decimal:
        instrument = self.instrument
        one = value(instrument.lot, price or self.middle, instrument.quoted) / instrument.euro_rate
        return instrument.lot * max(1, round(euros / float(one)))

    @property
    def spread(self) -> Spread:
        """The feed's."""
        assert self.feed.bid and self.feed.ask
        return Spread(self.feed.bid, self.feed.ask)


class ReferenceMarket:
    def __init__(self, agenda: Agenda, papers: list[InstrumentDay], seed: int) -> None:
        self._venue = agenda.venue
        self._papers = {paper.instrument.isin: paper for paper in papers}
        self._prices = lru_cache(maxsize=8192)(_prices)  # a price comes back again and again
        self._random = Random(f"{seed}/maker")
        self._answers_left = self._random.randint(*ANSWERS_BETWEEN_MISSES)
        self._venue.join(MAKER, role="maker")
        self._venue.watch(QuoteRequested, self._answer)
        for paper in papers:
            self._venue.admit(paper.listing)
            for at, price in _path(paper.bars):
                agenda.at(at, self.move, paper, price)

    def move(self, paper: InstrumentDay, middle: Decimal) -> None:
        quote, paper.feed = self._prices(paper, middle)
        paper.middle, paper.reference = middle, Spread(quote.bids[0][0], quote.asks[0][0])
        self._venue.from_vendor(quote)
        self._venue.from_maker(MAKER, paper.feed)

    def _answer(self, request: QuoteRequested) -> None:
        """With its feed price. It misses about one request in a hundred, so that the duty has something to show."""
        self._answers_left -= 1
        if self._answers_left < 0:
            self._answers_left = self._random.randint(*ANSWERS_BETWEEN_MISSES)
            self._venue.from_maker(MAKER, Decline(quote_id=request.quote_id))
            return
        feed = self._papers[request.isin].feed
        size = feed.ask_size
        self._venue.from_maker(
            MAKER, Quote(quote_id=request.quote_id, bid=feed.bid, ask=feed.ask, bid_size=size, ask_size=size)
        )


def _prices(paper: InstrumentDay, middle: Decimal) -> tuple[ReferenceQuote, Feed]:
    instrument, ticks = paper.instrument, ticks_of(paper.instrument, paper.rules.default_band)
    half = percent_of(middle, Decimal(min(60, max(1, 150 // isqrt(paper.trades)))).scaleb(-2))
    bid, ask = paper.tick_down(middle - half), ticks.round_up(middle + half)
    near, far = (paper.lots_worth(euros, ask) for euros in DEPTH_EUROS)
    bids, asks = ((bid, near), (ticks.below(bid) or bid, far)), ((ask, near), (ticks.above(ask), far))
    ours = spread_within(Spread(bid, ask), instrument, ticks)
    size = firm_size(ours.ask, instrument, max(guaranteed_volume(paper.rules, instrument) or (), default=None))
    return (
        ReferenceQuote(isin=instrument.isin, bids=bids, asks=asks, currency=instrument.currency),
        Feed(isin=instrument.isin, bid=ours.bid, ask=ours.ask, bid_size=size, ask_size=size),
    )


def _path(bars: list[Bar]) -> Iterator[tuple[int, Decimal]]:
    last = None
    for bar in bars:
        extremes = (bar.low, bar.high) if bar.close >= bar.open else (bar.high, bar.low)
        for quarter, price in enumerate((bar.open, *extremes, bar.close)):
            if price != last:
                yield bar.at + quarter * 15 * SECOND, (last := price)
