"""Generated from `skontro_schemas.reports` by `make records`. Change the models, not this."""

from datetime import date
from decimal import Decimal
from typing import ClassVar, Literal

from skontro_records.base import Message, written
from skontro_records.structs.requests import AnyRequest, MassRequest
from skontro_records.structs.trading import MistradeCase, OrderState
from skontro_schemas.terms import CancelCause, Reason, Side, TradeKind, TradeStatus


class Report(Message, frozen=True, kw_only=True):
    number: int = written(0)
    at: int
    request_id: str | None = None
    login: str | None = None


class OrderReport(Report, frozen=True, kw_only=True, tag_field="type", tag="order"):
    """An order as it stands after an event, or on request."""

    type: ClassVar[Literal["order"]] = "order"
    event: Literal["accepted", "amended", "changed", "triggered", "cancelled", "expired", "status"]
    report_id: str
    isin: str
    order: OrderState
    cause: CancelCause | Literal["repriced"] | None = None
    previous_order_id: str | None = None
    cancel_id: str | None = None
    status_id: str | None = None
    last: bool | None = None


class TradeReport(Report, frozen=True, kw_only=True, tag_field="type", tag="trade"):
    """The participant's side of a trade. It comes again, with another status, if the trade is withdrawn or busted."""

    type: ClassVar[Literal["trade"]] = "trade"
    status: TradeStatus
    code: str
    isin: str
    side: Side
    qty: Decimal
    price: Decimal
    currency: str
    kind: TradeKind
    made_at: int
    trade_date: date
    order: OrderState | None = None
    order_id: str | None = None
    account: str | None = None
    quote_id: str | None = None
    ground: str | None = None
    corrects: str | None = None


class RequestTaken(Report, frozen=True, kw_only=True, tag_field="type", tag="request_taken"):
    """A quote request or a mistrade request is running, or a cross has been announced."""

    type: ClassVar[Literal["request_taken"]] = "request_taken"
    what: Literal["request_quote", "request_mistrade", "announce_cross"]
    isin: str
    rfq_id: str | None = None
    quote_id: str | None = None
    trade_code: str | None = None


class QuoteReport(Report, frozen=True, kw_only=True, tag_field="type", tag="quote"):
    type: ClassVar[Literal["quote"]] = "quote"
    rfq_id: str
    quote_id: str
    isin: str
    qty: Decimal
    bid: Decimal | None = None
    ask: Decimal | None = None
    bid_size: Decimal | None = None
    ask_size: Decimal | None = None
    valid_until: int | None = None


class NoQuote(Report, frozen=True, kw_only=True, tag_field="type", tag="no_quote"):
    """A quote request has ended without a quote."""

    type: ClassVar[Literal["no_quote"]] = "no_quote"
    rfq_id: str
    isin: str
    cause: Literal["lapsed", "declined", "halted", "closed", "cancelled"]


class QuoteGone(Report, frozen=True, kw_only=True, tag_field="type", tag="quote_gone"):
    """A quote has ended without a trade."""

    type: ClassVar[Literal["quote_gone"]] = "quote_gone"
    rfq_id: str
    quote_id: str
    isin: str
    cause: Literal["expired", "halted", "closed", "maker_lost", "cancelled"]


class MassDone(Report, frozen=True, kw_only=True, tag_field="type", tag="mass_done"):
    """Follows the last order that a `cancel_all` or an `ask_all_status` concerned."""

    type: ClassVar[Literal["mass_done"]] = "mass_done"
    request: MassRequest
    count: int


class MistradeReport(Report, frozen=True, kw_only=True, tag_field="type", tag="mistrade"):
    """The result of a mistrade request. A referred case is reported again when management has decided."""

    type: ClassVar[Literal["mistrade"]] = "mistrade"
    isin: str
    case: MistradeCase


class Rejected(Report, frozen=True, kw_only=True, tag_field="type", tag="rejected"):
    """The request had no effect. To try again, give it a new `request_id`."""

    type: ClassVar[Literal["rejected"]] = "rejected"
    reason: Reason
    text: str
    isin: str | None = None
    request: AnyRequest | None = None
    order: OrderState | None = None


class ThrottleNotice(Report, frozen=True, kw_only=True, tag_field="type", tag="throttle"):
    """A tier has changed. The higher of the participant's and the venue's counts."""

    type: ClassVar[Literal["throttle"]] = "throttle"
    scope: Literal["participant", "venue"]
    tier: int


class OutageNotice(Report, frozen=True, kw_only=True, tag_field="type", tag="outage"):
    """The venue cannot take requests, or can again. Those that it had taken are answered once it is back."""

    type: ClassVar[Literal["outage"]] = "outage"
    over: bool


AnyReport = (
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
    | OutageNotice
)
