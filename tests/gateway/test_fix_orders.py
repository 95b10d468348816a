"""Orders and quotes by FIX. The client holds every answer against the stock dictionary."""

from datetime import date, timedelta

import pytest

from skontro_schemas.actions.market import Interrupt
from skontro_schemas.maker import Feed, Withdraw
from tests.gateway.rig import ASK, BID, BMW, PASSWORD, SAP, cancel, login, order
from tests.support.fix_client import now
from tests.support.fix_quickfix import QuickFixClient


def quote(client, rfq_id="q1", qty=10):
    client.send("R", [(131, rfq_id), (146, 1), (55, "SAP"), (38, qty)])
    return client.expect("S")


def test_a_market_order_is_acknowledged_and_filled(rig):
    a = rig.fix()
    a.send("D", order("o1", None, t1="depot 7"))
    ack, fill = a.expect("8"), a.expect("8")
    assert ack.pick(11, 150, 39, 55, 48, 38, 151, 14, 1) == ("o1", "0", "0", "SAP", SAP, "10", "10", "0", "depot 7")
    assert fill.pick(11, 150, 39, 32, 151, 14, 15) == ("o1", "F", "2", "10", "0", "10", "EUR")
    assert float(fill[31]) == float(fill[6]) == float(ASK)
    assert (fill[37], fill[17]) == (ack[37], fill[527] + "B")


def test_an_order_is_amended_asked_for_and_cancelled_under_its_latest_id(rig):
    a = rig.fix()
    a.send("D", order("o1"))
    number = a.expect("8")[37]
    a.send("G", order("o2", "41.05", qty=20, t41="o1"))
    assert a.expect("8").pick(37, 11, 41, 150, 38, 44) == (number, "o2", "o1", "5", "20", "41.05")
    a.send("H", {11: "o2", 55: "SAP", 54: 1, 790: "s1"})
    assert a.expect("8").pick(11, 150, 39, 790) == ("o2", "I", "0", "s1")
    a.send("G", order("o3", None, t41="o2"))
    assert a.expect("9").pick(37, 39, 434, 102) == (number, "0", "2", "99")
    a.send("F", cancel("c1", "o2"))
    assert a.expect("8").pick(11, 41, 150, 39, 151) == ("c1", "o2", "4", "4", "0")
    a.send("F", cancel("c2", "o2"))
    late = a.expect("9")
    assert late.pick(37, 11, 41, 39, 434, 102) == (number, "c2", "o2", "4", "1", "0")
    assert late[58].startswith("too_late")


def test_each_way_to_name_an_instrument(rig):
    a = rig.fix()
    names = [{"t48": "716460", "t22": "B"}, *({"t48": None, "t22": None, "t55": name} for name in ("sap", SAP))]
    for number, name in enumerate(names):
        a.send("D", order(f"o{number}", **name))
        assert a.expect("8").pick(150, 48) == ("0", SAP)


def test_each_refused_order_names_its_reason_and_code(rig):
    a = rig.fix()
    a.send("D", order("used"))
    a.expect("8")
    a.send("D", order("used"))
    answer = a.expect("8")
    assert (*answer.pick(11, 150, 39, 103), answer[58].split(":")[0]) == ("used", "8", "0", "6", "duplicate_id")
    cases = [
        ({"t48": "DE0000000000"}, "unknown_instrument", "1"),
        ({"t22": "1"}, "unknown_instrument", "1"),
        ({"t38": "0"}, "bad_quantity", "13"),
        ({"t38": None}, "bad_quantity", "13"),
        ({"t44": None}, "bad_price", "99"),
        ({"t44": "-1"}, "bad_price", "99"),
        ({"t40": 1}, "bad_price", "99"),
        ({"t40": 4}, "bad_price", "99"),
        ({"t15": "USD"}, "bad_price", "99"),
        ({"t38": 10**9}, "limit_exceeded", "3"),
        ({"t59": 6}, "bad_expiry", "99"),
        ({"t11": "x" * 65}, "bad_message", "99"),
        *(({name: value}, "unsupported", "11") for name, value in UNSUPPORTED),
    ]
    for number, (fields, reason, code) in enumerate(cases):
        sent = order(f"o{number}", **fields)
        a.send("D", sent)
        answer = a.expect("8")
        assert (*answer.pick(11, 150, 39, 103), answer[58].split(":")[0]) == (sent[11], "8", "8", code, reason), fields


