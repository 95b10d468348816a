"""Writes the structs of `skontro_records` from the pydantic models. Run `make records` after changing a model.

A struct has its model's fields, defaults, properties and JSON. It has none of its checks: those are made at the edge.
"""

import ast
import inspect
import subprocess
import sys
import textwrap
from collections import defaultdict
from collections.abc import Iterator
from datetime import date, time
from decimal import Decimal
from importlib import import_module
from pathlib import Path
from pkgutil import walk_packages
from types import ModuleType, NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic.fields import FieldInfo

import skontro_schemas
from skontro_schemas.base import Message, Model
from skontro_schemas.connection import ToMember
from skontro_schemas.maker_connection import ToMaker
from skontro_schemas.rules import Rules
from skontro_schemas.topics import TOPICS

FOLDER = Path(__file__).parents[1] / "libs" / "skontro_records" / "structs"
PACKAGE = "skontro_records.structs"
ROOTS = [topic.messages for topic in TOPICS.values() if topic.messages] + [ToMember, ToMaker]
"""All that stands on the log, and all that a service sends to a participant."""
WRITTEN_BY_HAND: dict[type, str] = {Model: "Value", Message: "Message"}
TAGS = ("type", "action")


def members(annotation: Any) -> tuple[Any, ...]:
    """The alternatives of a type, without their constraints."""
    origin = get_origin(annotation)
    if origin is Annotated:
        return members(get_args(annotation)[0])
    if origin in (Union, UnionType):
        return tuple(member for each in get_args(annotation) for member in members(each))
    return (annotation,)


def is_model(kind: Any) -> bool:
    return isinstance(kind, type) and issubclass(kind, Model)


def base_of(model: type[Model]) -> type[Model]:
    """A struct has one base, so a model with several gets all their fields itself."""
    return model.__bases__[0] if len(model.__bases__) == 1 else Model


def collect(annotation: Any, found: dict[type[Model], None]) -> None:
    """Adds each model after those that it needs."""
    for kind in members(annotation):
        if not is_model(kind):
            for argument in get_args(kind) if get_origin(kind) is not Literal else ():
                collect(argument, found)
        elif kind not in found and kind not in WRITTEN_BY_HAND:
            collect(base_of(kind), found)
            for field in kind.model_fields.values():
                collect(field.annotation, found)
            found[kind] = None


def home(module: str) -> str:
    """`skontro_schemas.events.orders` has its structs in `events`."""
    return module.split(".")[1]


def aliases(module: ModuleType) -> Iterator[tuple[str, Any]]:
    for statement in ast.parse(inspect.getsource(module)).body:
        match statement:
            case ast.Assign(targets=[ast.Name(name)]) if not name.startswith("_"):
                yield name, getattr(module, name)


class Catalogue:
    """The models that get a struct, and the names that the schemas give to unions and literals."""

    def __init__(self) -> None:
        self.models: dict[type[Model], None] = {}
        for root in ROOTS:
            collect(root, self.models)
        self.unions: dict[tuple[str, str], tuple[type[Model], ...]] = {}
        self.literals: dict[tuple[Any, ...], tuple[str, str]] = {}
        for found in walk_packages(skontro_schemas.__path__, "skontro_schemas."):
            for name, value in aliases(import_module(found.name)):
                if get_origin(value) is Literal:
                    self.literals.setdefault(get_args(value), (found.name, name))
                elif get_origin(value) and all(is_model(kind) and kind in self.models for kind in members(value)):
                    self.unions[home(found.name), name] = members(value)


