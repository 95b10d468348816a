"""The values at and just past the bounds of a field, derived from its type."""

from datetime import date, time
from decimal import Decimal
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel, SecretStr
from pydantic.fields import FieldInfo

from skontro_schemas.instruments import Hours, Market
from skontro_schemas.rules.oversight import PercentBand

TINY, HUGE = "0.00000000000000001", "9" * 18
NUMBERS = ["1", "0", "-0", "-1", TINY, f".{'1' * 17}", f".{'1' * 18}", HUGE, f"-{HUGE}", "9" * 19, 10**17]
NUMBERS += ["999999999.999999999", "1.00000000000000001", "0.0000001", "100", "7."]
INTEGERS = [0, 1, -1, 2**31, 2**63 - 1, 2**63, 10**400]
DATES = ["0001-01-01", "0999-12-31", "1969-12-31", "2028-02-29", "2100-01-01", "8999-12-31", "9999-12-30", "9999-12-31"]
TIMES = ["00:00", "00:00:00.000001", "02:30", "23:59:59.999999"]
TEXTS = ["None", "", " ", "\\", "\"'%s{0}<b>", "a\tb\r\n\x01", "\x00", "\ud800", "\x85\u2028\uffff", "../..", '1E+5"']
PLAIN = {Decimal: NUMBERS, int: INTEGERS, date: DATES, time: TIMES, bool: [True, False], NoneType: [None]}
PLAIN[Any] = [None, 1e308, 10**400, "\x00", "\ud800", [[]], {"": {}}]
LONGEST_LIST = 500

PARTS = {
    Hours: {"open": "00:00", "close": "00:00"},
    Market: {"name": "Xetra", "hours": {"open": "00:00", "close": "00:00"}},
    PercentBand: {"above": "0", "points": "2"},
}
"""Ordinary values of models that stand inside others. Any other begins with its required fields' first values."""
NAMED = {
    "zone": ["Pacific/Kiritimati", "Etc/GMT+12", "Europe"],
    "currency": ["USD", "XXX"],
    "mic": ["0000"],
    "rates": [{"USD": TINY, "EUR": HUGE}, {"USD": HUGE, "EUR": TINY}],
}
"""For fields whose form no type shows."""


def fields(model):
    """By their names in JSON, without those that say which message it is."""
    named = {field.alias or field.validation_alias or name: field for name, field in model.model_fields.items()}
    return {name: field for name, field in named.items() if name not in ("type", "action", "v")}


def of_field(name, field):
    return [*NAMED.get(name, ()), *boundaries(field.annotation, field.metadata)]


def boundaries(kind, marks=()):
    """As JSON. A type that is unknown here raises, so that no new field is passed over."""
    origin, members = get_origin(kind), get_args(kind)
    if origin is Annotated:
        inner = [mark for it in members[1:] for mark in (it.metadata if isinstance(it, FieldInfo) else [it])]
        return boundaries(members[0], [*marks, *inner])
    if origin in (Union, UnionType):
        return [value for member in members for value in boundaries(member, marks)]
    if origin is Literal:
        return list(members)
    if origin is tuple:
        return _lists(members, min([LONGEST_LIST, *_stated(marks, "max_length")]))
    if origin is dict:
        keys, values = [key for key in boundaries(members[0]) if isinstance(key, str)], boundaries(members[1])
        return [{}, *({key: value} for key, value in _beside(keys, values))]
    if kind in (str, SecretStr):
        longest = min([20_000, *_stated(marks, "max_length")])
        return [*TEXTS, "Z" * 32, "x" * longest, "x" * (longest + 1), "\U0001f4b6" * min(longest, 1000)]
    if isinstance(kind, type) and issubclass(kind, BaseModel):
        usual = PARTS.get(kind) or {
            name: of_field(name, it)[0] for name, it in fields(kind).items() if it.is_required()
        }
        return [usual | {name: it} for name, field in fields(kind).items() for it in of_field(name, field)]
    return [
        *PLAIN[kind],
        *(int(bound) + step for bound in _stated(marks, "ge", "gt", "le", "lt") for step in (-1, 0, 1)),
    ]


def _stated(marks, *names):
    return [bound for mark in marks for name in names if (bound := getattr(mark, name, None)) is not None]


def _lists(members, longest):
    if members[1:] == (...,):
        items = boundaries(members[0])
        return [[], *([item] for item in items), *([item] * longest for item in items[::5])]
    return [list(row) for row in _beside(*map(boundaries, members))] if members else [[]]


def _beside(firsts, seconds):
    """Each of either list, with a few of the other."""
    pairs = [(first, second) for first in firsts for second in seconds]
    return pairs if len(pairs) < 400 else pairs[::7]