UNSUPPORTED = [
    ("t40", "J"),
    ("t40", "P"),
    ("t59", 5),
    ("t54", 5),
    ("t110", 5),
    ("t18", "1"),
    ("t18", "H Q"),
    ("t111", 2),
]


def test_every_pair_of_order_type_and_validity_is_taken(rig):
    a = rig.fix()
    until = f"{date.today() + timedelta(days=9):%Y%m%d}"
    types = {"1": {"t44": None}, "2": {}, "3": {"t44": None, "t99": "60"}, "4": {"t44": "61", "t99": "60"}}
    for kind, prices in types.items():
        for validity in "01346":
            a.send(
                "D", order(kind + validity, t40=kind, t59=validity, t432=until if validity == "6" else None, **prices)
            )
            ack = a.until("8", {11: kind + validity})
            assert ack.pick(150, 40, 59) == ("0", kind, validity), ack


def test_padded_numbers_and_a_zero_for_no_price_are_taken(rig):
    a = rig.fix()
    a.send("D", order("o1", "40.050000000000000000", qty="0000000000000000000100", t99="0"))
    assert a.expect("8").pick(150, 38, 44, 99) == ("0", "100", "40.05", None)


def test_a_possible_resend_of_a_known_order_gets_its_status(rig):
    a = rig.fix()
    for exec_type in "0I":
        a.send("D", order("o1"), header={97: "Y"})
        assert a.expect("8").pick(11, 150, 39) == ("o1", exec_type, "0")


@pytest.mark.rule("O11")
def test_mass_status_and_mass_cancel_cover_all_partitions_and_only_ones_own(rig):
    a, b = rig.fix(), rig.fix("B")
    for client, order_id, isin in ((a, "o1", SAP), (a, "o2", BMW), (b, "o3", SAP)):
        client.send("D", order(order_id, t48=isin))
        client.expect("8")
    a.send("AF", {584: "m1", 585: 7})
    statuses = [a.expect("8"), a.expect("8")]
    assert [status.pick(584, 912) for status in statuses] == [("m1", "N"), ("m1", "Y")]
    a.send("q", {11: "k1", 530: 7, 60: now()})
    assert {a.expect("8").pick(11, 150), a.expect("8").pick(11, 150)} == {("o1", "4"), ("o2", "4")}
    assert a.expect("r").pick(11, 531, 533) == ("k1", "7", "2")
    a.send("AF", {584: "m2", 585: 1, 55: "SAP"})
    assert a.expect("8").pick(584, 911, 912) == ("m2", "0", "Y")
    a.send("q", {11: "k2", 530: 3, 60: now()})
    assert a.expect("r").pick(11, 530, 531, 532) == ("k2", "3", "0", "0")
    assert b.sync() == []


def test_a_quote_is_accepted_once_by_either_message(rig):
    a = rig.fix()
    given = quote(a)
    assert (given[131], float(given[132]), float(given[133])) == ("q1", float(BID), float(ASK))
    a.send("AJ", {693: "r1", 117: given[117], 694: 1, 55: "SAP", 54: 2})
    assert a.expect("8").pick(11, 150, 39, 54, 32, 31) == ("r1", "F", "2", "2", "10", given[132])
    a.send("AJ", {693: "r2", 117: given[117], 694: 1, 11: "o2", 55: "SAP", 54: 2})
    assert a.expect("AI").pick(693, 117, 297) == ("r2", given[117], "9")
    given = quote(a, "q2")
    a.send("D", order("o3", ASK, qty=10_001, t40="D", t117=given[117]))
    assert a.expect("8")[58].startswith("over_size")
    a.send("D", order("o4", ASK, t40="D", t117=given[117]))
    assert a.expect("8").pick(11, 150, 31) == ("o4", "F", given[133])


