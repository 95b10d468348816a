"""Writes the fixture of a venue that Skontro 0.1.0 has poisoned: `python -m tests.formats.write_poisoned PYTHON`.

PYTHON is the interpreter of an installed 0.1.0. That venue takes overlong numbers and a date that overflows. It is
stopped once and killed once, so that they stand in its snapshots and in the log beyond them.
"""

import json
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import httpx
from websockets.sync.client import connect

from skontro_base.folders import private_folder
from tests.formats.write_fixture import FOLDER, PASSWORD, RULES, TOKEN
from tests.support.venue import Venue
from tests.venue.brokers import SAP

FIXTURE = FOLDER / "poisoned" / "0.1.0.tar.gz"
OVERLONG = ".123456789012345678"
FAR, TINY_TICK = "US0378331005", "US5949181045"


def ask(socket, name, *, answered=True, **terms):
    order = {"isin": SAP, "side": "buy", "qty": "10", "limit": "30", "tif": "gtc"} | terms
    socket.send(json.dumps({"type": "new_order", "request_id": name, "order_id": name, **order}))
    while answered and json.loads(socket.recv(30)).get("request_id") != name:
        pass


def act(venue, action, **fields):
    headers = {"Authorization": f"Bearer {TOKEN}"}
    url = f"{venue.url}/api/actions/{action}"
    answer = httpx.post(url, json=fields | {"why": "a fixture"}, headers=headers, timeout=30, trust_env=False)
    assert answer.is_success, answer.text


@contextmanager
def log_on(venue):
    with connect(venue.url.replace("http", "ws") + "/ws", proxy=None) as socket:
        socket.send(json.dumps({"type": "log_on", "login": "BROKER1", "password": PASSWORD}))
        yield socket


def poison_orders(socket, run):
    ask(socket, f"{run}-before")
    ask(socket, f"{run}-limit", limit=OVERLONG)
    ask(socket, f"{run}-qty", qty=OVERLONG)
    ask(socket, f"{run}-unlisted", qty=OVERLONG, isin="DE0000000000")
    ask(socket, f"{run}-after")


def write(folder, program):
    venue = Venue(
        folder, *RULES, demo_orders="false", console_owner_token=TOKEN, console_answer_timeout=1, partitions=2
    )
    venue.program = program
    secrets = {"version": 1, "secrets": {"BROKER1": PASSWORD, "BROKER2": PASSWORD}}
    (private_folder(venue.data) / "secrets.json").write_text(json.dumps(secrets))
    with venue, log_on(venue) as socket:
        poison_orders(socket, "stopped")
    with venue, log_on(venue) as socket:
        poison_orders(socket, "killed")
        act(venue, "admit", instrument={"isin": TINY_TICK, "class": "dax", "tick": OVERLONG})
        act(venue, "change_rules", settings={"price_collar": OVERLONG})
        act(venue, "change_instrument", isin=SAP, terms={"name": "SAP SE"})
        act(venue, "change_instrument", isin=SAP, terms={"first_day": "9999-12-31"})
        ask(socket, "waiting", answered=False)
        act(venue, "admit", instrument={"isin": FAR, "class": "dax", "first_day": "9999-12-31"})
        venue.kill()
    FIXTURE.parent.mkdir(exist_ok=True)
    FIXTURE.unlink(missing_ok=True)
    subprocess.run([*program, "backup", FIXTURE, "--data", venue.data], check=True)
    FIXTURE.chmod(0o644)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        write(Path(scratch), (sys.argv[1], "-m", "skontro"))
