"""The format of the tables that a service keeps in its session store."""

import sqlite3
from collections.abc import Callable, Sequence

from skontro_base.sqlite import refuse_newer
from skontro_connectivity.fix import SessionStore


def upgrade(store: SessionStore, service: str, steps: Sequence[Callable[[sqlite3.Connection], None]]) -> None:
    """Take, in one transaction, the steps that the store has not had. Step n leads to format n. A newer is refused."""
    found = store.positions().get("format", 0)
    refuse_newer(f"{service}'s store", store.path, found, len(steps))
    if found < len(steps):
        for step in steps[found:]:
            step(store.db)
        store.set_position("format", len(steps))
        store.commit()
