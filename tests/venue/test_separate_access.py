"""A process for each service, set up as under compose: published addresses, and a console that only reads the store."""

import hashlib
import hmac
import re
import shutil
import subprocess
import sys
import uuid
from base64 import b64decode
from datetime import datetime
from pathlib import Path
from urllib.parse import quote, urlsplit

import asyncpg
import pytest

from skontro.client import Client
from skontro.launch.process import free_ports
from skontro_console.options import ConsoleOptions
from skontro_runtime import Settings, UserError
from tests.support.venue import BERLIN, Cluster, query, skontro, until

ROOT = Path(__file__).parents[2]


class Reader:
    def __init__(self, owner_url, folder):
        self.role, self._owner_url, self._file = f"reader_{uuid.uuid4().hex[:8]}", owner_url, folder / "password"

    def make(self, password="it's 100%"):
        """Returns the role's URL."""
        self._file.write_text(password + "\n")
        command = [sys.executable, ROOT / "deploy/make_reader.py", self._owner_url, self.role, self._file]
        done = subprocess.run(command, capture_output=True, text=True)
        assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
        url = urlsplit(self._owner_url)
        return url._replace(netloc=f"{self.role}:{quote(password)}@{url.netloc.rpartition('@')[2]}").geturl()


@pytest.fixture
def reader(postgres_url, tmp_path):
    reader = Reader(postgres_url, tmp_path)
    yield reader
    query(postgres_url, f"DROP OWNED BY {reader.role}")
    query(postgres_url, f"DROP ROLE {reader.role}")


class PublishedCluster(Cluster):
    """The console knows the others' ports only as published addresses. Nothing listens at its own published one."""

    def __init__(self, folder, kafka_settings, postgres_url, reader_url):
        super().__init__(folder, kafka_settings, postgres_url)
        self.reader_url, self.console_url = reader_url, f"http://127.0.0.1:{free_ports(1)[0]}"

    def add(self, name):
        if name != "console":
            return super().add(name)
        return super().add(
            name,
            postgres=self.reader_url,
            fix_port=0,
            maker_port=0,
            console_url=self.console_url,
            console_gateway_url=self["gateway"].url,
            console_adapter_url=self["mm-adapter"].url,
            console_fix_address=f"127.0.0.1:{self.fix_port}",
            console_maker_address=f"127.0.0.1:{self.maker_port}",
        )


def test_the_reader_reads_old_and_new_tables_and_changes_none(reader, postgres_url):
    query(postgres_url, "CREATE TABLE earlier AS SELECT 1 AS n")
    reader.make("the first")
    url = reader.make()
    query(postgres_url, "CREATE TABLE later AS SELECT 1 AS n")
    query(postgres_url, "CREATE VIEW later_view AS TABLE later")
    query(postgres_url, "CREATE SCHEMA other CREATE TABLE later (n int)")
    query(postgres_url, "INSERT INTO other.later VALUES (1)")
    assert query(url, "SELECT current_user::text") == [{"current_user": reader.role}]
    refused = ["CREATE TABLE mine ()", "CREATE SCHEMA mine", "DROP TABLE earlier", "TRUNCATE later", "TABLE pg_authid"]
    for table in ("earlier", "later", "later_view", "other.later"):
        assert query(url, f"TABLE {table}") == [{"n": 1}]
        refused += [f"INSERT INTO {table} VALUES (2)", f"UPDATE {table} SET n = 2", f"DELETE FROM {table}"]
    for statement in refused:
        with pytest.raises(asyncpg.InsufficientPrivilegeError):
            query(url, statement)


def test_the_reader_gets_the_password_in_its_file(reader, postgres_url):
    """The embedded Postgres asks for none, so this compares the SCRAM key that it keeps."""
    reader.make("the first")
    reader.make("it's 100%")
    (row,) = query(postgres_url, "SELECT rolpassword FROM pg_authid WHERE rolname = $1", reader.role)
    _, rounds, salt, _, server_key = re.split("[$:]", row["rolpassword"])
    salted = hashlib.pbkdf2_hmac("sha256", b"it's 100%", b64decode(salt), int(rounds))
    assert hmac.digest(salted, b"Server Key", "sha256") == b64decode(server_key)


def test_the_first_trade_and_the_commands_in_the_consoles_container(tmp_path, kafka_settings, postgres_url, reader):
    with PublishedCluster(tmp_path, kafka_settings, postgres_url, reader.make()) as venue:
        console, access = venue["console"], venue.access
        assert (access["fix"]["port"], access["maker"]["port"]) == (venue.fix_port, venue.maker_port)
        assert (access["http"]["url"], access["adapter"]["url"]) == (venue.console_url, venue["mm-adapter"].url)
        told = [f"{venue.console_url}/console", f":{venue.fix_port}", venue["gateway"].url, venue["mm-adapter"].url]
        console.wait_until(lambda: all(address in console.output for address in told))

        with Client.from_access(shutil.copy(venue.data / "access.json", tmp_path)) as client:
            order = client.finished(client.buy("DE0007164600", 10), timeout=60)
        assert (order.status, order.filled) == ("filled", 10)
        until(lambda: query(venue.reader_url, "SELECT 1 FROM trades WHERE buyer = 'BROKER1'"))

        venue["demo"].stop()  # its orders would only lengthen the audit

        def inside(*arguments):
            done = skontro(*arguments, **console.settings, url=console.url)
            assert done.returncode == 0, done.stdout + done.stderr
            return done.stdout

        assert inside("admin", "sign-in-link").startswith(f"{venue.console_url}/console")
        assert "No differences." in inside("audit")
        today = datetime.now(BERLIN).date()
        assert "DE0007164600" in inside("report", "orders", "--from", today, "--participant", "BROKER1")
        assert "MM" in inside("report", "makers", "--month", f"{today:%Y-%m}")
        assert "SKON" in inside("admin", "show", "trades")

        def check_health(file):
            command = [sys.executable, ROOT / "deploy/healthcheck.py", venue.data / file]
            return subprocess.run(command, env={"SKONTRO_HTTP_PORT": str(console.port)}, capture_output=True).returncode

        assert (check_health("access.json"), check_health("missing.json")) == (0, 1)


@pytest.mark.parametrize("address", ["9878", "venue", "venue:0", "venue:65536", "tcp://venue:9878"])
def test_a_bad_address_is_refused_by_name(address):
    with pytest.raises(UserError, match=r"Bad setting console\.fix_address"):
        Settings(sections={"console": {"fix_address": address}}).options("console", ConsoleOptions)
