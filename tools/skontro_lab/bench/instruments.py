"""What 15,000 instruments cost: to admit, to start with, and while nothing happens in them."""

import time
from collections.abc import Iterator

from stdnum.isin import calc_check_digit

from skontro_lab.bench.harness import Bench, Figure
from skontro_lab.bench.servers import Venue, running_venue

INSTRUMENTS = 15_000
IDLE_SECONDS = 10
MAKER = "FEEDER"


def measure(bench: Bench) -> Iterator[Figure]:
    seconds = IDLE_SECONDS * min(1, bench.scale)
    with running_venue(bench, "embedded") as venue:
        without, began = _load(venue, seconds), time.perf_counter()
        admit(venue, bench.sized(INSTRUMENTS))
        yield Figure("instruments_admit", "s", time.perf_counter() - began)
        time.sleep(seconds)  # for the services' next snapshots and commits
        yield Figure("instruments_idle", "% of a core", _load(venue, seconds), without, "the demo alone")
        venue.stop()
        began = time.perf_counter()
        venue.start(separately=False)
        yield Figure("instruments_start", "s", time.perf_counter() - began)


def admit(venue: Venue, count: int) -> list[str]:
    """They have a market maker of their own, so the built-in one streams no prices for them."""
    isins = [stem + calc_check_digit(stem) for stem in (f"XF000{number:06}" for number in range(count))]
    venue.act("add_participant", name=MAKER, role="maker")
    listed = [{"isin": isin, "class": "dax", "maker": MAKER, "tick": "0.01", "last": "100"} for isin in isins]
    venue.act("import_instruments", instruments=listed)
    venue.catch_up()
    return isins


def _load(venue: Venue, seconds: float) -> float:
    before = venue.metric("process_cpu_seconds_total")
    time.sleep(seconds)
    return (venue.metric("process_cpu_seconds_total") - before) / seconds * 100
