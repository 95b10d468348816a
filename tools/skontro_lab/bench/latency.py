"""From order to fill at a steady rate, on both logs, and with a market maker's feed beside the orders."""

import itertools
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager

from skontro_lab.bench.driver import Line, Timing
from skontro_lab.bench.harness import Bench, Figure
from skontro_lab.bench.instruments import MAKER, admit
from skontro_lab.bench.servers import Form, Venue, running_venue
from skontro_runtime.passwords import new_secret

SECONDS = 8
RATES = (100, 1_000)
FEED_RATE, FEED_INSTRUMENTS, FEED_BURST = 5_000, 1_000, 10
FEED_EVENTS = 'lom_events_total{type="feed_updated"}'


def measure(bench: Bench) -> Iterator[Figure]:
    for log in ("kafka", "embedded"):
        with running_venue(bench, log) as venue:
            venue.driver.run(bench.sized(6_000), 1_000)
            for rate in RATES:
                yield from _spread(f"latency_{log}_{rate}", _steady(bench, venue, rate))


def measure_feed(bench: Bench) -> Iterator[Figure]:
    yield from _beside_feed(bench, "feed_kafka", "kafka")
    yield from _beside_feed(bench, "feed_embedded", "embedded")
    yield from _beside_feed(bench, "feed_window_10", "kafka", mm_adapter_feed_window=10)


def _beside_feed(bench: Bench, work: str, form: Form, **settings: object) -> Iterator[Figure]:
    with running_venue(bench, form, **settings) as venue:
        isins = admit(venue, FEED_INSTRUMENTS)
        venue.driver.run(bench.sized(6_000), 1_000)
        with _feeding(venue, isins):
            before, began = venue.metric(FEED_EVENTS), time.perf_counter()
            timing = _steady(bench, venue, RATES[0])
            taken = (venue.metric(FEED_EVENTS) - before) / (time.perf_counter() - began)
    yield from _spread(work, timing)
    yield Figure(f"{work}_taken", "updates/s", taken)


def _steady(bench: Bench, venue: Venue, rate: int) -> Timing:
    """All rounds as one run, so that no stall is lost in a median."""
    return venue.driver.run(bench.sized(rate * SECONDS * bench.rounds), rate)


def _spread(work: str, timing: Timing) -> Iterator[Figure]:
    for name, percent in (("p50", 50), ("p99", 99), ("worst", 100)):
        yield Figure(f"{work}_{name}", "ms", timing.percentile(percent))


@contextmanager
def _feeding(venue: Venue, isins: list[str]) -> Iterator[None]:
    password, ended = new_secret(), threading.Event()
    venue.act("add_login", name=MAKER, participant=MAKER, password=password)
    with closing(Line(venue.access["maker"]["port"], MAKER, (MAKER, password), heartbeat=30)) as line:
        feeder = threading.Thread(target=_feed, args=(line, isins, ended))
        feeder.start()
        try:
            yield
        finally:
            ended.set()
            feeder.join()


def _feed(line: Line, isins: list[str], ended: threading.Event) -> None:
    began = time.perf_counter()
    for first in itertools.count(0, FEED_BURST):
        if ended.wait(began + first / FEED_RATE - time.perf_counter()):
            return
        quotes = [_quote(number, isins[number % len(isins)]) for number in range(first, first + FEED_BURST)]
        line.socket.sendall(b"".join([line.frame("S", quote) for quote in quotes]))


def _quote(number: int, isin: str) -> str:
    cents = number % 97
    return f"117={number}\x0155={isin}\x01132=100.{cents:02}\x01133=101.{cents:02}\x01134=500\x01135=500\x01"
