"""What the generated structs share."""

from itertools import repeat
from typing import ClassVar, Literal, TypeVar

import msgspec

T = TypeVar("T")


def written(default: T) -> T:
    """A default that stands in the JSON. msgspec leaves one out unless a factory made it, and we omit only None."""
    return msgspec.field(default_factory=repeat(default).__next__)


class Value(msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True, gc=False):
    """Its decoder passes over a field that it does not know, so that two releases can share a log."""


class Message(Value, frozen=True, kw_only=True):
    """What travels alone on a topic or a connection."""

    topic: ClassVar[str]
    type: ClassVar[str]

    v: Literal[1] = written(1)

    @property
    def key(self) -> str | None:
        return None
