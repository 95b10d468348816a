"""Generated from `skontro_schemas.records` by `make records`. Change the models, not this."""

from typing import Any, ClassVar, Literal

from skontro_records.base import Message, written
from skontro_records.structs.requests import AnyRequest
from skontro_schemas.terms import Reason


class Refusal(Message, frozen=True, kw_only=True, tag_field="type", tag="refusal"):
    """A message that the gateway or the market-maker adapter refused itself, so that the LOM never saw it."""

    topic: ClassVar[str] = "refusals"
    type: ClassVar[Literal["refusal"]] = "refusal"
    refusal_id: str
    at: int
    participant: str
    login: str
    reason: Reason
    text: str
    isin: str | None = None
    request: AnyRequest | None = None


class TierChanged(Message, frozen=True, kw_only=True, tag_field="type", tag="tier_changed"):
    """The throttle tier of a participant, or of the venue, has changed (G1, G3)."""

    topic: ClassVar[str] = "refusals"
    type: ClassVar[Literal["tier_changed"]] = "tier_changed"
    at: int
    gateway: str
    participant: str | None = None
    tier: int


class ActionRecorded(Message, frozen=True, kw_only=True, tag_field="type", tag="action_recorded"):
    """Who did what, when and why. It is written before the action, and again with its outcome."""

    topic: ClassVar[str] = "actions"
    type: ClassVar[Literal["action_recorded"]] = "action_recorded"
    command_id: str
    at: int
    by: str
    why: str
    action: str
    details: dict[str, Any]
    outcome: Literal["sent", "done", "refused"]
    text: str = written("")


class DeadLetter(Message, frozen=True, kw_only=True, tag_field="type", tag="dead_letter"):
    """A record that a service could not decode."""

    topic: ClassVar[str] = "dead-letters"
    type: ClassVar[Literal["dead_letter"]] = "dead_letter"
    at: int
    service: str
    source: str
    partition: int
    offset: int
    error: str
    value: str


AnyRefusal = Refusal | TierChanged
