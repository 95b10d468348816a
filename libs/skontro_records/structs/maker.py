"""Generated from `skontro_schemas.maker` by `make records`. Change the models, not this."""

from decimal import Decimal
from typing import ClassVar, Literal

from skontro_records.base import Message
from skontro_records.structs.requests import RequestMistrade
from skontro_schemas.terms import DeclarationGround, Side, WithdrawalGround


class MakerMessage(Message, frozen=True, kw_only=True):
    request_id: str | None = None
    label: str | None = None


class Prices(MakerMessage, frozen=True, kw_only=True):
    """A side is a price with its firm size."""

    bid: Decimal | None = None
    ask: Decimal | None = None
    bid_size: Decimal | None = None
    ask_size: Decimal | None = None


class Feed(Prices, frozen=True, kw_only=True, tag_field="type", tag="feed"):
    """A feed update (L1), or a specialist's indicative quote (C1)."""

    type: ClassVar[Literal["feed"]] = "feed"
    isin: str


class Quote(Prices, frozen=True, kw_only=True, tag_field="type", tag="quote"):
    """Answers a quote request, and binds."""

    type: ClassVar[Literal["quote"]] = "quote"
    quote_id: str


class Decline(MakerMessage, frozen=True, kw_only=True, tag_field="type", tag="decline"):
    """Ends a quote request without a quote."""

    type: ClassVar[Literal["decline"]] = "decline"
    quote_id: str
    text: str | None = None


class ClearFeed(MakerMessage, frozen=True, kw_only=True, tag_field="type", tag="clear_feed"):
    """Takes back the feed price of one instrument, or of all. Quotes already given still bind."""

    type: ClassVar[Literal["clear_feed"]] = "clear_feed"
    isin: str | None = None


class AnswerStepIn(MakerMessage, frozen=True, kw_only=True, tag_field="type", tag="answer_step_in"):
    type: ClassVar[Literal["answer_step_in"]] = "answer_step_in"
    match_id: str
    accept: bool


class Withdraw(MakerMessage, frozen=True, kw_only=True, tag_field="type", tag="withdraw"):
    """Withdraws from a trade (Q4, Q5)."""

    type: ClassVar[Literal["withdraw"]] = "withdraw"
    trade_code: str
    ground: WithdrawalGround


class Declare(MakerMessage, frozen=True, kw_only=True, tag_field="type", tag="declare"):
    """Begins a period in which no answer is owed (S2), for one instrument or all."""

    type: ClassVar[Literal["declare"]] = "declare"
    declaration_id: str
    ground: DeclarationGround
    isin: str | None = None
    until: int | None = None
    text: str | None = None


class EndDeclaration(MakerMessage, frozen=True, kw_only=True, tag_field="type", tag="end_declaration"):
    type: ClassVar[Literal["end_declaration"]] = "end_declaration"
    declaration_id: str


class ReportDirectTrade(MakerMessage, frozen=True, kw_only=True, tag_field="type", tag="report_direct_trade"):
    """Reports a trade that was made outside the venue's systems (G5)."""

    type: ClassVar[Literal["report_direct_trade"]] = "report_direct_trade"
    isin: str
    participant: str
    side: Side
    qty: Decimal
    price: Decimal
    made_at: int | None = None


AnyMakerMessage = (
    Feed
    | Quote
    | Decline
    | ClearFeed
    | AnswerStepIn
    | Withdraw
    | Declare
    | EndDeclaration
    | ReportDirectTrade
    | RequestMistrade
)
