"""The shipped profiles, and an operator's changes to them."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from difflib import get_close_matches
from functools import cache
from importlib.resources import files
from typing import Any

import yaml
from pydantic import ValidationError

from skontro_schemas.base import as_stored
from skontro_schemas.codec import describe
from skontro_schemas.rules import Rules

_FOLDER = files(__package__).joinpath("data/profiles")


class BadSetting(ValueError):
    """The text names the key or the profile, and what would be valid."""


class ExactLoader(yaml.SafeLoader):
    """Leaves 0.1, 07:30 and 010 as text, which YAML would read as a float, 450 and 8."""

    def construct_text(self, node: yaml.ScalarNode) -> str:
        return str(node.value)

    def construct_int(self, node: yaml.ScalarNode) -> int | str:
        digits = node.value.removeprefix("-")
        plain = digits.isdecimal() and len(digits) <= 18 and (digits == "0" or not digits.startswith("0"))
        return int(node.value) if plain else str(node.value)


ExactLoader.add_constructor("tag:yaml.org,2002:int", ExactLoader.construct_int)
ExactLoader.add_constructor("tag:yaml.org,2002:float", ExactLoader.construct_text)
ExactLoader.add_constructor("tag:yaml.org,2002:timestamp", ExactLoader.construct_text)


def profile_names() -> list[str]:
    return sorted(file.name.removesuffix(".yaml") for file in _FOLDER.iterdir())


def load_rules(profile: str = "lsx", overrides: Mapping[str, Any] | None = None) -> Rules:
    return change_rules(_profile(profile), overrides or {})


def change_rules(rules: Rules, overrides: Mapping[str, Any]) -> Rules:
    """A table such as `hours` changes only in the keys that the override gives."""
    for key in overrides:
        if key not in Rules.model_fields:
            raise BadSetting(f"unknown setting {key!r}{nearest(str(key), Rules.model_fields)}")
    merged = _merge(rules.model_dump(mode="json"), overrides)
    try:
        return Rules.model_validate(merged)
    except ValidationError as error:
        if not any(key in overrides for fault in error.errors() for key in fault["loc"][:1]):
            with suppress(ValidationError), as_stored():  # a setting that is in force already may be overlong
                return Rules.model_validate(merged)
        raise BadSetting(f"impossible setting {describe(error)}") from None


def parse_overrides(assignments: Iterable[str]) -> dict[str, Any]:
    """Reads `KEY=VALUE`, with the value in YAML, and dots in a key that reaches into a table."""
    overrides: dict[str, Any] = {}
    for assignment in assignments:
        key, equals, source = assignment.partition("=")
        if not equals or not source.strip():
            raise BadSetting(f"{assignment!r} has no value; write KEY=VALUE, or KEY=null to switch a check off")
        try:
            setting = yaml.load(source, ExactLoader)
        except (yaml.YAMLError, RecursionError, ValueError):
            raise BadSetting(f"cannot read the value of {key}; write a list as [1, 2], a table as {{a: 1}}") from None
        for part in reversed(key.strip().split(".")):
            setting = {part: setting}
        overrides = _merge(overrides, setting)
    return overrides


def nearest(word: str, valid: Iterable[str]) -> str:
    """A hint to end an error with, or nothing."""
    found = get_close_matches(word.lower(), list(valid), n=1, cutoff=0.5)
    return f"; did you mean {found[0]!r}?" if found else ""


@cache
def _profile(name: str) -> Rules:
    if name not in profile_names():
        raise BadSetting(f"unknown profile {name!r}; choose one of {', '.join(profile_names())}")
    settings = yaml.load(_FOLDER.joinpath(f"{name}.yaml").read_text("utf-8"), ExactLoader)
    return change_rules(Rules(profile=name), settings)


def _merge(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, new in changes.items():
        old = merged.get(key)
        merged[key] = _merge(old, new) if new and isinstance(old, Mapping) and isinstance(new, Mapping) else new
    return merged
