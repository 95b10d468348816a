"""Exact sums with prices and quantities."""

from decimal import ROUND_HALF_EVEN, Context, Decimal

from skontro_schemas.base import MAX_DIGITS

ZERO = Decimal(0)
EXACT = Context(prec=120, rounding=ROUND_HALF_EVEN)
"""Wide enough that no sum or product of 18-digit numbers rounds. Python's default of 28 digits is not."""

_MEAN_PLACES = Decimal("1e-10")


def value(qty: Decimal, price: Decimal, quoted: str = "piece") -> Decimal:
    product = EXACT.multiply(qty, price)
    return product.scaleb(-2, EXACT) if quoted == "percent" else product


def round_down(number: Decimal, step: Decimal) -> Decimal:
    """The greatest multiple of `step` at or below a `number` that is not negative."""
    return EXACT.multiply(EXACT.divide_int(number, step), step) if EXACT.remainder(number, step) else number


def round_up(number: Decimal, step: Decimal) -> Decimal:
    return EXACT.add(round_down(number, step), step) if EXACT.remainder(number, step) else number


def mean(total: Decimal, count: Decimal | int) -> Decimal:
    """Exact where the quotient has at most ten places, and rounded to ten otherwise."""
    quotient = EXACT.divide(total, count)
    rounded = quotient.quantize(_MEAN_PLACES, context=EXACT)
    return quotient if quotient == rounded else rounded


def percent_of(number: Decimal, percent: Decimal) -> Decimal:
    return value(number, percent, "percent")


def is_economic(qty: Decimal, price: Decimal, total: Decimal, least_value: Decimal, least_share: Decimal) -> bool:
    """O9, FWB 82(2): whether a fill that leaves an order of `total` partly open is worth making."""
    return EXACT.multiply(qty, price) >= least_value and qty >= percent_of(total, least_share)


def fitted(number: Decimal) -> Decimal | None:
    """The same value as a message can carry it, if need be without its trailing zeros. None if it is too long."""
    if _fits(number):
        return number
    number = Decimal(text(number.normalize(EXACT)))
    return number if _fits(number) else None


def _fits(number: Decimal) -> bool:
    written = text(number)
    return len(written) <= MAX_DIGITS or len(written.lstrip("-").replace(".", "")) <= MAX_DIGITS


def text(number: Decimal) -> str:
    return format(number, "f")
