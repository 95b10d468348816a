"""Writes this version's fixture: `python -m tests.formats.write_fixture`.

It runs a small venue and backs it up. The file of a released version is never written again, and never removed.
"""

import json
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

from skontro_base.folders import private_folder
from tests.support.fix_client import now
from tests.support.venue import Venue, skontro
from tests.venue import brokers

FOLDER = Path(__file__).parent / "venues"
PASSWORD = "public-password-of-a-fixture"
TOKEN = "public-token-of-a-test-fixture"
LIMIT = 30
"""Below each instrument's price, so that the orders rest."""
RULES = ("--set", "price_collar=null")


def command(*arguments):
    done = skontro(*arguments)
    assert done.returncode == 0, done.stdout + done.stderr


def rest_an_order_in_each_model(venue, client):
    for model, isin in ({"market_maker": brokers.SAP} | venue.access["other_models"]).items():
        client.send("D", {11: model, **brokers.named(isin), 54: 1, 60: now(), 38: 10, 40: 2, 44: LIMIT, 59: 1})
        brokers.report(client, model, "0")


def write(folder, target):
    """The first run goes to the archive, and the second stays on the log."""
    venue = Venue(folder, *RULES, demo_orders="false", console_owner_token=TOKEN)
    secrets = {"version": 1, "secrets": {"BROKER1": PASSWORD, "BROKER2": PASSWORD}}
    (private_folder(venue.data) / "secrets.json").write_text(json.dumps(secrets))
    with venue, brokers.plain(venue, 0) as buyer, brokers.plain(venue, 1) as seller:
        brokers.inside_match(buyer, seller)
    command("archive", "--data", venue.data)
    with venue, brokers.plain(venue, 0) as client:
        rest_an_order_in_each_model(venue, client)
        brokers.fill(client)
        client.logout()
    command("audit", "--data", venue.data)
    target.parent.mkdir(exist_ok=True)
    target.unlink(missing_ok=True)
    command("backup", target, "--data", venue.data)
    target.chmod(0o644)


if __name__ == "__main__":
    fixture = FOLDER / f"{version('skontro')}.tar.gz"
    with tempfile.TemporaryDirectory() as scratch:
        write(Path(scratch), fixture)
    sys.stdout.write(f"Wrote {fixture} ({fixture.stat().st_size:,} bytes).\n")
