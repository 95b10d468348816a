"""Our reports against the order state matrices of FIX 4.4 (volume 4). The venue sends no pending states unasked."""

from decimal import Decimal

import pytest

from skontro_schemas import topics
from skontro_schemas.actions.oversight import Bust
from skontro_schemas.events import CommandPassed, TradeMade
from skontro_schemas.inputs import Ruling
from skontro_schemas.maker import Feed, Withdraw
from tests.gateway.rig import PASSWORD, SAP, cancel, order
from tests.support.fix_quickfix import QuickFixClient

STATE = (150, 39, 38, 14, 151)
"""ExecType, OrdStatus, OrderQty, CumQty and LeavesQty: the columns of a matrix."""
FIRM = 10_000
"""The rig's market maker fills this much at a time."""


@pytest.fixture
def a(rig):
    return rig.fix()


@pytest.fixture
def quickfix(rig, tmp_path):
    with QuickFixClient(rig.port, "A", tmp_path / "quickfix", username="a", password=PASSWORD) as client:
        yield client


def state(report):
    return " ".join(report.pick(*STATE))


def feed(rig, ask="50.10"):
    rig.maker(Feed(isin=SAP, bid="50.00", ask=ask, bid_size=FIRM, ask_size=FIRM))


def part_filled(rig, client, qty=30_000):
    """Order X with one fill. Each further `feed` brings another."""
    feed(rig)
    client.send("D", order("X", "51", qty=qty))
    assert state(client.expect("8")) == f"0 0 {qty} 0 {qty}"
    fill = client.expect("8")
    assert state(fill) == f"F 1 {qty} {FIRM} {qty - FIRM}"
    return fill


def status(client, order_id):
    client.send("H", {11: order_id, 55: "SAP", 54: 1})
    return client.expect("8")


def bust(rig, fill):
    """As management asks, and as surveillance then rules."""
    rig.command(Bust(trade_code=fill[527]))
    (trade,) = [event.trade for event in rig.messages(topics.EVENTS, TradeMade) if event.trade.code == fill[527]]
    asked = rig.messages(topics.EVENTS, CommandPassed)[-1]
    rig.send(Ruling(at=rig.now, partition=asked.partition, answers=asked.seq, bust=trade))


def test_a1_b1_an_order_fills_in_parts_and_a_late_cancel_names_its_status(rig, a):
    fill = part_filled(rig, a, 15_000)
    feed(rig)
    assert state(a.expect("8")) == "F 2 15000 15000 0"
    a.send("F", cancel("Y", "X"))
    assert a.expect("9").pick(37, 11, 41, 39, 434, 102) == (fill[37], "Y", "X", "2", "1", "0")
    a.send("G", order("Z", "52", qty=20_000, t41="X"))
    assert a.expect("9").pick(39, 434, 102) == ("2", "2", "0")
    a.send("F", cancel("W", "unknown"))
    assert a.expect("9").pick(37, 39, 102) == ("NONE", "8", "1")


def test_b1_c3a_a_part_filled_order_is_replaced_and_cancelled(rig, a):
    part_filled(rig, a)
    a.send("G", order("Y", "40", qty=12_000, t41="X"))
    assert state(a.expect("8")) == "5 1 12000 10000 2000"
    a.send("G", order("refused", "40", qty=12_000, t41="Y", t110=5))
    assert a.expect("9").pick(39, 434) == ("1", "2")
    a.send("F", cancel("Z", "Y"))
    done = a.expect("8")
    assert (state(done), done.pick(11, 41)) == ("4 4 12000 10000 0", ("Z", "Y"))
    a.send("G", order("refused too", t41="Z", t110=5))
    assert a.expect("9").pick(37, 39) == (done[37], "4")


@pytest.mark.rule("O6")
@pytest.mark.parametrize("qty", [FIRM, 7_000], ids=["C.3.b", "C.3.c"])
def test_c3_a_replace_to_no_more_than_is_filled_ends_the_order(rig, quickfix, qty):
    a = quickfix
    fill = part_filled(rig, a)
    socket = rig.socket("A2")
    socket.send(type="amend_order", request_id="r1", order_id="X", qty=str(qty))
    assert socket.until("rejected")["reason"] == "bad_quantity"
    a.send("G", order("Y", "51", qty=qty, t41="X"))
    ended = a.expect("8")
    assert (state(ended), ended.pick(11, 41)) == ("5 2 10000 10000 0", ("Y", "X"))
    feed(rig)
    assert state(status(a, "X")) == "I 2 10000 10000 0"
    rig.maker(Withdraw(trade_code=fill[527], ground="market_moved"))
    assert state(a.expect("8")) == "H 4 10000 0 0"


def test_d2_replaces_that_do_not_wait_are_answered_in_turn(a):
    a.send("D", order("X"))
    a.send("G", order("Y", qty=8, t41="X"))
    a.send("G", order("Z", qty=7, t41="Y"))
    a.send("F", cancel("W", "Z"))
    reports = [a.expect("8") for _ in range(4)]
    assert [(state(report), *report.pick(11, 41)) for report in reports] == [
        ("0 0 10 0 10", "X", None),
        ("5 0 8 0 8", "Y", "X"),
        ("5 0 7 0 7", "Z", "Y"),
        ("4 4 7 0 0", "W", "Z"),
    ]


def test_a_cancel_reject_names_the_last_accepted_id(a):
    a.send("D", order("X"))
    a.send("G", order("Y", qty=8, t41="X"))
    a.until("8", {150: "5"})
    for name, fault in {"by the gateway": {"t110": 5}, "by the LOM": {"t111": 5}}.items():
        a.send("G", order(name, t41="X", **fault))
        assert a.expect("9").pick(11, 41) == (name, "Y")
    a.send("F", cancel("other side", "X") | {54: 2})
    assert a.expect("9").pick(41, 102) == ("X", "1")


