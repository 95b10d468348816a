"""QuickFIX/J goes through each message of the venue, as participant and as market maker. `hall` fails on a reject."""

import pytest

from tests.members.hall import BUY, PRICES, SELL, accepted, new_id, order, then
from tests.support.fix_client import now
from tests.support.waiting import until


def quote(session, isin):
    name = new_id()
    session.send("R", [(131, name), (146, 1), (55, isin), (38, 10)])
    return name


def dispute(fill, reason):
    return {37: fill[37], 17: fill[17], 127: reason, 55: fill[55], 54: fill[54], 38: fill[32]}


def trade(hall, isin, prices=PRICES):
    """The participant's fill and the market maker's."""
    entered = accepted(hall.a, isin, BUY)
    hall.maker.send("S", {131: hall.maker.until("R", {48: isin})[131], 117: new_id(), 55: isin} | prices)
    return then(hall.a, entered, "F"), hall.maker.expect("8")


def test_the_engine_does_reject_what_the_stock_dictionary_lacks(hall):
    odd = hall.sessions["ODD"]
    odd.send("D", {11: "o1", 55: hall.instrument("order_book"), 54: BUY, 38: 10, 40: 1, 20001: "50"})
    assert until(lambda: [it for it in odd.sent if it.type == "3"])[0][371] == "20001"
    assert odd.objections


def test_refusals(hall):
    a, isin = hall.a, hall.instrument()
    assert order(a, "NOTHING", BUY).pick(150, 103) == ("8", "1")
    a.send("G", {11: new_id(), 41: "none", 55: isin, 54: BUY, 38: 5, 40: 1})
    assert a.until("9").pick(434, 102) == ("2", "1")
    a.send("H", {11: "none", 55: isin, 54: BUY})
    assert a.expect("8").pick(150, 39, 103) == ("I", "8", "5")
    a.send("AF", {584: "m", 585: 1, 55: isin})
    assert a.expect("8").pick(911, 912) == ("0", "Y")
    a.send("q", {11: new_id(), 530: 1, 55: "NOTHING"})
    assert a.expect("r")[531] == "0"
    quote(a, "NOTHING")
    assert a.expect("AG")[658] == "1"
    a.send("AJ", {693: new_id(), 117: "none", 694: 1, 55: isin, 54: BUY})
    assert a.expect("AI")[58].startswith("unknown_quote")
    a.send("V", [(262, "v"), (263, 0), (264, 0), (267, 1), (269, 0), (146, 1), (55, "NOTHING")])
    assert a.expect("Y")[281] == "0"
    a.send("S", {117: "f", 55: isin} | PRICES)
    assert a.expect("j").pick(372, 380) == ("S", "3")


def test_reference_data_and_status(hall):
    a, isin = hall.a, hall.instrument(name="Müller & Söhne", wkn="A1B2C3")
    a.send("x", {320: "x1", 559: 0, 55: isin})
    assert a.until("y").pick(48, 455) == (isin, "A1B2C3")
    a.send("x", {320: "x2", 559: 4})
    assert isin in a.expect("y").all(48)
    a.send("g", {335: "g1", 263: 0})
    assert a.expect("h").pick(336, 340) == ("DAY", "2")
    a.send("e", {324: "e1", 55: isin, 263: 1})
    assert a.expect("f")[326] == "17"
    hall.venue.act("interrupt", isin=isin)
    assert a.expect("f")[326] == "2"
    a.send("e", {324: "e1", 55: isin, 263: 2})


