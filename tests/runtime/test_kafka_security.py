"""TLS, client certificates and OAUTHBEARER, on one broker with a listener for each."""

import asyncio
import json
from contextlib import aclosing, asynccontextmanager
from datetime import datetime

import pytest
from cryptography.hazmat.primitives import serialization

from skontro.client import Client
from skontro.launch.process import free_ports
from skontro_log.kafka_stream import subscribe
from skontro_runtime import Settings, TopicSpec, UserError, open_log
from skontro_runtime.log_backend import kafka_settings
from tests.support import parts
from tests.support.certificates import Authority
from tests.support.members import PASSWORD, MembersVenue
from tests.support.token_server import SECRET, TokenServer, jwt
from tests.support.venue import skontro

LISTENERS = {"TLS": "SSL", "MUTUAL": "SSL", "TOKEN": "SASL_SSL", "BOTH": "SASL_SSL", "MISNAMED": "SSL"}
BEARER = "org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule required"


def as_pkcs8(key, password=None):
    loaded = serialization.load_pem_private_key(key.read_bytes(), None)
    encryption = serialization.BestAvailableEncryption(password) if password else serialization.NoEncryption()
    return loaded.private_bytes(serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, encryption)


class Broker:
    """Its certificate holds the name localhost, and no address."""

    def __init__(self, folder):
        self.authority, self.stranger = Authority(folder / "ours"), Authority(folder / "theirs")
        self.client = self.authority.issue("venue")
        own, self._keystore = self.authority.issue("localhost"), folder / "keystore.pem"
        self._keystore.write_bytes(as_pkcs8(own.key) + own.certificate.read_bytes())
        self.ports = {}

    def properties(self, usual):
        taken = ",".join(map(str, usual.values()))
        self.ports = dict(zip(LISTENERS, (port for port in free_ports(8) if f":{port}" not in taken), strict=False))
        more = {
            "listeners": [f"{name}://127.0.0.1:{port}" for name, port in self.ports.items()],
            "advertised.listeners": [
                f"{name}://{'127.0.0.1' if name == 'MISNAMED' else 'localhost'}:{port}"
                for name, port in self.ports.items()
            ],
            "listener.security.protocol.map": [f"{name}:{protocol}" for name, protocol in LISTENERS.items()],
        }
        properties = usual | {key: ",".join([usual[key], *values]) for key, values in more.items()}
        for name in ("token", "both"):
            properties[f"listener.name.{name}.sasl.enabled.mechanisms"] = "OAUTHBEARER"
            properties[f"listener.name.{name}.oauthbearer.sasl.jaas.config"] = (
                f'{BEARER} unsecuredLoginStringClaim_sub="broker" unsecuredValidatorRequiredScope="kafka";'
            )
        return properties | {
            "ssl.keystore.type": "PEM",
            "ssl.keystore.location": self._keystore,
            "ssl.truststore.type": "PEM",
            "ssl.truststore.location": self.authority.file,
            "ssl.principal.mapping.rules": "RULE:.*CN=([^,]*).*/$1/",
            "listener.name.mutual.ssl.client.auth": "required",
            "listener.name.both.ssl.client.auth": "required",
            "connections.max.reauth.ms": 3_600_000,  # so the broker ends a connection when its token expires
            "num.network.threads": 1,
        }

    def at(self, listener, host="localhost"):
        address = f"{host}:{self.ports[listener]}"
        return {"kafka": address, "kafka_tls": True, "kafka_ca_file": self.authority.file, "connect_timeout": 60}


@pytest.fixture(scope="module")
def broker(tmp_path_factory):
    folder = tmp_path_factory.mktemp("kafka")
    broker, usual = Broker(folder), parts.LocalKafka._properties
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(parts.LocalKafka, "_properties", lambda kafka, node: broker.properties(usual(kafka, node)))
        with parts.local_kafka(folder / "broker", users={"venue": "right"}) as broker.plain:
            patch.undo()
            yield broker


@pytest.fixture
def provider(broker):
    with TokenServer(broker.authority.issue("127.0.0.1")) as server:
        yield server


def showing(identity):
    return {"kafka_tls_certificate": identity.certificate, "kafka_tls_key": identity.key}


def from_file(path, token):
    path.write_text(token + "\n")
    return {"kafka_mechanism": "OAUTHBEARER", "kafka_token_file": path}


@asynccontextmanager
async def opened(settings):
    log = await open_log(Settings(**settings))
    try:
        yield log
    finally:
        await log.close()


async def values(log, topic):
    return [record.value async for chunk in log.scan(topic, 0) for record in chunk.records]


