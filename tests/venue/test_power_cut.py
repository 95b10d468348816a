"""A real broker's folder goes back by one trade, and the runbook's "The log has lost records" is followed."""

import shutil
import subprocess

from tests.support.parts import local_kafka
from tests.support.venue import Venue, skontro
from tests.venue import brokers

WITH_FOLDERS = ("gateway", "mm-adapter", "publication", "surveillance")


def trade(venue):
    client = brokers.plain(venue)
    code = brokers.fill(client)[527]
    client.close()
    venue.wait_until(lambda: code in brokers.published(venue.data))
    return code


def test_a_broker_that_went_back_leaves_one_history(tmp_path, postgres_url):
    with local_kafka(tmp_path / "kafka") as kafka:
        settings = {"kafka": kafka.address, "postgres": postgres_url, "partitions": 1, "claim_timeout": 3}
        venue, disk, earlier = Venue(tmp_path, **settings), kafka.folder / "node-0", tmp_path / "earlier"
        with venue:
            kept = trade(venue)
        kafka.freeze()
        subprocess.run(["cp", "-R", disk, earlier], check=True)  # `cp` keeps the index files sparse
        kafka.thaw()
        with venue:
            lost = trade(venue)
            read_to = venue.sql("SELECT next_offset FROM log_positions WHERE topic = 'events'")[0]["next_offset"]
        kafka.kill()
        shutil.rmtree(disk)
        earlier.rename(disk)
        kafka.restart()

        aside = tmp_path / "aside"
        aside.mkdir()
        for name in WITH_FOLDERS:
            (venue.data / name).rename(aside / name)
        assert lost in brokers.published(aside)
        rebuilt = skontro("rebuild", "--replace", data=venue.data, **settings)
        assert rebuilt.returncode == 0, rebuilt.stderr
        with venue:
            new = {trade(venue)}
            grown = "SELECT 1 FROM log_positions WHERE topic = 'events' AND next_offset > $1"
            while not venue.sql(grown, read_to + 200):
                new.add(trade(venue))
        assert {row["code"] for row in venue.sql("SELECT code FROM trades")} >= {kept, *new}
        assert kept in brokers.published(venue.data)
        audit = skontro("audit", data=venue.data, **settings)
        assert audit.returncode == 0, audit.stdout + audit.stderr

        for name in ("gateway", "publication"):
            refused = skontro("run", name, data=aside, http_port=0, fix_port=0, **settings)
            assert refused.returncode == 1
            assert f"The {name} has read" in refused.stderr
            assert "another record there" in " ".join(refused.stderr.split())
