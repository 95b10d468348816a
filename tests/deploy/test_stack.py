"""One venue goes through all of this in containers, as docker-compose.yml describes it, on moved ports."""

import asyncio
import json
import re
import subprocess
import sys

import httpx
import pytest
from aiokafka import AIOKafkaProducer
from aiokafka.errors import TopicAuthorizationFailedError
from websockets.sync.client import connect

from skontro_runtime.settings import SERVICES
from tests.deploy.compose import ROOT
from tests.deploy.engine import ON_STAND_INS, Stack, need_engine
from tests.ops import watching
from tests.support.venue import NO_TLS
from tests.support.waiting import until
from tests.venue import brokers

pytestmark = [pytest.mark.containers, pytest.mark.timeout(900)]  # the first test pulls and builds the images


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    need_engine()
    stack = Stack(tmp_path_factory.mktemp("stack"))
    stack.forget_image()
    with stack:
        patience = ("--set=request_timeout=30", "--set=inside_match_timeout=30")  # for a busy machine
        stack.execute("console", "skontro", "admin", "change-rules", *patience, "--why=tests", "--yes")
        yield stack


def get(stack, name, inner, path, **options):
    url = f"http://127.0.0.1:{stack.port(name, inner)}{path}"
    return httpx.get(url, timeout=30, trust_env=False, verify=NO_TLS, **options)


def assert_on_record(stack, *fills):
    for code in (fill[527] for fill in fills):
        until(lambda code=code: stack.sql(f"SELECT 1 FROM trades WHERE code = '{code}'"))
        until(lambda code=code: code in stack.published())
        assert stack.published().count(code) == 1


def test_quickfix_gets_a_fill_and_an_inside_match_which_are_stored_and_published(stack, tmp_path):
    with brokers.quickfix(stack, 0, tmp_path) as one, brokers.quickfix(stack, 1, tmp_path) as two:
        fill = brokers.fill(one)
        _, sold = brokers.inside_match(one, two)
    assert_on_record(stack, fill, sold)
    assert stack.sql(f"SELECT kind FROM trades WHERE code = '{sold[527]}'") == [("inside",)]
    until(lambda: "RETAIL" in stack.logs("demo"))


def test_the_first_trade_of_the_readme(stack, tmp_path):
    (tmp_path / ".data").mkdir()
    (tmp_path / ".data" / "access.json").write_text(stack.execute("console", "cat", "access.json"))
    done = subprocess.run([sys.executable, ROOT / "examples/first_trade.py"], cwd=tmp_path, capture_output=True)
    assert re.fullmatch(rb"filled 10 at [\d.]+\n", done.stdout), done.stderr


def test_a_new_link_leads_to_the_published_console(stack):
    (link,) = re.findall(r"http://\S+", stack.execute("console", "skontro", "admin", "sign-in-link"))
    assert link.startswith(f"http://127.0.0.1:{stack.port('console', 8081)}/")
    assert httpx.get(link, timeout=30, trust_env=False, verify=NO_TLS).status_code < 400


def test_each_health_check_passes(stack):
    for name in stack.ours:
        said = json.loads(stack.execute(name, *stack.definitions[name]["healthcheck"]["test"][1:]))
        assert said["parts"] == {"log": "ok", name: "ok"}


def test_the_console_names_the_pages_and_sees_the_other_services_and_the_store(stack):
    assert re.search(rf"Market +http://127.0.0.1:{stack.port('publication', 8080)}\n", stack.logs("console"))
    owner = {"Authorization": f"Bearer {stack.access['http']['token']}"}
    status = get(stack, "console", 8081, "/api/status", headers=owner).json()
    assert {check["name"] for check in status["checks"] if check["level"] == "good"} >= set(SERVICES)
    assert sum(status["phases"].values()) == status["instruments"]
    assert get(stack, "console", 8081, "/api/status").status_code == 401


def test_the_ticket_leads_to_the_gateway(stack):
    (url,) = set(re.findall(r"ws://[\d.:]+/ws", get(stack, "publication", 8080, "/ticket").text))
    broker = stack.access["participants"][0]
    with connect(url, proxy=None, open_timeout=60) as socket:
        socket.send(json.dumps({"type": "log_on", "login": broker["comp_id"], "password": broker["password"]}))
        assert json.loads(socket.recv(60))["type"] == "logged_on"


async def test_the_published_broker_lets_a_member_write_its_own_topic_and_no_other(stack):
    member = json.loads(stack.execute("console", "skontro", "kafka", "grant", "BROKER2"))
    options = {
        "bootstrap_servers": f"127.0.0.1:{stack.port('kafka', 9092)}",
        "security_protocol": "SASL_PLAINTEXT",
        "sasl_mechanism": member["mechanism"],
        "sasl_plain_username": member["username"],
        "sasl_plain_password": member["password"],
    }
    async with asyncio.timeout(120), AIOKafkaProducer(**options) as producer:
        assert (await producer.send_and_wait(member["requests"], b"{}")).offset == 0
        with pytest.raises(TopicAuthorizationFailedError):
            await producer.send_and_wait("input", b"{}")


def test_prometheus_finds_each_service_and_every_panel_has_data(stack):
    with watching.Prometheus(stack.port("prometheus", 9090)) as prometheus:
        watching.assert_every_query_has_data(prometheus, stack)
        until(lambda: {it["service"] for it, _ in prometheus.series("skontro_service_healthy == 1")} == set(SERVICES))


def test_the_metrics_on_kafka_are_those_of_the_manual(stack):
    with brokers.plain(stack) as client:
        brokers.fill(client)
    until(lambda: stack["surveillance"].metric("skontro_duty_owed_requests"))
    watching.assert_metrics_are_as_documented([stack[name].get("/metrics") for name in stack.ours])