def test_a_halt_ends_a_quote_and_refuses_the_next_request(rig):
    a = rig.fix()
    given = quote(a)
    rig.command(Interrupt(isin=SAP))
    assert a.expect("AI").pick(131, 117, 297, 58) == ("q1", given[117], "6", "halted")
    a.send("R", [(131, "q2"), (146, 1), (55, "SAP"), (38, 1)])
    assert a.expect("AG").pick(131, 658, 48) == ("q2", "2", SAP)
    a.send("R", [(131, "q3"), (146, 1), (55, "NOPE"), (38, 1)])
    assert a.expect("AG").pick(131, 658, 55) == ("q3", "1", "NOPE")


def test_a_withdrawal_names_the_fill_that_it_undoes(rig):
    a = rig.fix()
    a.send("D", order("o1", None))
    fill = a.until("8", {150: "F"})
    rig.maker(Withdraw(trade_code=fill[527], ground="market_moved"))
    undone = a.expect("8")
    assert undone.pick(150, 19, 527, 39, 14, 58) == ("H", fill[17], fill[527], "0", "0", "withdrawn: market_moved")
    assert undone[17] != fill[17]


def test_a_mistrade_request_is_confirmed_and_an_unknown_trade_refused(rig):
    a = rig.fix()
    a.send("D", order("o1", None))
    fill = a.until("8", {150: "F"})
    a.send("Q", {37: fill[37], 17: fill[17], 127: "Z", 55: "SAP", 54: 1})
    assert a.expect("B")[58] == f"mistrade: {fill[527]} requested"
    seq = a.send("Q", {37: "1", 17: "nothing", 127: "Z", 55: "SAP", 54: 1})
    assert a.expect("j").pick(45, 372, 379, 380) == (str(seq), "Q", "nothing", "1")


def test_a_triggered_stop_is_restated(rig):
    a = rig.fix()
    a.send("D", order("o1", None, t40=3, t99="50"))
    a.expect("8")
    rig.maker(Feed(isin=SAP, bid=BID, ask=ASK, bid_size=100, ask_size=100))
    assert a.expect("8").pick(150, 378, 58) == ("D", "8", "triggered")
    assert a.expect("8")[150] == "F"


def test_nobody_reads_or_touches_anothers_order_or_quote_or_plays_the_maker(rig):
    a, b = rig.fix(), rig.fix("B")
    a.send("D", order("o1"))
    number, given = a.expect("8")[37], quote(a)
    b.send("F", cancel("c1", "o1") | {37: number})
    assert b.expect("9").pick(37, 39, 102) == ("NONE", "8", "1")
    b.send("G", order("g1", t41="o1"))
    assert b.expect("9").pick(37, 39, 102) == ("NONE", "8", "1")
    b.send("H", {11: "o1", 55: "SAP", 54: 1})
    assert b.expect("8").pick(37, 150, 39, 103, 44) == ("NONE", "I", "8", "5", None)
    b.send("AJ", {693: "r1", 117: given[117], 694: 1, 55: "SAP", 54: 1})
    assert b.expect("AI")[58].startswith("unknown_quote")
    b.send("S", {117: "feed", 55: "SAP", 132: 1, 133: 2})
    assert b.expect("j").pick(372, 380) == ("S", "3")
    assert a.sync() == []


def test_a_drop_copy_gets_the_executions_of_all_logins_and_cannot_trade(rig):
    rig.send(login("COPY", "A", access="drop_copy"))
    copy, a, a2, b = (rig.fix(name) for name in ("COPY", "A", "A2", "B"))
    b.send("D", order("foreign"))
    b.expect("8")
    a.send("D", order("o1"))
    a.expect("8")
    a2.send("F", cancel("c1", "o1"))
    assert a2.expect("8")[150] == a.expect("8")[150] == "4"
    assert [copy.expect("8").pick(11, 150) for _ in range(2)] == [("o1", "0"), ("c1", "4")]
    copy.send("D", order("o2"))
    assert copy.expect("8")[58].startswith("not_allowed")


