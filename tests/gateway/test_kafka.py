"""Participants with a request topic and a report topic."""

import asyncio
import json

import pytest
from aiokafka import AIOKafkaConsumer, AIOKafkaProducer, errors
from aiokafka.protocol.produce import ProduceRequest
from aiokafka.record.default_records import DefaultRecordBatchBuilder
from aiokafka.record.util import calc_crc32c
from typer.testing import CliRunner

from skontro.cli.kafka import app
from skontro_log.kafka_topics import KEPT, UNPACKED
from skontro_runtime import UserError
from skontro_schemas.control import Bar, Participant
from skontro_schemas.inputs import FromParticipant
from tests.gateway.rig import SAP, Rig, order
from tests.support import parts
from tests.support.waiting import until


def new_order(order_id, **more):
    fields = {"order_id": order_id, "isin": SAP, "side": "buy", "qty": "10", "limit": "40"}
    return {"type": "new_order", "request_id": order_id} | fields | more


def enrol(rig, *names):
    rig.send(*(Participant(name=name, kafka=True) for name in names))
    until(lambda: all(rig.call(rig.hosts["test"].log.partitions(f"reports.{name}")) for name in names))


def reports(rig, name, count):
    until(lambda: len(rig.values(f"reports.{name}")) >= count)
    return [json.loads(value) for value in rig.values(f"reports.{name}")]


def test_the_topic_is_the_identity_and_every_record_is_answered(rig):
    enrol(rig, "A", "B")
    rig.append("requests.A", new_order("o1"))
    assert reports(rig, "A", 1)[0]["event"] == "accepted"
    foreign = [
        {"type": kind, "request_id": kind, "order_id": "o1"} for kind in ("cancel_order", "amend_order", "ask_status")
    ]
    bad = [new_order("o2", participant="A"), {"type": "feed", "isin": SAP}, b"\xff", b"[" * 9_999, b" " * 65_537]
    rig.append("requests.B", *foreign, *bad)
    answers = reports(rig, "B", 8)
    assert [answer["reason"] for answer in answers] == ["unknown_order"] * 3 + ["bad_message"] * 5
    assert [answer["request_id"] for answer in answers[3:5]] == ["o2", "offset:4"]
    assert "max_message_bytes" in answers[-1]["text"]
    assert len(reports(rig, "A", 1)) == 1


def test_after_a_crash_no_request_is_done_twice_and_no_report_written_twice(rig, tmp_path):
    enrol(rig, "A")
    for number in range(3):
        rig.append("requests.A", new_order(f"o{number}"), new_order("o0"), b"bad")
        rig.kill()
        rig.start()
    assert [report["number"] for report in reports(rig, "A", 6)] == [1, 2, 3, 4, 5, 6]
    assert [entry.request.order_id for entry in rig.messages("input", FromParticipant)] == ["o0", "o1", "o2"]
    rig.kill()
    with pytest.raises(UserError, match="holds report 6"):
        rig.start(folder=tmp_path / "empty")


@pytest.mark.rule("G4")
def test_a_cut_connection_holds_on_kafka_too(rig):
    enrol(rig, "A")
    rig.send(Bar(kind="connection", target="A"))
    rig.append("requests.A", new_order("o1"))
    assert reports(rig, "A", 1)[0]["reason"] == "excluded"


@pytest.mark.rule("G1")
def test_one_throttle_counts_all_transports(tmp_path):
    with Rig(tmp_path, rules={"throttle_per_second": [10**6] * 3}) as rig:
        enrol(rig, "A")
        throttle = rig.hosts["main"].services["gateway"].instance.router.core.throttle
        counted, count = [], throttle.count
        throttle.count = lambda participant, *more: counted.append(participant) or count(participant, *more)
        rig.fix().send("D", order("o1"))
        rig.socket("A2").order("o2")
        rig.append("requests.A", new_order("o3"))
        assert {report["login"] for report in reports(rig, "A", 3)} == {"A", "A2", "kafka:A"}
        assert counted == ["A"] * 3


