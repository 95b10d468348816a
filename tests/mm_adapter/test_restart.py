"""What market makers, and the built-in one, find after a stop or a crash."""

import pytest

from skontro.launch.services import creator
from skontro_records.structs.inputs import FromMaker
from skontro_records.structs.maker import Feed, ReportDirectTrade
from skontro_schemas import topics
from skontro_schemas.actions.market import AllowDirectDealing
from skontro_schemas.base import HOUR
from tests.support.fix_makers import BASF, SAP
from tests.support.waiting import until

PRICES = {132: "100.00", 133: "100.10", 134: 1000, 135: 1000}
ENDS = pytest.mark.parametrize("end", ["stop", "crash"])


def feed_by_hand(rig):
    feed = Feed(isin=BASF, bid="45.00", ask="45.02", bid_size=100, ask_size=100)
    rig.send(FromMaker(at=rig.now(), isin=BASF, maker="MM", message=feed))


@ENDS
def test_the_built_in_market_maker_answers_what_is_open_and_nothing_twice(rig, end):
    feed_by_hand(rig)
    rig.order("buy", 1, isin=BASF)
    getattr(rig, end)()
    rig.start(without=["mm-adapter"])
    rig.order("buy", 2, isin=BASF)
    rig.crash()
    rig.start()
    rig.settle()
    assert [(made.trade.qty, str(made.trade.price)) for made in rig.records("trade_made")] == [
        (1, "45.02"),
        (2, "45.02"),
    ]
    assert rig.records("maker_refused") == []


@ENDS
def test_the_walk_goes_on_from_where_the_feed_stood(make_rig, end):
    rig = make_rig(walk=True)
    getattr(rig, end)()
    rig.start(without=["mm-adapter"])
    moved = Feed(isin=BASF, bid="48.00", ask="48.02", bid_size=100, ask_size=100)
    rig.send(FromMaker(at=rig.now(), isin=BASF, maker="MM", message=moved))
    before = len(rig.records("feed_updated"))
    rig.stop()
    rig.start()
    assert 47.5 < until(lambda: rig.records("feed_updated")[before:])[0].bid < 48.5


@ENDS
def test_reports_keep_their_numbers_and_those_of_the_downtime_follow(rig, end):
    maker = rig.fix()
    maker.send("S", {117: "f", 55: SAP} | PRICES)
    rig.order("buy", 10)
    maker.send("S", {131: maker.expect("R")[131], 117: "q"} | PRICES)
    fill = maker.expect("8")
    rig.expect_feed("100.00", "100.10")
    getattr(rig, end)()

    rig.start(without=["mm-adapter"])
    rig.act(AllowDirectDealing(until=rig.now() + HOUR))
    direct = ReportDirectTrade(isin=SAP, participant="A", side="buy", qty=3, price=100)
    rig.send(FromMaker(at=rig.now(), isin=SAP, maker="OUT", message=direct))
    rig.stop()
    rig.start()
    rig.expect_feed(None, None)

    maker.reconnect(rig.host.ports["maker"]).logon()
    maker.send("2", {7: 1, 16: 0})
    again = [maker.until("8"), maker.until("8")]
    assert again[0].pick(34, 17, 31) == fill.pick(34, 17, 31)
    assert again[1].pick(32, 58) == ("3", "direct")
    by_json = rig.json(resume_after=0)
    assert by_json.expect("logged_on")["last_number"] == 2
    assert [by_json.expect("trade")["code"] for _ in "12"] == [message[527] for message in again]


def test_while_the_log_is_down_messages_are_refused_and_not_queued(rig):
    maker = rig.json()
    maker.expect("logged_on")
    rig.call(rig.host.log.available.block, "test", "the broker is down")
    maker.send("clear_feed", isin=SAP)
    assert maker.expect("refused")["reason"] == "unavailable"
    rig.call(rig.host.log.available.unblock, "test")
    assert rig.records("from_maker", topics.INPUT) == []


def test_it_starts_when_the_event_of_its_last_report_has_been_archived(rig):
    rig.act(AllowDirectDealing(until=rig.now() + HOUR))
    direct = ReportDirectTrade(isin=SAP, participant="A", side="buy", qty=3, price=100)
    rig.send(FromMaker(at=rig.now(), isin=SAP, maker="OUT", message=direct))
    assert rig.metric("reports_total") == 1
    rig.order("buy", 1, limit=50)  # events that make no report
    rig.stop()
    rig.start(without=["mm-adapter"])
    for source, needed in rig.wait_for(rig.host.context("test").snapshots.positions())["mm-adapter"].items():
        if source[0] == topics.EVENTS:
            rig.wait_for(rig.host.log.drop(*source, needed.offset))
    rig.wait_for(rig.host.start("mm-adapter", creator("mm-adapter")))
    rig.fix().send("S", {117: "f", 55: SAP} | PRICES)
    rig.expect_feed("100.00", "100.10")
