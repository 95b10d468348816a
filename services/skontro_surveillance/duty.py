"""Each market maker's share of owed requests answered, month by month (S1; LSX 5(1))."""

from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal

from skontro_records.structs.findings import Alert, Duty, Finding
from skontro_records.structs.rules import Rules
from skontro_rules.calendar import instant
from skontro_schemas.base import SECOND
from skontro_schemas.findings import AlertKind
from skontro_surveillance.alerts import alert
from skontro_surveillance.state import StateStore, StateTable

MAX_UNJUDGED_SECONDS = 100_000
"""If one partition is read so far ahead of another, the oldest seconds are judged without waiting for it."""


@dataclass(slots=True)
class DutyTally:
    maker: str
    month: str
    at: int = 0
    owed: int = 0
    answered: int = 0
    exempt: dict[str, int] = field(default_factory=dict)
    final: bool = False
    """The month is over. A waiver or a voided declaration can still change it."""
    warned: bool = False
    missed: bool = False
    unjudged: dict[int, tuple[int, int, int]] = field(default_factory=dict)
    """By second of event time: its last change, and what it added to `owed` and `answered`.

    Partitions are read in any order, so the alerts follow the figure second by second, not as it was read.
    """

    @property
    def key(self) -> str:
        return f"{self.maker}/{self.month}"

    def is_below(self, percent: Decimal) -> bool:
        return self.answered * 100 < percent * self.owed

    def ends(self) -> int:
        year, month = map(int, self.month.split("-"))
        return instant(date(year + month // 12, month % 12 + 1, 1))


class Duties:
    def __init__(self, store: StateStore) -> None:
        self._table = StateTable(store, "duties", DutyTally)
        self._tallies = {(tally.maker, tally.month): tally for tally in self._table.load_all().values()}
        self._changed: dict[tuple[str, str], DutyTally] = {}
        self._changed_at: int | None = None
        self._month_ends = self._next_month_end()
        self._unjudged = {key: tally for key, tally in self._tallies.items() if tally.unjudged}

    def count(self, maker: str, month: str, ground: str | None, answered: bool, requests: int, at: int) -> None:
        tally = self._changed.get((maker, month)) or self._open(maker, month, at)
        tally.at = max(tally.at, at)
        if ground is None:
            answers = requests if answered else 0
            tally.owed, tally.answered = tally.owed + requests, tally.answered + answers
            last, owed, before = tally.unjudged.get(at // SECOND, (at, 0, 0))
            tally.unjudged[at // SECOND] = max(last, at), owed + requests, before + answers
            self._unjudged[maker, month] = tally
        else:
            tally.exempt[ground] = tally.exempt.get(ground, 0) + requests

    def due(self) -> int | None:
        if self._changed_at is not None:
            return self._changed_at
        times = [tally.unjudged[min(tally.unjudged)][0] for tally in self._unjudged.values()]
        return min(times if self._month_ends is None else [*times, self._month_ends], default=None)

    def review(self, rules: Rules, now: int) -> list[Finding]:
        """The figures that have changed, and the alerts up to `now`."""
        ending = {}
        if self._month_ends is not None and self._month_ends <= now:
            ending = {key: tally for key, tally in self._tallies.items() if not tally.final and tally.ends() <= now}
        findings: list[Finding] = []
        for key, tally in (self._changed | self._unjudged | ending).items():
            alerts = []
            if key in ending:
                alerts += _judge_until(tally, rules, tally.ends() - 1)
                tally.final, tally.at = True, max(tally.at, tally.ends())
                alerts += _judge(tally, _judged(tally, tally.ends()), rules)
            alerts += _judge_until(tally, rules, now)
            findings += [_figure(tally, rules), *alerts] if key in self._changed or key in ending else alerts
            self._table.put(tally.key, tally)
        if ending:
            self._month_ends = self._next_month_end()
        self._unjudged = {key: tally for key, tally in self._unjudged.items() if tally.unjudged}
        self._changed, self._changed_at = {}, None
        return findings

    def figures(self, rules: Rules) -> list[Duty]:
        return [_figure(tally, rules) for tally in self._tallies.values()]

    def save(self) -> None:
        for tally in self._changed.values():
            self._table.put(tally.key, tally)
        self._table.save()

    def _open(self, maker: str, month: str, at: int) -> DutyTally:
        if (maker, month) not in self._tallies:
            self._tallies[maker, month] = DutyTally(maker, month)
            self._month_ends = self._next_month_end()
        self._changed_at = at if self._changed_at is None else self._changed_at
        tally = self._changed[maker, month] = self._tallies[maker, month]
        return tally

    def _next_month_end(self) -> int | None:
        return min((tally.ends() for tally in self._tallies.values() if not tally.final), default=None)


def _figure(tally: DutyTally, rules: Rules) -> Duty:
    return Duty(
        finding_id=f"duty/{tally.key}",
        at=tally.at,
        maker=tally.maker,
        month=tally.month,
        owed=tally.owed,
        answered=tally.answered,
        required=rules.obligation,
        exempt={ground: count for ground, count in tally.exempt.items() if count},
    )


def _judged(tally: DutyTally, at: int) -> DutyTally:
    """The figure without the seconds that are still to be judged."""
    owed, answered = (sum(second[index] for second in tally.unjudged.values()) for index in (1, 2))
    return replace(tally, at=at, owed=tally.owed - owed, answered=tally.answered - answered)


def _judge_until(tally: DutyTally, rules: Rules, now: int) -> list[Alert]:
    alerts, then = [], _judged(tally, 0)
    for second in sorted(tally.unjudged):
        if tally.unjudged[second][0] > now and len(tally.unjudged) <= MAX_UNJUDGED_SECONDS:
            break
        then.at, owed, answered = tally.unjudged.pop(second)
        then.owed, then.answered = then.owed + owed, then.answered + answered
        alerts += _judge(tally, then, rules)
    return alerts


def _judge(tally: DutyTally, then: DutyTally, rules: Rules) -> list[Alert]:
    """Each alert once a month. `obligation_missed` is rewritten when the figure recovers, and when it is final."""
    alerts = []
    warning = rules.obligation_warning
    if not tally.warned and not tally.final and warning is not None and then.is_below(warning):
        tally.warned = True
        alerts.append(_alert("obligation_at_risk", then, rules, f"is below the warning level of {warning:f} %"))
    missed = then.is_below(rules.obligation) and (tally.final or then.owed >= rules.obligation_min_requests)
    if missed != tally.missed or (missed and tally.final):
        verdict = "has missed" if missed and tally.final else "is below" if missed else "is no longer below"
        alerts.append(_alert("obligation_missed", then, rules, f"{verdict} the required {rules.obligation:f} %"))
    tally.missed = missed
    return alerts


def _alert(kind: AlertKind, tally: DutyTally, rules: Rules, verdict: str) -> Alert:
    words = f"{tally.maker} {verdict} in {tally.month}: it answered {tally.answered} of {tally.owed} owed requests"
    figures = {"owed": tally.owed, "answered": tally.answered, "required": rules.obligation, "final": tally.final}
    return alert(kind, tally.key, tally.at, words, tally.maker, None, month=tally.month, **figures)
