"""Topics that others have made, and what a broker says when it refuses."""

import asyncio
import json

import pytest
from aiokafka.admin import AIOKafkaAdminClient, NewTopic
from aiokafka.admin.config_resource import ConfigResource, ConfigResourceType
from structlog.testing import capture_logs
from typer.testing import CliRunner

from skontro.cli.kafka import app
from skontro_log import Unavailable
from skontro_log.kafka_errors import check
from skontro_log.kafka_topics import KEPT, ExistingTopic, new_configs
from skontro_runtime import Settings, TopicSpec, UserError, open_log
from skontro_runtime.host import venue_topics

TABLE, STREAM = TopicSpec("t", compacted=True), TopicSpec("t")


class Operator:
    """Works on topics with Kafka's admin client, beside the venue's log."""

    def __init__(self, admin, log, prefix):
        self.admin, self.log, self.prefix = admin, log, prefix

    async def make(self, configs, values=(), name="t", partitions=1):
        await self.admin.create_topics([NewTopic(self.prefix + name, partitions, 1, None, configs)])
        while not await self.log.partitions(name):
            await asyncio.sleep(0.05)
        for value in values:
            self.log.append(name, 0, b"key", value)
        await self.log.durable()

    async def configs(self):
        (answer,) = await self.admin.describe_configs([ConfigResource(ConfigResourceType.TOPIC, self.prefix + "t")])
        return {key: value for key, value, *_ in answer.resources[0][4]}

    async def sees(self, expected):
        """The broker learns of a change a moment after its controller."""
        for _ in range(200):
            if expected.items() <= (found := await self.configs()).items():
                break
            await asyncio.sleep(0.1)
        assert {key: found[key] for key in expected} == expected


@pytest.fixture
async def operator(kafka_settings):
    log = await open_log(Settings(**kafka_settings))
    admin = AIOKafkaAdminClient(bootstrap_servers=kafka_settings["kafka"])
    await admin.start()
    yield Operator(admin, log, kafka_settings["kafka_prefix"])
    await admin.close()
    await log.close()


async def test_a_new_topic_with_one_replica_syncs_each_write(operator):
    await operator.log.create(STREAM)
    await operator.sees({"flush.messages": "1"})
    assert "flush.messages" not in new_configs(False, 3)


async def test_wrong_settings_are_put_right_and_others_stay(operator):
    wrong = {"retention.bytes": "9999999", "min.insync.replicas": "2", "unclean.leader.election.enable": "true"}
    await operator.make(wrong | {"segment.ms": "7654321"})
    await operator.log.create(STREAM)
    await operator.sees(new_configs(False, 1) | {"segment.ms": "7654321"})


@pytest.mark.parametrize(
    ("policy", "spec", "right"),
    [("delete", TABLE, "compact"), ("compact,delete", TABLE, "compact"), ("compact", STREAM, "delete")],
)
async def test_an_empty_topic_gets_its_policy(operator, policy, spec, right):
    await operator.make({"cleanup.policy": policy})
    await operator.log.create(spec)
    await operator.sees({"cleanup.policy": right})


async def test_records_are_kept_for_good_and_never_put_under_compaction(operator):
    await operator.make({}, [b"1", b"2"])
    await operator.log.create(TABLE)
    await operator.sees({"cleanup.policy": "delete", "retention.ms": "-1"})


@pytest.mark.parametrize(("policy", "spec"), [("delete", TABLE), ("compact,delete", TABLE), ("compact", STREAM)])
async def test_a_topic_that_may_have_lost_records_is_refused_and_left_alone(operator, policy, spec):
    await operator.make({"cleanup.policy": policy}, [b"1", b"2"])
    if spec.compacted:
        await operator.log.drop("t", 0, 1)
    before = await operator.configs()
    with pytest.raises(UserError, match=f"{operator.prefix}t has cleanup.policy={policy}, so it may have lost"):
        await operator.log.create(spec)
    assert await operator.configs() == before


async def test_too_few_replicas_are_refused(operator, kafka_settings):
    await operator.make({})
    log = await open_log(Settings(**kafka_settings, kafka_replication=3))
    try:
        with pytest.raises(UserError, match="t has a replication factor of 1, but kafka_replication is 3"):
            await log.create(STREAM)
    finally:
        await log.close()


@pytest.mark.parametrize(("in_sync", "corrected"), [("1", "2"), ("2", None), ("3", None), ("4", "2")])
def test_three_replicas_acknowledge_with_two_or_three(in_sync, corrected):
    topic = ExistingTopic("t", False, 3, new_configs(False, 3) | {"min.insync.replicas": in_sync})
    assert topic.corrections() == ({"min.insync.replicas": corrected} if corrected else {})


async def test_topics_made_as_printed_need_no_change(operator):
    environment = {"SKONTRO_KAFKA_PREFIX": "v.", "SKONTRO_KAFKA_REPLICATION": "1", "SKONTRO_PARTITIONS": "2"}
    for topic in json.loads(CliRunner().invoke(app, ["topics", "A"], env=environment).stdout):
        await operator.make(topic["configs"], name=topic["name"].removeprefix("v."), partitions=topic["partitions"])
    specs = [*venue_topics(2), TopicSpec("requests.A"), TopicSpec("reports.A")]
    assert [await operator.log.partitions(spec.name) for spec in specs] == [spec.partitions for spec in specs]
    with capture_logs() as logged:
        await operator.log.create(*specs)
    assert [line for line in logged if "topic" in line] == []
    script = CliRunner().invoke(app, ["topics", "--script"], env=environment).stdout
    assert "--topic v.control --partitions 1 --replication-factor 1 --config cleanup.policy=compact " in script


async def test_the_brokers_words_on_a_refused_topic_are_shown(operator, monkeypatch):
    monkeypatch.setitem(KEPT, "retention.ms", "soon")
    with pytest.raises(UserError, match=r"Invalid value soon for configuration retention\.ms"):
        await operator.log.create(STREAM)


@pytest.mark.parametrize(
    ("configs", "words"),
    [({"cleanup.policy": "compact"}, "InvalidRecord .*without key"), ({"max.message.bytes": "100"}, "TooLarge")],
)
async def test_a_write_that_can_never_pass_fails_in_the_brokers_words(operator, configs, words):
    await operator.make(configs)
    operator.log.append("t", 0, None, b"x" * 200)
    with pytest.raises(UserError, match=words):
        await asyncio.wait_for(operator.log.durable(), 30)


@pytest.mark.parametrize(
    ("code", "meaning"),
    [(-1, Unavailable), (19, Unavailable), (74, Unavailable), (89, Unavailable), (44, UserError), (999, UserError)],
)
def test_only_an_error_that_can_pass_is_an_outage(code, meaning):
    with pytest.raises(meaning, match="its own words"):
        check(code, "a topic", "its own words")
