"""Members on /ws."""

import json

import pytest
from websockets.exceptions import ConnectionClosed

from skontro_schemas.control import ForcedTier
from skontro_schemas.market_data import Auction, Depth, Price
from tests.gateway.rig import ASK, SAP, Rig, order
from tests.support.waiting import until


def test_an_order_trades_and_its_retry_does_nothing(rig):
    a = rig.socket()
    assert (a.welcome["participant"], a.welcome["last_number"]) == ("A", 0)
    a.order("o1", limit=None)
    ack, fill = a.receive(), a.receive()
    assert (ack["number"], ack["event"], ack["request_id"]) == (1, "accepted", "o1")
    assert (fill["number"], fill["type"], float(fill["price"])) == (2, "trade", float(ASK))
    a.order("o1", limit=None)
    assert a.receive() == {"type": "repeated", "v": 1, "request_id": "o1"}
    a.order("o1", request_id="again")
    assert a.receive()["reason"] == "duplicate_id"


def test_reports_of_every_transport_resume_from_any_number_even_after_a_crash(rig):
    a = rig.fix()
    a.send_raw(b"".join(a.encode("D", order(f"o{number}")) for number in range(1, 601)))
    a.until("8", {11: "o600"})
    rig.kill()
    rig.start()
    for after in (0, 255, 256, 599):
        socket = rig.socket("A2", resume_after=after)
        got = [socket.receive() for _ in range(after, 600)]
        assert [(r["number"], r["order"]["order_id"]) for r in got] == [(n, f"o{n}") for n in range(after + 1, 601)]
    assert rig.socket(resume_after=601).welcome["text"] == "bad_message: resume_after must lie between 0 and 600"


def test_bad_json_is_answered_and_the_connection_goes_on(rig):
    a = rig.socket()
    fields = {"type": "new_order", "order_id": "o", "isin": SAP, "side": "buy", "qty": "1"}
    for text, request_id, cause in [
        ("", None, "Invalid JSON"),
        (b"\xff\xfe", None, "Invalid JSON"),
        ("[" * 30_000, None, "recursion limit"),
        ("null", None, "object"),
        (json.dumps(fields | {"request_id": "float", "qty": 1.5}), "float", "qty"),
        (json.dumps(fields | {"request_id": "typo", "limt": "4"}), "typo", "limt"),
        (json.dumps(fields | {"request_id": "who", "participant": "B"}), "who", "participant"),
        (json.dumps(fields | {"request_id": "nul", "\0": 1}), "nul", "Extra inputs"),
        (json.dumps(fields | {"request_id": "half", "account": "\ud800"}), "half", "Invalid JSON"),
        (json.dumps({"type": "feed", "request_id": "maker", "isin": SAP}), "maker", "feed"),
        (json.dumps({"type": "command", "request_id": "boss"}), "boss", "command"),
        (json.dumps({"type": "log_on", "login": "B", "password": "secret"}), None, "logged on already"),
    ]:
        a.connection.send(text)
        answer = a.receive()
        assert (answer["reason"], cause in answer["text"]) == ("bad_message", True), answer
        assert answer["request_id"] == request_id or (request_id is None and answer["request_id"].startswith("unread:"))
    a.order("o1")
    assert a.receive()["event"] == "accepted"


def test_a_huge_message_ends_only_its_own_connection(rig):
    a, b = rig.socket(), rig.socket("B")
    with pytest.raises(ConnectionClosed):
        a.order("x" * 70_000)
        a.receive()
    b.order("o1")
    assert b.receive()["event"] == "accepted"


def test_nothing_works_before_the_logon_which_has_a_deadline(tmp_path):
    with Rig(tmp_path, options={"logon_timeout": 1}) as rig:
        silent, hasty = rig.socket(None), rig.socket(None)
        hasty.order("o1")
        assert hasty.receive()["text"] == "not_allowed: the first message must be log_on"
        assert "logon_timeout" in silent.receive()["text"]


def test_nobody_reads_or_touches_anothers_order_or_quote(rig):
    a, b = rig.socket(), rig.socket("B", resume_after=0)
    a.order("o1")
    a.send(type="request_quote", request_id="q1", rfq_id="q1", isin=SAP, qty="1")
    quote_id = a.until("quote")["quote_id"]
    for kind in ("cancel_order", "amend_order", "ask_status"):
        b.send(type=kind, request_id=kind, order_id="o1")
    b.send(type="accept_quote", request_id="take", quote_id=quote_id, side="buy")
    assert [b.receive()["reason"] for _ in range(4)] == ["unknown_order"] * 3 + ["unknown_quote"]
    b.send(type="cancel_all", request_id="all")
    assert b.receive()["count"] == 0


def test_a_subscription_gives_the_state_and_then_the_changes(rig):
    about = {"isin": SAP, "at": 0}
    rig.send(Depth(number=1, bids=(("10", "1"), ("11", "2")), **about), Depth(number=2, bids=(("10", "0"),), **about))
    a = rig.socket()
    a.send(type="subscribe", isins=[SAP])
    assert a.receive()["added"][0]["ticker"] == "SAP"
    book = a.receive()
    assert (book["snapshot"], book["number"], book["bids"]) == (True, 2, [["11", "2"]])
    rig.send(Price(number=2, bid="1", **about), Price(number=3, bid="2", **about))
    assert a.receive()["bid"] == "2"
    a.send(type="unsubscribe", isins=[SAP])
    assert a.receive()["removed"] == [SAP]
    rig.send(Price(number=4, bid="3", **about))
    a.send(type="subscribe", isins=["nothing"])
    assert a.receive()["reason"] == "unknown_instrument"
    rig.send(ForcedTier(tier=1))
    a.send(type="subscribe", isins=[SAP])
    assert a.until("subscription_refused")["reason"] == "throttled"


@pytest.mark.parametrize("transport", ["fix", "websocket"])
def test_a_member_that_never_reads_is_dropped_while_others_trade(tmp_path, transport):
    with Rig(tmp_path, options={"send_buffer_bytes": 65_536}) as rig:
        if transport == "fix":
            deaf = rig.fix()
            deaf.send("V", [(262, "v"), (263, 1), (264, 0), (265, 0), (267, 1), (269, 4), (146, 1), (55, "SAP")])
            deaf.expect("W")
        else:
            deaf = rig.socket()
            deaf.send(type="subscribe", isins=[SAP])
            deaf.receive()
        for number in range(1, 201):  # 20 MB, which is more than the sockets' own buffers take
            rig.send(Auction(isin=SAP, at=0, number=number, volume=number, suffix="x" * 100_000))
        until(lambda: not rig.metric("connections", transport=transport))
        b = rig.fix("B")
        b.send("D", order("o1"))
        assert b.expect("8")[150] == "0"
