"""Sums with the reference market's prices: another currency, and depth (S4, S5)."""

from collections.abc import Iterable, Mapping
from decimal import Decimal

from skontro_records.structs.instruments import Instrument
from skontro_rules.amounts import EXACT, ZERO, mean, text

Rates = Mapping[str, Decimal]
"""Units of each currency for one euro."""

_ONE = Decimal(1)


def rate_of(currency: str, rates: Rates) -> Decimal | None:
    return _ONE if currency == "EUR" else rates.get(currency)


def euro_rate(instrument: Instrument, rates: Rates) -> Decimal:
    """The latest loaded rate of a foreign currency, or else the instrument's own."""
    loaded = None if instrument.currency == "EUR" else rates.get(instrument.currency)
    return loaded or instrument.euro_rate


def rate_warning(instruments: Iterable[Instrument]) -> str:
    """Names the foreign currencies that have only the default rate. Empty if there is none."""
    currencies = sorted({it.currency for it in instruments if it.currency != "EUR" and it.euro_rate == 1})
    return (
        f"no euro_rate is given for {', '.join(currencies)}: one unit counts as one euro in the value limit and "
        "other sums, unless `skontro reference rates` has loaded its rate"
    ) * bool(currencies)


def convert(price: Decimal, currency: str, instrument: Instrument, rates: Rates) -> Decimal | None:
    """In the instrument's currency, to ten places; None without a rate. A price in percent is the same in any."""
    if _needs_no_rate(currency, instrument):
        return price
    theirs = rate_of(currency, rates)
    return None if theirs is None else mean(EXACT.multiply(price, _own_rate(instrument, rates)), theirs)


def formula(currency: str, instrument: Instrument, rates: Rates) -> str | None:
    """How `convert` works just now, for the record (LSX 10)."""
    theirs = rate_of(currency, rates)
    if theirs is None or _needs_no_rate(currency, instrument):
        return None
    own = "" if instrument.currency == "EUR" else f" * {text(_own_rate(instrument, rates))}"
    return f"{instrument.currency} = {currency} / {text(theirs)}{own}"


def average_price(depth: Iterable[tuple[Decimal, Decimal]], qty: Decimal) -> Decimal | None:
    """At which `qty` would fill against one side; None if that side is too thin."""
    total, left = ZERO, qty
    for price, size in depth:
        if size >= left:
            return mean(EXACT.fma(price, left, total), qty) if total else price
        total, left = EXACT.fma(price, size, total), EXACT.subtract(left, size)
    return None


def _needs_no_rate(currency: str, instrument: Instrument) -> bool:
    return currency == instrument.currency or instrument.quoted == "percent"


def _own_rate(instrument: Instrument, rates: Rates) -> Decimal:
    return rate_of(instrument.currency, rates) or instrument.euro_rate
