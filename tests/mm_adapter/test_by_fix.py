"""Each flow of an outside market maker on the FIX port."""

from decimal import Decimal

import pytest

from skontro_schemas.actions.market import AllowDirectDealing, Interrupt
from skontro_schemas.base import HOUR
from tests.support.fix_client import now
from tests.support.fix_makers import BASF, PASSWORD, SAP, WARRANT
from tests.support.fix_quickfix import QuickFixClient
from tests.support.waiting import until

PRICES = {132: "100.00", 133: "100.10", 134: 1000, 135: 1000}


def feed(maker, rig):
    maker.send("S", {117: "f1", 55: "SAP"} | PRICES)
    rig.expect_feed("100.00", "100.10")


def trade(maker, rig, isin=SAP, prices=PRICES):
    rig.order("buy", 10, isin=isin)
    maker.send("S", {131: maker.expect("R")[131], 117: "q1", 55: isin} | prices)
    return maker.expect("8")


def dispute(fill, reason, more=()):
    return {37: fill[37], 17: fill[17], 127: reason, 55: fill[55], 54: fill[54], 38: fill[38]} | dict(more)


def mass_quote(*entries):
    head = [(117, "m1"), (296, 1), (302, "1"), (304, len(entries)), (295, len(entries))]
    return head + [pair for n, entry in enumerate(entries) for pair in {299: n, **entry}.items()]


def direct_trade(participant="A"):
    terms = [(571, "d1"), (570, "N"), (55, SAP), (32, 5), (31, "100.05"), (75, now()[:8]), (60, now())]
    return [*terms, (552, 1), (54, 2), (37, "NONE"), (453, 1), (448, participant), (447, "D"), (452, 17)]


@pytest.mark.rule("Q1", "L3")
def test_a_request_shows_neither_side_nor_participant_and_its_answer_trades(rig):
    maker = rig.fix()
    rig.order("buy", 10)
    request = maker.expect("R")
    assert request.pick(48, 22, 38, 54, 448, 1) == (SAP, "4", "10", None, None, None)
    maker.send("S", {131: request[131], 117: "q1"} | PRICES)
    fill = maker.expect("8")
    (made,) = rig.records("trade_made")
    assert fill.pick(150, 54, 32, 31, 527, 11) == ("F", "2", "10", "100.10", made.trade.code, request[131])


@pytest.mark.rule("L1")
@pytest.mark.parametrize("name", [{55: "SAP"}, {55: SAP}, {48: SAP, 22: 4}, {55: "x", 48: "716460", 22: "B"}])
def test_the_feed_names_its_instrument_in_any_documented_way(rig, name):
    rig.fix().send("S", {117: "f1"} | name | PRICES | {132: "100.000000000000000000"})
    rig.expect_feed("100.00", "100.10")


def test_a_mass_quote_takes_its_good_entries_and_a_cancel_clears_them(rig):
    maker = rig.fix()
    maker.send("i", mass_quote({55: SAP} | PRICES, {55: "NOPE"} | PRICES, {55: WARRANT} | PRICES))
    assert maker.expect("b").pick(117, 297, 300, 58) == ("m1", "0", "1", "unknown_instrument: NOPE is not listed here")
    rig.expect_feed("100.00", "100.10", WARRANT)
    maker.send("Z", [(117, "z1"), (298, 1), (301, 2), (295, 1), (55, WARRANT)])
    assert maker.expect("b").pick(117, 297) == ("z1", "0")
    rig.expect_feed(None, None, WARRANT)
    assert rig.feed() == ("100.00", "100.10")
    maker.send("Z", {117: "z2", 298: 4})
    rig.expect_feed(None, None)


@pytest.mark.rule("Q2")
def test_the_loms_refusal_names_the_quote_and_its_instrument(rig):
    maker = rig.fix()
    maker.send("S", {117: "crossed", 55: SAP} | PRICES | {132: "101"})
    refusal = maker.expect("b")
    assert refusal.pick(117, 297, 300, 48) == ("crossed", "5", "8", SAP)
    assert refusal[58].startswith("bad_price: ")


