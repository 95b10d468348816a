from datetime import datetime
from decimal import Decimal
from itertools import pairwise

import pytest

from skontro_mm_adapter.builtin.maker import BuiltInMaker
from skontro_records import codec
from skontro_records.structs.control import Listing, Participant, RuleSettings
from skontro_records.structs.events import FeedUpdated, PhaseChanged, QuoteRequested, ReferenceUpdated, StepInOffered
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.maker import AnswerStepIn, Decline, Quote
from skontro_records.structs.reference import ExchangeRates, ReferenceQuote
from skontro_rules.amounts import value
from skontro_rules.calendar import to_micros
from skontro_rules.profiles import load_rules
from skontro_rules.reference_data import ReferenceData
from skontro_rules.ticks import ticks_of
from skontro_schemas import instruments
from skontro_schemas.base import MINUTE, SECOND

SAP = "DE0007164600"
MONDAY = to_micros(datetime(2026, 3, 2, 10))
XETRA = {"name": "Xetra", "hours": {"open": "09:00", "close": "17:30"}}


class Bench:
    def __init__(self, seed=1, walk=True, now=MONDAY, built_in=True, **fields):
        self.now = now
        self.reference_data = ReferenceData()
        self.maker = BuiltInMaker(self.reference_data, seed, walk)
        defaults = {"isin": SAP, "class": "dax", "last": "200", "reference_market": XETRA}
        self.instrument = codec.to_record(instruments.Instrument.model_validate(defaults | fields), Instrument)
        self.control(RuleSettings(rules=load_rules()))
        self.control(Listing(instrument=self.instrument))
        self.control(Participant(name="MM", role="maker", built_in=built_in))

    def control(self, record):
        self.reference_data.apply(record)
        self.maker.handle(record, self.now)

    def tell(self, kind, **fields):
        where = {} if kind is ReferenceUpdated else {"isin": SAP}
        event = kind(partition=0, seq=1, at=self.now, **where, **fields)
        event = codec.decode_as(kind, codec.encode(event))  # as from the log, with numbers and dates in their types
        return [answer.message for answer in self.maker.handle(event, self.now)]

    def ask(self, qty=10, **fields):
        return self.tell(QuoteRequested, quote_id="q", maker="MM", qty=qty, timeout=1, **{"participant": "A"} | fields)

    def run(self, span):
        end, sent = self.now + span, []
        while (due := self.maker.due()) is not None and due <= end:
            self.now = due
            sent += self.maker.tick(due)
        self.now = end
        return sent


def test_a_seed_gives_one_walk_at_a_price_a_second_or_more():
    feeds = Bench().run(MINUTE)
    assert feeds == Bench().run(MINUTE) != Bench(seed=2).run(MINUTE)
    assert max(later.at - earlier.at for earlier, later in pairwise(feeds)) < SECOND
    assert len({feed.message.bid for feed in feeds}) > 1


@pytest.mark.rule("S3", "S4", "Q2")
@pytest.mark.parametrize(
    ("fields", "guaranteed"),
    [
        ({}, 100_000),
        ({"last": "0.0001"}, 100_000),
        ({"last": "99.99", "band": 1}, 100_000),
        ({"last": "50000", "lot": "0.001"}, 100_000),
        ({"last": "10", "ticks": [[0, "0.003"], [10, "0.25"]]}, 100_000),
        ({"class": "dax_etf", "tick": 10}, 1_000_000),
        ({"class": "bond", "quoted": "percent", "last": "98.5", "lot": 1000}, 250_000),
        ({"currency": "USD", "euro_rate": "1.25"}, 125_000),
    ],
)
def test_prices_lie_on_the_ticks_and_hold_for_the_guaranteed_volume(fields, guaranteed):
    bench = Bench(**fields)
    ticks = ticks_of(bench.instrument)
    feeds = [sent.message for sent in bench.run(2 * MINUTE)]
    assert feeds
    for feed in feeds:
        assert ticks.is_valid(feed.bid) and ticks.is_valid(feed.ask) and feed.bid < feed.ask
        assert feed.bid_size == feed.ask_size and not feed.ask_size % bench.instrument.lot
        assert value(feed.ask_size, feed.ask, bench.instrument.quoted) >= guaranteed


