"""Generated from `skontro_schemas.maker_connection` by `make records`. Change the models, not this."""

from decimal import Decimal
from typing import ClassVar, Literal

from skontro_records.base import Message, Value, written
from skontro_records.structs.connection import LoggedOut
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.maker import AnyMakerMessage, Declare, EndDeclaration
from skontro_records.structs.reports import MistradeReport, Report, RequestTaken, TradeReport
from skontro_schemas.terms import Phase, Reason


class Assignment(Message, frozen=True, kw_only=True, tag_field="type", tag="assignment"):
    """One of the market maker's instruments, at logon and whenever it or its phase changes."""

    type: ClassVar[Literal["assignment"]] = "assignment"
    instrument: Instrument
    phase: Phase | None = None
    assigned: bool = written(True)


class QuoteWanted(Message, frozen=True, kw_only=True, tag_field="type", tag="quote_wanted"):
    """A quote request. Answer with `quote` or `decline`."""

    type: ClassVar[Literal["quote_wanted"]] = "quote_wanted"
    quote_id: str
    isin: str
    qty: Decimal
    answer_by: int
    call: bool = written(False)


class Lot(Value, frozen=True, kw_only=True):
    qty: Decimal
    price: Decimal


class StepInOffer(Message, frozen=True, kw_only=True, tag_field="type", tag="step_in_offer"):
    """An inside match into which the market maker may step (I4). Answer with `answer_step_in`."""

    type: ClassVar[Literal["step_in_offer"]] = "step_in_offer"
    match_id: str
    isin: str
    pairs: tuple[Lot, ...]
    answer_by: int


class Declared(Report, frozen=True, kw_only=True, tag_field="type", tag="declared"):
    """A declaration, or its end, is on record (S2)."""

    type: ClassVar[Literal["declared"]] = "declared"
    message: Declare | EndDeclaration


class Refused(Report, frozen=True, kw_only=True, tag_field="type", tag="refused"):
    """The message had no effect."""

    type: ClassVar[Literal["refused"]] = "refused"
    reason: Reason
    text: str
    message: AnyMakerMessage | None = None


class MakerLoggedOn(Message, frozen=True, kw_only=True, tag_field="type", tag="logged_on"):
    """An `assignment` for each of the market maker's instruments follows."""

    type: ClassVar[Literal["logged_on"]] = "logged_on"
    maker: str
    login: str
    access: str
    last_number: int
    heartbeat_timeout: int
    instruments: int


class Heartbeat(Message, frozen=True, kw_only=True, tag_field="type", tag="heartbeat"):
    """Either side sends it when it has nothing else to say."""

    type: ClassVar[Literal["heartbeat"]] = "heartbeat"


MakerNotice = Assignment | QuoteWanted | StepInOffer
MakerReport = TradeReport | Declared | Refused | RequestTaken | MistradeReport
ToMaker = (
    Assignment
    | QuoteWanted
    | StepInOffer
    | TradeReport
    | Declared
    | Refused
    | RequestTaken
    | MistradeReport
    | MakerLoggedOn
    | LoggedOut
    | Heartbeat
)
