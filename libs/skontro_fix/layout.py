"""The structure of a message, which follows from its type and its tags alone.

An engine sends the same few sequences of tags all day, so each is examined once and the result is kept.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from skontro_fix.dictionary import FRAME_TAGS, Block, Dictionary
from skontro_fix.message import Fault, Fields, Message, RejectReason

_TAG = re.compile(r"0|-?[1-9][0-9]{0,8}").fullmatch
#: An instrument may be named without Symbol, so SecurityID can begin an entry in its place.
_SYMBOL_OR_ID = (55, 48)


@dataclass(slots=True)
class Shape:
    """Where the fields of a message or of a group's entry stand among the message's values."""

    positions: dict[int, int] = field(default_factory=dict)
    groups: dict[int, list["Shape"]] = field(default_factory=dict)

    def fill(self, target: Fields, values: Sequence[str]) -> Fields:
        for tag, position in self.positions.items():
            target[tag] = values[position]
        if self.groups:
            target.groups = {
                tag: [entry.fill(Fields(), values) for entry in entries] for tag, entries in self.groups.items()
            }
        return target


class MalformedMessage(Exception):
    def __init__(self, reason: RejectReason, tag: int | None = None, detail: str = "") -> None:
        self.fault = Fault(reason, tag, detail)


def tag_number(text: str) -> int | None:
    return int(text) if _TAG(text) else None


class Layout:
    """Raises `Misshapen` if the tags make no message of this type."""

    def __init__(self, dictionary: Dictionary, msg_type: str, tags: tuple[str, ...]) -> None:
        body = dictionary.body(msg_type)
        if body is None:
            raise MalformedMessage(RejectReason.INVALID_MSG_TYPE)
        self.tags = [self._known(dictionary, text) for text in tags]
        self.shape = Shape()
        #: The position of each group's count, and the number of entries that follow it.
        self.counts: dict[int, int] = {}
        self.uses = self._at = 0
        parts = (dictionary.header, body, dictionary.trailer)
        for part in parts:
            self._read(part, self.shape)
        if self._at < len(self.tags):
            raise self._stray(self.tags[self._at], parts)
        for part in parts:
            self._require(part, self.shape)

    def message(self, values: Sequence[str]) -> Message:
        """From values that have been checked."""
        if self.counts:
            message = Message()
            self.shape.fill(message, values)
        else:
            message = Message(zip(self.tags, values))  # noqa: B905 (equal by construction, and the keyword costs time)
        message.type, message.seq, message.fault = values[0], int(message[34]), None
        return message

    @staticmethod
    def _known(dictionary: Dictionary, text: str) -> int:
        tag = tag_number(text)
        if tag is None:
            raise MalformedMessage(RejectReason.INVALID_TAG_NUMBER, None, "each field must read number=value")
        if tag not in dictionary.fields:
            raise MalformedMessage(RejectReason.INVALID_TAG_NUMBER, tag)
        return tag

    def _read(self, block: Block, shape: Shape) -> None:
        """Take fields for as long as they are new members of `block`."""
        while self._at < len(self.tags):
            tag = self.tags[self._at]
            if tag not in block.members or tag in shape.positions:
                return
            shape.positions[tag] = self._at
            self._at += 1
            if (entry := block.members[tag]) is not None:
                shape.groups[tag] = self._read_group(entry)

    def _read_group(self, block: Block) -> list[Shape]:
        count_at, delimiter = self._at - 1, next(iter(block.members))
        entries = []
        while self._at < len(self.tags) and self.tags[self._at] in block.members:
            if self.tags[self._at] != delimiter and (delimiter, self.tags[self._at]) != _SYMBOL_OR_ID:
                detail = f"each entry of group {self.tags[count_at]} begins with tag {delimiter}"
                raise MalformedMessage(RejectReason.REPEATING_GROUP_FIELDS_OUT_OF_ORDER, self.tags[self._at], detail)
            entries.append(Shape())
            self._read(block, entries[-1])
            self._require(block, entries[-1])
        self.counts[count_at] = len(entries)
        return entries

    def _stray(self, tag: int, parts: tuple[Block, ...]) -> MalformedMessage:
        if tag in self.shape.positions or tag in FRAME_TAGS:
            return MalformedMessage(RejectReason.TAG_APPEARS_MORE_THAN_ONCE, tag)
        if any(tag in part.members for part in parts):
            return MalformedMessage(RejectReason.TAG_SPECIFIED_OUT_OF_REQUIRED_ORDER, tag)
        if any(_holds(part, tag) for part in parts):
            return MalformedMessage(
                RejectReason.REPEATING_GROUP_FIELDS_OUT_OF_ORDER, tag, "it stands outside its group"
            )
        return MalformedMessage(RejectReason.TAG_NOT_DEFINED_FOR_THIS_MESSAGE_TYPE, tag)

    @staticmethod
    def _require(block: Block, shape: Shape) -> None:
        for tag in block.required:
            if tag not in shape.positions:
                raise MalformedMessage(RejectReason.REQUIRED_TAG_MISSING, tag)


def _holds(block: Block, tag: int) -> bool:
    return tag in block.members or any(entry is not None and _holds(entry, tag) for entry in block.members.values())
