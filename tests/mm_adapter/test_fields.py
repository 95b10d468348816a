"""Each field of each message on the maker port is applied, checked, refused, or listed as having no effect."""

from datetime import date

import pytest

from skontro_connectivity.fix.field_use import Use
from skontro_fix import format_date, format_timestamp
from skontro_mm_adapter.fix.fields import FIELDS
from skontro_rules.calendar import bank_day_after, local_day
from skontro_schemas.actions.market import AllowDirectDealing
from skontro_schemas.base import HOUR, SECOND
from tests.mm_adapter.test_by_fix import PRICES, direct_trade, dispute, feed, mass_quote, trade
from tests.support.field_tables import assert_guide_lists, idle_names, unlisted_fields
from tests.support.fix_client import now
from tests.support.fix_makers import BASF, SAP, WARRANT

WRONG_TERMS = {15: "USD", 423: 1, 63: 6, 64: format_date(date(2099, 1, 1))}
HABITS = {1: "book", 54: 1, 38: 10, 40: 2, 60: now(), 207: "XETR", 167: "CS", 15: "EUR", 63: 0, 423: 2, 647: 0, 58: "x"}


def in_seconds(rig, seconds):
    return format_timestamp(rig.now() + seconds * SECOND)


def refusal(maker, kind, fields, answer="b"):
    maker.send(kind, fields)
    return maker.expect(answer)[58]


def test_the_table_has_every_field_and_the_guide_has_the_table():
    assert (unlisted_fields(FIELDS), idle_names(FIELDS)) == ([], [])
    assert_guide_lists(FIELDS, "market-maker-fields.md", list(Use))


def test_the_tests_below_know_every_checked_field():
    checked = {tag for kind in FIELDS.uses for tag in FIELDS.tags(kind, Use.CHECKED)}
    assert checked == {*WRONG_TERMS, 120, 537, 62, 367, 146, 37, 54, 75}


@pytest.mark.rule("Q3")
def test_an_answer_that_would_bind_to_more_than_it_says_is_refused_and_the_request_runs_on(rig):
    maker = rig.fix()
    rig.order("buy", 10)
    answer = {131: maker.expect("R")[131], 117: "q", 55: SAP} | PRICES
    for tag, value in (WRONG_TERMS | {537: 0, 647: 5}).items():
        text = refusal(maker, "S", answer | {tag: value})
        assert text.startswith("unsupported: ") and f"({tag})" in text
    early = "bad_expiry: ValidUntilTime (62) is too early: an answer binds for 10 s"
    assert refusal(maker, "S", answer | {62: in_seconds(rig, 8)}) == early
    assert refusal(maker, "S", answer | {55: WARRANT}).startswith(f"bad_message: the message names {WARRANT}")
    in_a_set = [(131, answer[131]), (117, "m"), (296, 1), (302, "s"), (367, in_seconds(rig, 2)), (304, 1), (295, 1)]
    assert "(367) is too early" in refusal(maker, "i", [*in_a_set, (299, "e"), *PRICES.items()])
    assert refusal(maker, "Z", {131: answer[131], 117: "z", 298: 4}) == "unsupported: QuoteReqID (131) is not offered"
    assert "names" in refusal(maker, "AG", [(131, answer[131]), (658, 99), (146, 1), (55, BASF)])
    assert rig.records("quote_given") == []
    maker.send("S", answer | HABITS | {55: "SAP.DE", 537: 1, 62: in_seconds(rig, 30)})
    assert maker.expect("8")[31] == "100.10"


def test_a_feed_price_takes_harmless_fields_and_is_refused_for_other_terms(rig):
    maker = rig.fix()
    for tag, value in (WRONG_TERMS | {62: in_seconds(rig, -5)}).items():
        assert f"({tag})" in refusal(maker, "S", {117: "f", 55: SAP} | PRICES | {tag: value})
    assert "(189)" in refusal(maker, "i", mass_quote({55: SAP} | PRICES | {189: "0.1"}))
    assert rig.records("feed_updated") == []
    maker.send("S", {117: "f", 55: SAP, 537: 0, 62: in_seconds(rig, 30)} | PRICES | HABITS)
    rig.expect_feed("100.00", "100.10")


@pytest.mark.rule("C4")
def test_a_feed_that_binds_is_neither_indicative_nor_limited_in_time(make_rig):
    rig = make_rig(rules={"model": "market_maker_auction"})
    maker = rig.fix()
    for tag, value in {537: 0, 62: in_seconds(rig, 60)}.items():
        assert f"({tag})" in refusal(maker, "S", {117: "f", 55: SAP, tag: value} | PRICES)
    assert rig.records("feed_updated") == []


@pytest.mark.rule("I4")
def test_stepping_in_is_refused_at_other_prices_or_sizes(make_rig):
    rig = make_rig(step_in="ask")
    maker = rig.fix()
    feed(maker, rig)
    rig.order("sell", 10, "100.05", participant="B")
    rig.order("buy", 10, "100.06")
    answer = {131: maker.expect("R")[131], 117: "yes", 301: 2, 132: "100.05", 133: "100.05", 134: 10, 135: 10}
    assert refusal(maker, "S", answer | PRICES).startswith("bad_price: ")
    assert refusal(maker, "S", answer | {134: 9}).startswith("bad_quantity: ")
    maker.send("S", answer)
    assert maker.expect("b")[297] == "0"
    assert [maker.expect("8")[58] for _ in "12"] == ["step_in"] * 2


def test_a_dispute_that_contradicts_its_fill_is_refused(rig):
    maker = rig.fix()
    fill = trade(maker, rig)
    for wrong in ({54: 1}, {55: WARRANT}, {37: fill[37][:-3] + "999"}, {20004: 5}):
        assert refusal(maker, "Q", dispute(fill, "E", wrong), "j").startswith(("bad_message: ", "unsupported: "))
    assert rig.records("trade_cancelled") == []


@pytest.mark.rule("G5")
def test_a_direct_trade_is_booked_only_on_the_venues_terms(rig):
    maker = rig.fix()
    rig.act(AllowDirectDealing(until=rig.now() + HOUR))
    for field in [(852, "N"), (828, 1), (572, "d0"), (63, 6), (423, 1)]:
        assert f"({field[0]})" in refusal(maker, "AE", [field, *direct_trade()], "AR")
    for field in [(15, "USD"), (120, "USD"), (12, 5)]:
        assert f"({field[0]})" in refusal(maker, "AE", [*direct_trade(), field], "AR")
    for day, time, text in [
        ("19700101", "19700101-00:00:00", "made_at must lie within"),
        ("20260304", "20260305-10:00:00", "TradeDate (75) must be 20260305"),
        ("20260304", "99991231-23:59:59", "bad_message: made_at"),
    ]:
        assert text in refusal(maker, "AE", list((dict(direct_trade()) | {75: day, 60: time}).items()), "AR")
    at = rig.now()
    terms = (dict(direct_trade()) | {75: format_date(local_day(at)), 60: format_timestamp(at)}).items()
    maker.send("AE", [(828, 0), (63, 3), (64, format_date(bank_day_after(local_day(at), 2))), *terms, (15, "EUR")])
    assert maker.expect("8")[58] == "direct"
    assert len(rig.records("trade_made")) == 1
