"""Generated from `skontro_schemas.instruments` by `make records`. Change the models, not this."""

from datetime import date, time
from decimal import Decimal
from typing import Literal

from msgspec import field

from skontro_records.base import Value, written
from skontro_schemas.terms import InstrumentClass, TradingModel


class Hours(Value, frozen=True, kw_only=True):
    """Local times. The opening instant is inside, the closing instant outside; a close of 00:00 is midnight."""

    open: time
    close: time


class Market(Value, frozen=True, kw_only=True):
    """A reference or home market, open Monday to Friday."""

    name: str
    hours: Hours
    zone: str = written("Europe/Berlin")
    currency: str = written("EUR")


class Instrument(Value, frozen=True, kw_only=True):
    isin: str
    wkn: str | None = None
    ticker: str | None = None
    name: str = written("")
    class_: InstrumentClass = field(name="class")
    currency: str = written("EUR")
    quoted: Literal["piece", "percent"] = written("piece")
    lot: Decimal = written(Decimal("1"))
    tick: Decimal | None = None
    ticks: tuple[tuple[Decimal, Decimal], ...] | None = None
    band: int | None = None
    segment: str | None = None
    hours: Hours | None = None
    model: TradingModel | None = None
    maker: str = written("MM")
    reference_market: Market | None = None
    home_market: Market | None = None
    leverage: Decimal = written(Decimal("1"))
    one_sided_quotes: bool = written(False)
    last: Decimal | None = None
    euro_rate: Decimal = written(Decimal("1"))
    sponsor: str | None = None
    single_auction: time | None = None
    variable_lot: Decimal | None = None
    first_day: date | None = None
    last_day: date | None = None
