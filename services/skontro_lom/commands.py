"""Carries out management's commands, and answers each."""

from skontro_lom import corporate_actions, listing, makers, rulings, schedule, sweeps
from skontro_lom.errors import Refused
from skontro_lom.partition_state import PartitionState
from skontro_lom.setting_back import set_time_back
from skontro_lom.shared_state import FOREVER_MICROS, Halt
from skontro_lom.sweeps import Scope
from skontro_records.structs import actions
from skontro_records.structs.events import CommandAnswered, CommandPassed
from skontro_records.structs.inputs import Command
from skontro_schemas.base import DAY


def handle(venue: PartitionState, command: Command) -> None:
    """Gives the action's own events, then `command_answered`. An action for surveillance gives `command_passed`."""
    action, command_id = command.action, command.command_id
    try:
        if isinstance(action, actions.OversightAction):
            passed = CommandPassed(
                **venue.header(), command_id=command_id, by=command.by, why=command.why, action=action
            )
            rulings.ask(venue, passed)
        else:
            cancelled = _carry_out(venue, command) or 0
            venue.emit(
                CommandAnswered(**venue.header(), command_id=command_id, action=action.action, cancelled=cancelled)
            )
    except Refused as refused:
        refuse(venue, command_id, action.action, refused)


def refuse(venue: PartitionState, command_id: str, action: str, refused: Refused) -> None:
    venue.emit(
        CommandAnswered(
            **venue.header(), command_id=command_id, action=action, reason=refused.reason, text=refused.text
        )
    )


def _carry_out(venue: PartitionState, command: Command) -> int | None:
    """Returns the number of orders that the action cancelled, if it can cancel any."""
    match action := command.action:
        case actions.SetRules():
            return listing.set_rules(venue, action.rules)
        case actions.Admit():
            return listing.admit(venue, action.instrument)
        case actions.Interrupt():
            return _halt(venue, action.isin, Halt("interrupted", "management"))
        case actions.Suspend():
            return _halt(venue, action.isin, Halt("suspended", "management"))
        case actions.Delist():
            return _halt(venue, action.isin, Halt("suspended", "delisting"))
        case actions.DeclareOutage():  # O11; FWB 74(5)
            _halt(venue, None, Halt("interrupted", "outage"))
            return sweeps.sweep(venue, Scope(persistent=False), "outage")
        case actions.CancelOrders():
            return sweeps.sweep(
                venue, Scope(action.participant, isin=action.isin, order_id=action.order_id), "management"
            )
        case actions.Exclude():
            return _exclude(venue, action)
        case actions.Readmit():
            venue.exclusions.pop(f"{action.participant}/{action.login or ''}", None)
        case actions.Resume():
            _resume(venue, action)
        case actions.Reassign():
            listing.reassign(venue.market(action.isin), action.maker, action.from_date)
        case actions.SwitchInsideMatch():
            (venue if action.isin is None else venue.market(action.isin)).inside_match = action.enabled
        case actions.CorporateAction():
            corporate_actions.announce(venue.market(action.isin), action)
        case actions.SetLimits():
            _set_limits(venue, action)
        case actions.AllowDirectDealing():
            _allow_direct_dealing(venue, action)
        case actions.AcceptClockStep():
            set_time_back(venue, command.at)
        case actions.SetAside():  # one that took effect was answered at the input that it set aside
            raise Refused("not_allowed", f"input {action.offset} does not stop partition {venue.partition}")
        case _ if isinstance(action, actions.FloorAction):
            market = venue.market(action.isin)
            market.model.command(action)
            market.mark_dirty()
    return None


def _halt(venue: PartitionState, isin: str | None, halt: Halt) -> int:
    """Halt one instrument or all. A suspension cancels their orders (V7; LSX 9)."""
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


def _resume(venue: PartitionState, action: actions.Resume) -> None:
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


def _set_limits(venue: PartitionState, action: actions.SetLimits) -> None:
    if action.isin is not None:
        venue.market(action.isin)
    venue.limits[f"{action.participant or ''}/{action.isin or ''}"] = action


def _exclude(venue: PartitionState, action: actions.Exclude) -> int:
    """An exclusion ends the participant's orders, requests and quotes (G4; LSX 8d(3), EIX 12(3))."""
    if action.until is not None and action.until < venue.now:
        raise Refused("too_late", "the exclusion would have ended already")
    venue.exclusions[f"{action.participant}/{action.login or ''}"] = action.until or FOREVER_MICROS
    cancelled = sweeps.sweep(venue, Scope(action.participant, action.login), "excluded")
    for market in venue.markets.values():
        market.model.excluded(action.participant, action.login)
    for market in makers.markets_of(venue, action.participant) if action.login is None else ():
        market.model.maker_replaced()
        market.mark_dirty()
    return cancelled


def _allow_direct_dealing(venue: PartitionState, action: actions.AllowDirectDealing) -> None:
    """Direct dealing is allowed for a limited time (G5; LSX 14(1))."""
    days = venue.rules.direct_dealing_days
    if action.until > venue.now + days * DAY:
        raise Refused("not_allowed", f"direct dealing can be allowed for at most {days} days")
    venue.direct_dealing[action.participant or ""] = action.until
