"""Seeded values of any type of the schemas, each as the model holds it and as the struct does."""

from datetime import date, time
from decimal import Decimal
from importlib import import_module
from types import NoneType
from typing import Any, Literal, get_args, get_origin

from schemas.make_records import PACKAGE, home, is_model, members

NUMBERS = ["0", "-3", "50.510", "0.0000001", "0E-9", "1E+3", "123456789012345678", "0.33333333333333333333333333"]
TEXTS = ["", "DE0007164600", 'a "b" \\ /', "Müller €\u2028😀", "\t\n\x01\x7f", "1E+3", "NaN", "-Infinity"]
SCALARS = {
    NoneType: [None],
    bool: [False, True],
    int: [0, 1, -7, 1_781_863_200_000_000],
    str: TEXTS,
    Decimal: list(map(Decimal, NUMBERS)),
    date: [date(2026, 6, 19), date(1999, 1, 1)],
    time: [time(7, 30), time(23, 59, 59), time(0, 0, 0, 500)],
    Any: [1, "text", True, ["a", 2], {"key": "value"}],
}


def struct_of(model):
    return getattr(import_module(f"{PACKAGE}.{home(model.__module__)}"), model.__name__)


def sample(annotation, dice):
    """The model's checks are left out, so that no field needs a recipe of its own."""
    kind = dice.choice(members(annotation))
    origin, arguments = get_origin(kind), get_args(kind)
    if is_model(kind):
        struct = struct_of(kind)
        fields = {
            name: sample(field.annotation, dice)
            for name, field in kind.model_fields.items()
            if name in struct.__struct_fields__ and (field.is_required() or dice.random() < 0.7)
        }
        return kind.model_construct(**_side(fields, 0)), struct(**_side(fields, 1))
    if origin is tuple:
        kinds = arguments[:1] * dice.randint(0, 2) if ... in arguments else arguments
        items = [sample(each, dice) for each in kinds]
        return tuple(item[0] for item in items), tuple(item[1] for item in items)
    if origin is dict:
        items = {sample(arguments[0], dice)[0]: sample(arguments[1], dice) for _ in range(dice.randint(0, 2))}
        return _side(items, 0), _side(items, 1)
    value = dice.choice(arguments if origin is Literal else SCALARS[kind])
    return value, value


def _side(pairs, index):
    return {name: pair[index] for name, pair in pairs.items()}
