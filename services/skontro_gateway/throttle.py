"""The tiers of each participant and of the venue (G1 to G3; LSX 8e, EIX 13)."""

from bisect import bisect_left
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field

from skontro_records.structs import requests
from skontro_records.structs.records import TierChanged
from skontro_rules.reference_data import ReferenceData
from skontro_schemas.base import SECOND
from skontro_schemas.rules.units import micros

CUT_OFF = 4
INQUIRY: type = object
"""Stands for a request for market or reference data, which ranks with status requests."""

HIGH_PRIORITY = frozenset({requests.AmendOrder, requests.CancelOrder, requests.CancelAll, requests.AcceptQuote})
_LSX: dict[type, int] = {
    **dict.fromkeys((requests.AskStatus, requests.AskAllStatus, INQUIRY), 1),
    **dict.fromkeys((requests.NewOrder, requests.RequestQuote, requests.AnnounceCross), 2),
}

Thresholds = tuple[int, ...] | None


@dataclass(slots=True)
class MessageRate:
    times: deque[int] = field(default_factory=deque)
    """When the last second's messages came. It holds no more than it takes to pass the highest threshold."""
    tier: int = 0
    """The tier that was announced last."""
    top_since: int | None = None
    """Since when the rate alone has meant tier 3."""

    def rate_tier(self, thresholds: Thresholds, now: int) -> int:
        times = self.times
        if thresholds is None:
            times.clear()
            return 0
        while times and (times[0] <= now - SECOND or len(times) > thresholds[-1] + 1):
            times.popleft()
        return bisect_left(thresholds, len(times))

    def falls_at(self, thresholds: Thresholds) -> int | None:
        passed = [threshold for threshold in thresholds or () if threshold < len(self.times)]
        return self.times[-passed[-1] - 1] + SECOND if passed else None


class Throttle:
    def __init__(self, reference_data: ReferenceData, gateway: str, backlog: Callable[[], int]) -> None:
        self.changes: list[TierChanged] = []
        """The changes of tier that have yet to be announced."""
        self.cut_off: dict[str, int] = {}
        """Who is at stage 4, and since when."""
        self.venue = MessageRate()
        self.raised: dict[str, MessageRate] = {}
        """The participants above tier 0."""
        self._reference_data = reference_data
        self._gateway = gateway
        self._backlog = backlog
        self._rates: dict[str, MessageRate] = {}
        self._load_tier = 0
        self._held_until = 0
        self._latest = 0

    def tier(self, participant: str) -> int:
        rate = self.raised.get(participant)
        return max(self.venue.tier, rate.tier if rate else 0)

    def refuses(self, kind: type, tier: int) -> bool:
        if self._reference_data.rules.throttle == "stages":
            return tier >= (3 if kind in HIGH_PRIORITY else 2)
        return tier >= _LSX.get(kind, 3)

    def count(self, participant: str, kind: type, now: int) -> int:
        """Count a message in, and return the tier that holds for it."""
        if now != self._latest:
            self._follow_clock(now)
        rate = self._rates.get(participant) or self._rates.setdefault(participant, MessageRate())
        if rate.top_since is not None:
            self.review(participant, now)  # a pause since the last message ends the stay at stage 3
        rate.times.append(now)
        own = self._review(participant, rate, now)
        if not own or not self.refuses(kind, own):  # so that one participant's flood does not throttle the others
            self.venue.times.append(now)
        venue = self.review_venue(now)
        return own if own > venue else venue

    def review(self, participant: str, now: int) -> int:
        return self._review(participant, self._rates.setdefault(participant, MessageRate()), now)

    def review_venue(self, now: int) -> int:
        rules = self._reference_data.rules
        by_load = rules.throttle_per_second is not None
        tier = self.venue.rate_tier(rules.venue_throttle_per_second if by_load else None, now)
        if by_load and (thresholds := rules.venue_throttle_backlog) and (backlog := self._backlog()) > thresholds[0]:
            tier = max(tier, bisect_left(thresholds, backlog))
        if tier or self._load_tier:
            tier = self._steadied(tier, now if by_load else self._held_until)
        if forced := self._reference_data.forced_tiers:
            tier = max(tier, forced.get(None, 0))
        if tier != self.venue.tier:
            self._announce(None, self.venue, tier, now)
        return tier

    def _steadied(self, tier: int, now: int) -> int:
        """A tier that the venue's load has raised holds for a second, or every answer would be a change to announce."""
        if tier > self._load_tier:
            self._load_tier, self._held_until = tier, now + SECOND
        elif now >= self._held_until:
            self._load_tier, self._held_until = tier, 0
        return self._load_tier

    def due(self) -> int | None:
        rules = self._reference_data.rules
        falls_at = self.venue.falls_at(rules.venue_throttle_per_second) if self._load_tier else None
        times = [self._held_until or falls_at]
        for rate in self.raised.values():
            times += [rate.falls_at(rules.throttle_per_second), self._cut_at(rate)]
        return min((time for time in times if time is not None), default=None)

    def tick(self, now: int) -> None:
        self._follow_clock(now)
        for participant, rate in list(self.raised.items()):
            self._review(participant, rate, now)
        self.review_venue(now)

    def _follow_clock(self, now: int) -> None:
        """A clock that is set back takes the counted messages with it, or their second would last that much longer."""
        if (back := self._latest - now) > 0:
            for rate in (self.venue, *self._rates.values()):
                rate.times = deque(time - back for time in rate.times)
                rate.top_since = rate.top_since and rate.top_since - back
            self._held_until = self._held_until and self._held_until - back
        self._latest = now

    def _review(self, participant: str, rate: MessageRate, now: int) -> int:
        reference_data = self._reference_data
        if rate.top_since is not None:
            self._check_stay(participant, rate, now)
        tier = rate.rate_tier(reference_data.rules.throttle_per_second, now)
        if tier < 3:
            rate.top_since = None
        elif rate.top_since is None:
            rate.top_since = now
        if reference_data.forced_tiers:
            tier = max(tier, reference_data.forced_tiers.get(participant, 0))
        if participant in self.cut_off:
            if reference_data.let_back.get(participant, -1) >= self.cut_off[participant]:
                del self.cut_off[participant]
            else:
                tier, rate.top_since = CUT_OFF, None
        if tier != rate.tier:
            self._announce(participant, rate, tier, now)
        return tier

    def _check_stay(self, participant: str, rate: MessageRate, now: int) -> None:
        cut_at, falls_at = self._cut_at(rate), rate.falls_at(self._reference_data.rules.throttle_per_second)
        if cut_at is not None and cut_at <= now and cut_at < (falls_at or 0):
            self.cut_off.setdefault(participant, now)

    def _cut_at(self, rate: MessageRate) -> int | None:
        rules = self._reference_data.rules
        if rate.top_since is None or rules.throttle != "stages" or rules.disconnect_after is None:
            return None
        return rate.top_since + micros(rules.disconnect_after) + 1

    def _announce(self, participant: str | None, rate: MessageRate, tier: int, now: int) -> None:
        rate.tier = tier
        self.changes.append(TierChanged(at=now, gateway=self._gateway, participant=participant, tier=tier))
        if participant is not None and tier:
            self.raised[participant] = rate
        elif participant is not None:
            del self.raised[participant]
