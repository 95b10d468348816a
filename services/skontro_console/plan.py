"""An action's effects, and the checks that all actions share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import TypeVar

from skontro_records import codec
from skontro_records.structs.actions import LoggedAction
from skontro_records.structs.control import Control, Login
from skontro_rules.reference_data import ReferenceData
from skontro_schemas.actions.base import Action

T = TypeVar("T")


class ActionRefused(Exception):
    """The text tells the operator why."""


@dataclass(frozen=True, slots=True)
class Plan:
    control: Sequence[Control] = ()
    commands: Sequence[LoggedAction] = ()
    note: str = ""


def logged(action: Action) -> LoggedAction:
    """The struct of an action that goes to the LOM."""
    return codec.to_record(action, LoggedAction)


def known(kind: str, name: str, table: Mapping[str, T]) -> T:
    if name not in table:
        folded = {other.lower(): other for other in table}
        close = get_close_matches(name.lower(), folded, n=1)
        hint = f"; did you mean {folded[close[0]]!r}?" if close else ""
        raise ActionRefused(f"there is no {kind} {name!r}{hint}")
    return table[name]


def unused(kind: str, name: str, table: Mapping[str, object]) -> None:
    """Names end up in file names, and some file systems ignore letter case."""
    for other in table:
        if other.lower() == name.lower():
            raise ActionRefused(f"the {kind} {other!r} exists already")


def login_of(reference_data: ReferenceData, participant: str, name: str) -> Login:
    login = known("login", name, reference_data.logins)
    if login.participant != participant:
        raise ActionRefused(f"the login {name!r} belongs to {login.participant}, not to {participant}")
    return login
