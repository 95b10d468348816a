"""Publication's metrics."""

from collections import Counter
from collections.abc import Sequence

from skontro_records.structs.market_data import MarketData
from skontro_runtime import Metrics
from skontro_schemas.base import SECOND

KINDS = ("price", "public_trade", "trading_status", "day_statistics", "depth", "auction", "announcement")


class PublicationMetrics:
    def __init__(self, metrics: Metrics) -> None:
        published = metrics.counter("market_data_total", "Records of market data that were published", ["type"])
        self._published = {kind: published.labels(kind) for kind in KINDS}
        self._latency = metrics.histogram(
            "publication_latency_seconds", "From an event to its publication, for the oldest of each batch"
        )

    def count(self, data: Sequence[MarketData], now: int) -> None:
        for kind, count in Counter([it.type for it in data]).items():
            self._published[kind].inc(count)
        if data[0].type != "day_statistics":
            self._latency.observe(max(0, now - data[0].at) / SECOND)
