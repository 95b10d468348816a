"""What a market maker is told of its prices by FIX is what became of them."""

import random

import pytest

from skontro_mm_adapter.fix import writing
from skontro_records.structs.maker import Feed
from skontro_records.structs.maker_connection import Refused
from skontro_schemas import topics
from skontro_schemas.actions.market import Interrupt
from tests.mm_adapter.test_by_fix import PRICES, feed, mass_quote
from tests.support.fix_makers import BASF, PASSWORD, SAP, WARRANT
from tests.support.fix_quickfix import QuickFixClient
from tests.support.waiting import until

ZEROS = dict.fromkeys(PRICES, 0)
CROSSED = PRICES | {132: "101"}


def quote_sets(head, **sets):
    fields = [*head.items(), (296, len(sets))]
    for name, entries in sets.items():
        fields += [(302, name), (304, len(entries)), (295, len(entries))]
        fields += [pair for entry_id, entry in entries.items() for pair in {299: entry_id, **entry}.items()]
    return fields


def named(acknowledgement):
    return [value for tag, value in acknowledgement.pairs if tag in (302, 299, 368)]


def in_one_write(maker, *messages):
    maker.send_raw(b"".join(maker.encode(kind, fields) for kind, fields in messages))


@pytest.mark.rule("L1")
def test_zeros_withdraw_one_side_or_both(rig):
    maker = rig.fix()
    feed(maker, rig)
    maker.send("S", {117: "ask only", 301: 2, 55: SAP} | PRICES | {132: 0, 134: 0})
    assert (maker.expect("b")[297], rig.feed()) == ("0", (None, "100.10"))
    maker.send("S", {117: "none", 301: 2, 55: SAP} | ZEROS)
    assert (maker.expect("b")[297], rig.feed()) == ("0", (None, None))


@pytest.mark.rule("L1")
def test_zeros_withdraw_by_json_too(rig):
    rig.json().send("feed", isin=SAP, bid="100.00", bid_size=5, ask="0.00", ask_size=0)
    rig.expect_feed("100.00", None)


@pytest.mark.rule("Q2")
def test_quickfix_gets_one_acknowledgement_that_names_each_refused_entry(rig, tmp_path):
    with QuickFixClient(rig.host.ports["maker"], "OUT", tmp_path / "qf", username="OUT", password=PASSWORD) as maker:
        shares = {"good": {55: SAP} | PRICES, "unlisted": {55: "NOPE"} | PRICES, "theirs": {55: BASF} | PRICES}
        maker.send("i", quote_sets({117: "m"}, shares=shares, warrants={"crossed": {55: WARRANT} | CROSSED}))
        answer = maker.expect("b")
        assert answer.pick(117, 297) == ("m", "0")
        assert named(answer) == ["shares", "unlisted", "1", "theirs", "9", "warrants", "crossed", "8"]
        assert (rig.feed(), rig.feed(WARRANT)) == (("100.00", "100.10"), (None, None))
        maker.send("i", quote_sets({117: "n", 301: 2}, s={"crossed": {55: SAP} | CROSSED}))
        answer = maker.expect("b")
        assert (answer.pick(117, 297), named(answer)) == (("n", "5"), ["s", "crossed", "8"])
        maker.send("Z", [(117, "z"), (298, 1), (295, 2), (55, "NOPE"), (55, SAP)])
        answer = maker.expect("b")
        assert (answer.pick(117, 297), named(answer)) == (("z", "0"), ["1", "1", "1"])
        rig.expect_feed(None, None)


def test_a_mass_quote_that_is_taken_whole_is_answered_only_on_request(rig):
    maker = rig.fix()
    maker.send("i", mass_quote({55: SAP} | PRICES))
    entries = {"sized by default": {55: SAP, 132: 99, 133: 0}, "empty": {55: WARRANT}}
    maker.send("i", quote_sets({117: "asked", 301: 2, 293: 7, 294: 8}, s=entries))
    answer = maker.expect("b")
    assert (answer.pick(117, 297, 300), named(answer)) == (("asked", "0", None), [])
    last = [event for event in rig.records("feed_updated") if event.isin == SAP][-1]
    assert (last.bid, last.bid_size, last.ask, last.ask_size) == (99, 7, None, None)


