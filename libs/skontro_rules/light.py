"""Light stand-ins for the models, for values that the venue has made or checked itself.

`light(Trade)` is a slotted class with the fields of `Trade`, and validates nothing. It is built, read and encoded
several times faster. It passes for its model in `isinstance`, `match`, `==` and inside other models, but not in
`type(x)`: ask `x.__class__` for the kind of a message.
"""

import operator
import re
from collections.abc import Callable, Sequence
from functools import cache, reduce
from itertools import repeat
from types import UnionType
from typing import Annotated, Any, TypeVar, Union, cast, get_args, get_origin

import msgspec
from pydantic.fields import FieldInfo

from skontro_rules.amounts import text
from skontro_schemas import codec, events, market_data, topics
from skontro_schemas.base import Message, Model

M = TypeVar("M", bound=Model)

_FREQUENT: dict[str, tuple[type[Message], ...]] = {
    topics.EVENTS: (
        events.FeedUpdated,
        events.OrderAccepted,
        events.OrderAmended,
        events.OrderCancelled,
        events.QuoteRequested,
        events.QuoteGiven,
        events.TradeMade,
    ),
    topics.MARKET_DATA: (market_data.Price, market_data.PublicTrade),
}
"""What is decoded into stand-ins. Their models ask for no more than the fields' types, which msgspec checks too."""

_EXPONENT = re.compile(rb'E[+-][0-9]+"').search
_NO_NUMBER = re.compile(rb':\s*"[^"0-9a-z]*+(?:s_*)?(?:n_*a_*n|i_*n_*f)', re.IGNORECASE).search
"""NaN and infinity, in every spelling that `Decimal` takes. An escape could hide one."""


class _StandIn(msgspec.Struct, frozen=True, eq=False, gc=False, omit_defaults=True, forbid_unknown_fields=True):
    """What pydantic, and code written for a model, expect of one."""

    __pydantic_extra__ = __pydantic_private__ = None

    def whole(self) -> Any:
        return cast(type[Model], self.__class__).model_construct(**vars(self))

    def model_copy(self, *, update: dict[str, Any] | None = None) -> Any:
        return msgspec.structs.replace(self, **update or {})

    def model_dump(self, **options: Any) -> Any:
        return self.whole().model_dump(**options)

    def model_dump_json(self, **options: Any) -> Any:
        return self.whole().model_dump_json(**options)

    def __eq__(self, other: object) -> bool:
        return self.__class__ is other.__class__ and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(self.whole())

    def __repr__(self) -> str:
        return repr(self.whole())

    def __reduce__(self) -> Any:
        return self.whole().__reduce_ex__(2)


def encode(value: object) -> bytes:
    """Of a model or a stand-in, the same bytes as `codec.encode` gives. It takes dataclasses too."""
    data = _QUICK.encode(value)
    return _POSITIONAL.encode(value) if _EXPONENT(data) else data


def encode_lines(values: Sequence[object]) -> bytes:
    """With a line feed between each two."""
    data = _QUICK.encode_lines(values)
    return (_POSITIONAL.encode_lines(values) if _EXPONENT(data) else data)[:-1]


def decode(topic: str, data: bytes) -> Message:
    """As `codec.decode`, which gets all that is rare or in doubt."""
    if topic in _FREQUENT and b"\\" not in data and not _NO_NUMBER(data):
        try:
            return cast(Message, _decoder(topic).decode(data))
        except (msgspec.DecodeError, ValueError, RecursionError):
            pass
    return codec.decode(topic, data)


def _embed(model: Model) -> msgspec.Raw:
    return msgspec.Raw(codec.encode(model))


_QUICK = msgspec.json.Encoder(enc_hook=_embed)
"""It writes 0.0000001 as 1E-7."""
_POSITIONAL = msgspec.json.Encoder(enc_hook=_embed, decimal_format=text)


@cache
def _decoder(topic: str) -> msgspec.json.Decoder[Any]:
    return msgspec.json.Decoder(reduce(operator.or_, map(light, _FREQUENT[topic])))


def _stand_in(model: type[Model]) -> Any:
    declared = dict(model.model_fields)
    inherited = {name: getattr(model, name) for name in ("topic", "key") if hasattr(model, name)}
    tag = {"type": declared.pop("type").default} if issubclass(model, Message) else {}
    return msgspec.defstruct(
        model.__name__,
        [(name, _shape(field.annotation), _default(field)) for name, field in declared.items()],
        bases=(_StandIn,),
        namespace={
            "__class__": model,
            "__dict__": property(lambda self: tag | msgspec.structs.asdict(self)),
            "__pydantic_generic_metadata__": model.__pydantic_generic_metadata__,
            "__pydantic_fields_set__": property(lambda self: set(model.model_fields)),
            "__pydantic_serializer__": property(lambda self: model.__pydantic_serializer__),
            **inherited,
            **tag,
        },
        kw_only=True,
        tag_field="type" if tag else None,
        tag=tag.get("type"),
    )


light: Callable[[type[M]], type[M]] = cache(_stand_in)
"""Each value must have its field's exact type. Python passes up to 15 keywords several times faster than more."""


def _default(field: FieldInfo) -> Any:
    """msgspec leaves a default out of the JSON, unless a factory has made it. We leave out only None."""
    if field.is_required():
        return msgspec.NODEFAULT
    return None if field.default is None else msgspec.field(default_factory=repeat(field.default).__next__)


def _shape(annotation: Any) -> Any:
    """A field's type for the decoder."""
    origin, members = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _shape(members[0])
    if origin in (Union, UnionType):
        return reduce(operator.or_, map(_shape, members))
    return light(annotation) if isinstance(annotation, type) and issubclass(annotation, Model) else annotation
