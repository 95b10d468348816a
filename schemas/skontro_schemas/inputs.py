"""The input topic: all that the LOM ever learns."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from skontro_schemas.actions import LoggedAction
from skontro_schemas.base import Message, Micros
from skontro_schemas.maker import AnyMakerMessage
from skontro_schemas.reference import AnyReference
from skontro_schemas.requests import AnyRequest
from skontro_schemas.terms import Reason, StepIn
from skontro_schemas.trading import MistradeCase, Pair, Trade


class Input(Message):
    """It goes to its `partition`, or else to that of its `isin`, or else to all."""

    topic: ClassVar[str] = "input"

    at: Micros
    isin: str | None = None
    partition: int | None = None

    @property
    def key(self) -> str | None:
        return self.isin


class FromParticipant(Input):
    """A request that the gateway has let through. The gateway, not the sender, says who sent it."""

    type: Literal["from_participant"] = "from_participant"
    participant: str
    login: str
    request: AnyRequest


class FromMaker(Input):
    type: Literal["from_maker"] = "from_maker"
    maker: str
    message: AnyMakerMessage


class FromReference(Input):
    type: Literal["from_reference"] = "from_reference"
    update: AnyReference


class LoginDropped(Input):
    """A login with cancel on disconnect has gone (O11)."""

    type: Literal["login_dropped"] = "login_dropped"
    participant: str
    login: str


class MakerLost(Input):
    """A market maker's heartbeat has stopped (L1)."""

    type: Literal["maker_lost"] = "maker_lost"
    maker: str


class MatchDecided(Input):
    """The inside match's answer. With no pairs, nothing is matched."""

    type: Literal["match_decided"] = "match_decided"
    match_id: str
    pairs: tuple[Pair, ...] = ()
    step_in: StepIn = "never"


class Command(Input):
    """An action of management. Each partition that it reaches answers once, however often it is written."""

    type: Literal["command"] = "command"
    command_id: str
    by: str
    why: str
    action: LoggedAction


class Ruling(Input):
    """Surveillance's answer to an event that asked for one. Only the first for each event has an effect."""

    type: Literal["ruling"] = "ruling"
    answers: int
    """The number of that event in this partition."""
    reason: Reason | None = None
    """Why it is refused, if it is."""
    text: str = ""
    case: MistradeCase | None = None
    bust: Trade | None = None


class TimePassed(Input):
    """Written by the LOM's own runtime when a deadline is due."""

    type: Literal["time_passed"] = "time_passed"
    overdue: tuple[str, ...] = ()
    """Quote and match ids whose time for an answer, counted from their publication, has run out."""


class Unreadable(Input):
    """Stands for an input that could not be decoded. The LOM refuses it, if the text tells who sent it."""

    type: Literal["unreadable"] = "unreadable"
    offset: int
    text: str


class RecordSetAside(Input):
    """Written by the LOM of a stopped partition. Each replay follows it where it meets the input at `offset`."""

    type: Literal["record_set_aside"] = "record_set_aside"
    offset: int
    steps: tuple[int, ...] = ()
    """What is left out of the timers and records that the input sets off, counted from 1. With none, all is."""
    command_id: str | None = None
    """Of management's `set_aside`. Without it, the venue has set aside an overflow that stopped engine 1."""


AnyInput = Annotated[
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
    | TimePassed,
    Field(discriminator="type"),
]
