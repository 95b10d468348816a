"""The turn from one trading day to the next."""

from collections.abc import Callable

from skontro_lom import corporate_actions, listing, schedule
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.shared_state import Halt
from skontro_records.structs.events import PhaseChanged


def turn(market: InstrumentState, heading_for: int, settle: Callable[[], None]) -> None:
    """Move the schedule on. A session that ends by `heading_for` passed while the venue was down: it never opens."""
    if is_over := market.venue.now >= market.session.end:
        _end_day(market, settle)
    missed = market.phase == "closed" and not market.stage and market.session.end <= heading_for
    if not missed:
        schedule.refresh(market)
    schedule.plan(market, missed=missed)
    if is_over:
        market.model.plan()


def _end_day(market: InstrumentState, settle: Callable[[], None]) -> None:
    following = schedule.session_at(market, market.venue.now)
    if market.phase not in ("closed", "suspended") or market.stage:
        market.phase, market.stage = "closed", None
        market.venue.emit(PhaseChanged(**market.header(), phase="closed", cause="schedule", day=following.day))
        market.model.phase_changed()
        market.mark_dirty()
        settle()  # what was parked still belongs to the day that ends
    for order in [order for order in market.orders.values() if order.until < following.day]:
        market.expire(order)  # O2, V5
    market.model.day_ended()
    market.prices.end_day()
    market.session = following
    corporate_actions.apply_due(market)
    if market.next_maker and market.next_maker[0] <= following.day:
        listing.hand_over(market, market.next_maker[1])
    if market.instrument.last_day and market.instrument.last_day < following.day:
        schedule.halt(market, Halt("suspended", "delisting"))
        market.cancel_all("suspension")
