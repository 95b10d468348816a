"""Reads and changes the settings of topics.

aiokafka's `alter_configs` resets each setting that it is not given, such as an operator's longer retention. So this
sends Kafka's IncrementalAlterConfigs, which aiokafka lacks.
"""

from typing import Any

from aiokafka.protocol.admin import AlterConfigsResponse_v0, DescribeConfigsRequest
from aiokafka.protocol.api import Request, RequestStruct, Response
from aiokafka.protocol.types import Array, Boolean, Int8, Schema, String

from skontro_log.kafka_client import Cluster
from skontro_log.kafka_errors import check

_TOPIC, _SET = 2, 0


async def describe(cluster: Cluster, names: list[str]) -> dict[str, dict[str, str]]:
    """The settings in force for each topic, with those that come from the broker's defaults."""
    await cluster.refresh()
    response = await cluster.send(None, DescribeConfigsRequest([(_TOPIC, name, None) for name in names]))
    found = {}
    for code, text, _, name, entries in response.resources:
        advice = "The venue checks them at each start, so its user needs the right DescribeConfigs on its topics."
        check(code, f"to show the settings of the topic {name}", text, advice)
        found[name] = {key: value for key, value, *_ in entries}
    return found


async def alter(cluster: Cluster, name: str, configs: dict[str, str]) -> None:
    """Set all of these or none, and leave the topic's other settings as they are."""
    await cluster.refresh()
    response = await cluster.send(None, _Alter(name, configs))
    ((code, text, *_),) = response.resources
    settings = ", ".join(f"{key}={value}" for key, value in configs.items())
    advice = "Set that by other means, or see that the venue's user may: it needs the right AlterConfigs on the topic."
    check(code, f"to set {settings} on the topic {name}", text, advice)


class _AlterResponse(Response):  # type: ignore[misc]
    API_KEY, API_VERSION, SCHEMA = 44, 0, AlterConfigsResponse_v0.SCHEMA


class _AlterStruct(RequestStruct):  # type: ignore[misc]
    API_KEY, API_VERSION, RESPONSE_TYPE = 44, 0, _AlterResponse
    _CONFIGS = Array(("name", String("utf-8")), ("operation", Int8), ("value", String("utf-8")))
    _RESOURCES = Array(("type", Int8), ("name", String("utf-8")), ("configs", _CONFIGS))
    SCHEMA = Schema(("resources", _RESOURCES), ("validate_only", Boolean))


class _Alter(Request[_AlterStruct]):  # type: ignore[misc]
    API_KEY = 44

    def __init__(self, name: str, configs: dict[str, str]) -> None:
        self._resource = _TOPIC, name, [(key, _SET, value) for key, value in configs.items()]

    def build(self, request_struct_class: Any) -> Any:
        return request_struct_class([self._resource], False)
