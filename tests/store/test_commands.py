"""`skontro instruments import` and `skontro rebuild` on a whole venue."""

import subprocess
import sys

from tests.files.samples import EXAMPLES, SHARE
from tests.support.venue import Venue
from tests.support.waiting import until


def skontro(*arguments):
    done = subprocess.run([sys.executable, "-m", "skontro", *map(str, arguments)], capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


def test_imported_instruments_are_stored_and_come_back_with_a_rebuild(tmp_path):
    (bad := tmp_path / "bad.csv").write_text(f"isin,class,name\n{SHARE},dax,Bad\nX,dax,\n")
    with Venue(tmp_path, demo=False) as venue:
        data = ("--data", venue.data)
        status, said = skontro("instruments", "import", bad, *data)
        assert (status, "Nothing was imported" in said) == (1, True)
        status, said = skontro("instruments", "import", EXAMPLES / "instruments.csv", "--maker", "LS", *data)
        assert (status, "Imported 6 instruments: 6 new" in said) == (0, True), said
        until(lambda: len(venue.sql("SELECT isin FROM instruments WHERE maker = 'LS'")) == 6)
        status, said = skontro("rebuild", *data)
        assert (status, "already running" in said) == (1, True)

        venue.sql("DELETE FROM instruments")
        venue.stop()
        status, said = skontro("rebuild", *data)
        assert (status, "Rebuilt the store" in said) == (0, True), said
        venue.start()
        assert len(venue.sql("SELECT isin FROM instruments")) == 6


def test_no_rebuild_where_there_is_no_venue(tmp_path):
    assert skontro("rebuild", "--data", tmp_path / "typo")[1].startswith("Error: There is no venue in")
    assert not (tmp_path / "typo").exists()


def test_a_rebuild_that_forgets_kafka_makes_no_embedded_log_or_database(tmp_path):
    (tmp_path / "venue.lock").touch()
    status, said = skontro("rebuild", "--replace", "--data", tmp_path)
    assert (status, "give the --kafka, --postgres and --partitions" in said) == (1, True), said
    assert [path.name for path in tmp_path.iterdir()] == ["venue.lock"]