@pytest.mark.parametrize("way", ["tls", "certificate", "encrypted_key", "token_file", "token_url"])
async def test_each_way_in_writes_reads_and_follows(broker, provider, tmp_path, way):
    (key := tmp_path / "key").write_bytes(as_pkcs8(broker.client.key, b"sesame"))
    encrypted = showing(broker.client) | {"kafka_tls_key": key, "kafka_tls_key_password": "sesame"}
    settings = {
        "tls": broker.at("TLS"),
        "certificate": broker.at("MUTUAL") | {"kafka_tls_certificate": broker.client.both},
        "encrypted_key": broker.at("MUTUAL") | encrypted,
        "token_file": broker.at("TOKEN") | from_file(tmp_path / "token", jwt()),
        "token_url": broker.at("TOKEN") | provider.settings | {"kafka_token_extensions": "cluster=a-1,pool=b"},
    }[way]
    async with opened(settings) as log:
        await log.create(TopicSpec(way))
        log.append(way, 0, None, b"1")
        await log.durable()
        assert await values(log, way) == [b"1"]
    assert len(provider.forms) == (way == "token_url")  # one token for all connections
    async with aclosing(subscribe(kafka_settings(Settings(**settings)), way, {0: 0})) as followed:
        assert await anext(followed) == b"1"


async def test_the_log_outlives_its_tokens(broker, provider):
    provider.lifetime, written = 3, []
    async with opened(broker.at("TOKEN") | provider.settings) as log, asyncio.timeout(120):
        await log.create(TopicSpec("lasting"))
        live, read = log.reader({("lasting", 0): 0}), []
        enough = len(provider.forms) + 2
        while len(provider.forms) < enough:
            written.append(b"%d" % len(written))
            log.append("lasting", 0, None, written[-1])
            await log.durable()
            read += [record.value for chunk in await live.read() for record in chunk.records]
            await asyncio.sleep(0.1)
        await live.close()
        assert read == written == await values(log, "lasting")


REFUSALS = {
    "authority": "Cannot trust Kafka at localhost.*kafka_ca_file",
    "system's authorities": "Cannot trust Kafka at localhost.*kafka_ca_file",
    "host name": "not valid for '127.0.0.1'",
    "advertised name": "not valid for '127.0.0.1'.*advertised.listeners",
    "no certificate": "needs a client certificate",
    "foreign certificate": "refuses the client certificate",
    "expired certificate": "refuses the client certificate",
    "expired token": "refuses the token from kafka_token_file.*invalid_token",
    "scope": "refuses the token from kafka_token_url.*insufficient_scope",
    "secret": r"gives no token \(HTTP 401, invalid_client\)",
    "password": "refuses the kafka_username or kafka_password",
    "mechanism": "does not offer SCRAM-SHA-256",
    "no SASL there": "takes no SASL on this port",
}


@pytest.mark.parametrize("wrong", REFUSALS)
async def test_a_refusal_is_named_and_not_waited_out(broker, provider, tmp_path, wrong):
    token, user = jwt(lifetime=-60), {"kafka_username": "venue", "kafka_password": "hunter2"}
    expired = broker.authority.issue("old", not_before=datetime(2020, 1, 1), not_after=datetime(2021, 1, 1))
    settings = {
        "authority": broker.at("TLS") | {"kafka_ca_file": broker.stranger.file},
        "system's authorities": broker.at("TLS") | {"kafka_ca_file": None},
        "host name": broker.at("TLS", "127.0.0.1"),
        "advertised name": broker.at("MISNAMED"),
        "no certificate": broker.at("MUTUAL"),
        "foreign certificate": broker.at("MUTUAL") | showing(broker.stranger.issue("venue")),
        "expired certificate": broker.at("MUTUAL") | showing(expired),
        "expired token": broker.at("TOKEN") | from_file(tmp_path / "token", token),
        "scope": broker.at("TOKEN") | provider.settings | {"kafka_token_scope": "mail"},
        "secret": broker.at("TOKEN") | provider.settings | {"kafka_client_secret": "hunter2"},
        "password": {"kafka": broker.plain.address} | user,
        "mechanism": broker.at("TOKEN") | user,
        "no SASL there": broker.at("TLS") | user,
    }[wrong]
    with pytest.raises(UserError, match=REFUSALS[wrong]) as refusal:
        async with asyncio.timeout(20):
            await open_log(Settings(**settings | {"connect_timeout": 3600}))
    assert "hunter2" not in str(refusal.value) and token[:20] not in str(refusal.value)


def test_a_venue_and_the_commands_log_on_with_a_certificate_and_a_token(broker, provider, tmp_path):
    settings = broker.at("BOTH") | showing(broker.client) | provider.settings | {"kafka_prefix": "whole."}
    with MembersVenue(
        tmp_path, **settings, annex="true", partitions=1, demo_orders="false", log_level="debug"
    ) as venue:
        with Client(venue.url, venue.member("A"), PASSWORD) as client:
            order = client.buy("DE0007164600", 1, "1.00")
        venue.wait_until(lambda: venue.healthy)  # the child's services too
    assert order.order_id in skontro("tail", "--last", 100_000, **settings).stdout
    assert json.loads(skontro("kafka", "grant", "A", **settings).stdout)["mechanism"] == "SCRAM-SHA-256"
    refused = skontro("kafka", "revoke", "A", **settings | {"kafka_token_scope": "mail"})
    assert refused.returncode and "insufficient_scope" in refused.stderr
    flags, unknown = ["--data", tmp_path / "other", "--fix-port", 0, "--http-port", 0], broker.stranger.issue("venue")
    refused = skontro("up", *flags, **settings | showing(unknown))
    assert refused.returncode and "refuses the client certificate" in refused.stderr
    assert SECRET[:6] not in venue.output and jwt()[:20] not in venue.output
