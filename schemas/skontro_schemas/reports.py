"""What a participant is told, on its report topic or a WebSocket. No report shows the other party."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field

from skontro_schemas.base import Amount, Message, Micros
from skontro_schemas.requests import AnyRequest, AskAllStatus, CancelAll
from skontro_schemas.terms import CancelCause, Reason, Side, TradeKind, TradeStatus
from skontro_schemas.trading import MistradeCase, OrderState


class Report(Message):
    number: int = 0
    """Counts the participant's reports from 1, with no gaps. Drop a number that you have seen."""
    at: Micros
    request_id: str | None = None
    """Of the request that it answers."""
    login: str | None = None
    """The login that asked, or else the one whose order or quote it is."""


class OrderReport(Report):
    """An order as it stands after an event, or on request."""

    type: Literal["order"] = "order"
    event: Literal["accepted", "amended", "changed", "triggered", "cancelled", "expired", "status"]
    report_id: str
    isin: str
    order: OrderState
    cause: CancelCause | Literal["repriced"] | None = None
    previous_order_id: str | None = None
    cancel_id: str | None = None
    """The id that the participant gave its cancel. With the cause `management`, it is `limit_exceeded` where a trade
    would have taken the order beyond its value limit."""
    status_id: str | None = None
    last: bool | None = None
    """Only in an answer to `ask_all_status`: whether it is the last order."""


class TradeReport(Report):
    """The participant's side of a trade. It comes again, with another status, if the trade is withdrawn or busted."""

    type: Literal["trade"] = "trade"
    status: TradeStatus
    code: str
    isin: str
    side: Side
    qty: Amount
    price: Amount
    currency: str
    kind: TradeKind
    made_at: Micros
    trade_date: date
    order: OrderState | None = None
    """None for an accepted quote. A bust shows the order as it traded."""
    order_id: str | None = None
    account: str | None = None
    quote_id: str | None = None
    ground: str | None = None
    """Why it was withdrawn or busted."""
    corrects: str | None = None


class RequestTaken(Report):
    """A quote request or a mistrade request is running, or a cross has been announced."""

    type: Literal["request_taken"] = "request_taken"
    what: Literal["request_quote", "request_mistrade", "announce_cross"]
    isin: str
    rfq_id: str | None = None
    quote_id: str | None = None
    trade_code: str | None = None


class QuoteReport(Report):
    type: Literal["quote"] = "quote"
    rfq_id: str
    quote_id: str
    isin: str
    qty: Amount
    bid: Amount | None = None
    ask: Amount | None = None
    bid_size: Amount | None = None
    ask_size: Amount | None = None
    valid_until: Micros | None = None


class NoQuote(Report):
    """A quote request has ended without a quote."""

    type: Literal["no_quote"] = "no_quote"
    rfq_id: str
    isin: str
    cause: Literal["lapsed", "declined", "halted", "closed", "cancelled"]


class QuoteGone(Report):
    """A quote has ended without a trade."""

    type: Literal["quote_gone"] = "quote_gone"
    rfq_id: str
    quote_id: str
    isin: str
    cause: Literal["expired", "halted", "closed", "maker_lost", "cancelled"]


class MassDone(Report):
    """Follows the last order that a `cancel_all` or an `ask_all_status` concerned."""

    type: Literal["mass_done"] = "mass_done"
    request: CancelAll | AskAllStatus
    count: int


class MistradeReport(Report):
    """The result of a mistrade request. A referred case is reported again when management has decided."""

    type: Literal["mistrade"] = "mistrade"
    isin: str
    case: MistradeCase


class Rejected(Report):
    """The request had no effect. To try again, give it a new `request_id`."""

    type: Literal["rejected"] = "rejected"
    reason: Reason
    text: str
    isin: str | None = None
    request: AnyRequest | None = None
    """None if it could not be read."""
    order: OrderState | None = None


class ThrottleNotice(Report):
    """A tier has changed. The higher of the participant's and the venue's counts."""

    type: Literal["throttle"] = "throttle"
    scope: Literal["participant", "venue"]
    tier: int


class OutageNotice(Report):
    """The venue cannot take requests, or can again. Those that it had taken are answered once it is back."""

    type: Literal["outage"] = "outage"
    over: bool


AnyReport = Annotated[
    OrderReport
    | TradeReport
    | RequestTaken
    | QuoteReport
    | NoQuote
    | QuoteGone
    | MassDone
    | MistradeReport
    | Rejected
    | ThrottleNotice
    | OutageNotice,
    Field(discriminator="type"),
]
