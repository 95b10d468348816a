"""An instrument's phase: the hours (V4, V5), and the halts that overrule them (V7, V8)."""

from typing import Literal

from skontro_lom.instrument_state import InstrumentState
from skontro_lom.shared_state import Halt
from skontro_records.structs.events import PhaseChanged
from skontro_rules.calendar import Session, instant
from skontro_schemas.rules.units import micros
from skontro_schemas.terms import Phase

PhaseCause = Literal["schedule", "management", "volatility", "withdrawal", "outage", "delisting", "orders"]
_TRADING = ("open", "call")


def session_at(market: InstrumentState, at: int) -> Session:
    calendar, instrument = market.venue.calendar, market.instrument
    hours = calendar.hours_of(instrument)
    session = calendar.session_at(at, hours)
    if instrument.first_day and session.day < instrument.first_day:
        return calendar.session_at(instant(instrument.first_day, hours.open), hours)
    return session


def halt_of(market: InstrumentState) -> Halt | None:
    """A suspension outweighs an interruption, and the venue's interruption the instrument's."""
    own, general = market.halt, market.venue.halt
    return own if own and (general is None or own.phase == "suspended") else general


def refresh(market: InstrumentState, cause: PhaseCause = "schedule", *, announce: bool = False) -> None:
    """Bring the phase up to date. Gives `phase_changed` if it changes, or with `announce`."""
    phase, stage = _due_phase(market)
    if (phase, stage) == (market.phase, market.stage) and not announce:
        return
    until = market.model.stage_until() if stage else None
    if (halt := halt_of(market)) and halt.phase == phase:
        cause, until = halt.cause, halt.until
    changed = (phase, stage) != (market.phase, market.stage)
    market.phase, market.stage = phase, stage
    market.venue.emit(
        PhaseChanged(**market.header(), phase=phase, stage=stage, cause=cause, day=market.session.day, until=until)
    )
    if changed:
        market.model.phase_changed()
        market.mark_dirty()


def plan(market: InstrumentState, *, missed: bool = False) -> None:
    """Set the timer for the schedule's next turn. A `missed` session passes without opening."""
    session, now = market.session, market.venue.now
    turn = session.end if missed or now >= session.close else session.open if now < session.open else session.close
    if turn != market.next_turn:
        market.next_turn = turn
        market.venue.set_timer(turn, market.isin, "schedule")


def halt(market: InstrumentState, new: Halt) -> None:
    """Of two halts the stronger or longer holds."""
    old = market.halt
    if old is None or (old.cause != "delisting" and _weight(new) >= _weight(old)):
        market.halt = new
        if new.until is not None:
            market.venue.set_timer(new.until, market.isin, "halt")
        refresh(market, announce=old is not None and market.phase == new.phase and halt_of(market) is new)


def interrupt(market: InstrumentState, cause: Literal["volatility", "withdrawal"]) -> None:
    venue = market.venue
    if cause == "volatility":
        market.prices.breached = True
    seconds = venue.rules.volatility_interruption if cause == "volatility" else venue.rules.withdrawal_interruption
    halt(market, Halt("interrupted", cause, venue.now + micros(seconds)))


def resume(market: InstrumentState) -> None:
    if (ended := market.halt) is None:
        return
    market.halt = None
    if market.prices.breached:
        market.prices.centre_on(market.model.middle())
    refresh(market, ended.cause)


def _weight(halt: Halt) -> tuple[bool, bool, int]:
    return halt.phase == "suspended", halt.until is None, halt.until or 0


def _due_phase(market: InstrumentState) -> tuple[Phase, str | None]:
    session, now, halt = market.session, market.venue.now, halt_of(market)
    if halt and halt.phase == "suspended":
        return "suspended", None
    if not session.open <= now < session.end:
        return "closed", None
    if halt:
        return "interrupted", None
    if now >= session.close:
        return "post_processing", None
    if market.phase not in _TRADING and market.stage is None:
        market.model.stage_at_start()
    return market.model.stage()
