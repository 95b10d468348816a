"""Management's actions. Each handler returns the number of orders that it cancelled, if it can cancel any."""

from collections.abc import Callable
from typing import Any

from skontro_lom import corporate_actions, listing, makers, rulings, schedule, sweeps
from skontro_lom.errors import Refused
from skontro_lom.setting_back import set_time_back
from skontro_lom.sweeps import Scope
from skontro_lom.venue import FOR_GOOD, Halt, Venue
from skontro_records.structs import actions
from skontro_records.structs.actions import OversightAction, SetAside
from skontro_records.structs.events import CommandAnswered, CommandPassed
from skontro_records.structs.inputs import Command
from skontro_schemas.base import DAY


def handle(venue: Venue, command: Command) -> None:
    action = command.action
    if isinstance(action, actions.AcceptClockStep):
        set_time_back(venue, command.at)
        venue.emit(CommandAnswered, command_id=command.command_id, action=action.action)
        return
    try:
        if isinstance(action, OversightAction):
            rulings.ask(
                venue, CommandPassed, command_id=command.command_id, by=command.by, why=command.why, action=action
            )
            return
        outcome: dict[str, Any] = {"cancelled": _HANDLERS.get(action.__class__, _to_model)(venue, action) or 0}
    except Refused as refused:
        outcome = {"reason": refused.reason, "text": refused.text}
    venue.emit(CommandAnswered, command_id=command.command_id, action=action.action, **outcome)


def _to_model(venue: Venue, action: Any) -> None:
    market = venue.market(action.isin)
    market.model.command(action)
    market.stir()


def _reassign(venue: Venue, action: actions.Reassign) -> None:
    listing.reassign(venue.market(action.isin), action.maker, action.from_date)


def _halt(venue: Venue, isin: str | None, halt: Halt) -> int:
    """V7; LSX 9."""
    if isin is not None:
        markets = [venue.market(isin)]
        schedule.halt(markets[0], halt)
    else:
        markets = list(venue.markets.values())
        if venue.halt is None or halt.phase == "suspended":
            venue.halt = halt
        for market in markets:
            schedule.refresh(market)
    return sum(market.cancel_all("suspension") for market in markets) if halt.phase == "suspended" else 0


def _outage(venue: Venue, action: actions.DeclareOutage) -> int:
    """O11; FWB 74(5)."""
    _halt(venue, None, Halt("interrupted", "outage"))
    return sweeps.sweep(venue, Scope(persistent=False), "outage")


def _resume(venue: Venue, action: actions.Resume) -> None:
    if action.isin is None:
        ended, venue.halt = venue.halt, None
        for market in venue.markets.values() if ended else ():
            schedule.refresh(market, ended.cause if ended else "management")
        return
    market = venue.market(action.isin)
    listing.refuse_if_delisted(market)
    if market.halt is None and venue.halt is not None:
        raise Refused("not_allowed", "the whole venue is halted: resume it without naming an instrument")
    schedule.resume(market)
    if market.next_turn <= venue.now:  # its turn of the schedule was set aside
        venue.set_timer(market.next_turn, market.isin, "schedule")


def _switch_inside_match(venue: Venue, action: actions.SwitchInsideMatch) -> None:
    (venue if action.isin is None else venue.market(action.isin)).inside_match = action.enabled


def _set_limits(venue: Venue, action: actions.SetLimits) -> None:
    if action.isin is not None:
        venue.market(action.isin)
    venue.limits[f"{action.participant or ''}/{action.isin or ''}"] = action


def _cancel_orders(venue: Venue, action: actions.CancelOrders) -> int:
    return sweeps.sweep(venue, Scope(action.participant, isin=action.isin, order_id=action.order_id), "management")


def _exclude(venue: Venue, action: actions.Exclude) -> int:
    """G4; LSX 8d(3), EIX 12(3)."""
    if action.until is not None and action.until < venue.now:
        raise Refused("too_late", "the exclusion would have ended already")
    venue.exclusions[f"{action.participant}/{action.login or ''}"] = action.until or FOR_GOOD
    cancelled = sweeps.sweep(venue, Scope(action.participant, action.login), "excluded")
    for market in venue.markets.values():
        market.model.excluded(action.participant, action.login)
    for market in makers.markets_of(venue, action.participant) if action.login is None else ():
        market.model.maker_replaced()
        market.stir()
    return cancelled


def _readmit(venue: Venue, action: actions.Readmit) -> None:
    venue.exclusions.pop(f"{action.participant}/{action.login or ''}", None)


def _allow_direct_dealing(venue: Venue, action: actions.AllowDirectDealing) -> None:
    """G5; LSX 14(1)."""
    days = venue.rules.direct_dealing_days
    if action.until > venue.now + days * DAY:
        raise Refused("not_allowed", f"direct dealing can be allowed for at most {days} days")
    venue.direct_dealing[action.participant or ""] = action.until


def _set_aside(venue: Venue, action: SetAside) -> None:
    """A command that was carried out has been answered with its input, and never gets here."""
    raise Refused("not_allowed", f"input {action.offset} does not stop partition {venue.partition}")


_HANDLERS: dict[type, Callable[[Venue, Any], int | None]] = {
    actions.SetRules: lambda venue, action: listing.set_rules(venue, action.rules),
    actions.Admit: lambda venue, action: listing.admit(venue, action.instrument),
    actions.Reassign: _reassign,
    SetAside: _set_aside,
    actions.Interrupt: lambda venue, action: _halt(venue, action.isin, Halt("interrupted", "management")),
    actions.Suspend: lambda venue, action: _halt(venue, action.isin, Halt("suspended", "management")),
    actions.Delist: lambda venue, action: _halt(venue, action.isin, Halt("suspended", "delisting")),
    actions.DeclareOutage: _outage,
    actions.Resume: _resume,
    actions.SwitchInsideMatch: _switch_inside_match,
    actions.CorporateAction: lambda venue, action: corporate_actions.announce(venue.market(action.isin), action),
    actions.SetLimits: _set_limits,
    actions.CancelOrders: _cancel_orders,
    actions.Exclude: _exclude,
    actions.Readmit: _readmit,
    actions.AllowDirectDealing: _allow_direct_dealing,
}
