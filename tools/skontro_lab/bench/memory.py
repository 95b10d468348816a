"""The LOM's memory for each resting and each finished order, as the growth of a fresh process."""

import gc
import resource
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from skontro_lab.bench import lom
from skontro_lab.bench.harness import Bench, Figure
from skontro_records import codec
from skontro_records.structs.inputs import FromParticipant
from skontro_records.structs.requests import CancelOrder, NewOrder
from skontro_schemas import topics

ORDERS = 1_000_000
_WARM_UP = 100


def measure(bench: Bench) -> Iterator[Figure]:
    count = bench.sized(ORDERS)
    for name, finish in (("memory_resting", False), ("memory_finished", True)):
        bench.say(f"{name}: entering {count:,} orders")
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            yield Figure(name, "bytes/order", round(pool.submit(_growth, count, finish).result() / count))


def _growth(count: int, finish: bool) -> int:
    partition, before = lom.open_partition(), 0
    gc.disable()
    for number in range(count + _WARM_UP):
        if number == _WARM_UP:
            before = _resident()
        record = codec.decode(topics.INPUT, codec.encode(lom.resting_order(number)))  # so that it shares nothing
        assert isinstance(record, FromParticipant) and isinstance(record.request, NewOrder)
        partition.apply(record)
        if finish:
            partition.apply(lom.sent(CancelOrder(request_id=f"c{number}", order_id=record.request.order_id)))
    assert partition.live_orders == (0 if finish else count + _WARM_UP)
    return _resident() - before


def _resident() -> int:
    """Linux lets a child inherit its parent's peak, so there the present size is read."""
    if sys.platform == "linux":
        with open("/proc/self/statm") as sizes:
            return int(sizes.read().split()[1]) * resource.getpagesize()
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
