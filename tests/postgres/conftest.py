"""A Postgres as a host runs it, with TLS and passwords, on loopback."""

import os
import signal
import uuid
from dataclasses import dataclass

import pytest

from skontro.launch.postgres import EmbeddedPostgres, _non_root_prefix
from skontro.launch.process import Server, free_ports
from tests.support.certificates import Authority
from tests.support.venue import query

PASSWORD, ENCODED_PASSWORD = "hush@/?#+", "hush%40%2F%3F%23%2B"
RULES = """
hostssl all admin,owner 127.0.0.1/32 scram-sha-256
hostssl all holder 127.0.0.1/32 cert
"""


@dataclass
class Hosted:
    """The user `owner` signs in with a password, and `holder` with a certificate. The server's is for 127.0.0.1."""

    port: int
    authority: Authority
    admin_url: str

    def create(self):
        name = f"test_{uuid.uuid4().hex[:12]}"
        query(self.admin_url, f"CREATE DATABASE {name} OWNER owner")
        return name

    def url(self, keys="", *, database="postgres", host="127.0.0.1", port=None):
        return f"postgres://owner:{ENCODED_PASSWORD}@{host}:{port or self.port}/{database}?{keys}"


@pytest.fixture(scope="session")
def hosted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hosted")
    authority, [port] = Authority(folder / "tls"), free_ports(1)
    identity = authority.issue("127.0.0.1")
    (rules := folder / "hba.conf").write_text(RULES)
    with EmbeddedPostgres(folder) as embedded:
        query(embedded.url, f"CREATE ROLE owner LOGIN PASSWORD '{PASSWORD}'")
        query(embedded.url, "CREATE ROLE holder LOGIN")
        query(embedded.url, "CREATE ROLE admin SUPERUSER LOGIN PASSWORD 'admin'")
    settings = {"listen_addresses": "127.0.0.1", "port": port, "unix_socket_directories": "", "hba_file": rules}
    settings |= {"ssl": "on", "ssl_cert_file": identity.certificate, "ssl_key_file": identity.key, "fsync": "off"}
    settings |= {"ssl_ca_file": authority.file}
    command = [*_non_root_prefix(), embedded.program("postgres"), "-D", folder / "cluster"]
    command += [f"--{name}={value}" for name, value in settings.items()]
    server = Server("Postgres with TLS", command, folder / "tls.log", signal.SIGINT)
    try:
        server.wait_until(lambda: embedded.running, 60)
        yield Hosted(port, authority, f"postgresql://admin:admin@127.0.0.1:{port}/postgres")
    finally:
        server.stop()


@pytest.fixture(autouse=True)
def no_settings_of_this_machine(monkeypatch, tmp_path):
    monkeypatch.setenv("HOME", str(tmp_path))
    for name in [name for name in os.environ if name.startswith("PG")]:
        monkeypatch.delenv(name)
