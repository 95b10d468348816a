"""Prometheus metrics. Asking twice for one name gives the same metric, so services in one process can share it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, TypeVar, cast

from prometheus_client import (
    CollectorRegistry,
    Counter,
    Gauge,
    Histogram,
    Metric,
    ProcessCollector,
    disable_created_metrics,
    generate_latest,
)

Kind = TypeVar("Kind", Counter, Gauge, Histogram)

disable_created_metrics()  # type: ignore[no-untyped-call]  # a second series beside each counter, which nothing reads

LATENCY = (0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1.0, 2.5, 5.0, 10.0)
_LOWEST_COUNTS = frozenset(
    f"skontro_{name}"
    for name in (
        *("log_available", "service_healthy", "partitions", "data_free_bytes", "clock_step_seconds"),
        *("process_start_time_seconds", "process_max_fds"),
    )
)
"""Where two processes have the same series, these show the lower value. Any other shows the sum."""


class Metrics:
    def __init__(self) -> None:
        self.registry = CollectorRegistry()
        self._metrics: dict[str, object] = {}
        ProcessCollector(namespace="skontro", registry=self.registry)

    def counter(self, name: str, help: str, labels: Sequence[str] = ()) -> Counter:
        return self._get(Counter, name, help, labels)

    def gauge(self, name: str, help: str, labels: Sequence[str] = ()) -> Gauge:
        return self._get(Gauge, name, help, labels)

    def histogram(
        self, name: str, help: str, labels: Sequence[str] = (), buckets: Sequence[float] = LATENCY
    ) -> Histogram:
        return self._get(Histogram, name, help, labels, buckets=buckets)

    def collect(self) -> Iterable[Metric]:
        return self.registry.collect()

    def render(self, others: Iterable[Metric] = ()) -> bytes:
        """With the metrics of another process of the same venue, as if both were one."""
        return generate_latest(_Joined([*self.collect(), *others]))

    def _get(self, kind: type[Kind], name: str, help: str, labels: Sequence[str], **more: Any) -> Kind:
        name = "skontro_" + name.removeprefix("skontro_")
        if name not in self._metrics:
            self._metrics[name] = kind(name, help, labels, registry=self.registry, **more)
        return cast(Kind, self._metrics[name])


class _Joined:
    def __init__(self, families: Iterable[Metric]) -> None:
        self._families: dict[str, Metric] = {}
        for family in families:
            if (first := self._families.setdefault(family.name, family)) is not family:
                self._families[family.name] = _join(first, family)

    def collect(self) -> Iterable[Metric]:
        return self._families.values()


def _join(first: Metric, second: Metric) -> Metric:
    values: defaultdict[tuple[str, tuple[tuple[str, str], ...]], list[float]] = defaultdict(list)
    for sample in (*first.samples, *second.samples):
        values[sample.name, tuple(sorted(sample.labels.items()))].append(sample.value)
    joined = Metric(first.name, first.documentation, first.type)
    for (name, labels), each in values.items():
        joined.add_sample(name, dict(labels), min(each) if name in _LOWEST_COUNTS else sum(each))
    return joined
