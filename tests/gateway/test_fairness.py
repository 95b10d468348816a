"""One participant cannot hold up another. These are the bounds; `skontro bench fairness` measures the times."""

import json
from types import SimpleNamespace

import pytest

from skontro_gateway import in_flight
from skontro_inside_match.core import InsideMatch
from skontro_schemas import topics
from skontro_schemas.base import SECOND
from skontro_schemas.control import ForcedTier, Participant
from skontro_schemas.events import MatchEnded, MatchRequested
from skontro_schemas.inputs import FromParticipant
from skontro_schemas.maker import Feed
from skontro_schemas.records import Refusal
from tests.gateway.rig import ASK, BID, BMW, SAP, Rig, login, order
from tests.support.waiting import until

WINDOW, FLOOD = 20, 300
OPTIONS = {"max_requests_in_flight": WINDOW}


@pytest.fixture(autouse=True)
def requests_count_until_answered(monkeypatch):
    monkeypatch.setattr(in_flight, "COUNTS_FOR_MICROS", 10**9)


def by_fix(rig, names):
    client = rig.fix()
    client.send_raw(b"".join(client.encode("D", order(name)) for name in names))


def by_websocket(rig, names):
    client = rig.socket("A2")
    for name in names:
        client.order(name)


def by_kafka(rig, names):
    terms = {"type": "new_order", "isin": SAP, "side": "buy", "qty": "10", "limit": "40"}
    rig.append(topics.requests_of("A"), *({"request_id": name, "order_id": name, **terms} for name in names))


def passed(rig):
    return [entry.participant for entry in rig.messages(topics.INPUT, FromParticipant)]


def is_held(rig):
    return rig.hosts["main"].services["gateway"]._desk.turns.lane("A").is_full


def reports(rig):
    return [json.loads(value) for value in rig.values(topics.reports_of("A"))]


def with_kafka(rig):
    rig.send(Participant(name="A", kafka=True))
    until(lambda: rig.call(rig.hosts["desk"].log.partitions(topics.reports_of("A"))))


@pytest.mark.parametrize("ways", [[by_fix], [by_websocket], [by_kafka], [by_fix, by_websocket, by_kafka]])
def test_a_flood_that_never_reads_puts_one_window_before_anothers_order_and_is_answered_once(tmp_path, ways):
    names = [f"o{number}" for number in range(FLOOD)]
    with Rig(tmp_path, options=OPTIONS) as rig:
        with_kafka(rig)
        rig.kill("lom")
        for index, way in enumerate(ways):
            way(rig, names[index :: len(ways)])
        until(lambda: is_held(rig))
        other = rig.fix("B")
        other.send("D", order("calm"))
        until(lambda: "B" in passed(rig))
        assert passed(rig) == ["A"] * WINDOW + ["B"]

        rig.start_lom()
        assert other.expect("8").pick(11, 150) == ("calm", "0")
        until(lambda: len(reports(rig)) >= FLOOD)
        assert sorted(report["order"]["order_id"] for report in reports(rig)) == sorted(names)


@pytest.mark.parametrize("way", [by_fix, by_websocket, by_kafka])
def test_a_flood_behind_its_own_inside_match_parks_only_a_few_orders(tmp_path, monkeypatch, way):
    monkeypatch.setattr(InsideMatch, "handle", lambda *_: [])
    names = [f"o{number}" for number in range(FLOOD)]
    with Rig(tmp_path, rules={"inside_match_timeout": 60}) as rig:
        with_kafka(rig)
        rig.maker(Feed(isin=SAP, bid=BID, ask=ASK, bid_size=100, ask_size=100))
        other = rig.socket("B")
        other.order("resting", side="sell", limit="50.05")
        other.until("order")
        rig.socket("A").order("arriving", limit="50.05")
        until(lambda: rig.messages(topics.EVENTS, MatchRequested))
        rig.send()
        way(rig, names)
        until(lambda: is_held(rig) or len(passed(rig)) > FLOOD)
        rig.send()
        assert passed(rig) == ["B", "A"] + ["A"] * 20

        other.send(type="cancel_all", request_id="end the match")
        until(lambda: len(reports(rig)) > FLOOD)
        assert sorted(report["order"]["order_id"] for report in reports(rig)) == sorted(["arriving", *names])


