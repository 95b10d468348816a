"""Sets a partition's time back, after a wrong stamp has carried it into the future (V12)."""

from skontro_lom import schedule
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.partition_state import PartitionState
from skontro_records.structs.events import PhaseChanged
from skontro_rules.calendar import ONE_DAY, instant, local_day
from skontro_schemas.base import SECOND

LEAST_GAP_MICROS = SECOND
"""A partition that is less far ahead has only seen a stamp that overtook the command."""


def set_time_back(venue: PartitionState, to: int) -> None:
    """Nothing that happened is undone. The schedule goes on from `to`, and the command's answer is its first event."""
    gap = venue.now - to
    if gap <= LEAST_GAP_MICROS:
        return
    for market in venue.markets.values():
        _close(market)
    venue.now = venue.arrived = to
    venue.midnight = instant(local_day(to) + ONE_DAY)
    for market in venue.markets.values():
        market.session, market.next_turn = schedule.session_at(market, to), to
        venue.set_timer(to, market.isin, "schedule")
        if market.halt and market.halt.until is not None:
            market.halt = market.halt._replace(until=market.halt.until - gap)
            venue.set_timer(market.halt.until or to, market.isin, "halt")
        market.model.plan()


def _close(market: InstrumentState) -> None:
    """Quotes, requests and auctions have deadlines in the wrong time, so they end as at a close. Orders stay."""
    if market.phase not in ("closed", "suspended") or market.stage:
        market.phase, market.stage = "closed", None
        market.venue.emit(PhaseChanged(**market.header(), phase="closed", cause="management", day=market.session.day))
        market.model.phase_changed()
        market.mark_dirty()
    market.model.day_ended()
    market.model.forget_trades()
