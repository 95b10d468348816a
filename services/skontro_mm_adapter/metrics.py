"""The adapter's metrics."""

from collections.abc import Iterable, Mapping

from skontro_records.base import Message
from skontro_records.structs.events import Event, QuoteGiven, QuoteRequestEnded
from skontro_runtime import Metrics
from skontro_schemas.base import SECOND

TRANSPORTS = ("fix", "websocket")


class AdapterMetrics:
    def __init__(self, metrics: Metrics) -> None:
        self.connections = metrics.gauge("mm_connections", "Market makers' logged-on connections", ["transport"])
        self.logons = metrics.counter("mm_logons_total", "Market makers' logons", ["transport", "outcome"])
        self.messages = metrics.counter("mm_messages_total", "What market makers sent, the built-in one too", ["type"])
        self.conflated = metrics.counter("mm_feeds_conflated_total", "Feed updates replaced by a later one under load")
        self.refusals = metrics.counter("mm_refusals_total", "Market makers' messages that were refused", ["reason"])
        self.reports = metrics.counter("mm_reports_total", "Reports made for outside market makers")
        self.lost = metrics.counter("mm_makers_lost_total", "Times that a market maker's last connection ended")
        self.open_requests = metrics.gauge("mm_open_requests", "Quote requests and step-in offers with no answer yet")
        self._answer = metrics.histogram("mm_answer_seconds", "From a quote request to its quote; one sample a batch")
        self._unanswered = metrics.counter("mm_unanswered_total", "Quote requests that ended with no quote", ["cause"])
        for cause in ("lapsed", "declined"):
            self._unanswered.labels(cause)
        for transport in TRANSPORTS:
            self.connections.labels(transport)
            self.logons.labels(transport, "refused")
        self.refusals.labels("bad_message")

    def count(self, batch: Iterable[Message], open_requests: Mapping[str, Event]) -> None:
        """Call before the batch is handled, while the requests that it answers are still open."""
        sampled = False
        for message in batch:
            if isinstance(message, QuoteRequestEnded):
                self._unanswered.labels(message.cause).inc()
            elif not sampled and isinstance(message, QuoteGiven) and (asked := open_requests.get(message.quote_id)):
                self._answer.observe((message.at - asked.at) / SECOND)
                sampled = True