def test_a_request_can_be_declined(rig):
    maker = rig.fix()
    rig.order("buy", 10)
    maker.send("AG", [(131, maker.expect("R")[131]), (658, 99), (146, 1), (55, SAP)])
    assert until(lambda: rig.records("quote_request_ended"))[0].cause == "declined"


@pytest.mark.rule("Q4", "Q6")
def test_a_withdrawal_is_reported_against_its_fill(rig):
    maker = rig.fix()
    fill = trade(maker, rig)
    maker.send("Q", dispute(fill, "C"))
    refusal = maker.expect("j")
    assert (*refusal.pick(372, 379), refusal[58][:9]) == ("Q", fill[17], "no_ground")
    maker.send("Q", dispute(fill, "E"))
    assert maker.expect("8").pick(150, 19, 527, 58) == ("H", fill[17], fill[527], "withdrawn: market_moved")


@pytest.mark.rule("I4")
@pytest.mark.parametrize("accept", [True, False])
def test_the_offer_to_step_in(make_rig, accept):
    rig = make_rig(step_in="ask")
    maker = rig.fix()
    feed(maker, rig)
    rig.order("sell", 10, "100.05", participant="B")
    rig.order("buy", 10, "100.06")
    offer = maker.expect("R")
    assert offer.pick(537, 38, 44, 58) == ("3", "10", "100.05", "step_in")
    if accept:
        maker.send("S", {131: offer[131], 117: "yes"})
        assert [maker.expect("8").pick(54, 31, 58) for _ in "12"] == [(side, "100.05", "step_in") for side in "21"]
    else:
        maker.send("AG", [(131, offer[131]), (658, 99), (146, 1), (55, SAP)])
        assert [made.trade.kind for made in until(lambda: rig.records("trade_made"))] == ["inside"]


@pytest.mark.rule("S2")
@pytest.mark.parametrize("symbol", [SAP, WARRANT, "[N/A]"])
def test_a_declaration_and_its_end_are_each_answered_once(rig, symbol):
    maker = rig.fix()
    maker.send("AI", {117: "d1", 55: symbol, 297: 6, 58: "fast_market: the index fell"})
    maker.send("AI", {117: "d1", 55: "[N/A]", 297: 7})
    assert [maker.expect("b").pick(117, 297, 58) for _ in "12"] == [("d1", "0", "declared"), ("d1", "0", "ended")]
    declared, _ = rig.records("declaration_recorded")
    assert (declared.message.isin or "[N/A]", declared.message.text) == (symbol, "the index fell")


@pytest.mark.rule("G5")
def test_a_direct_trade_needs_managements_permission(rig):
    maker = rig.fix()
    maker.send("AE", direct_trade())
    assert maker.expect("AR").pick(571, 939, 751) == ("d1", "1", "3")
    rig.act(AllowDirectDealing(until=rig.now() + HOUR))
    maker.send("AE", direct_trade())
    assert maker.expect("8").pick(54, 32, 31, 58) == ("2", "5", "100.05", "direct")
    (made,) = rig.records("trade_made")
    assert (made.trade.buyer.participant, made.trade.price) == ("A", Decimal("100.05"))


@pytest.mark.rule("M1", "M2")
def test_a_mistrade_request_gets_its_result(rig):
    maker = rig.fix()
    fill = trade(maker, rig, WARRANT)
    maker.send("Q", dispute(fill, "Z", {20004: "120"}))
    assert maker.expect("B")[58] == f"mistrade: {fill[527]} requested"
    assert maker.expect("B").all(58)[:2] == [f"mistrade: {fill[527]} referred", "reference 120"]


