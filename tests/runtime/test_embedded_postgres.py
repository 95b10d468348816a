import subprocess
import sys

import pytest

from skontro.launch import postgres_programs
from skontro.launch.postgres import EmbeddedPostgres
from skontro.launch.postgres_programs import NEEDED
from skontro_runtime import UserError
from tests.support.venue import query
from tests.support.waiting import until

PARENT = """
import pathlib, sys
from skontro.launch.postgres import EmbeddedPostgres
postgres = EmbeddedPostgres(pathlib.Path(sys.argv[1])).start()
input()
"""


def test_it_ends_with_a_killed_parent_and_keeps_its_data(tmp_path):
    folder = tmp_path / "a folder whose name, with spaces, is far too long for the path of a socket"
    postgres = EmbeddedPostgres(folder)
    with subprocess.Popen([sys.executable, "-c", PARENT, folder], stdin=subprocess.PIPE) as parent:
        try:
            until(lambda: postgres.running, 120)
            query(postgres.url, "CREATE TABLE kept AS SELECT 7 AS number")
        finally:
            parent.kill()
    until(lambda: not (folder / "cluster" / "postmaster.pid").exists())

    with postgres:
        assert query(postgres.url, "TABLE kept") == [{"number": 7}]
        assert query(postgres.url, "SHOW listen_addresses") == [{"listen_addresses": ""}]
    assert not postgres.running
    assert tmp_path.stat().st_mode & 0o077 == folder.stat().st_mode & 0o077 == 0


@pytest.mark.parametrize(
    ("version", "programs", "taken"),
    [
        ("18.1 (Debian 18.1-1)", NEEDED, True),
        ("15.9", NEEDED, False),
        ("18beta1", NEEDED, False),
        ("18.1", NEEDED[:2], False),
    ],
)
def test_the_machines_own_build_is_taken_if_it_is_whole_and_fits(tmp_path, monkeypatch, version, programs, taken):
    for name in programs:
        (tmp_path / name).write_text(f"#!/bin/sh\necho '{name} (PostgreSQL) {version}'\n")
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    found = EmbeddedPostgres(tmp_path / "data").program("initdb")
    assert found.exists() and (found == tmp_path / "initdb") is taken


@pytest.mark.parametrize("wheel_first", [True, False])
def test_data_moves_between_the_wheels_build_and_the_preferred_one(tmp_path, monkeypatch, wheel_first):
    def ask(by_wheel, statement):
        with monkeypatch.context() as patch:
            if by_wheel:
                patch.setattr(postgres_programs, "_major_in", lambda folder: None)
            with EmbeddedPostgres(tmp_path) as postgres:
                return query(postgres.url, statement)

    ask(wheel_first, "CREATE TABLE kept AS SELECT 7 AS number")
    assert ask(not wheel_first, "TABLE kept") == [{"number": 7}]


@pytest.mark.parametrize(("version", "message"), [("99", "needs Postgres 99"), ("?", "is damaged")])
def test_data_of_an_unknown_version_is_left_alone(tmp_path, version, message):
    (tmp_path / "cluster").mkdir()
    (tmp_path / "cluster" / "PG_VERSION").write_text(version)
    with pytest.raises(UserError, match=message):
        EmbeddedPostgres(tmp_path).start()
    assert [file.read_text() for file in (tmp_path / "cluster").iterdir()] == [version]
