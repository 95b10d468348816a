import sqlite3
from contextlib import closing

import pytest

from skontro_base.sqlite import write_rows


@pytest.mark.parametrize("count", [0, 1, 7, 256, 257, 1023])
def test_all_rows_are_written_in_their_order(count):
    rows = [(number, None if number % 2 else "?'") for number in range(count)]
    with closing(sqlite3.connect(":memory:")) as db:
        db.execute("CREATE TABLE t (a, b)")
        write_rows(db, "INSERT INTO t", rows)
        assert db.execute("SELECT * FROM t ORDER BY rowid").fetchall() == rows
