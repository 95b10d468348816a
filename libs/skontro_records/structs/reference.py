"""Generated from `skontro_schemas.reference` by `make records`. Change the models, not this."""

from decimal import Decimal
from typing import ClassVar, Literal

from skontro_records.base import Message, written


class Reference(Message, frozen=True, kw_only=True):
    topic: ClassVar[str] = "reference"
    offset: int | None = None


class ReferenceQuote(Reference, frozen=True, kw_only=True, tag_field="type", tag="reference_quote"):
    """Holds until the next. With an empty side, or if it is indicative, there is no tradable quote."""

    type: ClassVar[Literal["reference_quote"]] = "reference_quote"
    isin: str
    bids: tuple[tuple[Decimal, Decimal], ...] = written(())
    asks: tuple[tuple[Decimal, Decimal], ...] = written(())
    currency: str = written("EUR")
    indicative: bool = written(False)


class ReferenceState(Reference, frozen=True, kw_only=True, tag_field="type", tag="reference_state"):
    type: ClassVar[Literal["reference_state"]] = "reference_state"
    isin: str
    state: Literal["halted", "trading"]


class ReferenceTrade(Reference, frozen=True, kw_only=True, tag_field="type", tag="reference_trade"):
    type: ClassVar[Literal["reference_trade"]] = "reference_trade"
    isin: str
    price: Decimal
    currency: str = written("EUR")


class ExchangeRates(Reference, frozen=True, kw_only=True, tag_field="type", tag="exchange_rates"):
    type: ClassVar[Literal["exchange_rates"]] = "exchange_rates"
    rates: dict[str, Decimal]


AnyReference = ReferenceQuote | ReferenceState | ReferenceTrade | ExchangeRates
