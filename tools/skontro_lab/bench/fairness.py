"""What one broker's flood costs another: its worst wait for a fill, and the venue's memory."""

import asyncio
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from multiprocessing import get_context
from pathlib import Path

from skontro_lab.bench import floods
from skontro_lab.bench.floods import Flood
from skontro_lab.bench.harness import Bench, Figure
from skontro_lab.bench.servers import START_SECONDS, Form, Venue, running_venue
from skontro_runtime import UserError

VARIANTS = {"throttled": (True, True), "unthrottled": (False, True), "never_reads": (True, False)}
"""Whether the throttle is on, and whether the flooding broker reads."""
CALM_RATE, CALM_ORDERS = 20, 5


def measure(bench: Bench) -> Iterator[Figure]:
    for transport in (measure_fix, measure_websocket, measure_kafka):
        yield from transport(bench)


def measure_fix(bench: Bench) -> Iterator[Figure]:
    return _measure(bench, "fix")


def measure_websocket(bench: Bench) -> Iterator[Figure]:
    return _measure(bench, "websocket")


def measure_kafka(bench: Bench) -> Iterator[Figure]:
    return _measure(bench, "kafka")


def _measure(bench: Bench, transport: str) -> Iterator[Figure]:
    if sys.platform != "linux":
        raise UserError("This work reads the venue's memory from /proc, so it needs Linux.")
    for variant, (throttled, reads) in VARIANTS.items():
        name = f"{transport}_{variant}"
        bench.say(f"fairness, {name}: a burst of {bench.burst:g} s, and then its answers")
        form: Form = "kafka" if transport == "kafka" or bench.kafka else "embedded"
        with running_venue(bench, form, throttled) as venue:
            flood = Flood(venue.access["participants"][1], venue.access["instruments"], bench.burst, reads)
            wait, growth, flood = _beside(venue, transport, flood)
        once = sum(count == 1 for count in flood.answers.values())
        yield Figure(f"{name}_wait", "ms", wait)
        yield Figure(f"{name}_growth", "MB", growth / 1e6)
        yield Figure(f"{name}_answers", "answered once", once, flood.sent, "requests")


def _beside(venue: Venue, transport: str, flood: Flood) -> tuple[float, int, Flood]:
    """The calm broker trades until the flood has its last answer."""
    ((http_port, server),) = venue.servers.items()
    if transport == "kafka":
        venue.act("change_participant", participant=flood.login["comp_id"], kafka=True)
        server.wait_until(lambda: venue.metric('gateway_connections{transport="kafka"') > 0, START_SECONDS)
        time.sleep(1)  # for its topics
    venue.driver.run(100, 200)
    venue.catch_up()
    before = peak = _resident_bytes(server.pid)
    worst, port = 0.0, venue.fix_port if transport == "fix" else http_port
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        flooding = pool.submit(_flood, flood, transport, port, venue.settings)
        while not flooding.done():
            worst = max(worst, venue.driver.run(CALM_ORDERS, CALM_RATE).percentile(100))
            peak = max(peak, _resident_bytes(server.pid))
        return worst, peak - before, flooding.result()


def _flood(flood: Flood, transport: str, port: int, settings: dict[str, object]) -> Flood:
    if transport == "kafka":
        asyncio.run(floods.by_kafka(flood, str(settings["kafka"]), str(settings["kafka_prefix"])))
    else:
        (floods.by_fix if transport == "fix" else floods.by_websocket)(flood, port)
    return flood


def _resident_bytes(pid: int) -> int:
    """Of a process and the Python processes below it, which leaves Postgres out."""
    folder, total = Path(f"/proc/{pid}"), 0
    with suppress(OSError):
        if (folder / "comm").read_text().startswith("python"):
            total = 1024 * int((folder / "status").read_text().partition("VmRSS:")[2].split()[0])
            for children in folder.glob("task/*/children"):
                total += sum(_resident_bytes(int(child)) for child in children.read_text().split())
    return total