def test_grafana_shows_the_dashboards_to_anyone_and_reaches_prometheus(stack):
    if ON_STAND_INS:
        pytest.skip("Grafana has no stand-in")
    wanted = {dashboard["uid"] for dashboard in watching.dashboards().values()}
    until(lambda: {found["uid"] for found in get(stack, "grafana", 3000, "/api/search?type=dash-db").json()} == wanted)
    asked = get(stack, "grafana", 3000, "/api/datasources/proxy/uid/skontro-prometheus/api/v1/query?query=up")
    assert asked.json()["data"]["result"]
    assert get(stack, "grafana", 3000, "/api/admin/settings", auth=("admin", "admin")).status_code in (401, 403)
    password = stack.execute("grafana", "cat", "/run/skontro/grafana/password").strip()
    assert get(stack, "grafana", 3000, "/api/admin/settings", auth=("admin", password)).status_code == 200


def test_a_service_that_cannot_run_twice_refuses_to(stack):
    code, said = stack["store"].run("env", "SKONTRO_HTTP_PORT=8099", "skontro", "run", "store")
    assert code == 1
    assert "'store' is already running" in said
    assert stack["store"].check_health()


def test_a_second_lom_shares_the_work_and_takes_over_from_a_frozen_and_a_dead_one(stack):
    started = stack["gateway"].state["StartedAt"]
    stack.up("--scale", "lom=2")
    assert stack["gateway"].state["StartedAt"] == started, "`up` must leave the other containers alone"
    first, second = stack.containers("lom")
    until(second.check_health, 120)
    with watching.Prometheus(stack.port("prometheus", 9090)) as prometheus:
        until(lambda: len(prometheus.series("skontro_lom_partitions")) == 2)

    def dealt(*shares):
        until(lambda: all(lom.metric("skontro_lom_partitions") == count for lom, count in shares))

    dealt((first, 2), (second, 2))
    with brokers.plain(stack) as client:
        order_id = brokers.resting(client)
        first.signal("SIGSTOP")
        sent = [brokers.order(client, brokers.BUY, isin) for isin in stack.access["instruments"][:8]]
        fills = [client.until("8", {150: "F"}) for _ in sent]
        dealt((second, 4))
        first.signal("SIGCONT")
        dealt((first, 2), (second, 2))
        second.signal("SIGKILL")
        assert brokers.status(client, order_id) == "0"
        dealt((first, 4))
        assert_on_record(stack, *fills, brokers.fill(client))
        assert sorted(fill[11] for fill in fills) == sorted(sent)
        assert not [message for message in client.sync() if message.get(150) == "F"]


def test_up_brings_back_a_killed_gateway_with_its_sessions_and_orders(stack):
    with brokers.plain(stack) as client:
        order_id, before = brokers.resting(client), brokers.fill(client)
        stack.compose("kill", "gateway")
        stack.up()
        stack.wait_for("gateway")
        client.reconnect()
        assert client.logon().seq > before.seq
        assert brokers.status(client, order_id) == "0"
        assert_on_record(stack, before, brokers.fill(client))


def test_the_engine_restarts_a_service_that_ends(stack):
    store = stack["store"]
    started = store.state["StartedAt"]
    store.run("sh", "-c", "kill 1")
    with brokers.plain(stack) as client:
        fill = brokers.fill(client)
    until(lambda: (state := store.state)["Running"] and state["StartedAt"] != started)
    assert_on_record(stack, fill)


def test_without_the_broker_nothing_is_acknowledged_and_the_venue_resumes_by_itself(stack):
    with brokers.plain(stack) as client:
        order_id = brokers.resting(client)
        stack.compose("kill", "kafka")
        during = brokers.order(client, brokers.BUY, limit="150")
        told = client.expect("B")
        until(lambda: not stack["gateway"].check_health())
        assert not [message for message in client.sync() if message.get(150) == "0"], told
    stack.up("kafka")
    stack.wait_for(*SERVICES)
    with brokers.plain(stack) as client:  # a new one, since ours answers no TestRequest while the test waits
        assert brokers.status(client, order_id) == "0"
        assert_on_record(stack, brokers.fill(client))
        assert len(stack.sql(f"SELECT 1 FROM orders WHERE order_id = '{during}'")) <= 1


def test_new_containers_on_the_old_volumes_go_on_with_the_same_secrets_orders_and_sessions(stack):
    with brokers.plain(stack) as client:
        order_id, before, access = brokers.resting(client), brokers.fill(client), stack.access
        client.logout()
        ours = [stack[name] for name in stack.ours]
        stack.compose("stop", *stack.ours)
        assert [container.state["ExitCode"] for container in ours] == [0] * len(ours)
        stack.compose("down")
        stack.build = True  # as after an upgrade
        stack.start()
        assert stack.access == access
        client.reconnect()
        assert client.logon().seq > before.seq
        assert brokers.status(client, order_id) == "0"
        assert_on_record(stack, before, brokers.fill(client))
    assert "No differences" in stack.execute("console", "skontro", "audit")


def test_an_empty_venue_starts_on_the_rules_of_eix(stack, tmp_path):
    stack.compose("kill")  # the last test: two venues at once would crowd a small machine
    with Stack(tmp_path, SKONTRO_COMPOSE_DEMO="0", SKONTRO_COMPOSE_PROFILE="eix") as empty:
        owner = {"Authorization": f"Bearer {empty.access['http']['token']}"}
        status = get(empty, "console", 8081, "/api/status", headers=owner).json()
        assert {check["name"] for check in status["checks"] if check["level"] == "good"} >= set(SERVICES)
        assert (status["profile"], status["instruments"]) == ("eix", 0)
        assert not empty.containers("demo")
