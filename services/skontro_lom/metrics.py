"""The LOM's metrics. They are updated once for each batch, not for each input."""

import contextlib
from collections import Counter
from collections.abc import Callable
from functools import cache
from operator import attrgetter

from skontro_records.structs.events import Event
from skontro_records.structs.inputs import Input
from skontro_runtime import Metrics
from skontro_schemas.base import SECOND

_TYPE = attrgetter("type")


class LomMetrics:
    def __init__(self, metrics: Metrics) -> None:
        self.held = metrics.gauge("lom_partitions", "Partitions that this LOM works on; 0 on a standby")
        self.stopped = metrics.gauge("lom_stopped_partitions", "Partitions that a broken invariant has stopped")
        self._inputs = metrics.counter("lom_inputs_total", "Inputs that the LOM has decided")
        self._events = cache(metrics.counter("lom_events_total", "Events that the LOM has decided", ["type"]).labels)
        self._live = metrics.gauge("lom_live_orders", "Live orders", ["partition"])
        self._snapshots = metrics.histogram("lom_snapshot_seconds", "Time to take and save a snapshot")
        stages = metrics.histogram("lom_stage_seconds", "Time that the first input of a batch spends", ["stage"])
        self._arrive, self._decide, self._publish = map(stages.labels, ("arrive", "decide", "publish"))
        for kind in ("order_accepted", "request_rejected", "quote_requested", "quote_given", "trade_made"):
            self._events(kind)

    def decided(self, inputs: list[Input], events: list[Event], began: int, ended: int) -> None:
        self._inputs.inc(len(inputs))
        for kind, count in Counter(map(_TYPE, events)).items():
            self._events(kind).inc(count)
        self._arrive.observe(max(0, began - inputs[0].at) / SECOND)
        self._decide.observe((ended - began) / SECOND)

    def published(self, micros: int) -> None:
        self._publish.observe(micros / SECOND)

    def saved(self, micros: int) -> None:
        self._snapshots.observe(micros / SECOND)

    def watch(self, partition: int, live_orders: Callable[[], int]) -> None:
        self._live.labels(partition).set_function(live_orders)

    def forget(self, partition: int) -> None:
        with contextlib.suppress(KeyError):
            self._live.remove(partition)
