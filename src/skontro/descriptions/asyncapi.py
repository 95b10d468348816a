"""AsyncAPI 3 for the Kafka topics and the WebSockets, from the message models."""

from typing import Annotated, Any, NamedTuple, get_args, get_origin

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue, models_json_schema
from pydantic_core import core_schema

from skontro_schemas import topics
from skontro_schemas.base import Message
from skontro_schemas.connection import FromMember, ToMember
from skontro_schemas.maker_connection import FromMakerConnection, ToMaker
from skontro_schemas.reports import AnyReport
from skontro_schemas.requests import AnyRequest

_ABOUT = (
    "Each record or text frame is one JSON object, named by its `type`. Prices and quantities are decimal strings; "
    "times are microseconds since 1970, UTC. The venue refuses fields that it does not know. Ignore those that you do "
    "not know: a later version may add fields and messages, but never removes or changes one."
)


class Channel(NamedTuple):
    name: str
    address: str
    server: str
    purpose: str
    received: Any = None
    """The messages that the venue receives here."""
    sent: Any = None
    """The messages that the venue sends here."""


class _Draft7(GenerateJsonSchema):
    """JSON Schema as AsyncAPI 3 takes it, which is draft 7."""

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def tagged_union_schema(self, schema: core_schema.TaggedUnionSchema) -> JsonSchemaValue:
        return {"oneOf": super().tagged_union_schema(schema)["oneOf"]}

    def tuple_schema(self, schema: core_schema.TupleSchema) -> JsonSchemaValue:
        found = super().tuple_schema(schema)
        return {("items" if key == "prefixItems" else key): value for key, value in found.items()}

    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        found = super().model_schema(schema)
        found.pop("additionalProperties", None)  # so that a client which checks against it outlives a new field
        tags = [name for name in ("type", "action") if "const" in found["properties"].get(name, {})]
        return found | {"required": [*tags, *found.get("required", ())]}


def asyncapi() -> dict[str, Any]:
    channels = _channels()
    models = list(dict.fromkeys(model for it in channels for model in (*_members(it.received), *_members(it.sent))))
    refs, schemas = models_json_schema(
        [(model, "validation") for model in models],
        ref_template="#/components/schemas/{model}",
        schema_generator=_Draft7,
    )
    payloads = {model: refs[model, "validation"] for model in models}
    return {
        "asyncapi": "3.0.0",
        "info": {"title": "Skontro", "version": "1", "description": _ABOUT},
        "defaultContentType": "application/json",
        "servers": {
            "kafka": {"host": "127.0.0.1:9092", "protocol": "kafka", "description": "A venue may prefix its topics"},
            "websocket": {"host": "127.0.0.1:8080", "protocol": "ws"},
        },
        "channels": {channel.name: _describe(channel, payloads) for channel in channels},
        "operations": {
            f"{action}-{channel.name}": _operation(channel, action, union)
            for channel in channels
            for action, union in (("receive", channel.received), ("send", channel.sent))
            if union is not None
        },
        "components": {"schemas": schemas["$defs"]},
    }


def _channels() -> list[Channel]:
    requests, reports = topics.requests_of("{participant}"), topics.reports_of("{participant}")
    return [
        Channel("requests", requests, "kafka", "A participant's requests", received=AnyRequest),
        Channel("reports", reports, "kafka", "A participant's reports, numbered with no gaps", sent=AnyReport),
        Channel("participant-socket", "/ws", "websocket", "A participant's connection", FromMember, ToMember),
        Channel("maker-socket", "/ws/maker", "websocket", "A market maker's connection", FromMakerConnection, ToMaker),
        *(
            Channel(
                name,
                name,
                "kafka",
                topic.purpose,
                **{"received" if name == topics.REFERENCE else "sent": topic.messages},
            )
            for name, topic in topics.TOPICS.items()
            if topic.messages is not None
        ),
    ]


def _members(union: Any) -> list[type[Message]]:
    parts = get_args(union)[:1] if get_origin(union) is Annotated else get_args(union)
    return [model for part in parts for model in _members(part)] if parts else [union] if union else []


def _name(model: type[Message]) -> str:
    return str(model.model_fields["type"].default)


def _describe(channel: Channel, payloads: dict[type[Message], JsonSchemaValue]) -> dict[str, Any]:
    models = (*_members(channel.received), *_members(channel.sent))
    return {
        "address": channel.address,
        "description": channel.purpose,
        "servers": [{"$ref": f"#/servers/{channel.server}"}],
        **({"parameters": {"participant": {"description": "Its name"}}} if "{" in channel.address else {}),
        "messages": {_name(model): {"name": _name(model), "payload": payloads[model]} for model in models},
    }


def _operation(channel: Channel, action: str, union: Any) -> dict[str, Any]:
    pointer = f"#/channels/{channel.name}"
    messages = [{"$ref": f"{pointer}/messages/{_name(model)}"} for model in _members(union)]
    return {"action": action, "channel": {"$ref": pointer}, "messages": messages}
