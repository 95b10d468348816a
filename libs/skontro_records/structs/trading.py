"""Generated from `skontro_schemas.trading` by `make records`. Change the models, not this."""

from datetime import date
from decimal import Decimal
from typing import Literal

from skontro_records.base import Value, written
from skontro_schemas.terms import Flag, OrderStatus, Restriction, Side, TradeKind, Validity


class Pair(Value, frozen=True, kw_only=True):
    """The part that one resting order takes in an inside match."""

    order_number: str
    qty: Decimal
    price: Decimal


class MistradeCase(Value, frozen=True, kw_only=True):
    """A mistrade request, with the sums that its result rests on (M2 to M6)."""

    trade_code: str
    requester: str
    login: str | None = None
    request_id: str
    result: Literal["granted", "refused", "referred"]
    price: Decimal
    qty: Decimal
    reference: Decimal | None = None
    reference_prices: tuple[Decimal, ...] = written(())
    deviation: Decimal | None = None
    deviation_value: Decimal | None = None
    halved: bool = written(False)
    meets_threshold: bool | None = None
    text: str = written("")
    decided_by: str | None = None


class OrderState(Value, frozen=True, kw_only=True):
    """An order just after the event that carries it."""

    order_number: str
    order_id: str
    participant: str
    login: str
    side: Side
    qty: Decimal
    filled: Decimal
    status: OrderStatus
    tif: Validity
    priority: int
    average_price: Decimal | None = None
    limit: Decimal | None = None
    stop: Decimal | None = None
    until: date | None = None
    account: str | None = None
    persistent: bool = written(True)
    flags: tuple[Flag, ...] = written(())
    peak: Decimal | None = None
    strike: Decimal | None = None
    restriction: Restriction | None = None


class Party(Value, frozen=True, kw_only=True):
    """One side of a trade: an order, the acceptance of a quote, or the market maker."""

    participant: str
    login: str | None = None
    account: str | None = None
    is_maker: bool = written(False)
    order: OrderState | None = None
    request_id: str | None = None
    order_id: str | None = None


class Trade(Value, frozen=True, kw_only=True):
    code: str
    isin: str
    kind: TradeKind
    qty: Decimal
    price: Decimal
    currency: str
    quoted: Literal["piece", "percent"]
    made_at: int
    trade_date: date
    buyer: Party
    seller: Party
    quote_id: str | None = None
    note: str | None = None
    corrects: str | None = None