def test_requests_behind_a_run_of_matches_count_until_the_run_is_over(monkeypatch):
    monkeypatch.setattr(in_flight, "COUNTS_FOR_MICROS", 2 * SECOND)
    sent = {"1": SAP, "2": SAP, "3": BMW}
    register = SimpleNamespace(waiting={(who, name) for who in "AB" for name in sent})
    flight = in_flight.InFlight(register, lambda *_: False)
    entries = [SimpleNamespace(isin=isin, request=SimpleNamespace(request_id=name)) for name, isin in sent.items()]
    for who in "AB":
        flight.add(who, entries, 0)
    began = MatchRequested.model_construct(isin=SAP, arriving=SimpleNamespace(participant="A"))
    ended = MatchEnded.model_construct(isin=SAP)

    assert flight.note_matches([began], 0) == {"A"}
    assert [flight.room("A", window, 0) for window in (51, 52, 500)] == [0, 1, 18]
    assert flight.room("B", 500, 0) == 497
    flight.note_matches([ended, began], 3 * SECOND)
    assert [flight.room("A", window, 3 * SECOND) for window in (50, 51)] == [0, 1]  # only the one for BMW has lapsed
    flight.note_matches([ended], 4 * SECOND)
    assert [flight.room("A", 500, 4 * SECOND + later) for later in (0, SECOND // 4)] == [18, 500]
    flight.note_matches([began], 5 * SECOND)  # a match that never ends
    assert [flight.room("A", 500, at * SECOND) for at in (6, 7)] == [20, 500]


def test_a_stalled_lom_does_not_keep_a_participant_unread_for_good(tmp_path, monkeypatch):
    monkeypatch.setattr(in_flight, "COUNTS_FOR_MICROS", 50_000)
    with Rig(tmp_path, options=OPTIONS) as rig:
        rig.kill("lom")
        by_fix(rig, [f"o{number}" for number in range(3 * WINDOW)])
        until(lambda: len(passed(rig)) == 3 * WINDOW)


def test_a_mass_request_counts_for_each_live_order(tmp_path):
    with Rig(tmp_path, options=OPTIONS) as rig:
        client = rig.fix()
        for number in range(WINDOW):
            client.send("D", order(f"o{number}"))
            client.expect("8")
        rig.kill("lom")
        client.send_raw(b"".join(client.encode("AF", {584: f"s{number}", 585: 7}) for number in range(5)))
        until(lambda: is_held(rig))
        assert rig.metric("waiting_requests") == 1
        rig.start_lom()
        assert [client.expect("8")[584] for _ in range(5 * WINDOW)] == [f"s{n // WINDOW}" for n in range(5 * WINDOW)]


def test_refusals_that_wait_for_the_log_are_bounded(tmp_path):
    with Rig(tmp_path, options=OPTIONS | {"max_unsent_refusals": 50}) as rig:
        client, gateway = rig.fix(), rig.hosts["main"]
        gateway.log.down = True
        client.send_raw(b"".join(client.encode("D", order(f"o{number}", t48="US0378331005")) for number in range(80)))
        refused = [client.expect("8", skip="B")[11] for _ in range(50)]
        until(lambda: is_held(rig))
        assert gateway.services["gateway"]._desk.recorder.unsent["A"] == 50
        gateway.log.down = False
        refused += [client.expect("8", skip="B")[11] for _ in range(30)]
        assert refused == [f"o{number}" for number in range(80)]
        until(lambda: len(rig.messages(topics.REFUSALS, Refusal)) == 80)


@pytest.mark.rule("O11")
def test_an_order_in_the_slow_queue_is_refused_when_its_login_drops(tmp_path):
    with Rig(tmp_path, "eix", {"slow_queue_per_second": 1}) as rig:
        rig.send(login("AX", "A", cancel_on_disconnect=True), ForcedTier(participant="A", tier=1))
        by_fix(rig, [f"o{number}" for number in range(100)])
        until(lambda: passed(rig))
        client = rig.fix("AX")
        client.send("D", order("late"))
        client.sync()
        client.logout()
        client.reconnect().logon(reset=True)
        assert client.expect("8", skip="B").pick(11, 150) == ("late", "8")
        assert len(passed(rig)) < 100


def test_a_websocket_that_has_sent_no_logon_makes_way_for_a_member(tmp_path):
    with Rig(tmp_path, options={"max_connections": 1}) as rig:
        silent = rig.socket(None)
        assert rig.socket().welcome["type"] == "logged_on"
        assert "max_connections" in silent.receive()["text"]
