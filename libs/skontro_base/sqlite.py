"""Many rows to one SQLite statement.

`executemany` takes twice the time, and in a thread it has to win the interpreter back after every row.
"""

import sqlite3
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain

MOST_ROWS = 256


def write_rows(db: sqlite3.Connection, start: str, rows: Sequence[Sequence[object]]) -> None:
    """`start` is the statement up to its values, such as `REPLACE INTO days`."""
    done = 0
    while left := len(rows) - done:
        count = min(MOST_ROWS, 1 << left.bit_length() - 1)  # powers of two, so that few statements are compiled
        db.execute(_statement(start, len(rows[0]), count), list(chain.from_iterable(rows[done : done + count])))
        done += count


@lru_cache(maxsize=256)
def _statement(start: str, columns: int, rows: int) -> str:
    row = f"({','.join('?' * columns)})"
    return f"{start} VALUES {','.join([row] * rows)}"