def test_a_granted_user_trades_on_a_real_broker_and_can_do_nothing_else(tmp_path):
    with parts.local_kafka(tmp_path / "kafka", users={"admin": "secret"}) as broker:
        admin = {"kafka": broker.address, "kafka_username": "admin", "kafka_password": "secret"}
        environment = {f"SKONTRO_{name.upper()}": value for name, value in admin.items()}
        with Rig(tmp_path, kafka=admin) as rig:
            enrol(rig, "A", "B")
            granted = CliRunner().invoke(app, ["grant", "A"], env=environment, catch_exceptions=False)
            access = json.loads(granted.stdout[granted.stdout.index("{") :])
            asyncio.run(trade(broker.address, access))
        for _ in range(2):
            revoked = CliRunner().invoke(app, ["revoke", "A"], env=environment, catch_exceptions=False)
            assert "participant.A has no access" in revoked.stdout
        assert "participant.A" not in broker.acl("--list")


async def trade(address, access):
    login = {"bootstrap_servers": address, "security_protocol": "SASL_PLAINTEXT", "sasl_mechanism": access["mechanism"]}
    login |= {"sasl_plain_username": access["username"], "sasl_plain_password": access["password"]}
    await logon_works(login)
    async with AIOKafkaProducer(**login, compression_type="gzip", enable_idempotence=True) as producer:
        await producer.send_and_wait(access["requests"], json.dumps(new_order("o1", limit=None)).encode())
    group = {"group_id": access["group"], "auto_offset_reset": "earliest"}
    async with AIOKafkaConsumer(access["reports"], **login, **group) as consumer, asyncio.timeout(60):
        assert [json.loads((await consumer.getone()).value)["type"] for _ in range(2)] == ["order", "trade"]
    async with AIOKafkaProducer(**login) as producer:
        for topic in ("requests.B", "input", "control", access["reports"]):
            with pytest.raises(errors.TopicAuthorizationFailedError):
                await producer.send_and_wait(topic, b"{}")
    async with AIOKafkaConsumer(**login) as consumer:
        assert await consumer.topics() == {"requests.A", "reports.A", "market-data"}


async def logon_works(login):
    """The broker learns of a new user a moment after its controller."""
    async with asyncio.timeout(60):
        while True:
            producer = AIOKafkaProducer(**login)
            try:
                return await producer.start()
            except errors.KafkaError:
                await asyncio.sleep(0.1)
            finally:
                await producer.stop()


def test_each_codec_is_read_and_a_record_that_cannot_be_is_answered(tmp_path, kafka_settings, monkeypatch):
    for configs in KEPT, UNPACKED:
        monkeypatch.setitem(configs, "compression.type", "producer")
    codecs, topic = ["gzip", "lz4", "snappy", "zstd"], kafka_settings["kafka_prefix"] + "requests.A"

    def request(name):
        return json.dumps(new_order(name)).encode() + b" " * 500

    async def send():
        for codec in codecs:
            async with AIOKafkaProducer(bootstrap_servers=kafka_settings["kafka"], compression_type=codec) as producer:
                await producer.send_and_wait(topic, request(codec))
        async with AIOKafkaProducer(bootstrap_servers=kafka_settings["kafka"]) as producer:
            builder = DefaultRecordBatchBuilder(2, 0, 0, -1, -1, 0, 10_000)
            builder.append(0, None, None, request("before"), [])
            builder.append(1, None, None, request("bad"), [("header", b"")])
            # A header's name that is no UTF-8: the broker takes it, and aiokafka cannot decode it.
            batch = bytes(builder.build()).replace(b"header", b"h\xe9ader")
            batch = batch[:17] + calc_crc32c(batch[21:]).to_bytes(4) + batch[21:]
            node = producer.client.get_random_node()
            await producer.client.send(node, ProduceRequest(None, -1, 5000, [(topic, [(0, batch)])]))
            await producer.send_and_wait(topic, request("after"))

    with Rig(tmp_path, kafka=kafka_settings) as rig:
        enrol(rig, "A")
        asyncio.run(send())
        answers = {
            it.get("order_id") or it["request_id"]: it.get("event") or it["reason"] for it in reports(rig, "A", 7)
        }
    assert answers == dict.fromkeys([*codecs, "before", "after"], "accepted") | {"offset:5": "bad_message"}


def test_the_script_and_a_bad_name():
    script = CliRunner().invoke(app, ["grant", "A", "--kafka", "127.0.0.1:1", "--script"]).stdout
    assert "User:participant.A --operation Write --topic requests.A " in script
    with pytest.raises(UserError, match="no participant's name"):
        CliRunner().invoke(app, ["grant", "*", "--script"], catch_exceptions=False)