def test_quickfix_takes_every_answer(rig, tmp_path):
    with QuickFixClient(rig.port, "A", tmp_path / "quickfix", username="a", password=PASSWORD) as a:
        a.send("D", order("o1", t18="G Q", t59=1))
        assert a.expect("8").pick(150, 18) == ("0", "G Q")
        a.send("F", cancel("c1", "unknown"))
        a.expect("9")
        a.send("AJ", {693: "r1", 117: quote(a)[117], 694: 1, 55: "SAP", 54: 1})
        assert a.expect("8")[150] == "F"
        for kind, fields, answer in [
            ("AF", {584: "m", 585: 7}, "8"),
            ("q", {11: "k", 530: 1, 55: "NOPE", 60: now()}, "r"),
            ("R", [(131, "q"), (146, 1), (55, "NOPE"), (38, 1)], "AG"),
            ("V", [(262, "v"), (263, 0), (264, 0), (267, 1), (269, 0), (146, 1), (55, "SAP")], "W"),
            ("x", {320: "x", 559: 4}, "y"),
            ("e", {324: "e", 55: "SAP", 263: 0}, "f"),
            ("g", {335: "g", 263: 0}, "h"),
        ]:
            a.send(kind, fields)
            a.expect(answer)


@pytest.mark.rule("O8")
def test_the_id_of_its_cancel_names_an_order_too(rig):
    a = rig.fix()
    a.send("D", order("o1"))
    number = a.expect("8")[37]
    a.send("F", cancel("c1", "o1"))
    a.expect("8")
    a.send("H", {11: "c1", 55: "SAP", 54: 1})
    assert a.expect("8").pick(37, 150, 39) == (number, "I", "4")
    a.send("F", cancel("c2", "c1"))
    assert a.expect("9").pick(37, 39, 102) == (number, "4", "0")


@pytest.mark.rule("O8")
def test_an_accepted_quote_is_known_as_an_order_by_its_id(rig):
    a = rig.fix()
    acceptance = order("o1", "0", t40="D", t117=quote(a)[117])
    a.send("D", acceptance)
    fill = a.expect("8")
    a.send("D", acceptance, header={97: "Y"})
    assert a.expect("8").pick(37, 11, 150, 39, 14, 151) == (fill[37], "o1", "I", "2", "10", "0")
    a.send("D", order("o1"))
    assert a.expect("8").pick(37, 150, 39, 14, 151) == (fill[37], "8", "2", "10", "0")
    a.send("F", cancel("c1", "o1"))
    assert a.expect("9").pick(37, 39, 102) == (fill[37], "2", "0")
    rig.maker(Withdraw(trade_code=fill[527], ground="market_moved"))
    assert a.expect("8")[150] == "H"
    a.send("H", {11: "o1", 55: "SAP", 54: 1})
    assert a.expect("8").pick(39, 14) == ("4", "0")
    a.send("D", order("o1"))
    assert a.expect("8").pick(150, 39, 14) == ("8", "4", "0")


def test_an_amendment_may_repeat_our_report_but_not_name_another_instrument(rig):
    a = rig.fix()
    a.send("D", order("o1", t59=1))
    last_date = a.expect("8")[432]
    a.send("G", order("o2", "41", t41="o1", t59=1, t432=last_date))
    assert a.expect("8").pick(150, 59, 432) == ("5", "1", last_date)
    a.send("G", order("o3", "42", t41="o2", t48=BMW))
    assert a.expect("9").pick(434, 102, 58) == ("2", "1", f"unknown_order: you have no order o2 in {BMW}")


def test_plain_ways_to_name_instruments_in_groups_lists_and_mass_cancels(rig):
    a = rig.fix()
    a.send("R", [(131, "q1"), (146, 1), (48, "716460"), (22, "B"), (38, 10)])
    assert a.expect("S")[48] == SAP
    a.send("V", [(262, "v"), (263, 0), (264, 0), (267, 1), (269, 0), (146, 2), (48, SAP), (22, 4), (48, BMW), (22, 4)])
    assert [a.expect("W")[48] for _ in "12"] == [SAP, BMW]
    a.send("x", {320: "x", 559: 0, 263: 1})
    listed = a.expect("y")
    assert (listed.all(48), listed[58].split()[:2]) == ([SAP, BMW], ["quoted=piece", "tick=0.01"])
    a.send("q", {11: "k", 530: 1, 55: "SAP", 48: "own code", 54: 2, 60: now()})
    assert a.expect("r").pick(531, 48, 54) == ("1", SAP, "2")
