"""Crashes, outages and overload, as a member sees them."""

import random
import sqlite3
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from skontro_runtime import UserError
from skontro_schemas.control import ForcedTier, Participant
from skontro_schemas.events import OrderAccepted, TradeMade
from skontro_schemas.inputs import FromParticipant
from skontro_schemas.records import Refusal
from tests.gateway.rig import Rig, cancel, login, order
from tests.support.waiting import until

UNTHROTTLED = {"throttle_per_second": None}


class Engine:
    """As much of a member's FIX engine as recovery needs: it resends what is asked for, and fills its own gaps."""

    def __init__(self, rig):
        self.rig, self.client, self.sent, self.got = rig, rig.fix(), {}, {}

    def send(self, kind, fields):
        self.sent[self.client.send(kind, fields)] = kind, fields

    def come_back(self):
        self.client.reconnect(self.rig.port).logon()
        self.client.send("2", {7: 1, 16: 0})

    def read(self):
        message = self.client.receive()
        if message.type == "2":
            for seq in range(int(message[7]), self.client.next_out):
                self.client.resend(*self.sent.get(seq, ("4", {123: "Y", 36: seq + 1})), seq)
        elif message.type in "89":
            body = [pair for pair in message.pairs if pair[0] not in (9, 10, 43, 52, 122)]
            assert self.got.setdefault(message.seq, body) == body

    def answers(self):
        return Counter((dict(body)[11], dict(body).get(150)) for body in self.got.values())


@pytest.mark.parametrize("seed", range(2))
def test_kills_under_load_lose_and_double_nothing(tmp_path, seed):
    dice, orders = random.Random(seed), []
    with Rig(tmp_path, rules=UNTHROTTLED) as rig:
        engine = Engine(rig)
        for _ in range(4):
            for _ in range(50):
                orders.append(f"o{len(orders)}")
                engine.send("D", order(orders[-1], None))
            for _ in range(dice.randrange(40)):
                engine.read()
            rig.kill()
            rig.start()
            engine.come_back()
        while len(engine.got) < 2 * len(orders):
            engine.read()
        assert engine.answers() == {(order_id, exec_type): 1 for order_id in orders for exec_type in "0F"}
        assert len(rig.messages("events", TradeMade)) == len(orders)
        assert rig.socket().welcome["last_number"] == 2 * len(orders)


@pytest.mark.parametrize("landed", [True, False])
def test_an_order_in_flight_at_a_crash_is_known_or_asked_for_again(rig, landed):
    engine = Engine(rig)
    rig.kill("lom")
    setattr(rig.hosts["main"].log, "mute" if landed else "down", True)
    engine.send("D", order("o1"))
    until(lambda: rig.metric("waiting_requests") and (not landed or rig.messages("input", FromParticipant)))
    rig.kill()
    rig.start()
    if landed:  # Its resend must not be refused, as it is going to trade.
        rig.send(ForcedTier(tier=3))
    engine.come_back()
    engine.send("F", cancel("c1", "unknown"))
    while not engine.got:
        engine.read()
    rig.start_lom()
    while len(engine.got) < 2:
        engine.read()
    assert engine.answers() == {("c1", None): 1, ("o1", "0"): 1}
    assert len(rig.messages("input", FromParticipant)) == 1


def test_used_ids_and_retry_ids_outlive_a_crash_and_leave_memory(rig):
    a = rig.socket()
    a.order("o1", limit=None)
    a.until("trade")
    order_ids = rig.hosts["main"].services["gateway"].instance.router.core.tracker.order_ids
    assert (order_ids.ids, order_ids.orders) == ({}, {})
    rig.kill()
    rig.start()
    a = rig.socket()
    a.order("o1")
    assert a.receive()["type"] == "repeated"
    a.order("o1", request_id="r2")
    assert a.receive()["reason"] == "duplicate_id"
    a.send(type="cancel_order", request_id="r3", order_id="o1")
    assert a.receive()["reason"] == "too_late"


def test_a_clean_stop_says_goodbye_and_the_numbers_go_on(rig):
    a, socket = rig.fix(), rig.socket()
    a.send("D", order("o1"))
    a.expect("8")
    with ThreadPoolExecutor(1) as pool:
        stopping = pool.submit(rig.stop)
        assert socket.until("logged_out")["retry"]
        last = a.expect("5")
        a.send("5")
        a.expect_disconnect()
        stopping.result()
    rig.start()
    assert a.reconnect(rig.port).logon().seq == last.seq + 1
    assert a.sync() == []


