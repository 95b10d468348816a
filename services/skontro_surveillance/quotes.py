"""Follows each quote request to its end, counts it, and judges the quote (S1, S2, S4, Q1)."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from skontro_records.structs.events import QuoteGiven, QuoteRequested, QuoteRequestEnded
from skontro_records.structs.findings import Alert
from skontro_surveillance.alerts import alert
from skontro_surveillance.contexts import InstrumentContext
from skontro_surveillance.duty import Duties
from skontro_surveillance.exemptions import exemption
from skontro_surveillance.periods import Periods
from skontro_surveillance.quality import judge
from skontro_surveillance.state import StateStore, StateTable

MISSING_RATES_KEPT = 1000


class OpenRequest(NamedTuple):
    at: int
    month: str
    exemption: str | None
    guarantee: Decimal | None


@dataclass(slots=True)
class OpenRequests:
    requests: dict[str, OpenRequest] = field(default_factory=dict)
    missing_rates: dict[str, str] = field(default_factory=dict)
    """Format 1: the last alert for each currency."""
    first_missing: dict[str, tuple[int, str]] = field(default_factory=dict)
    """The time and id of the earliest quote behind each `missing_rate` alert."""


class Quotes:
    def __init__(self, store: StateStore, periods: Periods, duties: Duties) -> None:
        self._store = store
        self._periods = periods
        self._duties = duties
        self._table = StateTable(store, "running", OpenRequests)
        self._open = self._table.edit("")

    def requested(self, event: QuoteRequested, context: InstrumentContext) -> None:
        at = event.at
        # No participant chose the quantity of an auction's request, so the guaranteed volume does not apply.
        guarantee = None if context.in_auctions else context.guarantee(at)
        ground = exemption(context, event.qty, guarantee, at)
        self._open.requests[event.quote_id] = OpenRequest(at, context.times(at).month, ground, guarantee)

    def given(self, event: QuoteGiven, context: InstrumentContext) -> list[Alert]:
        request = self._open.requests.pop(event.quote_id, None)
        owed = request is not None and self._count(event, request, answered=True)
        alerts = judge(event, context, request.guarantee) if request and owed and not context.in_auctions else []
        if alerts and alerts[-1].kind == "missing_rate" and not self._is_news(alerts[-1]):
            alerts.pop()
        if event.out_of_order:
            code, words = event.quote_id, f"{event.maker} answered a request ahead of an earlier one"
            alerts.append(alert("answer_out_of_order", code, event.at, words, event.maker, event.isin, quote_id=code))
        return alerts

    def ended(self, event: QuoteRequestEnded) -> None:
        if request := self._open.requests.pop(event.quote_id, None):
            if event.cause not in ("lapsed", "declined"):
                request = request._replace(exemption=request.exemption or "ended_by_venue")
            self._count(event, request, answered=False)

    def save(self) -> None:
        self._table.put("", self._open)
        self._table.save()

    def _is_news(self, missing: Alert) -> bool:
        """The day's alert names its earliest quote, in whichever partition that is read."""
        first, key, quote = self._open.first_missing, missing.finding_id, (missing.at, missing.evidence["quote_id"])
        if key in self._open.missing_rates.values() or (key in first and first[key] <= quote):
            return False
        first[key] = quote
        if len(first) > MISSING_RATES_KEPT:
            del first[min(first, key=first.__getitem__)]
        return True

    def _count(self, event: QuoteGiven | QuoteRequestEnded, request: OpenRequest, *, answered: bool) -> bool:
        """Returns whether an answer was owed."""
        at, month, ground, _ = request
        if ground is None:  # a later waiver or voiding can change whether these were owed
            self._store.add_request((at, event.quote_id, event.maker, month, event.isin, answered))
            ground = self._periods.ground(event.maker, event.isin, at, event.partition)
        self._duties.count(event.maker, month, ground, answered, 1, event.at)
        return ground is None
