"""The gateway's metrics."""

from functools import partial

from skontro_gateway.core import Gateway
from skontro_runtime import Metrics

TRANSPORTS = ("fix", "websocket", "kafka")


class GatewayMetrics:
    def __init__(self, metrics: Metrics, core: Gateway) -> None:
        requests = metrics.counter("gateway_requests_total", "Application messages received", ["transport"])
        self.connections = metrics.gauge(
            "gateway_connections", "Logged-on connections, or Kafka members", ["transport"]
        )
        self.requests = {transport: requests.labels(transport) for transport in TRANSPORTS}
        self.logons = metrics.counter("gateway_logons_total", "Attempts to log on", ["transport", "outcome"])
        self.refusals = metrics.counter("gateway_refusals_total", "Messages that the gateway refused", ["reason"])
        self.reports = metrics.counter("gateway_reports_total", "Reports made of the LOM's events")
        self.answer = metrics.histogram("gateway_answer_seconds", "From a request to its answer; one sample a batch")
        for transport in TRANSPORTS:
            self.connections.labels(transport)
        self.refusals.labels("throttled")
        self.logons.labels("fix", "refused")

        tracker, throttle = core.tracker, core.throttle
        waiting = metrics.gauge("gateway_waiting_requests", "Requests that the LOM has yet to answer")
        waiting.set_function(lambda: len(tracker.waiting))
        metrics.gauge("gateway_live_orders", "Its participants' live orders").set_function(lambda: tracker.live_total)
        metrics.gauge("gateway_venue_tier", "The venue's throttle tier").set_function(lambda: throttle.venue.tier)
        throttled = metrics.gauge("gateway_throttled_participants", "Participants by their own tier", ["tier"])
        for tier in range(1, 5):
            throttled.labels(tier).set_function(partial(_participants_at, core, tier))


def _participants_at(core: Gateway, tier: int) -> int:
    return sum(rate.tier == tier for rate in core.throttle.raised.values())
