"""A Kafka participant's SCRAM user and ACLs. aiokafka's admin client has no calls for either."""

import hashlib
import secrets
import shlex
from collections.abc import Iterator
from typing import Any, NamedTuple

from aiokafka import errors
from aiokafka.protocol.admin import CreateAclsRequest, DeleteAclsRequest
from aiokafka.protocol.api import Request, RequestStruct, Response
from aiokafka.protocol.types import CompactArray, CompactBytes, CompactString, Int8, Int16, Int32, Schema

from skontro_log import Unavailable
from skontro_log.kafka_client import Cluster
from skontro_log.kafka_logon import try_logon
from skontro_runtime import Settings, TopicSpec, UserError, open_log
from skontro_runtime.log_backend import kafka_settings
from skontro_schemas import topics

ITERATIONS = 8192
_MECHANISMS = {"SCRAM-SHA-256": (1, "sha256"), "SCRAM-SHA-512": (2, "sha512")}
_RESOURCES = {"topic": 2, "group": 3}
_OPERATIONS = {"Read": 3, "Write": 4}
_PATTERNS = {"literal": 3, "prefixed": 4}
_ALLOW = 3
_SECURITY_DISABLED, _RESOURCE_NOT_FOUND = 54, 91


class Right(NamedTuple):
    operation: str
    resource: str
    name: str
    pattern: str = "literal"


class KafkaUser:
    def __init__(self, participant: str, settings: Settings) -> None:
        prefix = settings.kafka_prefix
        self.name = f"{prefix}participant.{participant}"
        """Never the participant's bare name, which could be that of the broker's own administrator."""
        self.mechanism = settings.kafka_mechanism if settings.kafka_mechanism in _MECHANISMS else "SCRAM-SHA-256"
        self._own_topics = topics.requests_of(participant), topics.reports_of(participant)
        self.requests, self.reports, self.market_data = (prefix + t for t in (*self._own_topics, topics.MARKET_DATA))
        self.rights = (
            Right("Write", "topic", self.requests),
            Right("Read", "topic", self.reports),
            Right("Read", "topic", self.market_data),
            Right("Read", "group", self.name),
            Right("Read", "group", f"{self.name}.", "prefixed"),
        )
        self._settings = settings

    def script(self, password: str) -> Iterator[str]:
        """The same as `grant`, for Kafka's own tools. The gateway creates the topics."""
        broker = f'--bootstrap-server {shlex.quote(self._settings.kafka or "")} "$@"'
        credential = f"{self.mechanism}=[iterations={ITERATIONS},password={password}]"
        yield "set -e"
        yield f"kafka-configs.sh {broker} --alter --user {self.name} --add-config '{credential}'"
        for right in self.rights:
            yield (
                f"kafka-acls.sh {broker} --add --allow-principal User:{self.name} --operation {right.operation} "
                f"--{right.resource} {right.name} --resource-pattern-type {right.pattern}"
            )

    async def grant(self, password: str) -> None:
        log = await open_log(self._settings)
        try:
            # The gateway checks those that exist, so this user needs no right to their settings.
            await log.create(*[TopicSpec(name) for name in self._own_topics if not await log.partitions(name)])
        finally:
            await log.close()
        (code, digest), salt = _MECHANISMS[self.mechanism], secrets.token_bytes(24)
        salted = hashlib.pbkdf2_hmac(digest, password.encode(), salt, ITERATIONS)
        credential = _AlterScram([], [(self.name, code, ITERATIONS, salt, salted)])
        await self._ask([*(CreateAclsRequest(*self._acl(right)) for right in self.rights), credential])

    async def revoke(self) -> None:
        """Without its rights, a connection that is still open can do nothing more."""
        credential = _AlterScram([(self.name, _MECHANISMS[self.mechanism][0])], [])
        await self._ask([*(DeleteAclsRequest(*self._acl(right)) for right in self.rights), credential])

    def _acl(self, right: Right) -> tuple[Any, ...]:
        resource = _RESOURCES[right.resource], right.name, _PATTERNS[right.pattern]
        return *resource, f"User:{self.name}", "*", _OPERATIONS[right.operation], _ALLOW

    async def _ask(self, requests: list[Any]) -> None:
        settings = kafka_settings(self._settings)
        await try_logon(settings)
        cluster = Cluster(settings)
        try:
            await cluster.refresh()
            for request in requests:
                answer = (await cluster.send(None, request)).to_object()
                (result,) = next(value for value in answer.values() if isinstance(value, list))
                _check(result["error_code"], result["error_message"])
        except Unavailable as error:
            raise UserError(f"{error} at {self._settings.kafka}. Check its address and the kafka_* settings.") from None
        finally:
            await cluster.close()


def _check(code: int, message: str | None) -> None:
    if code == _SECURITY_DISABLED:
        raise UserError("This broker has no authorizer, so it guards no topic. Set its authorizer.class.name first.")
    if code not in (0, _RESOURCE_NOT_FOUND):
        raise UserError(
            f"Kafka refuses: {message or errors.for_code(code).__name__}. "
            "The user in kafka_username needs the right to alter the cluster."
        )


_TEXT = CompactString("utf-8")


def _list_of(*fields: tuple[str, Any]) -> Any:
    return CompactArray(*fields, tagged_fields=())


class _AlterScramResponse(Response):  # type: ignore[misc]
    API_KEY, API_VERSION = 51, 0
    _RESULT = ("user", _TEXT), ("error_code", Int16), ("error_message", _TEXT)
    SCHEMA = Schema(("throttle_time_ms", Int32), ("results", _list_of(*_RESULT)), tagged_fields=())


class _AlterScramStruct(RequestStruct):  # type: ignore[misc]
    API_KEY, API_VERSION, RESPONSE_TYPE = 51, 0, _AlterScramResponse
    _USER = ("name", _TEXT), ("mechanism", Int8)
    _SECRET = ("iterations", Int32), ("salt", CompactBytes), ("salted_password", CompactBytes)
    SCHEMA = Schema(("deletions", _list_of(*_USER)), ("upsertions", _list_of(*_USER, *_SECRET)), tagged_fields=())


class _AlterScram(Request[_AlterScramStruct]):  # type: ignore[misc]
    """Kafka's AlterUserScramCredentials."""

    API_KEY = 51

    def __init__(self, deletions: list[Any], upsertions: list[Any]) -> None:
        self._fields: tuple[Any, ...] = deletions, upsertions

    def build(self, request_struct_class: Any) -> Any:
        return request_struct_class(*self._fields)
