"""Where Kafka's tokens come from, and which security settings go together. No broker is needed."""

from types import SimpleNamespace

import pytest
from aiokafka.errors import KafkaConnectionError

from skontro_log import Unavailable, kafka_tokens
from skontro_runtime import UserError, load_settings
from skontro_runtime.log_backend import kafka_settings
from tests.support.certificates import Authority
from tests.support.token_server import TokenServer

BEARER = {"kafka_mechanism": "OAUTHBEARER"}


def kafka(**settings):
    return kafka_settings(load_settings({"kafka": "127.0.0.1:1"} | settings))


@pytest.fixture
def provider():
    with TokenServer() as server:
        yield server


async def test_a_token_file_is_read_anew(tmp_path):
    tokens = kafka(**BEARER, kafka_token_file=(file := tmp_path / "token")).tokens
    for token, encoding in [("one", "utf-8"), ("two", "utf-8-sig"), ("three", "utf-16")]:
        file.write_text(f"{token}\r\n", encoding)
        assert await tokens.token() == token
    for content in ["", "hunter2 and more", "hunter2" * 10_000]:
        file.write_text(content)
        with pytest.raises(UserError, match="must hold one token") as refusal:
            await tokens.current()
        assert "hunter2" not in str(refusal.value)
    file.unlink()
    with pytest.raises(KafkaConnectionError, match="Cannot read kafka_token_file"):  # which aiokafka survives
        await tokens.token()


async def test_a_token_is_renewed_early_and_serves_through_an_outage_until_it_expires(provider, monkeypatch):
    monkeypatch.setattr(kafka_tokens, "time", clock := SimpleNamespace())
    tokens, provider.lifetime = kafka(**provider.settings).tokens, 100

    async def token_at(second):
        clock.monotonic = lambda: second
        return await tokens.current()

    first = await token_at(0)
    assert await token_at(74) == first
    assert provider.forms == [{"grant_type": "client_credentials", "scope": "kafka"}]
    second = await token_at(75)
    provider.answer = 503, ""
    assert await token_at(174) == second != first
    with pytest.raises(Unavailable, match="HTTP 503"):
        await token_at(175)
    provider.answer = None
    assert await token_at(176) not in (first, second)


@pytest.mark.parametrize(
    ("status", "body", "message"),
    [
        (200, "<html>", "holds no access_token"),
        (200, '{"access_token": 7}', "holds no access_token"),
        (302, "", r"\(HTTP 302\)"),
        (400, '{"error": "hunter2"}', r"\(HTTP 400\)"),
    ],
)
async def test_an_answer_without_a_token_is_named(provider, status, body, message):
    provider.answer = status, body
    with pytest.raises(UserError, match=message):
        await kafka(**provider.settings).tokens.current()


async def test_the_secret_does_not_go_to_a_provider_that_is_not_trusted(tmp_path):
    with TokenServer(Authority(tmp_path).issue("127.0.0.1")) as provider:
        with pytest.raises(UserError, match="Cannot trust kafka_token_url"):
            await kafka(**provider.settings).tokens.current()
        assert provider.forms == []


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        (BEARER, "either kafka_token_file or kafka_token_url"),
        (BEARER | {"kafka_token_file": "t", "kafka_password": "hunter2"}, "takes no kafka_username"),
        (BEARER | {"kafka_token_url": "https://localhost/t"}, "without kafka_client_id and kafka_client_secret"),
        ({"kafka_token_url": "http://provider.invalid/t"}, "http is for loopback only"),
        ({"kafka_token_url": "https://me:hunter2@localhost/t"}, "with no user in it"),
        ({"kafka_token_file": "t"}, "need kafka_mechanism=OAUTHBEARER"),
        ({"kafka_token_extensions": "cluster"}, "Bad setting kafka_token_extensions"),
        ({"kafka_tls_certificate": "c"}, "without kafka_tls"),
        ({"kafka_tls": True, "kafka_tls_key": "k"}, "without kafka_tls_certificate"),
        ({"kafka_tls": True, "kafka_tls_certificate": "c", "kafka_tls_key": "hunter2"}, "Cannot use kafka_tls_cert"),
    ],
)
def test_settings_that_cannot_work_are_refused(settings, message):
    with pytest.raises(UserError, match=message) as refusal:
        kafka(**settings).client_options()
    assert "hunter2" not in str(refusal.value)