def test_its_firm_size_follows_a_loaded_rate():
    bench = Bench(currency="SEK")
    bench.tell(ReferenceUpdated, update=ExchangeRates(rates={"SEK": 11}))
    feed = bench.run(2 * MINUTE)[-1].message
    assert (feed.ask_size - 1) * feed.ask < 1_100_000 <= feed.ask_size * feed.ask


def test_it_sleeps_from_the_close_to_the_next_open():
    bench = Bench(now=to_micros(datetime(2026, 3, 6, 22, 59, 58)))
    assert max(feed.at for feed in bench.run(10 * MINUTE)) < to_micros(datetime(2026, 3, 6, 23))
    assert bench.maker.due() == to_micros(datetime(2026, 3, 9, 7, 30))


@pytest.mark.parametrize(
    "idle", [{"last": None}, {"model": "order_book"}, {"model": "floor"}, {"built_in": False}, {"walk": False}]
)
def test_an_idle_instrument_has_no_feed_and_no_timer(idle):
    bench = Bench(**idle)
    assert (bench.run(SECOND), bench.maker.due()) == ([], None)


def test_a_suspension_stops_the_feed_until_trading_resumes():
    bench = Bench()
    bench.tell(PhaseChanged, phase="suspended", cause="management", day="2026-03-02")
    assert (bench.run(MINUTE), bench.maker.due()) == ([], None)
    bench.tell(PhaseChanged, phase="open", cause="management", day="2026-03-02")
    assert bench.run(SECOND)


def test_after_a_restart_the_walk_goes_on_from_the_last_feed():
    bench = Bench()
    bench.tell(FeedUpdated, maker="MM", bid="149.90", ask="150.10")
    bench.tell(FeedUpdated, maker="MM")
    assert abs(bench.run(0)[0].message.bid - 150) < 1


def test_it_quotes_its_latest_price_for_any_quantity():
    bench = Bench()
    feed = bench.run(5 * SECOND)[-1].message
    assert bench.ask(40_000) == [Quote(quote_id="q", bid=feed.bid, ask=feed.ask, bid_size=40_000, ask_size=40_000)]


@pytest.mark.rule("C1")
def test_as_specialist_it_repeats_its_indicative_quote():
    bench = Bench(model="continuous_auction")
    feed = bench.run(5 * SECOND)[-1].message
    prices = {name: getattr(feed, name) for name in ("bid", "ask", "bid_size", "ask_size")}
    assert bench.ask(40_000, participant=None) == [Quote(quote_id="q", **prices)]


@pytest.mark.rule("S4")
def test_it_stays_within_a_foreign_reference_spread():
    bench = Bench(tick="0.01")
    bench.tell(ReferenceUpdated, update=ExchangeRates(rates={"USD": "1.25"}))
    bench.tell(
        ReferenceUpdated, update=ReferenceQuote(isin=SAP, bids=[("250.01", 1)], asks=[("250.06", 1)], currency="USD")
    )
    [quote] = bench.ask()
    assert (quote.bid, quote.ask) == (Decimal("200.01"), Decimal("200.04"))


def test_without_a_walk_it_quotes_the_last_feed_or_declines():
    bench = Bench(walk=False)
    prices = {"bid": Decimal("9.9"), "ask": Decimal(10), "bid_size": Decimal(3), "ask_size": Decimal(4)}
    bench.tell(FeedUpdated, maker="MM", **prices)
    assert bench.ask() == [Quote(quote_id="q", **prices)]
    bench.tell(FeedUpdated, maker="MM")
    assert bench.ask() == [Decline(quote_id="q", text="no price")]


def test_it_answers_only_for_the_makers_that_it_plays():
    offer = {"match_id": "m", "maker": "MM", "pairs": (), "timeout": 1}
    assert Bench().tell(StepInOffered, **offer) == [AnswerStepIn(match_id="m", accept=True)]
    assert Bench(built_in=False).tell(StepInOffered, **offer) == Bench(built_in=False).ask() == []
