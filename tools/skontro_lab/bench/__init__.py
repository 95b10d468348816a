"""The benchmarks. docs/performance.md says what each includes."""

from collections.abc import Iterator
from importlib import import_module

from skontro_lab.bench.harness import Bench, Figure

COMPARED = {
    "price_updates": "price_updates:measure",
    "price_updates_scaling": "price_updates:measure_scaling",
    "order_book": "order_book:measure",
    "gateway": "gateway:measure",
    "venue": "venue:measure",
    "venue_latency": "venue:measure_latency",
}
"""What a plain `skontro bench` runs."""

FURTHER = {
    "venue_processes": "venue:measure_processes",
    "venue_embedded": "venue:measure_embedded",
    "latency": "latency:measure",
    "feed": "latency:measure_feed",
    "inside_match": "inside_match:measure",
    "instruments": "instruments:measure",
    "memory": "memory:measure",
    "fairness": "fairness:measure",
    "fairness_fix": "fairness:measure_fix",
    "fairness_websocket": "fairness:measure_websocket",
    "fairness_kafka": "fairness:measure_kafka",
    "day": "day:measure",
}
WORKS = COMPARED | FURTHER


def run(work: str, bench: Bench) -> Iterator[Figure]:
    module, function = WORKS[work].split(":")
    yield from getattr(import_module(f"{__name__}.{module}"), function)(bench)
