"""Participants, logins and operators."""

from typing import Any

from msgspec.structs import replace
from stdnum import lei

from skontro_console.plan import ActionRefused, Plan, known, unused
from skontro_records.structs.control import Control, Login, Operator, Participant
from skontro_rules.reference_data import ReferenceData
from skontro_schemas.actions import access
from skontro_schemas.actions.base import Action

VENUE = "venue"
"""Who acts when the venue sets itself up. No operator can have this name."""


def plan(action: Action, reference_data: ReferenceData, secret_hash: str) -> Plan | None:
    record = _participant(action, reference_data) or _login(action, reference_data, secret_hash)
    record = record or _operator(action, reference_data, secret_hash)
    return Plan([record]) if record else None


def _participant(action: Action, reference_data: ReferenceData) -> Control | None:
    match action:
        case access.AddParticipant():
            unused("participant", action.name, reference_data.participants)
            participant = Participant(
                name=action.name,
                role=action.role,
                title=action.title,
                lei=action.lei,
                gateway=action.gateway,
                kafka=action.kafka,
                built_in=action.built_in,
                step_in=action.step_in,
                clearing_house=action.clearing_house,
                depository=action.depository,
            )
        case access.ChangeParticipant():
            old = known("participant", action.participant, reference_data.participants)
            participant = replace(old, **_changes(action, "participant"))
        case _:
            return None
    if participant.lei and not lei.is_valid(participant.lei):
        raise ActionRefused(f"the check digits of the LEI {participant.lei} are wrong")
    if participant.role != "maker" and (participant.built_in or participant.step_in != "never"):
        raise ActionRefused("only a market maker can be built in, or step in")
    return participant


def _login(action: Action, reference_data: ReferenceData, password_hash: str) -> Control | None:
    changes: dict[str, Any]
    match action:
        case access.AddLogin():
            known("participant", action.participant, reference_data.participants)
            unused("login", action.name, reference_data.logins)
            return Login(
                name=action.name,
                participant=action.participant,
                username=action.username or action.name,
                password_hash=password_hash,
                access=action.access,
                cancel_on_disconnect=action.cancel_on_disconnect,
            )
        case access.ChangeLogin():
            changes = _changes(action, "login")
        case access.ResetPassword():
            changes = {"password_hash": password_hash}
        case access.RevokeLogin():
            changes = {"revoked": True, "password_hash": ""}
        case _:
            return None
    login = known("login", action.login, reference_data.logins)
    if login.revoked:
        raise ActionRefused(f"the login {login.name!r} is revoked; add a new one")
    return replace(login, **changes)


def _operator(action: Action, reference_data: ReferenceData, token_hash: str) -> Control | None:
    changes: dict[str, Any]
    match action:
        case access.AddOperator():
            unused("operator", action.name, {**reference_data.operators, VENUE: None})
            return _checked(Operator(name=action.name, roles=action.roles, token_hash=token_hash), reference_data)
        case access.ChangeOperator():
            changes = {"roles": action.roles}
        case access.ResetToken():
            changes = {"token_hash": token_hash}
        case access.RevokeOperator():
            changes = {"revoked": True, "token_hash": ""}
        case _:
            return None
    operator = known("operator", action.operator, reference_data.operators)
    if operator.revoked:
        raise ActionRefused(f"the operator {operator.name!r} is revoked; add a new one")
    return _checked(replace(operator, **changes), reference_data)


def _checked(operator: Operator, reference_data: ReferenceData) -> Operator:
    others = [other for other in reference_data.operators.values() if other.name != operator.name]
    if operator.token_hash and any(other.token_hash == operator.token_hash for other in others):
        raise ActionRefused("choose another token")
    old = reference_data.operators.get(operator.name)
    if old and _manages(old) and not any(map(_manages, [operator, *others])):
        raise ActionRefused(f"{operator.name!r} is the last operator with the role management; add another first")
    return operator


def _manages(operator: Operator) -> bool:
    return not operator.revoked and "management" in operator.roles


def _changes(action: Action, subject: str) -> dict[str, Any]:
    changes = action.model_dump(exclude={"action", subject}, exclude_none=True)
    if not changes:
        raise ActionRefused("name something to change")
    return changes
