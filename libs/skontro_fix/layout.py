"""The structure of a message, which follows from its type and its tags alone.

An engine sends the same few sequences of tags all day, so each is examined once and the result is kept.
"""

import re
from collections.abc import Sequence
from operator import itemgetter
from typing import TypeVar

from skontro_fix.dictionary import FRAME_TAGS, Block, Dictionary
from skontro_fix.message import Fault, Fields, RejectReason
from skontro_fix.tags import Tag

_PREFIX = re.compile(r"(?:0|-?[1-9][0-9]{0,8})=").fullmatch
#: An instrument may be named without Symbol, so SecurityID can begin an entry in its place.
_SYMBOL_OR_ID = (Tag.SYMBOL, Tag.SECURITY_ID)

F = TypeVar("F", bound=Fields)


class Shape:
    """Where the fields of a message or of a group's entry stand among the message's values."""

    __slots__ = ("_groups", "_pick", "_tags")

    def __init__(self, positions: dict[int, int], groups: dict[int, list["Shape"]]) -> None:
        self._tags = tuple(positions)
        self._pick = itemgetter(*positions.values(), 0)  # the spare item makes it return a tuple for one field too
        self._groups = groups

    def fill(self, kind: type[F], values: Sequence[str]) -> F:
        fields = kind(zip(self._tags, self._pick(values)))  # noqa: B905 (the spare item is cut off)
        if self._groups:
            fields.groups = {
                tag: [entry.fill(Fields, values) for entry in entries] for tag, entries in self._groups.items()
            }
        return fields


class MalformedMessage(Exception):
    def __init__(self, reason: RejectReason, tag: int | None = None, detail: str = "") -> None:
        self.fault = Fault(reason, tag, detail)


def tag_number(prefix: str) -> int | None:
    """The tag of a prefix such as "35=", or None if it is not written as one."""
    return int(prefix[:-1]) if _PREFIX(prefix) else None


class Layout:
    """Raises `MalformedMessage` if fields with these prefixes make no message of this type."""

    def __init__(self, dictionary: Dictionary, msg_type: str, prefixes: Sequence[str]) -> None:
        body = dictionary.body(msg_type)
        if body is None:
            raise MalformedMessage(RejectReason.INVALID_MSG_TYPE)
        self.tags = [self._known(dictionary, prefix) for prefix in prefixes]
        #: The position of each group's count, and the number of entries that follow it.
        self.counts: dict[int, int] = {}
        self._at = 0
        parts = (dictionary.header, body, dictionary.trailer)
        positions, groups = self._read(*parts)
        if self._at < len(self.tags):
            raise self._stray(self.tags[self._at], parts, positions)
        for part in parts:
            self._require(part, positions)
        self.shape = Shape(positions, groups)

    @staticmethod
    def _known(dictionary: Dictionary, prefix: str) -> int:
        tag = tag_number(prefix)
        if tag is None:
            raise MalformedMessage(RejectReason.INVALID_TAG_NUMBER, None, "each field must read number=value")
        if tag not in dictionary.fields:
            raise MalformedMessage(RejectReason.INVALID_TAG_NUMBER, tag)
        return tag

    def _read(self, *blocks: Block) -> tuple[dict[int, int], dict[int, list[Shape]]]:
        """Takes fields for as long as they are new members of each block in turn. Returns positions and groups."""
        positions: dict[int, int] = {}
        groups: dict[int, list[Shape]] = {}
        for block in blocks:
            while self._at < len(self.tags) and (tag := self.tags[self._at]) in block.members and tag not in positions:
                positions[tag] = self._at
                self._at += 1
                if (entry := block.members[tag]) is not None:
                    groups[tag] = self._read_group(entry)
        return positions, groups

    def _read_group(self, block: Block) -> list[Shape]:
        count_at, delimiter = self._at - 1, next(iter(block.members))
        entries = []
        while self._at < len(self.tags) and self.tags[self._at] in block.members:
            if self.tags[self._at] != delimiter and (delimiter, self.tags[self._at]) != _SYMBOL_OR_ID:
                detail = f"each entry of group {self.tags[count_at]} begins with tag {delimiter}"
                raise MalformedMessage(RejectReason.REPEATING_GROUP_FIELDS_OUT_OF_ORDER, self.tags[self._at], detail)
            positions, groups = self._read(block)
            self._require(block, positions)
            entries.append(Shape(positions, groups))
        self.counts[count_at] = len(entries)
        return entries

    @staticmethod
    def _stray(tag: int, parts: tuple[Block, ...], positions: dict[int, int]) -> MalformedMessage:
        if tag in positions or tag in FRAME_TAGS:
            return MalformedMessage(RejectReason.TAG_APPEARS_MORE_THAN_ONCE, tag)
        if any(tag in part.members for part in parts):
            return MalformedMessage(RejectReason.TAG_SPECIFIED_OUT_OF_REQUIRED_ORDER, tag)
        if any(_holds(part, tag) for part in parts):
            return MalformedMessage(
                RejectReason.REPEATING_GROUP_FIELDS_OUT_OF_ORDER, tag, "it stands outside its group"
            )
        return MalformedMessage(RejectReason.TAG_NOT_DEFINED_FOR_THIS_MESSAGE_TYPE, tag)

    @staticmethod
    def _require(block: Block, positions: dict[int, int]) -> None:
        for tag in block.required:
            if tag not in positions:
                raise MalformedMessage(RejectReason.REQUIRED_TAG_MISSING, tag)


def _holds(block: Block, tag: int) -> bool:
    return tag in block.members or any(entry is not None and _holds(entry, tag) for entry in block.members.values())
