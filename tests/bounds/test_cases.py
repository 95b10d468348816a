"""What the boundary values have found, each with its right result."""

from decimal import Decimal

import pytest

from skontro.demo.crowd import Crowd
from skontro.demo.seeding import CROWD
from skontro.demo.shares import BOOK
from skontro.virtual import VirtualVenue
from skontro_records.structs.events import FeedUpdated, OrderAccepted, QuoteRequestEnded, TradeMade
from skontro_records.structs.records import ActionRecorded
from skontro_rules.profiles import load_rules
from skontro_schemas.actions.access import ChangeInstrument, ChangeRules, ImportInstruments
from skontro_schemas.actions.market import Admit
from skontro_schemas.base import HOUR, SECOND
from skontro_schemas.instruments import Instrument
from skontro_schemas.requests import NewOrder, RequestQuote
from tests.bounds.test_cores import START
from tests.bounds.values import HUGE, TINY

SAP = "DE0007164600"


def share(**terms):
    return Instrument.model_validate({"isin": SAP, "class": "dax", "last": "50"} | terms)


def heard(venue, kind):
    messages = []
    venue.watch(kind, messages.append)
    return messages


def outcome(venue, action):
    records = heard(venue, ActionRecorded)
    venue.act(action)
    return records[-1].outcome, records[-1].text


@pytest.fixture
def venue():
    with VirtualVenue(load_rules("lsx"), START, walk=True) as venue:
        venue.join("ANNA")
        yield venue


@pytest.mark.parametrize(
    "action",
    [
        Admit(instrument=share(first_day="9999-12-31")),
        ImportInstruments(instruments=[share(first_day="9999-12-31")]),
        ChangeInstrument(isin=SAP, terms={"first_day": "9999-12-31"}),
    ],
    ids=lambda action: action.action,
)
def test_a_first_day_at_the_calendars_end_is_refused(venue, action):
    venue.admit(share())
    assert outcome(venue, action) == ("refused", f"the first_day of {SAP} is too far away: the latest is 8999-12-31")


def test_the_calendars_end_is_still_a_last_day_and_its_start_a_first(venue):
    assert outcome(venue, Admit(instrument=share(first_day="0001-01-01", last_day="9999-12-31")))[0] == "done"


def test_an_order_lasts_for_the_day_where_the_last_day_is_the_calendars_first(venue):
    accepted = heard(venue, OrderAccepted)
    venue.admit(share())
    venue.act(ChangeRules(settings={"holidays": ["0001-01-01"]}))
    venue.act(ChangeInstrument(isin=SAP, terms={"last_day": "0001-01-01"}))
    venue.submit("ANNA", NewOrder(request_id="r", order_id="o", isin=SAP, side="buy", qty=1, limit=40, tif="gtc"))
    assert [str(event.order.until) for event in accepted] == ["2026-03-27"]


@pytest.mark.parametrize(("engine", "filled"), [(2, "99999999999999999.99999999999999999"), (1, "100000000000000000")])
def test_a_fill_of_more_than_28_digits_is_booked_exactly(venue, engine, filled):
    """Only whole variable lots trade: 10**17 holds 900,000,000,000,000,009 of these."""
    trades = heard(venue, TradeMade)
    venue.lom.partition.decide_as(engine)
    venue.run_until(START + HOUR)
    venue.act(ChangeRules(settings={"max_order_value": None}))
    venue.admit(share(model="floor", variable_lot="0.11111111111111111"))
    for side in ("buy", "sell"):
        venue.submit("ANNA", NewOrder(request_id=side, order_id=side, isin=SAP, side=side, qty=10**17, limit=50))
    assert trades[0].trade.buyer.order.filled == Decimal(filled)


def test_a_tick_table_too_long_for_a_record_is_refused(venue):
    action = ImportInstruments(instruments=[share(ticks=[(start, 1) for start in range(10_001)])])
    assert outcome(venue, action) == ("refused", f"the ticks of {SAP} have more than 10,000 rows")


def test_settings_cannot_grow_step_by_step_past_a_record(venue):
    hours = {"open": "08:00", "close": "20:00"}
    steps = [ChangeRules(settings={"segment_hours": {letter * 60_000: hours}}) for letter in "abcdefghi"]
    assert [outcome(venue, step)[0] for step in steps] == ["done"] * 8 + ["refused"]


@pytest.mark.parametrize(
    ("terms", "size"),
    [({"lot": TINY}, "1000"), ({"last": TINY, "tick": TINY}, HUGE), ({"euro_rate": HUGE}, HUGE)],
    ids=str,
)
def test_the_built_in_maker_gives_a_size_that_a_message_can_carry(venue, terms, size):
    """With no reference market EUR 50,000 are guaranteed, which are 999.6 shares at the ask."""
    feeds = heard(venue, FeedUpdated)
    venue.admit(share(**terms))
    venue.run_until(START)
    assert [feed.ask_size for feed in feeds] == [Decimal(size)]


@pytest.mark.parametrize("terms", [{"last": HUGE}, {"last": "50.1234567890123456", "tick": TINY}], ids=str)
def test_the_built_in_maker_declines_where_its_price_has_too_many_digits(venue, terms):
    feeds, ended = heard(venue, FeedUpdated), heard(venue, QuoteRequestEnded)
    venue.admit(share(**terms))
    venue.run_until(START + SECOND)
    venue.submit("ANNA", RequestQuote(request_id="r", rfq_id="r", isin=SAP, qty=1))
    assert (feeds, [event.cause for event in ended]) == ([], ["declined"])


def test_the_demos_crowd_leaves_an_instrument_alone_that_no_order_can_price(venue):
    for name in CROWD:
        venue.join(name)
    venue.admit(BOOK.model_copy(update={"last": Decimal("70.1234567890123456"), "tick": Decimal(TINY)}))
    assert Crowd(venue.reference_data, 1, START).tick(START) == []
