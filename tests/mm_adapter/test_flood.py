"""A flood of prices is thinned out before it can queue up in front of orders."""

from hypothesis import given
from hypothesis import strategies as st

from skontro_mm_adapter import in_flight
from skontro_mm_adapter.conflation import Conflator
from skontro_records.structs.maker import Feed
from skontro_schemas import topics
from skontro_schemas.base import SECOND
from tests.support.fix_makers import SAP
from tests.support.waiting import until

WINDOW = 3


@given(st.lists(st.sampled_from(["A", "B", "C", "D", "E", None]), max_size=60))
def test_the_window_holds_and_each_instruments_last_price_gets_through_in_order(steps):
    conflator, sent, latest, on_the_way = Conflator(1, WINDOW), [], {}, 0
    for now, isin in enumerate([*steps, None, None], start=1):
        if isin is None:
            conflator.arrived(0, now)
            released = [said.message for said in conflator.release(now)]
            sent, on_the_way = sent + released, len(released)
        else:
            latest[isin] = feed = Feed(isin=isin, bid=now)
            if conflator.offer("MM", feed, now):
                sent, on_the_way = [*sent, feed], on_the_way + 1
        assert on_the_way <= WINDOW
    assert {feed.isin: feed for feed in sent} == latest
    assert all(a.bid < b.bid for n, a in enumerate(sent) for b in sent[n + 1 :] if a.isin == b.isin)
    assert (conflator.holding, len(sent) + conflator.replaced) == (0, len(list(filter(None, steps))))


def test_updates_that_cause_no_event_do_not_block_the_window_for_ever():
    conflator, feed = Conflator(1, 1), Feed(isin=SAP, bid=1)
    assert [conflator.offer("MM", feed, 5), conflator.offer("MM", feed, 6)] == [True, False]
    assert conflator.due() == 5 + SECOND
    assert list(conflator.release(4 + SECOND)) == []
    assert [said.message for said in conflator.release(5 + SECOND)] == [feed]


def flood(maker, count):
    prices = ({117: "f", 55: SAP, 132: 100, 133: f"{101 + n / 100:.2f}", 134: 1, 135: 1} for n in range(1, count + 1))
    maker.send_raw(b"".join(maker.encode("S", fields) for fields in prices))


def test_a_flood_is_conflated_and_ends_on_its_last_price(make_rig):
    rig = make_rig(feed_window=10)
    flood(rig.fix(), 3000)
    rig.expect_feed("100.00", "131.00")
    passed = len(rig.records("feed_updated"))
    assert passed < 1500
    assert rig.metric("feeds_conflated_total") == 3000 - passed


def test_no_waiting_price_is_overtaken_by_its_cancel_or_outlives_its_market_maker(make_rig):
    rig = make_rig(feed_window=1)
    maker = rig.fix()
    flood(maker, 20)
    maker.send("Z", [(117, "z"), (298, 1), (295, 1), (55, SAP)])
    maker.sync()
    rig.settle()
    assert rig.feed() == (None, None)
    flood(maker, 20)
    maker.logout()
    until(lambda: rig.records("maker_lost", topics.INPUT))
    rig.settle()
    assert rig.feed() == (None, None)


def test_what_a_market_maker_sends_unasked_is_read_no_faster_than_the_lom_takes_it(make_rig, monkeypatch):
    monkeypatch.setattr(in_flight, "COUNTS_FOR_MICROS", 10**9)
    rig = make_rig(max_requests_in_flight=10)
    rig.stop()
    rig.start(without=["lom"])
    maker = rig.json()
    for _ in range(40):
        maker.send("clear_feed", isin=SAP)
    turns = rig.host.services["mm-adapter"]._turns
    until(lambda: rig.call(turns.lane, "OUT").is_full)
    assert len(rig.records("from_maker", topics.INPUT)) == 10
    monkeypatch.setattr(in_flight, "COUNTS_FOR_MICROS", 1)
    until(lambda: len(rig.records("from_maker", topics.INPUT)) == 40)
