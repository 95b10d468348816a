"""Generated from `skontro_schemas.inputs` by `make records`. Change the models, not this."""

from typing import ClassVar, Literal

from skontro_records.base import Message, written
from skontro_records.structs.actions import LoggedAction
from skontro_records.structs.maker import AnyMakerMessage
from skontro_records.structs.reference import AnyReference
from skontro_records.structs.requests import AnyRequest
from skontro_records.structs.trading import MistradeCase, Pair, Trade
from skontro_schemas.terms import Reason, StepIn


class Input(Message, frozen=True, kw_only=True):
    """It goes to its `partition`, or else to that of its `isin`, or else to all."""

    topic: ClassVar[str] = "input"
    at: int
    isin: str | None = None
    partition: int | None = None

    @property
    def key(self) -> str | None:
        return self.isin


class FromParticipant(Input, frozen=True, kw_only=True, tag_field="type", tag="from_participant"):
    """A request that the gateway has let through. The gateway, not the sender, says who sent it."""

    type: ClassVar[Literal["from_participant"]] = "from_participant"
    participant: str
    login: str
    request: AnyRequest


class FromMaker(Input, frozen=True, kw_only=True, tag_field="type", tag="from_maker"):
    type: ClassVar[Literal["from_maker"]] = "from_maker"
    maker: str
    message: AnyMakerMessage


class FromReference(Input, frozen=True, kw_only=True, tag_field="type", tag="from_reference"):
    type: ClassVar[Literal["from_reference"]] = "from_reference"
    update: AnyReference


class LoginDropped(Input, frozen=True, kw_only=True, tag_field="type", tag="login_dropped"):
    """A login with cancel on disconnect has gone (O11)."""

    type: ClassVar[Literal["login_dropped"]] = "login_dropped"
    participant: str
    login: str


class MakerLost(Input, frozen=True, kw_only=True, tag_field="type", tag="maker_lost"):
    """A market maker's heartbeat has stopped (L1)."""

    type: ClassVar[Literal["maker_lost"]] = "maker_lost"
    maker: str


class MatchDecided(Input, frozen=True, kw_only=True, tag_field="type", tag="match_decided"):
    """The inside match's answer. With no pairs, nothing is matched."""

    type: ClassVar[Literal["match_decided"]] = "match_decided"
    match_id: str
    pairs: tuple[Pair, ...] = written(())
    step_in: StepIn = written("never")


class Command(Input, frozen=True, kw_only=True, tag_field="type", tag="command"):
    """An action of management. Each partition that it reaches answers once, however often it is written."""

    type: ClassVar[Literal["command"]] = "command"
    command_id: str
    by: str
    why: str
    action: LoggedAction


class Ruling(Input, frozen=True, kw_only=True, tag_field="type", tag="ruling"):
    """Surveillance's answer to an event that asked for one. Only the first for each event has an effect."""

    type: ClassVar[Literal["ruling"]] = "ruling"
    answers: int
    reason: Reason | None = None
    text: str = written("")
    case: MistradeCase | None = None
    bust: Trade | None = None


class Unreadable(Input, frozen=True, kw_only=True, tag_field="type", tag="unreadable"):
    """Stands for an input that could not be decoded. The LOM refuses it, if the text tells who sent it."""

    type: ClassVar[Literal["unreadable"]] = "unreadable"
    offset: int
    text: str


class RecordSetAside(Input, frozen=True, kw_only=True, tag_field="type", tag="record_set_aside"):
    """Written by the LOM of a stopped partition. Each replay follows it where it meets the input at `offset`."""

    type: ClassVar[Literal["record_set_aside"]] = "record_set_aside"
    offset: int
    steps: tuple[int, ...] = written(())
    command_id: str | None = None


class TimePassed(Input, frozen=True, kw_only=True, tag_field="type", tag="time_passed"):
    """Written by the LOM's own runtime when a deadline is due."""

    type: ClassVar[Literal["time_passed"]] = "time_passed"
    overdue: tuple[str, ...] = written(())


AnyInput = (
    FromParticipant
    | FromMaker
    | FromReference
    | LoginDropped
    | MakerLost
    | MatchDecided
    | Command
    | Ruling
    | Unreadable
    | RecordSetAside
    | TimePassed
)
