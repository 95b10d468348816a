import json

import pytest

from skontro_base.errors import UserError
from skontro_connectivity.fix import SessionStore
from skontro_connectivity.formats import upgrade
from skontro_connectivity.reports import ReportStore
from skontro_mm_adapter.migration import STEPS

FIRST_RELEASE = """CREATE TABLE maker_reports (
    maker TEXT NOT NULL, number INTEGER NOT NULL, at INTEGER NOT NULL, report BLOB NOT NULL,
    PRIMARY KEY (maker, number)) WITHOUT ROWID"""


def kept(reports, maker):
    lines, before = [], reports.first(maker) - 1
    while more := reports.after(maker, before + len(lines)):
        lines += more
    return [json.loads(line)["number"] for line in lines]


def test_the_first_releases_reports_keep_their_numbers_and_their_age(tmp_path):
    store = SessionStore(tmp_path / "sessions.sqlite")
    store.db.execute(FIRST_RELEASE)
    for maker, number in [("MM", 4), ("MM", 5), ("MM", 6), ("OTHER", 1)]:
        row = maker, number, number * 10, json.dumps({"number": number}).encode()
        store.db.execute("INSERT INTO maker_reports VALUES (?, ?, ?, ?)", row)
        store.set_position(f"reports/{maker}", number)
    store.commit()
    for _ in range(2):
        upgrade(store, "adapter", STEPS)
        store.close()
        store = SessionStore(tmp_path / "sessions.sqlite")

    reports = ReportStore(store, lambda: 0)
    assert (kept(reports, "MM"), kept(reports, "OTHER")) == ([4, 5, 6], [1])
    reports.prune(50)
    assert (kept(reports, "MM"), kept(reports, "OTHER"), reports.last("OTHER")) == ([5, 6], [], 1)
    with pytest.raises(UserError, match="has format 2, and this Skontro reads up to 1"):
        upgrade(store, "adapter", STEPS[:1])
    store.close()
