"""Where an engine answers, the suite's Kafka and Postgres are containers of the images that compose runs."""

import contextlib
from urllib.parse import urlsplit

import docker
import pytest

from tests.deploy.engine import need_engine
from tests.support import parts
from tests.support.images import image
from tests.support.venue import Venue, query
from tests.support.waiting import until
from tests.venue import brokers

pytestmark = [pytest.mark.containers, pytest.mark.timeout(900)]  # the first run pulls the images


def image_behind(port):
    with contextlib.closing(docker.from_env()) as engine:
        (name,) = (it["Image"] for it in engine.api.containers() if port in {p.get("PublicPort") for p in it["Ports"]})
    return name


def test_a_venue_trades_on_the_containers_of_kafka_and_postgres(tmp_path, monkeypatch):
    monkeypatch.delenv("SKONTRO_TEST_KAFKA", raising=False)
    monkeypatch.delenv("SKONTRO_TEST_POSTGRES", raising=False)
    need_engine()
    with parts.broker(tmp_path) as kafka, parts.database(tmp_path) as postgres:
        url = postgres.create()
        assert image_behind(int(kafka.address.rpartition(":")[2])).endswith(image("kafka"))
        assert image_behind(urlsplit(url).port).endswith(image("postgres"))
        assert query(url, "SHOW server_version")[0]["server_version"].split()[0] == image("postgres").partition(":")[2]
        with Venue(tmp_path, kafka=kafka.address, postgres=url) as venue, brokers.plain(venue) as client:
            code = brokers.fill(client)[527]
            until(lambda: query(url, f"SELECT 1 FROM trades WHERE code = '{code}'"))
