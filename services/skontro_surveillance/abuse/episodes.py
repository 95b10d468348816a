"""An episode: a stretch of time in which a count within a sliding window stays above its limit."""

from bisect import insort
from dataclasses import dataclass, field

from skontro_surveillance.alerts import stamp

IDS_SHOWN = 20


@dataclass(slots=True)
class SlidingCount:
    latest: list[tuple[int, str]] = field(default_factory=list)
    """Times and ids. Only one more than the limit is kept, which is enough to see it exceeded."""
    exceeded_at: int | None = None

    def begins(self, at: int, name: str, limit: int, window: int) -> bool:
        """Count one more, and say whether it begins an episode. One ends after a whole window within the limit."""
        latest = self.latest
        insort(latest, (at, name))
        del latest[: -limit - 1]
        newest = latest[-1][0]
        if len(latest) <= limit or newest - latest[0][0] >= window:
            return False
        before, self.exceeded_at = self.exceeded_at, newest
        return before is None or newest - before >= window

    def evidence(self) -> dict[str, object]:
        first, last = self.latest[0][0], self.latest[-1][0]
        ids = [name for _, name in self.latest[-IDS_SHOWN:]]
        return {"count": len(self.latest), "from": stamp(first), "to": stamp(last), "latest": ids}
