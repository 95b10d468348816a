"""Durable FIX sessions. One transaction is always open, and the application writes its own tables in it too."""

import json
import sqlite3
from collections.abc import Callable
from pathlib import Path
from zlib import crc32

from skontro_base.sqlite import StorageError
from skontro_connectivity.fix.database import FORMAT, SessionStoreError
from skontro_fix import Session, SessionState


class SessionStore:
    """Needs no sockets and no event loop: whoever drives it calls `commit`.

    A new session begins at `first_epoch`. Pass the time in seconds, and retry ids stay unique even if the file is lost.
    """

    def __init__(self, path: Path | str, comp_id: str = "SKONTRO", first_epoch: int = 1) -> None:
        self.path = None if path == ":memory:" else Path(path)
        self.comp_id = comp_id
        self.db = FORMAT.open(self.path, exclusive=True)
        self._committers: list[Callable[[], object]] = []
        self._first_epoch = first_epoch
        self._changed: dict[str, Session] = {}
        self._moved: dict[str, int] = {}
        self._before: list[Callable[[sqlite3.Connection], object]] = []
        self._after: list[Callable[[], object]] = []
        self._failure: StorageError | None = None
        try:
            self._sessions = {row[0]: self._load(*row) for row in self.db.execute("SELECT * FROM fix_sessions")}
            self._positions: dict[str, int] = dict(self.db.execute("SELECT name, position FROM positions"))
        except (sqlite3.Error, ValueError) as error:
            self.db.close()
            raise FORMAT.damaged(self.path, error) from None
        self.db.execute("BEGIN")

    def _load(self, login: str, epoch: int, next_in: int, unsettled: str, *outbound: int) -> Session:
        return Session(self.comp_id, login, self, SessionState(epoch, next_in, tuple(json.loads(unsettled)), *outbound))

    def session(self, login: str) -> Session:
        if login not in self._sessions:
            self._sessions[login] = Session(self.comp_id, login, self, SessionState(self._first_epoch))
        return self._sessions[login]

    def sessions(self) -> list[Session]:
        return list(self._sessions.values())

    def positions(self) -> dict[str, int]:
        return dict(self._positions)

    def set_position(self, name: str, position: int) -> None:
        """Note how far the application has read. It is saved with the messages that this reading caused."""
        self._positions[name] = self._moved[name] = position

    def before_commit(self, write: Callable[[sqlite3.Connection], object]) -> None:
        self._before.append(write)

    def after_commit(self, notify: Callable[[], object]) -> None:
        self._after.append(notify)

    def when_commit_wanted(self, schedule: Callable[[], object]) -> None:
        self._committers.append(schedule)

    def touch(self) -> None:
        """Ask for a commit soon, because output waits for it."""
        for schedule in self._committers:
            schedule()

    def commit(self) -> list[Session]:
        """Make all durable, and return the sessions that changed. After one failure, every commit fails."""
        if self._failure is None:
            try:
                self._write()
            except Exception as error:
                self._fail(error)
        if self._failure is not None:
            raise self._failure
        saved = list(self._changed.values())
        self._changed.clear()
        self._moved.clear()
        for session in saved:
            session.mark_saved()
        for notify in self._after:
            notify()
        return saved

    def _write(self) -> None:
        db = self.db
        if not db.in_transaction:
            raise sqlite3.OperationalError("an earlier write failed and ended the transaction")
        for write in self._before:
            write(db)
        for login, session in self._changed.items():
            epoch, next_in, unsettled, *outbound = session.prepare_save()
            row = (login, epoch, next_in, json.dumps(unsettled), *outbound)
            self._execute("REPLACE INTO fix_sessions VALUES (?, ?, ?, ?, ?, ?, ?)", row)
        if self._failure is None:
            if self._moved:
                db.executemany("REPLACE INTO positions VALUES (?, ?)", self._moved.items())
            db.execute("COMMIT")
            db.execute("BEGIN")

    def _execute(self, statement: str, values: tuple[object, ...]) -> None:
        """Write within the transaction. A failure shows at the commit, and so before anything is sent."""
        if self._failure is None:
            try:
                if not self.db.in_transaction:
                    raise sqlite3.OperationalError("an earlier write failed and ended the transaction")
                self.db.execute(statement, values)
            except sqlite3.Error as error:
                self._fail(error)

    def _fail(self, error: Exception) -> None:
        self._failure = SessionStoreError(
            f"Cannot write the FIX session store {self.path} ({error}). Nothing unsaved was sent. "
            "Check the disk's free space, and start the service again."
        )
        self._failure.__cause__ = error

    def prune(self, before: int) -> None:
        """Drop the messages that were sent before this time and have been delivered."""
        for session in self._sessions.values():
            self._execute(
                "DELETE FROM fix_messages WHERE login = ? AND epoch = ? AND last_seq <= ? AND time < ?",
                (session.login, session.epoch, session.delivered, before),
            )

    def close(self) -> None:
        """What was not committed is lost, as in a crash."""
        self.db.close()

    # What `skontro_fix.MessageStore` asks for

    def append(self, login: str, epoch: int, last_seq: int, time: int, frames: bytes) -> None:
        row = (login, epoch, last_seq, time, crc32(frames), frames)
        self._execute("INSERT INTO fix_messages VALUES (?, ?, ?, ?, ?, ?)", row)

    def chunk_from(self, login: str, epoch: int, seq: int) -> tuple[int, bytes] | None:
        query = (
            "SELECT last_seq, crc, frames FROM fix_messages WHERE login = ? AND epoch = ? AND last_seq >= ? "
            "ORDER BY last_seq LIMIT 1"
        )
        try:
            row = self.db.execute(query, (login, epoch, seq)).fetchone()
            if row is not None and crc32(row[2]) != row[1]:
                raise sqlite3.DatabaseError(f"the messages to {login} up to number {row[0]} fail their checksum")
        except sqlite3.Error as error:
            self._failure = FORMAT.damaged(self.path, error)
            raise self._failure from None
        return None if row is None else (row[0], row[2])

    def forget(self, login: str, epoch: int) -> None:
        self._execute("DELETE FROM fix_messages WHERE login = ? AND epoch = ?", (login, epoch))

    def changed(self, session: Session, urgent: bool) -> None:
        self._changed[session.login] = session
        if urgent:
            self.touch()
