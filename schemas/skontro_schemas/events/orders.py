"""Events of orders and trades. Each request of a participant is answered by an event with its `request_id`."""

from typing import Literal

from skontro_schemas.events.base import Event, InstrumentEvent
from skontro_schemas.requests import AnyRequest, AskAllStatus, AskStatus, CancelAll
from skontro_schemas.terms import LoggedCancelCause, Reason
from skontro_schemas.trading import OrderState, Trade


class OrderEvent(InstrumentEvent):
    order: OrderState


class OrderAccepted(OrderEvent):
    type: Literal["order_accepted"] = "order_accepted"
    request_id: str


class OrderAmended(OrderEvent):
    type: Literal["order_amended"] = "order_amended"
    request_id: str
    login: str
    """The login that asked, which need not be the order's own."""
    previous_order_id: str


class OrderChanged(OrderEvent):
    """The venue changed the order."""

    type: Literal["order_changed"] = "order_changed"
    cause: Literal["corporate_action", "repriced"]


class OrderTriggered(OrderEvent):
    type: Literal["order_triggered"] = "order_triggered"


class OrderCancelled(OrderEvent):
    type: Literal["order_cancelled"] = "order_cancelled"
    cause: LoggedCancelCause
    request_id: str | None = None
    login: str | None = None
    """The login that asked, if one did."""
    cancel_id: str | None = None


class OrderExpired(OrderEvent):
    type: Literal["order_expired"] = "order_expired"


class StatusGiven(OrderEvent):
    """Of an order that finished some time ago, only its ids, side, quantities, prices and status are still known."""

    type: Literal["status_given"] = "status_given"
    login: str
    request: AskStatus | AskAllStatus


class MassRequestDone(Event):
    """A partition has given its last event for a request that concerns many orders."""

    type: Literal["mass_request_done"] = "mass_request_done"
    participant: str
    login: str
    request: CancelAll | AskAllStatus
    count: int
    reason: Reason | None = None
    """Why it was refused, if it was."""


class RequestRejected(Event):
    type: Literal["request_rejected"] = "request_rejected"
    isin: str | None = None
    participant: str
    login: str
    request: AnyRequest
    reason: Reason
    text: str
    order: OrderState | None = None
    """The order that the request named, if it is the participant's own."""


class TradeMade(InstrumentEvent):
    """It is also the fill of each party's order."""

    type: Literal["trade_made"] = "trade_made"
    trade: Trade


class TradeCancelled(InstrumentEvent):
    """After a withdrawal a party's `order` is as it now stands. A bust changes no order: it shows it as it traded."""

    type: Literal["trade_cancelled"] = "trade_cancelled"
    trade: Trade
    status: Literal["withdrawn", "busted"]
    ground: Literal["market_moved", "firm_size", "mistrade", "management", "correction"]
    request_id: str | None = None
    """Of the market maker's withdrawal."""
