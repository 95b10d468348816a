"""Measures against a participant or a software: throttle tiers, exclusion and cut connections (G1, G3, G4)."""

from typing import Literal

from skontro_console.plan import ActionRefused, Plan, known, logged, login_of
from skontro_records.structs.control import Bar, Control, ForcedTier, LetBack
from skontro_rules.reference_data import ReferenceData
from skontro_schemas.actions import access, market
from skontro_schemas.actions.base import Action

Kind = Literal["exclusion", "connection", "software"]
DISCONNECTED = 4


def plan(action: Action, reference_data: ReferenceData, now: int) -> Plan | None:
    match action:
        case access.ForceTier():
            return Plan([_tier(action, reference_data)])
        case access.LetBackIn():
            return Plan(_let_back(action.participant, reference_data, now))
        case market.Exclude():
            return Plan([_bar("exclusion", _target(action, reference_data), action.until, now)], [logged(action)])
        case market.Readmit():
            return Plan([_lift("exclusion", _target(action, reference_data), reference_data, now)], [logged(action)])
        case access.CutConnection():
            return Plan([_bar("connection", _target(action, reference_data), action.until, now)])
        case access.AllowConnection():
            return Plan([_lift("connection", _target(action, reference_data), reference_data, now)])
        case access.BarSoftware():
            return Plan([_bar("software", action.software, action.until, now)])
        case access.AllowSoftware():
            return Plan([_lift("software", action.software, reference_data, now)])
    return None


def _tier(action: access.ForceTier, reference_data: ReferenceData) -> ForcedTier:
    if action.participant:
        known("participant", action.participant, reference_data.participants)
    if action.tier == DISCONNECTED and reference_data.rules.throttle != "stages":
        raise ActionRefused(
            "this venue's throttle has the tiers 1 to 3; to disconnect a participant, cut its connection"
        )
    return ForcedTier(participant=action.participant, tier=action.tier)


def _let_back(participant: str, reference_data: ReferenceData, now: int) -> list[Control]:
    known("participant", participant, reference_data.participants)
    records: list[Control] = [LetBack(name=participant, at=now)]
    if reference_data.forced_tiers.get(participant) == DISCONNECTED:
        records.insert(0, ForcedTier(participant=participant, tier=0))
    return records


def _target(
    action: market.Exclude | market.Readmit | access.CutConnection | access.AllowConnection,
    reference_data: ReferenceData,
) -> str:
    known("participant", action.participant, reference_data.participants)
    if action.login is None:
        return action.participant
    return f"{action.participant}/{login_of(reference_data, action.participant, action.login).name}"


def _bar(kind: Kind, target: str, until: int | None, now: int) -> Bar:
    if until is not None and until < now:
        raise ActionRefused("until lies in the past; leave it out for a measure without end")
    return Bar(kind=kind, target=target, until=until)


def _lift(kind: Kind, target: str, reference_data: ReferenceData, now: int) -> Bar:
    if not reference_data.is_barred(kind, target, now):
        state = {"exclusion": "excluded", "connection": "cut off", "software": "barred"}[kind]
        raise ActionRefused(f"{target!r} is not {state} under that name")
    return Bar(kind=kind, target=target, until=0)
