"""The gateway's own tables. They lie in the FIX session store, so that one commit covers all that an event causes."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from typing import TypeVar

import msgspec

from skontro_base.sqlite import write_rows
from skontro_connectivity.fix import SessionStore
from skontro_connectivity.formats import upgrade
from skontro_gateway import migration
from skontro_gateway.order_ids import Busted, Key, OrderIdStore, TrackedOrder, UsedId
from skontro_records import codec
from skontro_records.structs.trading import OrderState

T = TypeVar("T")

_ROW_BYTES = 6


def prepare(store: SessionStore) -> None:
    upgrade(store, "gateway", migration.STEPS)


def keep(store: SessionStore, name: str, table: dict[str, T], kind: type[dict[str, T]]) -> None:
    """Fill a small table as the last run left it, and save it with every commit from now on."""
    rows = store.db.execute("SELECT state FROM small_tables WHERE name = ?", (name,)).fetchall()
    saved = rows[0][0] if rows else b"{}"
    table.update(codec.decode_as(kind, saved))

    def save(db: sqlite3.Connection) -> None:
        nonlocal saved
        if (state := codec.encode(table)) != saved:
            db.execute("REPLACE INTO small_tables VALUES (?, ?)", (name, saved := state))

    store.before_commit(save)


class SqliteOrderIdStore(OrderIdStore):
    """Memory holds what has changed since the last commit, and for each stored id a short mark and its row.

    A mark is a part of the id's hash. Most ids that are looked up are new, and the marks show that without a query.
    The table also needs no index, in which every random id would cause a page to be written.
    """

    def __init__(self, store: SessionStore) -> None:
        super().__init__()
        self._db = store.db
        self._cursor = store.db.cursor()
        self._read_marks()
        self._read_busts()
        self._changed_busts: set[str] = set()
        store.before_commit(self._write)

    def keep_bust(self, order_number: str, busted: Busted) -> None:
        super().keep_bust(order_number, busted)
        self._changed_busts.add(order_number)

    def used(self, key: Key) -> UsedId | None:
        if (used := self.ids.get(key)) is not None:
            return used
        bucket, mark = _locate(key)
        query = "SELECT day, request_id, isin, order_number FROM used_ids WHERE row = ? AND participant = ? AND id = ?"
        marks, end = self._marks.get(bucket, b""), None
        while (at := marks.rfind(mark, 0, end)) >= 0:  # the latest first; the row decides whether it is this id's
            end = at + len(mark) - 1
            row = int.from_bytes(marks[end + 1 : end + 1 + _ROW_BYTES])
            if rows := self._cursor.execute(query, (row, *key)).fetchall():
                return UsedId(*rows[0])
        return None

    def order(self, order_number: str) -> TrackedOrder | None:
        if (tracked := self.orders.get(order_number)) is not None:
            return tracked
        query = "SELECT participant, day, status, partly_filled, state, turnover FROM orders WHERE order_number = ?"
        rows = self._cursor.execute(query, (order_number,)).fetchall()
        if not rows:
            return None
        participant, day, status, partly_filled, state, turnover = rows[0]
        state, turnover = state and codec.decode_as(OrderState, state), turnover and Decimal(turnover)
        return TrackedOrder(participant, day, status, bool(partly_filled), state, turnover)

    def live_orders(self) -> Iterable[tuple[str, str]]:
        return self._db.execute("SELECT participant, order_number FROM orders WHERE status = 'open'")

    def forget_before(self, day: int, bust_day: int | None = None) -> None:
        self._write(self._db)
        forgotten = self._db.execute(
            "DELETE FROM used_ids WHERE day < ?1 AND NOT EXISTS (SELECT 1 FROM orders "
            "WHERE orders.order_number = used_ids.order_number AND (orders.day >= ?1 OR status = 'open'))",
            (day,),
        )
        self._db.execute(
            "DELETE FROM orders WHERE day < ? AND status != 'open' AND (turnover IS NULL OR day < ?)",
            (day, bust_day or day),
        )
        self._db.execute("DELETE FROM busts WHERE order_number NOT IN (SELECT order_number FROM orders)")
        self._read_busts()
        if forgotten.rowcount:
            self._read_marks()

    def _read_busts(self) -> None:
        rows = self._db.execute("SELECT order_number, sums FROM busts")
        self.busts = {number: msgspec.json.decode(sums, type=Busted) for number, sums in rows}

    def _read_marks(self) -> None:
        self._marks: defaultdict[int, bytearray] = defaultdict(bytearray)
        self._last_row = 0
        self._mark(
            (row[0], row[1:]) for row in self._db.execute("SELECT row, participant, id FROM used_ids ORDER BY 1")
        )

    def _mark(self, rows: Iterable[tuple[int, Key]]) -> None:
        marks, row = self._marks, self._last_row
        for row, key in rows:
            bucket, mark = _locate(key)
            marks[bucket] += mark + row.to_bytes(_ROW_BYTES)
        self._last_row = row

    def _write(self, db: sqlite3.Connection) -> None:
        if self.ids:
            first = self._last_row + 1
            rows = [
                (participant, name, it.day, it.request_id, it.isin, it.order_number, row)
                for row, ((participant, name), it) in enumerate(self.ids.items(), first)
            ]
            write_rows(db, "INSERT INTO used_ids", rows)
            self._mark(enumerate(self.ids, first))
            self.ids.clear()
        if self.orders:
            orders = [  # SQLite's module takes a number much faster than a truth value
                (number, it.participant, it.day, it.status, +it.partly_filled, *_columns(it))
                for number, it in self.orders.items()
            ]
            write_rows(db, "REPLACE INTO orders", orders)
            self.orders.clear()
        while self._changed_busts:
            number = self._changed_busts.pop()
            db.execute("REPLACE INTO busts VALUES (?, ?)", (number, msgspec.json.encode(self.busts[number])))


def _columns(tracked: TrackedOrder) -> tuple[bytes | None, str | None]:
    state, turnover = tracked.state, tracked.turnover
    return None if state is None else codec.encode(state), None if turnover is None else str(turnover)


def _locate(key: Key) -> tuple[int, bytes]:
    digest = hash(key)
    return digest & 0x3FFF, (digest >> 16 & 0xFFFFFFFF).to_bytes(4)
