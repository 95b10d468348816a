"""The venue as it stands before a scenario's first step."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from skontro.scenario.mistakes import Mistake, parse
from skontro.scenario.values import Who
from skontro_rules.profiles import change_rules, load_rules
from skontro_schemas.base import Model
from skontro_schemas.instruments import Instrument
from skontro_schemas.rules import Rules
from skontro_schemas.rules.oversight import ABUSE_CHECKS

_CALM: dict[str, Any] = {
    "throttle_per_second": [
        1_000_000_000
    ],  # null would also switch off the venue's thresholds, which a scenario may set
    "venue_throttle_per_second": None,
    "venue_throttle_backlog": None,
    "call_random_end": 0,
    "balancing_phase": 0,
    **{key: None for key in ABUSE_CHECKS if key != "abuse_wash_window"},  # that one needs no threshold to be reached
}
"""What would get in the way of a scenario that is about something else."""

_INSTRUMENT: dict[str, Any] = {
    "isin": "DE0007164600",
    "class": "dax",
    "reference_market": {"name": "XETR", "hours": {"open": "09:00", "close": "17:30"}},
}


class LoginTerms(Model):
    participant: Who
    access: Literal["trading", "order_routing", "drop_copy"] = "trading"
    cancel_on_disconnect: bool = False


@dataclass(frozen=True, slots=True)
class SetUp:
    rules: Rules
    start: int
    instruments: dict[str, Instrument]
    """By ISIN. A step is about the first unless it names another."""
    logins: Mapping[str, LoginTerms]

    @property
    def isin(self) -> str:
        return next(iter(self.instruments))


def rules_of(profile: str, settings: Mapping[str, Any]) -> Rules:
    return change_rules(load_rules(profile, _CALM), settings)


def instrument_of(given: object) -> Instrument:
    if not isinstance(given, Mapping):
        raise Mistake("must be a table such as {tick: 0.5}")
    tick = {} if "band" in given or "ticks" in given else {"tick": "0.01"}
    codes = {key: str(given[key]) for key in ("wkn", "ticker", "maker") if type(given.get(key)) is int}
    return parse(Instrument, {**_INSTRUMENT, **tick, **given, **codes})
