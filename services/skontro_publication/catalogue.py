"""Which files there are, and how much of each may be read. It sees only what has been committed."""

import contextlib
from datetime import date
from pathlib import Path
from typing import NamedTuple

from skontro_base.sqlite import connect
from skontro_publication.database import FILE
from skontro_publication.files import path_of

LISTED_DAYS = 30
_NEVER = 2**62
_QUERY = """
SELECT day, CASE WHEN at <= :horizon THEN length ELSE (
    SELECT length FROM marks WHERE series = files.series AND day = files.day AND at <= :horizon ORDER BY at DESC LIMIT 1
) END AS visible
FROM files WHERE series = :series AND day <= :last AND visible ORDER BY day DESC LIMIT :days
"""


class DayFile(NamedTuple):
    day: date
    path: Path
    length: int


class Catalogue:
    """`horizon` is the latest time that a row may have. Without one, files are whole."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def latest(
        self, series: str, horizon: int = _NEVER, last: date = date.max, days: int = LISTED_DAYS
    ) -> list[DayFile]:
        with contextlib.closing(connect(self.folder / FILE, "write")) as connection:
            terms = {"series": series, "horizon": horizon, "last": str(last), "days": days}
            found = [(date.fromisoformat(day), length) for day, length in connection.execute(_QUERY, terms)]
        entries = [DayFile(day, path_of(self.folder, series, day), length) for day, length in found]
        return [entry for entry in entries if entry.path.exists()]  # an operator may have archived it

    def find(self, series: str, day: date, horizon: int = _NEVER) -> DayFile | None:
        return next((entry for entry in self.latest(series, horizon, day, 1) if entry.day == day), None)
