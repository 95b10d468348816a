"""Surveillance's metrics. Labels are kinds, results and market makers; none grows with orders or instruments."""

from collections.abc import Callable, Iterable

from skontro_records.base import Message
from skontro_records.structs.findings import Alert, Duty
from skontro_records.structs.inputs import Ruling
from skontro_runtime import Metrics
from skontro_schemas.findings import ALERT_KINDS


class SurveillanceMetrics:
    def __init__(self, metrics: Metrics, periods_in_force: Callable[[], int]) -> None:
        periods = metrics.gauge("declarations_in_force", "Declarations and waivers that hold just now")
        periods.set_function(periods_in_force)
        self._alerts = metrics.counter("alerts_total", "Alerts raised", ["kind"])
        self._mistrades = metrics.counter("mistrades_total", "Results of mistrade cases", ["result"])
        self._owed = metrics.gauge("duty_owed_requests", "Requests owed an answer this month", ["maker"])
        self._answered = metrics.gauge("duty_answered_requests", "Owed requests answered this month", ["maker"])
        self._share = metrics.gauge("duty_ratio", "Share of owed requests answered this month; 1 with none", ["maker"])
        self._required = metrics.gauge("duty_required_ratio", "Share of owed requests that must be answered")
        self._months: dict[str, str] = {}
        for kind in ALERT_KINDS:
            self._alerts.labels(kind)
        for result in ("granted", "refused", "referred"):
            self._mistrades.labels(result)

    def count(self, results: Iterable[Message]) -> None:
        for result in results:
            if isinstance(result, Alert):
                self._alerts.labels(result.kind).inc()
            elif isinstance(result, Ruling) and result.case:
                self._mistrades.labels(result.case.result).inc()
            elif isinstance(result, Duty) and result.month >= self._months.get(result.maker, ""):
                self._show(result)

    def _show(self, duty: Duty) -> None:
        self._months[duty.maker] = duty.month
        self._owed.labels(duty.maker).set(duty.owed)
        self._answered.labels(duty.maker).set(duty.answered)
        self._share.labels(duty.maker).set(duty.answered / duty.owed if duty.owed else 1)
        self._required.set(float(duty.required) / 100)