def test_what_cannot_be_used_is_answered_with_its_reason(rig):
    maker = rig.fix()
    for kind, fields, answer, reason in [
        ("S", {117: "x", 55: BASF} | PRICES, "b", "not_allowed"),
        ("S", {117: "x" * 65, 55: SAP} | PRICES, "b", "bad_message"),
        ("S", {117: "x"} | PRICES, "b", "unknown_instrument"),
        ("S", {131: "made up", 117: "x"} | PRICES, "b", "unknown_quote"),
        ("S", {131: f"{SAP}Q999", 117: "x"} | PRICES, "b", "unknown_quote"),
        ("Z", {117: "x", 298: 2}, "b", "unsupported"),
        ("AI", {117: "x", 297: 6, 58: "lunch"}, "b", "no_ground"),
        ("Q", {37: "x", 17: "x", 127: "E", 54: 1}, "j", "unknown_trade"),
        ("Q", {37: "x", 17: "x", 127: "A", 54: 1}, "j", "no_ground"),
        ("AE", direct_trade("no name"), "AR", "bad_message"),
        ("AE", direct_trade()[:-4], "AR", "bad_message"),
        ("D", {11: "x", 55: SAP, 54: 1, 60: now(), 40: 1}, "j", "unsupported"),
    ]:
        maker.send(kind, fields)
        assert maker.expect(answer)[58].startswith(f"{reason}: "), (kind, fields)
    assert rig.records("feed_updated") == []


def test_a_resent_price_is_not_taken_for_a_fresh_one(rig):
    maker = rig.fix()
    maker.next_out += 1
    maker.resend("S", {117: "old", 55: SAP} | PRICES, maker.next_out - 1)
    maker.send("S", {117: "new", 55: WARRANT} | PRICES)
    rig.expect_feed("100.00", "100.10", WARRANT)
    assert rig.feed() == (None, None)


def test_quickfix_goes_through_the_flows_and_rejects_nothing(make_rig, tmp_path):
    rig = make_rig(step_in="ask")
    with QuickFixClient(rig.host.ports["maker"], "OUT", tmp_path / "qf", username="OUT", password=PASSWORD) as maker:
        maker.send("i", mass_quote({55: SAP} | PRICES, {55: BASF} | PRICES))
        assert maker.expect("b").pick(300, 48) == ("9", BASF)
        fill = trade(maker, rig, WARRANT)
        maker.send("Q", dispute(fill, "C"))
        maker.expect("j")
        maker.send("Q", dispute(fill, "Z"))
        assert [maker.expect("B")[148] for _ in "12"] == ["mistrade"] * 2
        maker.send("AE", direct_trade())
        maker.expect("AR")
        maker.send("AI", {117: "d1", 55: "[N/A]", 297: 6, 58: "fast_market"})
        assert maker.expect("b")[297] == "0"
        maker.send("Q", dispute(trade(maker, rig), "E"))
        assert maker.expect("8")[150] == "H"
        rig.order("sell", 10, "100.05", participant="B")
        rig.order("buy", 10, "100.06")
        assert maker.until("R", {58: "step_in"})[44] == "100.05"


def test_it_lists_its_own_instruments_and_follows_their_status(rig):
    maker = rig.fix()
    maker.send("x", {320: "x1", 559: 4})
    listed = maker.expect("y")
    assert (sorted(listed.all(48)), "tick=0.01" in listed[58]) == (sorted([SAP, WARRANT]), True)
    maker.send("e", {324: "e1", 55: "sap", 263: 1})
    assert maker.expect("f").pick(324, 48, 325, 326) == ("e1", SAP, "N", "17")
    rig.act(Interrupt(isin=WARRANT), Interrupt(isin=SAP))
    assert maker.expect("f").pick(324, 48, 325, 326) == ("e1", SAP, "Y", "2")
    maker.send("e", {324: "e2", 55: BASF, 263: 0})
    assert maker.expect("j").pick(372, 379, 380) == ("e", "e2", "6")
