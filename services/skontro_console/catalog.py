"""Every action by name, with who may take it. Routes, commands and forms are all made from this."""

from typing import Any, get_args

from skontro_schemas.actions import LoggedAction
from skontro_schemas.actions.access import AccessAction, ImportInstruments, Role
from skontro_schemas.actions.base import Action

SECRET_FIELDS = ("password", "token")
NAMED_IN_RECORD = 20

LOGGED: tuple[type[Action], ...] = get_args(get_args(LoggedAction)[0])
ACTIONS: dict[str, type[Action]] = {
    model.model_fields["action"].default: model for model in (*LOGGED, *get_args(AccessAction))
}

FLOOR = "Auctions and the floor"
GROUPS = {
    "Trading": "interrupt suspend resume outage inside_match direct_dealing set_limits cancel_orders accept_clock_step",
    "Recovery": "set_aside",
    "Instruments": "admit change_instrument import_instruments reassign corporate_action delist",
    "Participants and logins": "add_participant change_participant add_login change_login reset_password revoke_login",
    "Measures": "throttle let_back exclude readmit cut_connection allow_connection bar_software allow_software",
    "Trades and market makers": "bust decide_mistrade excuse_delay treat_as_split waiver void_declaration",
    "Rules and operators": "change_rules set_rules add_operator change_operator reset_token revoke_operator",
}
_TITLES = {
    "outage": "Declare an outage",
    "inside_match": "Switch the inside match",
    "direct_dealing": "Allow direct dealing",
    "throttle": "Force a tier",
    "waiver": "Waive the duty",
}
_SURVEILLANCE = {"void_declaration", "correct_price_late"}

CANNOT_BE_UNDONE = {
    "suspend": "Every order in it is cancelled, and resuming does not bring them back.",
    "delist": "Every order in it is cancelled, and it can never trade here again.",
    "outage": "Trading stops everywhere, and every order that is not persistent is cancelled.",
    "corporate_action": "It cannot be called off, and it changes or cancels orders before the ex-day.",
    "accept_clock_step": (
        "A step forwards ends the days that it passes, and their orders expire. "
        "After a step backwards, the venue's time runs 10 % slow until it meets the clock."
    ),
    "set_aside": "What failed is refused or left out for good, and the requests that have waited are then decided.",
    "cancel_orders": "Cancelled orders cannot be brought back.",
    "exclude": "Its orders and quotes are cancelled, and readmitting does not bring them back.",
    "admit": "If it is listed already, a new trading model, currency or lot cancels its orders.",
    "change_instrument": "A new trading model, currency or lot cancels its orders.",
    "import_instruments": "A new trading model, currency or lot cancels the orders of a listed instrument.",
    "bust": "The trade is cancelled and published as cancelled. Its orders are not reopened.",
    "decide_mistrade": "The decision is final, and granting it busts the trade.",
    "void_declaration": "The requests of that period count again, and the declaration cannot be restored.",
    "correct_price": "The trades at the old price are cancelled, and made anew.",
    "correct_price_late": "The trades at the old price are cancelled, and made anew.",
    "reset_password": "The old password stops working.",
    "reset_token": "The old token stops working.",
    "revoke_login": "The login can never log on again, and its name cannot be used again.",
    "revoke_operator": "The operator can never sign in again, and its name cannot be used again.",
}
DESTRUCTIVE = {"suspend", "delist", "outage", "cancel_orders", "exclude", "bust", "revoke_login", "revoke_operator"}
"""Actions whose buttons are red."""


def role_for(action: str) -> Role:
    return "surveillance" if action in _SURVEILLANCE else "management"


def group_of(action: str) -> str:
    return next((group for group, names in GROUPS.items() if action in names.split()), FLOOR)


def names_in(group: str) -> list[str]:
    return GROUPS[group].split() if group in GROUPS else [name for name in ACTIONS if group_of(name) == FLOOR]


def title(action: str) -> str:
    return _TITLES.get(action) or action.replace("_", " ").capitalize()


def summary(model: type[Action]) -> str:
    return " ".join((model.__doc__ or "").split())


def secret_field(action: Action | type[Action]) -> str | None:
    model = action if isinstance(action, type) else type(action)
    return next((name for name in SECRET_FIELDS if name in model.model_fields), None)


def details(action: Action) -> dict[str, Any]:
    """What goes on record: no secret, and of an import only the start, since the events hold each instrument."""
    if isinstance(action, ImportInstruments):
        first = action.instruments[:NAMED_IN_RECORD]
        return {"count": len(action.instruments), "first": [instrument.isin for instrument in first]}
    return action.model_dump(mode="json", exclude={"action", *SECRET_FIELDS}, exclude_none=True)
