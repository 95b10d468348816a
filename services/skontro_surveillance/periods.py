"""Periods without a duty to answer: a market maker's declarations, and management's waivers (S2)."""

from dataclasses import dataclass, field

from skontro_records.structs.findings import Declaration
from skontro_records.structs.instruments import Instrument
from skontro_surveillance.contexts import InstrumentContexts
from skontro_surveillance.state import StateStore, StateTable

FOREVER = 2**62
_FOREIGN_CLASSES = frozenset({"dow", "us_other", "foreign_other"})


def is_foreign(instrument: Instrument) -> bool:
    return not instrument.isin.startswith("DE") or instrument.class_ in _FOREIGN_CLASSES


def last_instant(period: Declaration) -> int:
    return FOREVER if period.end is None else period.end


@dataclass(slots=True)
class PeriodEntry:
    period: Declaration
    partitions: list[int]
    """The partitions that have passed it on. A period for all instruments arrives once from each."""
    views: dict[int, Declaration] = field(default_factory=dict)
    """The period as far as each partition has been read. An entry of format 1 has none, and holds for all alike."""

    def view(self, partition: int) -> Declaration | None:
        return self.views.get(partition) if self.views else self.period


class _Index:
    """A new request is compared only with the periods that had not ended at the latest change."""

    def __init__(self, periods: list[Declaration]) -> None:
        self.recent_from = max((period.at for period in periods), default=0)
        self.recent: dict[str | None, list[Declaration]] = {}
        self.last = max((last_instant(period) for period in periods if not period.voided_by), default=-1)
        for period in periods:
            if last_instant(period) >= self.recent_from and not period.voided_by:
                self.recent.setdefault(period.isin, []).append(period)


class Periods:
    def __init__(self, store: StateStore, contexts: InstrumentContexts) -> None:
        self._contexts = contexts
        self._table = StateTable(store, "periods", PeriodEntry)
        self.entries = self._table.load_all()
        self._indexes: dict[int, _Index] = {}

    def ground(self, maker: str, isin: str, at: int, partition: int) -> str | None:
        """The ground of the first period that covers a request."""
        index = self._indexes.get(partition) or self._indexes.setdefault(partition, _Index(self._views(partition)))
        if at > index.last:
            return None
        if at < index.recent_from:
            return self.ground_among(self.overlapping(at, at, partition), maker, isin, at)
        return self.ground_among([*index.recent.get(None, ()), *index.recent.get(isin, ())], maker, isin, at)

    def ground_among(self, periods: list[Declaration], maker: str, isin: str, at: int) -> str | None:
        for period in periods:
            if period.start <= at <= last_instant(period) and not period.voided_by and self._binds(period, maker, isin):
                return period.ground
        return None

    def overlapping(self, start: int, end: int, partition: int) -> list[Declaration]:
        """In the order in which `ground` tries them."""
        found = [view for view in self._views(partition) if view.start <= end and start <= last_instant(view)]
        return sorted(found, key=lambda period: period.isin is not None)

    def count_in_force(self, now: int) -> int:
        periods = [entry.period for entry in list(self.entries.values())]
        return sum(period.start <= now <= last_instant(period) and not period.voided_by for period in periods)

    def put(self, entry: PeriodEntry) -> None:
        self.entries[entry.period.finding_id] = entry
        self._table.put(entry.period.finding_id, entry)
        self._indexes.clear()

    def forget(self, before: int) -> None:
        for key in [key for key, entry in self.entries.items() if last_instant(entry.period) < before]:
            del self.entries[key]
            self._table.remove(key)
        self._indexes.clear()

    def save(self) -> None:
        self._table.save()

    def _binds(self, period: Declaration, maker: str, isin: str) -> bool:
        if period.maker not in (None, maker) or period.isin not in (None, isin):
            return False
        instrument = self._contexts.instrument(isin) if period.ground == "home_market_halted" else None
        return instrument is None or is_foreign(instrument)

    def _views(self, partition: int) -> list[Declaration]:
        """The oldest first, whichever partition brought it first."""
        views = [view for entry in self.entries.values() if (view := entry.view(partition))]
        return sorted(views, key=lambda view: (view.start, view.finding_id))
