"""What management does: every action of the console, with trades by number and times in local time."""

from collections.abc import Mapping
from datetime import date
from functools import cache
from typing import Any

from pydantic import Field, create_model

from skontro.scenario.mistakes import Mistake, parse, unknown
from skontro.scenario.stage import Stage
from skontro.scenario.steps.base import Step
from skontro.scenario.values import Day, Label, Moment, Ordinal, Who
from skontro_console.catalog import ACTIONS
from skontro_schemas.actions.base import Action
from skontro_schemas.base import Model

WHOLE_VENUE = "all"
_OF_THE_INSTRUMENT = frozenset({"interrupt", "suspend", "resume"})
"""The console applies these to the venue unless they name an instrument. A scenario is about its instrument."""

_AS_WRITTEN: dict[str, tuple[str, Any]] = {
    "trade_code": ("trade", Ordinal),
    "trade_codes": ("trades", list[Ordinal]),
    "start": ("from", Moment),
    "end": ("to", Moment),
    "until": ("until", Moment),
    "participant": ("participant", Who),
    "order_id": ("id", Label),
    "declaration_id": ("id", Label),
}
"""For a field of an action, its key and its type in a scenario."""


class Admin(Step):
    action: str
    details: dict[str, Any]

    @classmethod
    def parse(cls, written: object) -> "Admin":
        if not isinstance(written, Mapping) or "action" not in written:
            raise Mistake("give an action, as in {action: interrupt}")
        if (name := str(written["action"])) not in ACTIONS:
            raise unknown("action", name, ACTIONS)
        details = parse(_form(ACTIONS[name]), written)
        return cls(action=name, details={key: getattr(details, key) for key in details.model_fields_set})

    def play(self, stage: Stage) -> None:
        kind, details = ACTIONS[self.action], dict(self.details)
        if "isin" in kind.model_fields and (
            self.action in _OF_THE_INSTRUMENT or kind.model_fields["isin"].is_required()
        ):
            details.setdefault("isin", stage.isin)
        if details.get("isin") == WHOLE_VENUE:
            details["isin"] = None
        if "trade_code" in details:
            details["trade_code"] = stage.trade_code(details["trade_code"])
        if "trade_codes" in details:
            details["trade_codes"] = [*map(stage.trade_code, details["trade_codes"])]
        if name := details.get("participant"):
            stage.participant(name)
        if name := details.get("maker"):
            stage.maker(name)
        stage.venue.act(parse(kind, details))


@cache
def _form(kind: type[Action]) -> type[Model]:
    fields: dict[str, Any] = {}
    for name, field in kind.model_fields.items():
        if name == "isin":
            fields[name] = (Label | None, None)
        elif name in _AS_WRITTEN:
            key, written_as = _AS_WRITTEN[name]
            fields[name] = (written_as, Field(... if field.is_required() else None, validation_alias=key))
        elif field.annotation in (date, date | None):
            fields[name] = (Day, ... if field.is_required() else None)
        else:
            fields[name] = (field.annotation, field)
    return create_model(kind.__name__, __base__=Model, **fields)