def test_a_price_that_the_lom_refuses_is_not_confirmed_first(rig):
    maker = rig.fix()
    maker.send("S", {117: "crossed", 301: 2, 55: SAP} | CROSSED)
    maker.send("S", {117: "good", 301: 2, 55: SAP} | PRICES)
    assert [maker.expect("b").pick(117, 297) for _ in "12"] == [("crossed", "5"), ("good", "0")]


def test_a_resent_price_is_not_confirmed_but_a_resent_withdrawal_is(rig):
    maker = rig.fix()
    maker.next_out += 2
    maker.resend("S", {117: "old", 301: 2, 55: SAP} | PRICES, maker.next_out - 2)
    maker.resend("S", {117: "gone", 301: 2, 55: SAP} | ZEROS, maker.next_out - 1)
    assert [maker.expect("b").pick(117, 297) for _ in "12"] == [("old", "5"), ("gone", "0")]


def test_a_bad_price_does_not_replace_one_that_waits_its_turn(make_rig):
    rig = make_rig(feed_window=1)
    maker = rig.fix()
    prices = [PRICES, PRICES | {133: "100.20"}, CROSSED]
    in_one_write(maker, *(("S", {117: f"f{n}", 55: SAP} | each) for n, each in enumerate(prices)))
    assert maker.expect("b").pick(117, 297) == ("f2", "5")
    rig.expect_feed("100.00", "100.20")


def test_in_a_flood_exactly_the_published_prices_are_confirmed(make_rig):
    rig, dice = make_rig(feed_window=3), random.Random(1)
    maker = rig.fix()
    asks = [f"{101 + n / 100:.2f}" for n in range(300)]
    entries = [{55: dice.choice([SAP, WARRANT]), 132: dice.choice([100, 100, 200]), 133: ask} for ask in asks]
    in_one_write(maker, *(("i", quote_sets({117: it[133], 301: 2}, s={"e": it})) for it in entries))
    answers = [maker.expect("b") for _ in asks]
    assert sorted(answer[117] for answer in answers) == asks
    confirmed = sorted(answer[117] for answer in answers if answer[297] == "0")
    assert confirmed == sorted(f"{event.ask:f}" for event in rig.records("feed_updated"))
    assert {answer.get(300) for answer in answers} == {None, "4", "8"}


def test_past_the_bound_a_price_that_wants_an_acknowledgement_is_refused(make_rig):
    maker = make_rig(max_unacknowledged=1).fix()
    maker.send("i", mass_quote({55: SAP} | PRICES, {55: WARRANT} | PRICES))
    answer = maker.expect("b")
    assert (answer[297], answer.all(48), answer[58][:12]) == ("0", [WARRANT], "unavailable:")


@pytest.mark.rule("Q2", "O7")
def test_an_answer_is_confirmed_only_if_it_counts(rig):
    maker = rig.fix()

    def answer(prices):
        maker.send("S", {131: asked, 117: "q", 301: 2} | prices)
        return maker.expect("b", skip=("8",))[297]

    rig.order("buy", 10)
    asked = maker.expect("R")[131]
    assert [answer(CROSSED), answer(PRICES)] == ["5", "0"]
    rig.order("buy", 10)
    asked = maker.expect("R", skip=("8",))[131]
    assert answer(ZEROS) == "0"
    rig.order("sell", 10, isin=WARRANT)
    asked = maker.expect("R")[131]
    rig.act(Interrupt(isin=WARRANT))
    assert answer(PRICES) == "5"
    assert len(until(lambda: rig.records("trade_made", topics.EVENTS))) == 1


def test_a_refusal_that_nothing_waits_for_names_its_instrument_and_no_entry():
    """As after a restart, when the message's own ids are gone."""
    said = Feed(label="m1", isin=SAP, bid="2", ask="1")
    kind, body = writing.report(Refused(at=0, reason="bad_price", text="crossed", message=said))
    fields = dict(pair.split("=") for pair in body.split("\x01")[:-1])
    assert (kind, [fields[tag] for tag in ("117", "302", "299", "48")]) == ("b", ["m1", "NONE", "NONE", SAP])
