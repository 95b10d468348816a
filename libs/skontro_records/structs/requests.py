"""Generated from `skontro_schemas.requests` by `make records`. Change the models, not this."""

from datetime import date
from decimal import Decimal
from typing import ClassVar, Literal

from skontro_records.base import Message, Value, written
from skontro_schemas.terms import Flag, Restriction, Side, Validity


class Request(Message, frozen=True, kw_only=True):
    request_id: str


class NewOrder(Request, frozen=True, kw_only=True, tag_field="type", tag="new_order"):
    """Enters an order. With no `limit` it is a market order."""

    type: ClassVar[Literal["new_order"]] = "new_order"
    order_id: str
    isin: str
    side: Side
    qty: Decimal
    limit: Decimal | None = None
    stop: Decimal | None = None
    tif: Validity = written("day")
    until: date | None = None
    account: str | None = None
    persistent: bool | None = None
    flags: tuple[Flag, ...] = written(())
    peak: Decimal | None = None
    strike: Decimal | None = None
    restriction: Restriction | None = None


class Replacement(Value, frozen=True, kw_only=True):
    """An order's further terms, as a cancel/replace by FIX restates them. Only `persistent` can change."""

    has: tuple[Flag | Restriction, ...] = written(())
    lacks: tuple[Flag | Restriction, ...] = written(())
    peak: Decimal | None = None
    account: str | None = None
    persistent: bool | None = None


class AmendOrder(Request, frozen=True, kw_only=True, tag_field="type", tag="amend_order"):
    """Changes the fields that it gives."""

    type: ClassVar[Literal["amend_order"]] = "amend_order"
    order_id: str
    new_order_id: str | None = None
    qty: Decimal | None = None
    limit: Decimal | None = None
    stop: Decimal | None = None
    strike: Decimal | None = None
    side: Side | None = None
    tif: Validity | None = None
    until: date | None = None
    replacement: Replacement | None = None


class CancelOrder(Request, frozen=True, kw_only=True, tag_field="type", tag="cancel_order"):
    type: ClassVar[Literal["cancel_order"]] = "cancel_order"
    order_id: str
    cancel_id: str | None = None
    side: Side | None = None


class AskStatus(Request, frozen=True, kw_only=True, tag_field="type", tag="ask_status"):
    type: ClassVar[Literal["ask_status"]] = "ask_status"
    order_id: str
    status_id: str | None = None


class CancelAll(Request, frozen=True, kw_only=True, tag_field="type", tag="cancel_all"):
    """Cancels the participant's live orders: all, or those of one instrument or side."""

    type: ClassVar[Literal["cancel_all"]] = "cancel_all"
    cancel_id: str | None = None
    isin: str | None = None
    side: Side | None = None


class AskAllStatus(Request, frozen=True, kw_only=True, tag_field="type", tag="ask_all_status"):
    """Reports the participant's live orders: all, or those of one instrument or side."""

    type: ClassVar[Literal["ask_all_status"]] = "ask_all_status"
    status_id: str | None = None
    isin: str | None = None
    side: Side | None = None


class RequestQuote(Request, frozen=True, kw_only=True, tag_field="type", tag="request_quote"):
    """Asks the market maker for a bid and an ask."""

    type: ClassVar[Literal["request_quote"]] = "request_quote"
    rfq_id: str
    isin: str
    qty: Decimal


class AcceptQuote(Request, frozen=True, kw_only=True, tag_field="type", tag="accept_quote"):
    """Trades on a quote."""

    type: ClassVar[Literal["accept_quote"]] = "accept_quote"
    quote_id: str
    side: Side
    qty: Decimal | None = None
    price: Decimal | None = None
    order_id: str | None = None
    account: str | None = None


class RequestMistrade(Request, frozen=True, kw_only=True, tag_field="type", tag="request_mistrade"):
    """Asks to cancel a trade for its price."""

    type: ClassVar[Literal["request_mistrade"]] = "request_mistrade"
    trade_code: str
    reference: Decimal | None = None
    text: str | None = None


class AnnounceCross(Request, frozen=True, kw_only=True, tag_field="type", tag="announce_cross"):
    type: ClassVar[Literal["announce_cross"]] = "announce_cross"
    isin: str
    qty: Decimal


OrderRequest = AmendOrder | CancelOrder | AskStatus
MassRequest = CancelAll | AskAllStatus
AnyRequest = (
    NewOrder
    | AmendOrder
    | CancelOrder
    | AskStatus
    | CancelAll
    | AskAllStatus
    | RequestQuote
    | AcceptQuote
    | RequestMistrade
    | AnnounceCross
)
