"""A virtual venue for replaying a file, which leaves its post-trade file behind."""

import contextlib
import shutil
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from skontro.virtual import VirtualVenue
from skontro_publication.formats import POST_TRADE
from skontro_schemas.rules import Rules
from skontro_schemas.rules.oversight import ABUSE_CHECKS

Progress = Callable[[int, int], None]

UNCHECKED: dict[str, Any] = dict.fromkeys(
    ("dynamic_corridor", "static_corridor", "max_order_value", "price_collar", "throttle_per_second", *ABUSE_CHECKS)
)
"""What a file records has happened, whatever our limits would say, and one participant here stands for thousands."""
PROGRESS_EVERY = 500


@contextlib.contextmanager
def replaying(rules: Rules, start: int, out: Path) -> Iterator[VirtualVenue]:
    """`trades.csv` appears only when the replay has ended well, and holds all its days."""
    out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".venue-", dir=out) as name:
        folder = Path(name)
        with VirtualVenue(rules, start, folder) as venue:
            yield venue
            venue.write_files()
        with (folder / "trades.csv").open("wb") as whole:
            whole.write(POST_TRADE.encode())
            for day in sorted(folder.glob("post-trade/*.csv")):
                with day.open("rb") as part:
                    part.readline()
                    shutil.copyfileobj(part, whole)
        (folder / "trades.csv").replace(out / "trades.csv")