@pytest.mark.rule("O8")
def test_f1a_a_duplicate_id_shows_the_order_that_has_it(rig, quickfix):
    a = quickfix
    fill = part_filled(rig, a, 15_000)
    for fields, code in [({}, "6"), ({"t110": 5}, "11")]:
        a.send("D", order("X", "60", side=2, qty=5, **fields))
        refusal = a.expect("8")
        assert state(refusal) == "8 1 15000 10000 5000"
        assert refusal.pick(103, 37, 54, 6) == (code, fill[37], "1", fill[6])
    a.send("F", cancel("X", "X"))
    assert a.expect("9").pick(37, 39, 102) == (fill[37], "1", "6")
    feed(rig)
    a.expect("8")
    a.send("D", order("X"))
    assert state(a.expect("8")) == "8 2 15000 15000 0"


def test_f1b_a_possible_resend_has_no_second_effect(rig):
    a = rig.fix()
    for fields, header, answer in [
        (order("X"), {}, "0 0 10 0 10"),
        (order("X"), {97: "Y"}, "I 0 10 0 10"),
        (order("X", qty=20), {}, "8 0 10 0 10"),
        (order("Y", qty=15), {97: "Y"}, "0 0 15 0 15"),
    ]:
        a.send("D", fields, header=header)
        assert state(a.expect("8")) == answer
    a.send("G", order("Z", qty=8, t41="X"), header={97: "Y"})
    assert state(a.expect("8")) == "5 0 8 0 8"
    a.send("G", order("Z", qty=8, t41="X"), header={97: "Y"})
    assert a.expect("9").pick(39, 102) == ("0", "6")


def test_an_order_that_is_not_yet_acknowledged_is_pending_in_refusals(rig):
    a = rig.fix()
    rig.stop("lom")
    a.send("D", order("X"))
    a.send("G", order("Y", qty=8, t41="X"))
    a.send("D", order("X", qty=20))
    assert state(a.expect("8")) == "8 A 10 0 10"
    a.send("G", order("Z", t41="Y", t110=5))
    assert a.expect("9").pick(37, 39, 41) == ("NONE", "A", "X")
    rig.start_lom()
    assert [state(a.expect("8")) for _ in "XY"] == ["0 0 10 0 10", "5 0 8 0 8"]


def test_g1_i1_status_requests_and_immediate_orders(rig, a):
    unknown = status(a, "nobody's")
    assert unknown.pick(150, 39, 14, 151, 103) == ("I", "8", "0", "0", "5")
    feed(rig)
    a.send("D", order("ioc", "51", qty=15_000, t59=3))
    assert [state(a.expect("8")) for _ in range(3)] == [
        "0 0 15000 0 15000",
        "F 1 15000 10000 5000",
        "4 4 15000 10000 0",
    ]
    a.send("D", order("fok", "51", qty=15_000, t59=4))
    assert [state(a.expect("8")) for _ in range(2)] == ["0 0 15000 0 15000", "4 4 15000 0 0"]
    assert state(status(a, "ioc")) == "I 4 15000 10000 0"


@pytest.mark.rule("M6")
def test_j1_the_bust_of_an_only_fill_does_not_reopen_the_order(rig, quickfix):
    a, socket = quickfix, rig.socket("A2")
    a.send("D", order("X", None))
    fill = a.until("8", {150: "F"})
    bust(rig, fill)
    undone = a.expect("8")
    assert (state(undone), undone.pick(6, 19)) == ("H 4 10 0 0", ("0", fill[17]))
    assert state(status(a, "X")) == "I 4 10 0 0"
    a.send("F", cancel("Y", "X"))
    assert a.expect("9").pick(39, 102) == ("4", "0")
    in_json = [socket.until("trade")["order"], socket.until("trade")["order"], socket.until("order")["order"]]
    assert {(it["status"], it["filled"]) for it in in_json} == {("filled", "10")}


@pytest.mark.rule("M6")
def test_j1b_a_bust_shows_the_order_as_it_stands_now(rig, a):
    fill = part_filled(rig, a)
    a.send("G", order("Y", "40", qty=25_000, t41="X"))
    a.send("F", cancel("Z", "Y"))
    a.until("8", {150: "4"})
    bust(rig, fill)
    undone = a.expect("8")
    assert (state(undone), undone[11]) == ("H 4 25000 0 0", "Y")


@pytest.mark.rule("M6")
def test_a_bust_holds_in_all_later_reports_and_over_restarts(rig, monkeypatch):
    def trade(price):
        monkeypatch.setattr("tests.gateway.rig.ASK", price)
        feed(rig, price)
        return a.expect("8")

    def restart():
        rig.kill()
        rig.start()
        a.reconnect(rig.port).logon()

    a = rig.fix()
    first = part_filled(rig, a, 60_000)
    trade("50.20")
    assert trade("50.25")[6] == "50.1833333333"
    restart()
    bust(rig, first)
    undone = a.expect("8")
    assert (state(undone), Decimal(undone[6])) == ("H 1 50000 20000 30000", Decimal("50.225"))
    restart()
    assert state(status(a, "X")) == "I 1 50000 20000 30000"
    a.send("D", order("X"))
    assert state(a.expect("8")) == "8 1 50000 20000 30000"
    a.send("G", order("Y", "50.15", qty=25_000, t41="X"))
    assert state(a.expect("8")) == "5 1 25000 20000 5000"
    last = trade("50.10")
    assert (state(last), Decimal(last[6])) == ("F 2 25000 25000 0", Decimal("50.2"))
