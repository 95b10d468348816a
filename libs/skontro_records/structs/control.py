"""Generated from `skontro_schemas.control` by `make records`. Change the models, not this."""

from typing import ClassVar, Literal

from skontro_records.base import Message, written
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.rules import Rules
from skontro_schemas.actions.access import Access, Role
from skontro_schemas.terms import StepIn


class Control(Message, frozen=True, kw_only=True):
    topic: ClassVar[str] = "control"

    @property
    def subject(self) -> str:
        return ""

    @property
    def key(self) -> str:
        return f"{self.type}/{self.subject}"


class RuleSettings(Control, frozen=True, kw_only=True, tag_field="type", tag="rules"):
    type: ClassVar[Literal["rules"]] = "rules"
    rules: Rules


class Listing(Control, frozen=True, kw_only=True, tag_field="type", tag="listing"):
    type: ClassVar[Literal["listing"]] = "listing"
    instrument: Instrument

    @property
    def subject(self) -> str:
        return self.instrument.isin


class Named(Control, frozen=True, kw_only=True):
    name: str

    @property
    def subject(self) -> str:
        return self.name


class Participant(Named, frozen=True, kw_only=True, tag_field="type", tag="participant"):
    """A broker, or a market maker."""

    type: ClassVar[Literal["participant"]] = "participant"
    role: Literal["broker", "maker"] = written("broker")
    title: str = written("")
    lei: str | None = None
    gateway: str = written("main")
    kafka: bool = written(False)
    built_in: bool = written(False)
    step_in: StepIn = written("never")
    clearing_house: str | None = None
    depository: str | None = None


class Login(Named, frozen=True, kw_only=True, tag_field="type", tag="login"):
    """A participant's way in. Its name is FIX's SenderCompID."""

    type: ClassVar[Literal["login"]] = "login"
    participant: str
    username: str
    password_hash: str
    access: Access = written("trading")
    cancel_on_disconnect: bool = written(False)
    revoked: bool = written(False)
    secrets: ClassVar[tuple[str, ...]] = ("password_hash",)


class Operator(Named, frozen=True, kw_only=True, tag_field="type", tag="operator"):
    """Someone who uses the console."""

    type: ClassVar[Literal["operator"]] = "operator"
    roles: tuple[Role, ...]
    token_hash: str
    revoked: bool = written(False)
    secrets: ClassVar[tuple[str, ...]] = ("token_hash",)


class ForcedTier(Control, frozen=True, kw_only=True, tag_field="type", tag="forced_tier"):
    """The throttle tier that management has ordered for a participant, or the venue (G1). Tier 0 lifts it."""

    type: ClassVar[Literal["forced_tier"]] = "forced_tier"
    participant: str | None = None
    tier: int

    @property
    def subject(self) -> str:
        return self.participant or ""


class Bar(Control, frozen=True, kw_only=True, tag_field="type", tag="bar"):
    """Keeps someone out (G4). With no `until` it is for good; one in the past lifts it."""

    type: ClassVar[Literal["bar"]] = "bar"
    kind: Literal["exclusion", "connection", "software"]
    target: str
    until: int | None = None

    @property
    def subject(self) -> str:
        return f"{self.kind}/{self.target}"


class LetBack(Named, frozen=True, kw_only=True, tag_field="type", tag="let_back"):
    """An operator lets back a participant that stage 4 disconnected before `at` (G3)."""

    type: ClassVar[Literal["let_back"]] = "let_back"
    at: int


class ClockStepAccepted(Control, frozen=True, kw_only=True, tag_field="type", tag="clock_step_accepted"):
    """Management has accepted a step of the machine's clock, and every process follows it (V12)."""

    type: ClassVar[Literal["clock_step_accepted"]] = "clock_step_accepted"
    at: int
    to: int
    step: int


AnyControl = RuleSettings | Listing | Participant | Login | Operator | ForcedTier | Bar | LetBack | ClockStepAccepted
