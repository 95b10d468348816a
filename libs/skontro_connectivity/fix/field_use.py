"""What a FIX port does with each field of each message that it takes, so that none is dropped in silence.

A table is a list of rows. A row names fields, groups (by their count field) or components, as the dictionary spells
them. It holds wherever they occur, or only on the message types in `on`. Where rows overlap, the name that covers the
fewest fields wins, and then the row with `on`. A field that no row covers is refused.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import Enum

from skontro_fix import Dictionary, Fields, Tag
from skontro_fix.dictionary import Block


class Use(Enum):
    APPLIED = "applied"
    CHECKED = "checked"
    """Compared with the order, trade or instrument that the message names."""
    REFUSED = "refused"
    NO_EFFECT = "no effect"


@dataclass(frozen=True, slots=True)
class Row:
    use: Use
    names: str
    on: str = ""
    unless: tuple[str, ...] = ()
    """The values of a refused field that ask for what the venue does anyway, and therefore pass."""


def applied(names: str, on: str = "") -> Row:
    return Row(Use.APPLIED, names, on)


def checked(names: str, on: str = "") -> Row:
    return Row(Use.CHECKED, names, on)


def refused(names: str, on: str = "", unless: str = "") -> Row:
    return Row(Use.REFUSED, names, on, tuple(unless.split()))


def no_effect(names: str, on: str = "") -> Row:
    return Row(Use.NO_EFFECT, names, on)


_UNLISTED = refused("")
_ZERO_IS_UNSET = frozenset({"NUMINGROUP", "AMT", "FLOAT", "PERCENTAGE", "PRICE", "PRICEOFFSET", "QTY"})
"""Some engines fill the numbers and groups that they do not use with 0."""


def members(block: Block) -> Iterator[tuple[int, Block | None]]:
    """Each tag of a block and of its groups, with the group's entry if the tag is a count."""
    for tag, entry in block.members.items():
        yield tag, entry
        if entry is not None:
            yield from members(entry)


class FieldTable:
    def __init__(self, dictionary: Dictionary, msg_types: Iterable[str], rows: Iterable[Row]) -> None:
        self.dictionary = dictionary
        self.rows = tuple(rows)
        self._tags_by_name = {field.name: tag for tag, field in dictionary.fields.items()}
        self.uses: Mapping[str, Mapping[int, Row]] = {kind: self._resolve(kind) for kind in msg_types}
        """By message type and tag, the row that holds."""
        self._passing = {
            kind: frozenset(tag for tag, row in uses.items() if row.use is not Use.REFUSED)
            for kind, uses in self.uses.items()
        }

    def allowed(self, msg_type: str) -> dict[int, Block | None]:
        """Every tag that the dictionary allows on the message: header, groups and trailer included."""
        if (body := self.dictionary.body(msg_type)) is None:
            raise ValueError(f"FIX 4.4 has no message of type {msg_type}")
        parts = (self.dictionary.header, body, self.dictionary.trailer)
        return {tag: entry for part in parts for tag, entry in members(part)}

    def tags(self, msg_type: str, use: Use) -> frozenset[int]:
        return frozenset(tag for tag, row in self.uses[msg_type].items() if row.use is use)

    def label(self, tag: int) -> str:
        return f"{self.dictionary.fields[tag].name} ({tag})"

    def refusal(self, msg_type: str, fields: Fields, skip: Collection[int] = ()) -> str | None:
        """Why a message, or an entry of one of its groups, is refused. The groups in `skip` are left to the caller."""
        passing = self._passing[msg_type]
        if not passing.issuperset(fields):
            for tag, value in fields.items():
                if tag not in passing and (text := self._objection(msg_type, tag, value)):
                    return text
        for count_tag, entries in getattr(fields, "groups", {}).items():
            for entry in () if count_tag in skip else entries:
                if text := self.refusal(msg_type, entry, skip):
                    return text
        return None

    def covered_by(self, name: str, allowed: Mapping[int, Block | None]) -> set[int]:
        """The tags of a message that a name in a row stands for."""
        if (tag := self._tags_by_name.get(name)) is not None:
            inner = allowed.get(tag) or Block()
            return {tag, *dict(members(inner))} & allowed.keys()
        if (component := self.dictionary.component(name)) is None:
            raise ValueError(f"{name} is neither a field nor a component")
        tags = set(dict(members(component)))
        return tags if tags <= allowed.keys() else set()

    def _objection(self, msg_type: str, tag: int, value: str) -> str | None:
        harmless = self.uses[msg_type].get(tag, _UNLISTED).unless
        is_unset = self.dictionary.fields[tag].type in _ZERO_IS_UNSET and not value.strip("-0.")
        if value in harmless or (is_unset and tag != Tag.MAX_SHOW):  # MaxShow 0 asks for a hidden order
            return None
        return f"{self.label(tag)} " + (f"must be {' or '.join(harmless)}" if harmless else "is not offered")

    def _resolve(self, msg_type: str) -> dict[int, Row]:
        allowed = self.allowed(msg_type)
        ranked: dict[int, dict[tuple[int, bool], Row]] = {}
        for row in self.rows:
            for name in row.names.split() if not row.on or msg_type in row.on.split() else ():
                tags = self.covered_by(name, allowed)
                for tag in tags:
                    if ranked.setdefault(tag, {}).setdefault((len(tags), not row.on), row) is not row:
                        raise ValueError(f"two rows give {self.label(tag)} a use on {msg_type}")
        return {tag: rows[min(rows)] for tag, rows in ranked.items()}