class Module:
    """The source of one generated module."""

    def __init__(self, name: str, catalogue: Catalogue) -> None:
        self._name = name
        self._catalogue = catalogue
        self._imports: dict[str, set[str]] = defaultdict(set)

    def source(self) -> str:
        models, unions = self._catalogue.models, self._catalogue.unions
        body = [self._struct(model) for model in models if home(model.__module__) == self._name]
        body += [
            f"{name} = {' | '.join(map(self._type, kinds))}"
            for (module, name), kinds in unions.items()
            if module == self._name
        ]
        head = f'"""Generated from `skontro_schemas.{self._name}` by `make records`. Change the models, not this."""'
        imports = [f"from {module} import {', '.join(sorted(names))}" for module, names in self._imports.items()]
        return "\n".join([head, "", *imports, "", *body, ""])

    def _use(self, module: str, name: str) -> str:
        if module != f"{PACKAGE}.{self._name}":
            self._imports[module].add(name)
        return name

    def _struct(self, model: type[Model]) -> str:
        base = base_of(model)
        options = [self._type(base), "frozen=True", "kw_only=True"]
        lines = [f'"""{model.__doc__.splitlines()[0]}"""'] if model.__doc__ else []
        if "topic" in vars(model):
            lines.append(f'topic: {self._use("typing", "ClassVar")}[str] = "{vars(model)["topic"]}"')
        for name, field in model.model_fields.items():
            inherited = base.model_fields.get(name)
            if inherited and (inherited.annotation, inherited.default) == (field.annotation, field.default):
                continue
            if name in TAGS and name == next(iter(model.model_fields)):
                lines.append(self._tag(name, field))
                options += [] if field.is_required() else [f'tag_field="{name}"', f'tag="{field.default}"']
            else:
                lines.append(f"{name}: {self._type(field.annotation)}{self._default(field)}")
        if secrets := tuple(name for name, field in model.model_fields.items() if not field.repr):
            lines.append(f"secrets: {self._use('typing', 'ClassVar')}[tuple[str, ...]] = {secrets}")
        if model is Rules:  # null switches a check off, so it is written
            options.append("omit_defaults=False")
        lines += [
            textwrap.dedent(inspect.getsource(value.fget))
            for value in vars(model).values()
            if isinstance(value, property) and value.fget
        ]
        return f"class {model.__name__}({', '.join(options)}):\n" + textwrap.indent("\n".join(lines) or "pass", "    ")

    def _tag(self, name: str, field: FieldInfo) -> str:
        value = "" if field.is_required() else f' = "{field.default}"'
        return f"{name}: {self._use('typing', 'ClassVar')}[{self._type(field.annotation)}]{value}"

    def _default(self, field: FieldInfo) -> str:
        if field.serialization_alias:
            return f' = {self._use("msgspec", "field")}(name="{field.serialization_alias}")'
        if field.is_required():
            return ""
        default = field.get_default(call_default_factory=True)
        if default is None:
            return " = None"
        return f" = {self._use('skontro_records.base', 'written')}({self._value(default)})"

    def _value(self, value: object) -> str:
        match value:
            case Model():
                given = (f"{name}={self._value(each)}" for name, each in value if name in value.model_fields_set)
                return f"{self._type(type(value))}({', '.join(given)})"
            case Decimal():
                return f'{self._type(Decimal)}("{value:f}")'
            case time():
                return f"{self._type(time)}({value.hour}, {value.minute}, {value.second})"
            case tuple():
                return f"({', '.join(map(self._value, value))}{',' * (len(value) == 1)})"
            case dict():
                return "{" + ", ".join(f"{self._value(key)}: {self._value(each)}" for key, each in value.items()) + "}"
            case str() | int() | None:
                return repr(value)
        raise TypeError(f"no source can be written for the default {value!r}")

    def _type(self, annotation: Any) -> str:
        kinds = members(annotation)
        given = tuple(kind for kind in kinds if kind is not NoneType)
        for (module, name), named in self._catalogue.unions.items():
            if given == named and module != self._name:
                return self._use(f"{PACKAGE}.{module}", name) + " | None" * (given != kinds)
        if len(given) > 1 and all(get_origin(kind) is tuple for kind in given):  # msgspec takes one kind of array
            return f"tuple[{self._type(get_args(given[0])[0])}, ...]"
        return " | ".join(map(self._single_type, kinds))

    def _single_type(self, kind: Any) -> str:
        origin, arguments = get_origin(kind), get_args(kind)
        if origin is Literal:
            if named := self._catalogue.literals.get(arguments):
                return self._use(*named)
            return f"{self._use('typing', 'Literal')}[{', '.join(map(repr, arguments))}]"
        if origin in (tuple, dict):
            return f"{origin.__name__}[{', '.join('...' if a is ... else self._type(a) for a in arguments)}]"
        if kind in WRITTEN_BY_HAND:
            return self._use("skontro_records.base", WRITTEN_BY_HAND[kind])
        if is_model(kind):
            return self._use(f"{PACKAGE}.{home(kind.__module__)}", kind.__name__)
        if kind in (Decimal, date, time, Any):
            return self._use(kind.__module__, kind.__name__)
        if kind in (str, int, bool, NoneType):
            return "None" if kind is NoneType else str(kind.__name__)
        raise TypeError(f"no struct field can be written for {kind!r}")


def tidy(source: str, path: Path) -> str:
    for command in (["check", "--fix-only", "--select", "I"], ["format"]):
        ruff = [sys.executable, "-m", "ruff", *command, "--quiet", "--stdin-filename", str(path), "-"]
        source = subprocess.run(ruff, input=source, capture_output=True, text=True, check=True).stdout
    return source


def files() -> dict[Path, str]:
    catalogue = Catalogue()
    paths = {name: FOLDER / f"{name}.py" for name in sorted({home(model.__module__) for model in catalogue.models})}
    modules = {path: tidy(Module(name, catalogue).source(), path) for name, path in paths.items()}
    return modules | {FOLDER / "__init__.py": '"""Generated by `make records`: a struct for each model."""\n'}


if __name__ == "__main__":
    sources = files()
    for stale in set(FOLDER.glob("*.py")) - set(sources):
        stale.unlink()
    for file, text in sources.items():
        file.write_text(text, "utf-8")
