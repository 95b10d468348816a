"""Who may begin, end and void a period without duty, and what that does to the figures (S2)."""

from collections.abc import Callable
from itertools import pairwise

from msgspec.structs import replace

from skontro_records.base import Message
from skontro_records.structs.actions import VoidDeclaration, Waive
from skontro_records.structs.events import CommandPassed, DeclarationPassed
from skontro_records.structs.findings import Declaration
from skontro_records.structs.maker import Declare
from skontro_records.structs.rules import Rules
from skontro_schemas.base import DAY
from skontro_schemas.rules.units import micros
from skontro_surveillance.alerts import alert
from skontro_surveillance.contexts import InstrumentContexts
from skontro_surveillance.duty import Duties
from skontro_surveillance.periods import PeriodEntry, Periods, is_foreign, last_instant
from skontro_surveillance.rulings import RulingRefused, ruling
from skontro_surveillance.state import StateStore


class DeclarationJudge:
    def __init__(self, store: StateStore, contexts: InstrumentContexts, periods: Periods, duties: Duties) -> None:
        self._store = store
        self._contexts = contexts
        self._periods = periods
        self._duties = duties

    def declare(self, event: DeclarationPassed, message: Declare) -> list[Message]:
        key = _key(event.maker, message.declaration_id)
        rules = self._contexts.rules(event.partition)
        if known := self._periods.entries.get(key):
            period = known.period
            if event.partition in known.partitions or (period.isin, period.ground) != (message.isin, message.ground):
                raise RulingRefused("duplicate_id", f"there already is a declaration {message.declaration_id}")
        else:
            self._check(event, message, rules)
        end = message.until
        if message.ground == "conformity_check":
            latest = event.at + micros(rules.conformity_check)
            end = min(end or latest, latest)
        period = Declaration(
            finding_id=key,
            at=event.at,
            declaration_id=message.declaration_id,
            maker=event.maker,
            ground=message.ground,
            isin=message.isin,
            start=event.at,
            end=end,
            text=message.text or "",
        )
        is_earliest = known is None or (bool(known.views) and all(event.at < it.start for it in known.views.values()))
        results = [ruling(event), *self._begin(period, event.partition)]
        if message.ground == "system_failure" and is_earliest:
            words = f"{event.maker} has declared a failure of its systems"
            results.append(alert("system_failure", key, event.at, words, event.maker, message.isin, text=message.text))
        return results

    def end(self, event: DeclarationPassed) -> list[Message]:
        entry = self._find(event.maker, event.message.declaration_id)

        def ended(period: Declaration) -> Declaration:
            if last_instant(period) <= event.at:
                return period
            return replace(period, at=event.at, end=max(event.at, period.start))

        return [ruling(event), *self._amend(entry, ended, event.partition, since=event.at)]

    def void(self, event: CommandPassed, action: VoidDeclaration) -> list[Message]:
        def voided(period: Declaration) -> Declaration:
            return period if period.voided_by else replace(period, at=event.at, voided_by=event.by)

        return [ruling(event), *self._amend(self._find(action.maker, action.declaration_id), voided, event.partition)]

    def waive(self, event: CommandPassed, action: Waive) -> list[Message]:
        key = f"waiver/{event.command_id}"
        if (known := self._periods.entries.get(key)) and known.view(event.partition):
            return [ruling(event)]
        days = self._contexts.rules(event.partition).surveillance_memory_days
        if action.end < action.start:
            raise RulingRefused("bad_expiry", "the waiver ends before it starts")
        if action.start < event.at - days * DAY:
            raise RulingRefused("too_late", f"a waiver reaches back at most {days} days (surveillance_memory_days)")
        if action.isin and not self._contexts.instrument(action.isin):
            raise RulingRefused("unknown_instrument", f"{action.isin} is not listed")
        period = Declaration(
            finding_id=key,
            at=event.at,
            declaration_id=event.command_id,
            maker=action.maker,
            ground="waiver",
            isin=action.isin,
            start=action.start,
            end=action.end,
            text=event.why,
        )
        return [ruling(event), *self._begin(period, event.partition)]

    def _find(self, maker: str, declaration_id: str) -> PeriodEntry:
        if entry := self._periods.entries.get(_key(maker, declaration_id)):
            return entry
        raise RulingRefused("no_ground", f"{maker} has no declaration {declaration_id}")

    def _check(self, event: DeclarationPassed, message: Declare, rules: Rules) -> None:
        if message.ground not in rules.declaration_grounds:
            raise RulingRefused("unsupported", f"{message.ground} is no ground at this venue")
        if message.until is not None and message.until < event.at:
            raise RulingRefused("bad_expiry", "the declaration would end in the past")
        if sum(entry.period.maker == event.maker for entry in self._periods.entries.values()) >= rules.max_declarations:
            raise RulingRefused("limit_exceeded", f"at most {rules.max_declarations} declarations (max_declarations)")
        if message.isin is None:
            return
        instrument = self._contexts.instrument(message.isin)
        if instrument is None:
            raise RulingRefused("unknown_instrument", f"{message.isin} is not listed")
        if instrument.maker != event.maker:
            raise RulingRefused("not_allowed", f"{message.isin} has another market maker")
        if message.ground == "home_market_halted" and not is_foreign(instrument):
            raise RulingRefused("no_ground", "a halt of the home market is a ground for foreign paper only")

    def _begin(self, period: Declaration, partition: int) -> list[Declaration]:
        """Returns the period, unless another partition has brought it already."""
        known = self._periods.entries.get(period.finding_id)
        if known is None:
            self._change(PeriodEntry(period, [partition], {partition: period}), period, partition)
            return [period]
        entry = PeriodEntry(
            known.period, [*known.partitions, partition], known.views and known.views | {partition: period}
        )
        self._change(entry, period, partition)
        return []

    def _amend(
        self, entry: PeriodEntry, change: Callable[[Declaration], Declaration], partition: int, since: int = 0
    ) -> list[Declaration]:
        """Returns the changed period, unless another partition has brought that change already."""
        old = entry.view(partition)
        if old is None or (new := change(old)) is old:
            return []
        period = change(entry.period)
        self._change(
            PeriodEntry(period, entry.partitions, entry.views and entry.views | {partition: new}), new, partition, since
        )
        return [] if period is entry.period else [period]

    def _change(self, entry: PeriodEntry, view: Declaration, partition: int, since: int = 0) -> None:
        """Put a period in force, and recount the partition's requests that it turns from owed to exempt, or back."""
        periods = self._periods
        old = periods.entries.get(view.finding_id, entry).view(partition) or view
        start, end = max(view.start, since), max(last_instant(view), last_instant(old))
        before = periods.overlapping(start, end, partition)
        periods.put(entry)
        after = periods.overlapping(start, end, partition)
        # Between two neighbouring edges no period begins or ends, so the store can count the requests in groups.
        edges = {edge for period in before + after for edge in (period.start, last_instant(period) + 1)}
        for first, beyond in pairwise(sorted({start, end + 1} | {edge for edge in edges if start < edge <= end})):
            for maker, month, isin, answered, count in self._store.count_requests(first, beyond):
                was, now = (periods.ground_among(among, maker, isin, first) for among in (before, after))
                if was != now and not (entry.views and self._contexts.is_elsewhere(isin, partition)):
                    self._duties.count(maker, month, was, answered, -count, view.at)
                    self._duties.count(maker, month, now, answered, count, view.at)


def _key(maker: str, declaration_id: str) -> str:
    return f"declaration/{maker}/{declaration_id}"
