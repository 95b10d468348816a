import sqlite3
from contextlib import closing

import pytest

from skontro_base.sqlite import DiskError, Format, StorageError, connect, write_rows

FIRST = "CREATE TABLE notes (number INTEGER PRIMARY KEY, text TEXT)"
OLD = Format("notebook", [FIRST], application_id=7)
NEW = Format("notebook", [FIRST, "CREATE TABLE tags (name TEXT); UPDATE notes SET text = upper(text)"], 7)


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "new folder?" / "notes.db"
    with closing(OLD.open(path)) as db:
        db.execute("INSERT INTO notes VALUES (1, 'a')")
    return path


def notes(path):
    with closing(NEW.open(path, "read")) as db:
        return db.version, db.execute("SELECT * FROM notes").fetchall()


@pytest.mark.parametrize("count", [0, 1, 3, 255, 256, 257, 1000])
def test_any_number_of_rows_is_written_in_order(count):
    rows = [(number, f"'; {number}") for number in range(count)]
    with closing(OLD.open(None)) as db:
        write_rows(db, "INSERT INTO notes", rows)
        write_rows(db, "REPLACE INTO notes", [(0, "first"), (0, "second"), (0, "last")])
        assert db.execute("SELECT * FROM notes").fetchall() == [(0, "last"), *rows[1:]]


def test_a_new_file_is_private_and_durable(path):
    assert (path.stat().st_mode & 0o777, path.parent.stat().st_mode & 0o777) == (0o600, 0o700)
    with closing(OLD.open(path)) as db:
        assert db.execute("SELECT * FROM pragma_journal_mode, pragma_synchronous").fetchone() == ("wal", 2)


def test_a_writer_migrates_and_a_reader_does_not(path):
    assert notes(path) == (1, [(1, "a")])
    NEW.open(path).close()
    assert notes(path) == (2, [(1, "A")])


def test_a_migration_that_fails_changes_nothing(path):
    with pytest.raises(StorageError):
        Format("notebook", [FIRST, "DELETE FROM notes; DELETE FROM nowhere"], 7).open(path)
    assert notes(path) == (1, [(1, "a")])


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("PRAGMA user_version = 3", "has format 3, and this Skontro reads up to 2"),
        ("PRAGMA user_version = -1", "is damaged: it is not a notebook"),
        ("PRAGMA application_id = 8", "is damaged: it is not a notebook"),
        ("DROP TABLE notes", "is damaged: it lacks the table notes"),
        (None, "is damaged: file is not a database"),
    ],
)
def test_a_newer_foreign_or_damaged_file_is_refused_by_name_and_left(path, statement, cause):
    if statement:
        with closing(connect(path)) as db:
            db.execute(statement)
    else:
        path.write_bytes(b"?" * 4096)
    before = path.read_bytes()
    with pytest.raises(StorageError, match=f"notes.db {cause}") as refusal:
        NEW.open(path)
    assert not isinstance(refusal.value, DiskError)
    assert path.read_bytes() == before


def test_only_create_accepts_an_empty_or_missing_file(path):
    path.write_bytes(b"")
    with pytest.raises(StorageError, match="it is not a notebook"):
        OLD.open(path, "write")
    path.unlink()
    with pytest.raises(DiskError, match="Cannot use the notebook"):
        OLD.open(path, "write")
    assert not path.exists()


def test_an_exclusive_file_has_one_writer_and_any_reader(path):
    with closing(OLD.open(path, exclusive=True)):
        with pytest.raises(StorageError, match="in use by another process"):
            OLD.open(path, exclusive=True)
        assert notes(path) == (1, [(1, "a")])
    OLD.open(path, exclusive=True).close()


def test_only_what_is_committed_stays(path):
    with closing(OLD.open(path)) as db:
        with db.transaction():
            db.execute("INSERT INTO notes VALUES (2, 'b')")
        with pytest.raises(sqlite3.IntegrityError), db.transaction():
            db.execute("DELETE FROM notes WHERE number = 1")
            db.execute("INSERT INTO notes VALUES (2, 'again')")
    with closing(OLD.open(path, autocommit=False)) as db:
        db.execute("INSERT INTO notes VALUES (3, 'c')")
        db.commit()
        db.execute("DELETE FROM notes")
    assert notes(path) == (1, [(1, "a"), (2, "b"), (3, "c")])
