"""The control topic, which the console writes and every service reads. The latest record of each key holds."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from skontro_schemas.base import Message, Micros, Name, Text
from skontro_schemas.instruments import Instrument
from skontro_schemas.rules import Rules
from skontro_schemas.terms import StepIn


class Control(Message):
    topic: ClassVar[str] = "control"

    @property
    def subject(self) -> str:
        return ""

    @property
    def key(self) -> str:
        return f"{self.type}/{self.subject}"


class Named(Control):
    name: Name

    @property
    def subject(self) -> str:
        return self.name


class RuleSettings(Control):
    type: Literal["rules"] = "rules"
    rules: Rules


class Listing(Control):
    type: Literal["listing"] = "listing"
    instrument: Instrument

    @property
    def subject(self) -> str:
        return self.instrument.isin


class Participant(Named):
    """A broker, or a market maker."""

    type: Literal["participant"] = "participant"
    role: Literal["broker", "maker"] = "broker"
    title: Text = ""
    lei: str | None = None
    gateway: Name = "main"
    """The one gateway that serves a broker."""
    kafka: bool = False
    """Whether it has a request topic and a report topic."""
    built_in: bool = False
    """Whether the built-in market maker plays it."""
    step_in: StepIn = "never"
    clearing_house: Text | None = None
    depository: Text | None = None


class Login(Named):
    """A participant's way in. Its name is FIX's SenderCompID."""

    type: Literal["login"] = "login"
    participant: Name
    username: Text
    password_hash: Annotated[str, Field(repr=False)]
    access: Literal["trading", "order_routing", "drop_copy"] = "trading"
    cancel_on_disconnect: bool = False
    revoked: bool = False


class Operator(Named):
    """Someone who uses the console."""

    type: Literal["operator"] = "operator"
    roles: tuple[Literal["management", "surveillance"], ...]
    token_hash: Annotated[str, Field(repr=False)]
    revoked: bool = False


class ForcedTier(Control):
    """The throttle tier that management has ordered for a participant, or the venue (G1). Tier 0 lifts it."""

    type: Literal["forced_tier"] = "forced_tier"
    participant: Name | None = None
    tier: Annotated[int, Field(ge=0, le=4)]

    @property
    def subject(self) -> str:
        return self.participant or ""


class Bar(Control):
    """Keeps someone out (G4). With no `until` it is for good; one in the past lifts it."""

    type: Literal["bar"] = "bar"
    kind: Literal["exclusion", "connection", "software"]
    """An excluded login can log on, but gets `excluded`. The other kinds cut connections and refuse logons."""
    target: str
    """A participant, `participant/login`, or a software identifier."""
    until: Micros | None = None

    @property
    def subject(self) -> str:
        return f"{self.kind}/{self.target}"


class LetBack(Named):
    """An operator lets back a participant that stage 4 disconnected before `at` (G3)."""

    type: Literal["let_back"] = "let_back"
    at: Micros


class ClockStepAccepted(Control):
    """Management has accepted a step of the machine's clock, and every process follows it (V12)."""

    type: Literal["clock_step_accepted"] = "clock_step_accepted"
    at: Micros
    """The venue's time."""
    to: Micros
    """The machine's, at that instant."""
    step: int
    """In microseconds; negative if backwards."""


AnyControl = Annotated[
    RuleSettings | Listing | Participant | Login | Operator | ForcedTier | Bar | LetBack | ClockStepAccepted,
    Field(discriminator="type"),
]
