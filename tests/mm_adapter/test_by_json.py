"""An outside market maker on /ws/maker."""

import json

import pytest

from skontro_mm_adapter.view import MakerView
from skontro_records import codec
from skontro_records.structs.instruments import Instrument
from skontro_rules.reference_data import ReferenceData
from skontro_schemas import topics
from skontro_schemas.actions.market import Interrupt
from tests.support.fix_makers import BASF, SAP, WARRANT

PRICES = {"bid": "100.00", "ask": "100.10", "bid_size": 1000, "ask_size": 1000}


def trade(maker, rig, side="buy"):
    rig.order(side, 10)
    maker.send("quote", quote_id=maker.expect("quote_wanted")["quote_id"], **PRICES)
    return maker.expect("trade")


def test_it_learns_its_instruments_and_their_phases(rig):
    maker = rig.json()
    assert maker.expect("logged_on").items() >= {"maker": "OUT", "instruments": 2, "last_number": 0}.items()
    told = [maker.expect("assignment") for _ in "12"]
    assert {(one["instrument"]["isin"], one["phase"]) for one in told} == {(SAP, "open"), (WARRANT, "open")}
    rig.act(Interrupt(isin=BASF), Interrupt(isin=SAP))
    change = maker.expect("assignment")
    assert (change["instrument"]["isin"], change["phase"]) == (SAP, "interrupted")


@pytest.mark.rule("Q4")
def test_it_trades_and_a_repeated_withdrawal_has_one_effect(rig):
    maker = rig.json()
    fill = trade(maker, rig, "sell")
    assert fill.items() >= {"number": 1, "side": "buy", "qty": "10", "price": "100.00", "status": "done"}.items()
    assert "A" not in fill.values()
    for _ in "12":
        maker.send("withdraw", request_id="w1", trade_code=fill["code"], ground="market_moved")
    maker.send("quote", quote_id=f"{SAP}Q999", label="last", **PRICES)
    assert maker.expect("trade").items() >= {"number": 2, "status": "withdrawn", "request_id": "w1"}.items()
    assert maker.expect("refused")["message"]["label"] == "last"


@pytest.mark.rule("I4")
def test_it_steps_in(make_rig):
    rig = make_rig(step_in="ask")
    maker = rig.json()
    maker.send("feed", isin=SAP, **PRICES)
    rig.expect_feed("100.00", "100.10")
    rig.order("sell", 10, "100.05", participant="B")
    rig.order("buy", 10, "100.06")
    offer = maker.expect("step_in_offer")
    assert offer["pairs"] == [{"qty": "10", "price": "100.05"}]
    maker.send("answer_step_in", match_id=offer["match_id"], accept=True)
    assert [maker.expect("trade")["side"] for _ in "12"] == ["sell", "buy"]


def test_a_request_that_is_still_open_is_put_again_at_logon(rig):
    rig.order("buy", 7)
    assert rig.json().expect("quote_wanted")["qty"] == "7"


def test_reports_resume_from_a_number(rig):
    first = rig.json()
    fills = [trade(first, rig) for _ in range(3)]
    second = rig.json(resume_after=1)
    assert [second.expect("trade") for _ in "12"] == fills[1:]
    assert rig.json(resume_after=4).expect("logged_out")["text"].endswith("between 0 and 3")


def test_bad_messages_are_refused_on_record_and_the_connection_lives(rig):
    maker = rig.json()
    feed = f'{{"type":"feed","isin":"{SAP}",'
    bad = ["", "[" * 20_000, b"\xff\xfe", '{"type":"new_order"}', feed + '"bid":1.5}', feed + '"maker":"MM"}']
    for data in bad:
        maker.socket.send(data)
        assert maker.expect("refused")["reason"] == "bad_message"
    maker.send("feed", isin=SAP, **PRICES)
    rig.expect_feed("100.00", "100.10")
    assert len(rig.records("refusal", topics.REFUSALS)) == rig.metric("refusals_total", reason="bad_message") == 6


def test_the_first_message_must_be_a_logon_and_must_come_soon(make_rig):
    rig = make_rig(logon_timeout=1)
    eager = rig.json(None)
    eager.send("feed", isin=SAP, **PRICES)
    assert eager.expect("logged_out")["text"] == "not_allowed: the first message must be log_on"
    assert "logon_timeout" in rig.json(None).expect("logged_out")["text"]


@pytest.mark.rule("V3")
@pytest.mark.parametrize(("band", "tick"), [(None, "0.01"), (1, "0.5")])
def test_an_assignment_spells_out_the_ticks_of_a_band(band, tick):
    instrument = Instrument(isin=SAP, class_="dax", band=band)
    told = json.loads(codec.encode(MakerView(ReferenceData()).assignment(instrument, "MM")))
    assert dict(told["instrument"]["ticks"])["50"] == tick