@pytest.mark.rule("Q1", "Q3")
def test_a_quote_is_accepted_by_an_order_declined_voided_or_left_to_expire(hall):
    a, maker, isin = hall.a, hall.maker, hall.instrument(by_hand=True)

    def quoted():
        name = quote(a, isin)
        maker.send("S", {131: maker.until("R", {48: isin})[131], 117: new_id(), 55: isin} | PRICES)
        return a.until("S", {131: name})[117]

    assert order(a, isin, SELL, more={40: "D", 117: quoted()}).pick(150, 31) == ("F", "50.00")
    quote(a, isin)
    maker.send("AG", [(131, maker.until("R")[131]), (658, 99), (146, 1), (55, isin)])
    assert a.expect("AG")[658] == "10"
    hall.venue.act("change_rules", settings={"quote_validity": "0.1"})
    assert (quoted(), "7") == a.expect("AI").pick(117, 297)
    hall.venue.act("change_rules", settings={"quote_validity": 60})
    quoted()
    hall.venue.act("interrupt", isin=isin)
    assert a.expect("AI")[297] == "6"


@pytest.mark.rule("Q4", "G4")
def test_a_withdrawal_and_a_bust_name_their_fills(hall):
    isin = hall.instrument(by_hand=True)
    fill, own = trade(hall, isin)
    hall.venue.act("bust", trade_code=fill[527])
    assert [then(hall.a, fill, "H")[19], hall.maker.expect("8")[19]] == [fill[17], own[17]]
    fill, own = trade(hall, isin)
    hall.maker.send("Q", dispute(own, "C"))
    assert hall.maker.expect("j")[58].startswith("no_ground")
    hall.maker.send("Q", dispute(own, "E"))
    assert then(hall.a, fill, "H").pick(19, 39, 151) == (fill[17], "0", "10")
    assert hall.maker.expect("8").pick(150, 19) == ("H", own[17])


@pytest.mark.rule("M1", "M6")
@pytest.mark.parametrize(("ask", "result"), [("51.50", "granted"), ("50.20", "refused")])
@pytest.mark.parametrize("party", [0, 1], ids=["participant", "maker"])
def test_the_result_of_a_mistrade_request(hall, party, ask, result):
    isin, session = hall.instrument(by_hand=True, **{"class": "warrant"}), (hall.a, hall.maker)[party]
    for _ in range(3):
        trade(hall, isin)
    fill = trade(hall, isin, PRICES | {133: ask})[party]
    session.send("Q", dispute(fill, "Z"))
    assert [session.expect("B")[58] for _ in "12"] == [f"mistrade: {fill[527]} {it}" for it in ("requested", result)]
    if result == "granted":
        assert session.expect("8").pick(150, 19) == ("H", fill[17])


@pytest.mark.rule("O5", "V7")
def test_the_venue_triggers_and_cancels(hall):
    isin = hall.instrument()
    stop = accepted(hall.a, isin, BUY, "49", more={40: 4, 99: "50.05"})
    hall.feed(isin)
    assert then(hall.a, stop, "D")[378] == "8"
    hall.venue.act("suspend", isin=isin)
    assert then(hall.a, stop, "4")[58] == "suspension"


@pytest.mark.rule("B11")
def test_a_cross_is_announced_to_subscribers(hall):
    isin = hall.instrument("order_book")
    hall.b.send("V", [(262, "cross"), (263, 1), (264, 0), (265, 1), (267, 1), (269, 2), (146, 1), (55, isin)])
    hall.b.until("W")
    hall.a.send("R", [(131, new_id()), (146, 1), (55, isin), (54, 8), (38, 5000)])
    assert hall.a.until("AI")[297] == "0"
    assert hall.b.expect("B").pick(148, 58) == ("cross", f"cross: {isin} 5000")


def test_a_subscription_to_every_kind_of_entry(hall):
    isin, kinds = hall.instrument("order_book"), [(269, kind) for kind in "0124578AB"]
    request = [(264, 0), (265, 1), (267, len(kinds)), *kinds, (146, 1), (55, isin)]
    watcher = hall.sessions["COPY"]
    watcher.send("V", [(262, "all"), (263, 1), *request])
    watcher.until("W")
    accepted(hall.b, isin, SELL, "50.05", qty=30)
    accepted(hall.a, isin, BUY, "50.05")
    seen = set()
    while not set("12478B") <= seen:
        seen.update(watcher.expect("X").all(269))
    watcher.send("V", [(262, "once"), (263, 0), *request])
    assert set("12478B") <= set(watcher.until("W").all(269))
    watcher.send("V", [(262, "all"), (263, 2), *request])