def test_with_the_log_down_members_are_told_and_nothing_is_acknowledged(rig):
    a, socket = rig.fix(), rig.socket("B")
    rig.hosts["main"].log.down = True
    a.send("D", order("taken"))
    assert a.expect("B")[148] == "outage"
    assert socket.receive()["over"] is False
    a.send("D", order("refused"))
    assert a.expect("8").pick(11, 58) == ("refused", "unavailable: the venue cannot take requests just now")
    assert rig.fix("A2").expect("B")[148] == "outage"
    rig.hosts["main"].log.down = False
    assert a.expect("B")[148] == "outage_over"
    assert a.expect("8").pick(11, 150) == ("taken", "0")
    assert [record.reason for record in until(lambda: rig.messages("refusals", Refusal))] == ["unavailable"]


def test_two_gateways_serve_different_members_and_neither_runs_twice(rig, tmp_path):
    rig.send(Participant(name="C", gateway="east"), login("C"))
    rig.start("east")
    assert "belongs to the gateway 'east'" in rig.socket("C").welcome["text"]
    a, c = rig.fix(), rig.fix("C", instance="east")
    for client in (a, c):
        client.send("D", order("o1"))
        assert client.expect("8")[150] == "0"
    rig.send()
    assert (a.sync(), c.sync(), rig.metric("live_orders")) == ([], [], 1)
    with pytest.raises(UserError, match="already running"):
        rig.start("east", tmp_path / "elsewhere")


def test_a_newer_store_is_refused_and_left_as_it_is(rig, tmp_path):
    rig.stop()
    path = tmp_path / "gateway" / "main.sqlite"
    with closing(sqlite3.connect(path)) as db, db:
        db.execute("UPDATE positions SET position = 99 WHERE name = 'format'")
    with pytest.raises(UserError, match="has format 99"):
        rig.start()
    rig.kill()
    with closing(sqlite3.connect(path)) as db:
        assert db.execute("SELECT position FROM positions WHERE name = 'format'").fetchone() == (99,)


@pytest.mark.rule("G1")
def test_a_backlog_raises_the_tiers_stays_bounded_and_every_order_is_answered(tmp_path):
    rules = {"throttle_per_second": [10**6] * 3, "venue_throttle_backlog": [100, 200, 400]}
    with Rig(tmp_path, rules=rules) as rig:
        a = rig.fix()
        rig.kill("lom")
        a.send_raw(b"".join(a.encode("D", order(f"o{number}")) for number in range(2_000)))
        refused = [a.expect("8", skip="B")[58] for _ in range(2_000 - 201)]
        assert (set(refused), rig.metric("waiting_requests")) == ({"throttled: tier 2 refuses this message"}, 201)
        rig.start_lom()
        assert [a.expect("8", skip="B").pick(11, 150) for _ in range(201)] == [(f"o{n}", "0") for n in range(201)]
        until(lambda: rig.metric("venue_tier") == 0)
        a.send("D", order("after"))
        assert a.expect("8", skip="B")[150] == "0"


def test_with_the_throttle_off_the_backlog_is_bounded_all_the_same(tmp_path, monkeypatch):
    monkeypatch.setattr("skontro_gateway.core.MAX_WAITING_REQUESTS", 100)
    monkeypatch.setattr("skontro_gateway.router.MAX_WAITING_REQUESTS", 100)
    with Rig(tmp_path, rules=UNTHROTTLED) as rig:
        a = rig.fix()
        a.send("D", order("first"))
        a.expect("8")
        rig.kill("lom")
        answers = []
        for burst in "ab":  # After the first, reading rests until the LOM counts as stalled.
            a.send_raw(b"".join(a.encode("D", order(f"{burst}{number}")) for number in range(110)))
            answers.append(a.expect("8"))
        answers += [a.expect("8") for _ in range(118)]
        assert {answer[58].split(":")[0] for answer in answers} == {"unavailable"}
        rig.start_lom()
        assert [a.expect("8").pick(11, 150) for _ in range(100)] == [(f"a{n}", "0") for n in range(100)]


def test_200_connections_each_get_their_own_reports_in_order(tmp_path):
    names, each = [f"P{number}" for number in range(200)], 3
    with Rig(tmp_path, rules=UNTHROTTLED | {"request_timeout": 60}) as rig:
        rig.send(*(Participant(name=name) for name in names), *map(login, names))
        clients = [rig.fix(name) for name in names]
        for number in range(each):
            for client in clients:
                client.send("D", order(f"{client.comp_id}-{number}", None))
        for client in clients:
            reports = [client.expect("8") for _ in range(2 * each)]
            ids = [f"{client.comp_id}-{number}" for number in range(each)]
            assert [report.seq for report in reports] == list(range(2, 2 + 2 * each))
            assert [[report[11] for report in reports if report[150] == kind] for kind in "0F"] == [ids, ids]
        assert len(rig.messages("events", OrderAccepted)) == 200 * each
