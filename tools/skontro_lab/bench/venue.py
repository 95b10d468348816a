"""Market orders from FIX to FIX through a process for each service, against the relay's bare Kafka hops."""

import subprocess
import time
from collections.abc import Iterator

from skontro_lab.bench.harness import Bench, Figure
from skontro_lab.bench.servers import Venue, command, running_relay, running_venue
from skontro_runtime import UserError

ORDERS = 40_000
CALM_RATE, CALM_ORDERS = 100, 800
RELAY = "kafka_relay"


def measure(bench: Bench) -> Iterator[Figure]:
    yield _saturate(bench, "venue")


def measure_processes(bench: Bench) -> Iterator[Figure]:
    """A second name for `venue`."""
    yield _saturate(bench, "venue_processes")


def measure_embedded(bench: Bench) -> Iterator[Figure]:
    count = bench.sized(ORDERS)
    with running_venue(bench, "embedded") as venue:
        held_rate(venue, count // 4 + 1)
        figure = bench.compare("venue_embedded", "orders/s", lambda: held_rate(venue, count), None, None)
        _audit(bench, venue)
    yield figure


def measure_latency(bench: Bench) -> Iterator[Figure]:
    count = bench.sized(CALM_ORDERS)
    with running_relay(bench) as relay, running_venue(bench, "processes") as venue:
        for driver in (relay, venue.driver):  # the broker's compiler needs many small requests to warm up
            driver.run(bench.sized(6_000), 1_000)
        yield bench.compare(
            "venue_latency",
            "ms",
            lambda: venue.driver.run(count, CALM_RATE).percentile(50),
            lambda: relay.run(count, CALM_RATE).percentile(50),
            RELAY,
        )


def held_rate(venue: Venue, count: int) -> float:
    """The clock runs on until the store, surveillance and publication have taken the last fill too."""
    began = time.perf_counter()
    venue.driver.run(count)
    venue.catch_up()
    return count / (time.perf_counter() - began)


def _saturate(bench: Bench, work: str) -> Figure:
    count = bench.sized(ORDERS)
    with running_relay(bench) as relay, running_venue(bench, "processes") as venue:
        relay.run(count)
        held_rate(venue, count // 4 + 1)
        figure = bench.compare(work, "orders/s", lambda: held_rate(venue, count), lambda: relay.run(count).rate, RELAY)
        _audit(bench, venue)
    return figure


def _audit(bench: Bench, venue: Venue) -> None:
    venue.stop()
    bench.say("Auditing the venue's record.")
    audit = subprocess.run(command("skontro", "audit", settings=venue.settings), capture_output=True, text=True)
    if audit.returncode:
        raise UserError(f"The figure does not count, since the audit has failed:\n{audit.stdout}{audit.stderr}")
