"""The models that FastAPI reads requests into. Their errors name the field and never repeat its value."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Annotated, Any

from pydantic import Field, TypeAdapter, ValidationError, create_model, field_validator, model_validator
from pydantic_core import PydanticCustomError

from skontro_console.forms import fields_of
from skontro_console.times import read_instant
from skontro_rules.profiles import nearest, parse_overrides
from skontro_schemas.actions.base import Action
from skontro_schemas.base import Model
from skontro_schemas.codec import describe_faults

Why = Annotated[str, Field(max_length=1000, pattern=r"^[^\x00]*[^\x00\s][^\x00]*$")]
WHY_NEEDED = "why: give the reason for the record, in up to 1,000 characters"
BUILT = {"defer_build": False}
"""For a model that a route names. Pydantic warns on first use if FastAPI has wrapped a model that is not built."""
_WHY = TypeAdapter[str](Why)
_OWN_TEXT = "own_text"
_TEXT_FORMS: dict[str, tuple[Callable[[str], object], Any]] = {
    "instant": (
        read_instant,
        Annotated[str, Field(examples=["2026-03-02 17:30"], description="By default Europe/Berlin")],
    ),
    "table": (
        lambda text: parse_overrides(filter(str.strip, text.splitlines())),
        Annotated[str, Field(description="One KEY=VALUE a line")],
    ),
}
"""What people may write in place of microseconds and of an object: how it is read, and how it is described."""


class Body(Model):
    """A request's fields. An unknown one is refused with the nearest known name."""

    @model_validator(mode="before")
    @classmethod
    def _prepare(cls, given: dict[str, Any]) -> dict[str, Any]:
        values = cls.prepare(given)
        for key in values:
            if key not in cls.model_fields:
                raise refusal(f"unknown field {key[:64]!r}{nearest(key[:64], cls.model_fields)}")
        return values

    @classmethod
    def prepare(cls, given: dict[str, Any]) -> dict[str, Any]:
        return given


class Parameters(Body):
    """The fields of a URL's query, as a search form sends them: perhaps empty, padded, or an ISIN in lower case."""

    @classmethod
    def prepare(cls, given: dict[str, Any]) -> dict[str, Any]:
        values = {key: it.strip() if isinstance(it, str) else it for key, it in given.items()}
        return {
            key: it.upper() if key == "isin" and isinstance(it, str) else it for key, it in values.items() if it != ""
        }


class ActionBody(Body):
    why: Why
    """The reason, for the record."""

    @classmethod
    def prepare(cls, given: dict[str, Any]) -> dict[str, Any]:
        if not is_reason(given.get("why")):
            raise refusal(WHY_NEEDED)
        return given


@cache
def body_of(action: type[Action]) -> type[ActionBody]:
    """The action's fields and `why`. A time or a table of changes may be given as text too."""
    readers = {
        f"read_{field.name}": _text_reader(action, field.name, *_TEXT_FORMS[field.kind])
        for field in fields_of(action)
        if field.kind in _TEXT_FORMS and not field.inside
    }
    bases: Any = (ActionBody, action)
    return create_model(
        action.__name__, __base__=bases, __doc__=action.__doc__, __validators__=readers, __cls_kwargs__=BUILT
    )


def _text_reader(action: type[Action], name: str, parse: Callable[[str], object], text_type: Any) -> Any:
    def read(value: object) -> object:
        try:
            return parse(value) if isinstance(value, str) else value
        except ValueError as error:
            raise refusal(f"{name}: {error}") from None

    accepted = action.model_fields[name].rebuild_annotation() | text_type
    return field_validator(name, mode="before", json_schema_input_type=accepted)(read)


def is_reason(given: object) -> bool:
    try:
        return bool(_WHY.validate_python(given))
    except ValidationError:
        return False


def refusal(text: str) -> PydanticCustomError:
    """For a validator to raise. The caller gets this text alone."""
    return PydanticCustomError(_OWN_TEXT, "{text}", {"text": text})


def explain(faults: Sequence[Mapping[str, Any]]) -> str:
    return next((fault["msg"] for fault in faults if fault["type"] == _OWN_TEXT), None) or describe_faults(faults)
