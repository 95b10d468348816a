"""What a participant can ask of the LOM, on any transport."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field

from skontro_schemas.base import Id, Message, Model, Number, Text
from skontro_schemas.terms import Flag, Restriction, Side, Validity


class Request(Message):
    request_id: Id
    """The retry id: a request that repeats it has no second effect."""


class NewOrder(Request):
    """Enters an order. With no `limit` it is a market order."""

    type: Literal["new_order"] = "new_order"
    order_id: Id
    isin: Id
    side: Side
    qty: Number
    limit: Number | None = None
    stop: Number | None = None
    tif: Validity = "day"
    until: date | None = None
    """The last date of a `gtd` order."""
    account: Id | None = None
    persistent: bool | None = None
    """Without it, an order is persistent unless its login has cancel on disconnect."""
    flags: Annotated[tuple[Flag, ...], Field(max_length=11)] = ()
    peak: Number | None = None
    strike: Number | None = None
    restriction: Restriction | None = None


class Replacement(Model):
    """An order's further terms, as a cancel/replace by FIX restates them. Only `persistent` can change."""

    has: Annotated[tuple[Flag | Restriction, ...], Field(max_length=20)] = ()
    lacks: Annotated[tuple[Flag | Restriction, ...], Field(max_length=20)] = ()
    peak: Number | None = None
    account: Id | None = None
    persistent: bool | None = None


class AmendOrder(Request):
    """Changes the fields that it gives."""

    type: Literal["amend_order"] = "amend_order"
    order_id: Id
    new_order_id: Id | None = None
    """A further id for the order, under which it is reported from now on."""
    qty: Number | None = None
    """The new total, including what is filled."""
    limit: Number | None = None
    stop: Number | None = None
    strike: Number | None = None
    side: Side | None = None
    """If given, it must be the order's own."""
    tif: Validity | None = None
    until: date | None = None
    replacement: Replacement | None = None
    """Makes it FIX's cancel/replace: no `limit` or `stop` means none, and a `qty` that is filled ends the order.

    Reports do not repeat it.
    """


class CancelOrder(Request):
    type: Literal["cancel_order"] = "cancel_order"
    order_id: Id
    cancel_id: Id | None = None
    """FIX's ClOrdID of the cancel itself."""
    side: Side | None = None
    """If given, it must be the order's own. Reports do not repeat it."""


class AskStatus(Request):
    type: Literal["ask_status"] = "ask_status"
    order_id: Id
    status_id: Id | None = None


class CancelAll(Request):
    """Cancels the participant's live orders: all, or those of one instrument or side."""

    type: Literal["cancel_all"] = "cancel_all"
    cancel_id: Id | None = None
    isin: Id | None = None
    side: Side | None = None


class AskAllStatus(Request):
    """Reports the participant's live orders: all, or those of one instrument or side."""

    type: Literal["ask_all_status"] = "ask_all_status"
    status_id: Id | None = None
    isin: Id | None = None
    side: Side | None = None


class RequestQuote(Request):
    """Asks the market maker for a bid and an ask."""

    type: Literal["request_quote"] = "request_quote"
    rfq_id: Id
    isin: Id
    qty: Number


class AcceptQuote(Request):
    """Trades on a quote."""

    type: Literal["accept_quote"] = "accept_quote"
    quote_id: Id
    side: Side
    qty: Number | None = None
    """Without it, the quantity that was asked for."""
    price: Number | None = None
    """If given, it must be the quote's."""
    order_id: Id | None = None
    account: Id | None = None


class RequestMistrade(Request):
    """Asks to cancel a trade for its price."""

    type: Literal["request_mistrade"] = "request_mistrade"
    trade_code: Id
    reference: Number | None = None
    """A reference price of the requester's own, which refers the case to management."""
    text: Text | None = None


class AnnounceCross(Request):
    type: Literal["announce_cross"] = "announce_cross"
    isin: Id
    qty: Number


OrderRequest = AmendOrder | CancelOrder | AskStatus
MassRequest = CancelAll | AskAllStatus
AnyRequest = Annotated[
    NewOrder | OrderRequest | MassRequest | RequestQuote | AcceptQuote | RequestMistrade | AnnounceCross,
    Field(discriminator="type"),
]
