"""Which fields FIX 4.4 has, and which of them each message takes. `schemas/fix/make_tables.py` writes the tables."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from skontro_fix.tags import Tag

#: The framer has checked these and cut them off.
FRAME_TAGS = frozenset({Tag.BEGIN_STRING, Tag.BODY_LENGTH, Tag.CHECK_SUM})


class FieldType(NamedTuple):
    name: str
    type: str
    values: frozenset[str]


@dataclass(frozen=True, slots=True)
class UserField:
    """A tag beyond the standard, and the message types whose body may carry it."""

    tag: int
    name: str
    type: str
    messages: tuple[str, ...]
    values: tuple[str, ...] = ()
    doc: str = ""


@dataclass(slots=True)
class Block:
    """The members of a header, a body or a group's entry, in order. A group's count tag leads to its own block."""

    members: dict[int, "Block | None"] = field(default_factory=dict)
    required: list[int] = field(default_factory=list)


@cache
def standard_tables() -> dict[str, Any]:
    tables: dict[str, Any] = json.loads(files("skontro_fix").joinpath("fix44.json").read_text("utf-8"))
    return tables


def _expand(members: list[Any], block: Block, required: bool = True) -> Block:
    for member in members:
        key, entry = (member, None) if isinstance(member, str) else member
        name, needed = key.lstrip("!"), required and key.startswith("!")
        if not name.isdigit():
            _expand(standard_tables()["components"][name], block, needed)
        elif int(name) not in FRAME_TAGS:
            block.members[int(name)] = None if entry is None else _expand(entry, Block())
            if needed:
                block.required.append(int(name))
    return block


class Dictionary:
    """FIX 4.4, and any user-defined fields."""

    def __init__(self, user_fields: Iterable[UserField] = ()) -> None:
        tables = standard_tables()
        self.user_fields = tuple(user_fields)
        self.fields = {int(tag): FieldType(row[0], row[1], frozenset(row[2:])) for tag, row in tables["fields"].items()}
        for user in self.user_fields:
            if user.tag in self.fields:
                raise ValueError(f"tag {user.tag} is already {self.fields[user.tag].name}: give {user.name} another")
            self.fields[user.tag] = FieldType(user.name, user.type, frozenset(user.values))
        self.header = _expand(tables["envelope"]["header"], Block())
        self.trailer = _expand(tables["envelope"]["trailer"], Block())
        tags = {spec.name: tag for tag, spec in self.fields.items()}
        #: For each data field, the field that gives its length.
        self.length_tags = {
            tag: tags.get(spec.name + "Len") or tags[spec.name + "Length"]
            for tag, spec in self.fields.items()
            if spec.type == "DATA"
        }
        self._bodies: dict[str, Block] = {}

    def body(self, msg_type: str) -> Block | None:
        if msg_type not in self._bodies:
            row = standard_tables()["messages"].get(msg_type)
            if row is None:
                return None
            block = self._bodies[msg_type] = _expand(row[1], Block())
            block.members.update({user.tag: None for user in self.user_fields if msg_type in user.messages})
        return self._bodies[msg_type]

    def component(self, name: str) -> Block | None:
        """The members of a component, such as `Parties`, or of `Header` or `Trailer`."""
        members = standard_tables()["components"].get(name)
        return _expand(members, Block()) if members else {"Header": self.header, "Trailer": self.trailer}.get(name)
