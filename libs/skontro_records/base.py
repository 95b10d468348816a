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

    secrets: ClassVar[tuple[str, ...]] = ()
    """The fields that no log line or traceback may show."""

    def __rich_repr__(self) -> list[tuple[str, object]]:
        return [(name, getattr(self, name)) for name in self.__struct_fields__ if name not in self.secrets]

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={value!r}' for name, value in self.__rich_repr__())})"


class Message(Value, frozen=True, kw_only=True):
    """What travels alone on a topic or a connection."""

    topic: ClassVar[str]
    type: ClassVar[str]

    v: Literal[1] = written(1)

    @property
    def key(self) -> str | None:
        return None