@pytest.mark.rule("L1", "S2", "G5")
def test_the_market_makers_other_messages(hall):
    maker, isin = hall.maker, hall.instrument(by_hand=True)
    entries = [pair for n, name in enumerate((isin, "NOTHING")) for pair in {299: n, 55: name, **PRICES}.items()]
    maker.send("i", [(117, "m1"), (296, 1), (302, "1"), (304, 2), (295, 2), *entries])
    assert maker.until("b").pick(117, 297, 300, 299) == ("m1", "0", "1", "1")
    maker.send("S", {117: "crossed", 55: isin} | PRICES | {132: "51"})
    assert maker.expect("b").pick(117, 48) == ("crossed", isin)
    maker.send("Z", [(117, "z1"), (298, 1), (301, 2), (295, 1), (55, isin)])
    assert maker.expect("b").pick(117, 297) == ("z1", "0")
    maker.send("AI", {117: "d1", 55: isin, 297: 6, 58: "fast_market"})
    maker.send("AI", {117: "d1", 55: isin, 297: 7})
    assert [maker.expect("b")[58] for _ in "12"] == ["declared", "ended"]
    terms = [(570, "N"), (55, isin), (32, 5), (31, "50.05"), (75, now()[:8]), (60, now())]
    terms += [(552, 1), (54, SELL), (37, "NONE"), (453, 1), (448, "A"), (447, "D"), (452, 17)]
    maker.send("AE", [(571, "t1"), *terms])
    assert maker.expect("AR")[939] == "1"


@pytest.mark.rule("I4")
@pytest.mark.parametrize("steps_in", [True, False])
def test_the_offer_to_step_in(hall, steps_in):
    isin = hall.fed(hall.instrument(by_hand=True))
    sell, buy = accepted(hall.b, isin, SELL, "50.05"), accepted(hall.a, isin, BUY, "50.06")
    offer = hall.maker.until("R", {58: "step_in"})
    if steps_in:
        hall.maker.send("S", {131: offer[131], 117: new_id(), 55: isin})
        assert [hall.maker.expect("8")[54] for _ in "12"] == [SELL, BUY]
    else:
        hall.maker.send("AG", [(131, offer[131]), (658, 99), (146, 1), (55, isin)])
    fills = then(hall.a, buy, "F"), then(hall.b, sell, "F")
    assert [fill[31] for fill in fills] == ["50.05"] * 2
    assert (fills[0][527] != fills[1][527]) == steps_in


def test_a_reconnect_fills_the_gaps_in_both_directions(hall):
    a, maker = hall.a, hall.maker
    book, isin = hall.instrument("order_book"), hall.instrument(by_hand=True)
    resting, (fill, own) = accepted(a, book, SELL, "50"), trade(hall, isin)
    a.drop()
    maker.drop()
    then(hall.b, accepted(hall.b, book, BUY, "50"), "F")
    hall.venue.act("bust", trade_code=fill[527])
    a.send("D", {11: "while away", 55: book, 54: BUY, 38: 10, 40: 2, 44: "49"})
    a.log_on()
    maker.log_on()

    assert a.expect("8").pick(37, 150, 43) == (resting[37], "F", "Y")
    assert a.expect("8").pick(150, 19, 43) == ("H", fill[17], "Y")
    assert a.expect("8").pick(11, 150) == ("while away", "0")
    assert maker.expect("8").pick(150, 19, 43) == ("H", own[17], "Y")
    assert "2" in {it.type for it in a.sent} & {it.type for it in a.admin} & {it.type for it in maker.sent}
    a.send("AF", {584: "m", 585: 1, 55: book})
    assert a.expect("8").pick(11, 912) == ("while away", "Y")
