"""Demand and supply over all tick prices, as ranges in which neither changes. The cost follows the orders alone."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from skontro_rules.amounts import EXACT, ZERO, mean
from skontro_rules.ticks import Ticks
from skontro_schemas.terms import Side


class Interest(NamedTuple):
    side: Side
    qty: Decimal
    limit: Decimal | None
    strike: Decimal | None = None

    def counts_at(self, price: Decimal) -> bool:
        low, high = (self.strike, self.limit) if self.side == "buy" else (self.limit, self.strike)
        return (low is None or low <= price) and (high is None or price <= high)


class Range(NamedTuple):
    """Tick prices from `low` to `high`, both included. None is an open end. Each limit has a range of its own."""

    low: Decimal | None
    high: Decimal | None
    demand: Decimal
    supply: Decimal
    buys_at: Decimal
    sells_at: Decimal
    """What is limited at just this price."""

    @property
    def volume(self) -> Decimal:
        return min(self.demand, self.supply)

    @property
    def surplus(self) -> Decimal:
        return abs(self.demand - self.supply)

    @property
    def surplus_side(self) -> Side | None:
        return None if self.demand == self.supply else "buy" if self.demand > self.supply else "sell"

    def fills_better_limits(self, side: Side) -> bool:
        """Whether that side's market orders, and its limits better than the price, fill whole."""
        return (self.demand - self.buys_at if side == "buy" else self.supply - self.sells_at) <= self.volume

    def clamp(self, price: Decimal) -> Decimal:
        """Its price that lies nearest."""
        return max(min(price, self.high or price), self.low or ZERO)


class AuctionPrice(NamedTuple):
    price: Decimal
    at_price: Range


def ranges(interests: Iterable[Interest], ticks: Ticks) -> list[Range]:
    """Rising by price."""
    steps: defaultdict[Decimal, list[Decimal]] = defaultdict(lambda: [ZERO] * 4)
    for side, qty, limit, strike in interests:
        column = int(side == "sell")
        low, high = (limit, strike) if column else (strike, limit)
        start, end = ticks.round_up(low) if low else ZERO, high and ticks.above(high)
        if end is not None and end <= start:
            continue
        steps[start][column] += qty
        if end is not None:
            steps[end][column] -= qty
        if limit is not None and (at := start if column else ticks.below(end or ZERO)):
            steps[at][2 + column] += qty
            steps[ticks.above(at)][2 + column] -= qty
    starts, sums, found = sorted(steps), [ZERO] * 4, []
    for start, following in zip(starts, [*starts[1:], None], strict=False):
        sums = [total + change for total, change in zip(sums, steps[start], strict=True)]
        if (high := following and ticks.below(following)) != ZERO:
            found.append(Range(start or None, high, *sums))
    return found


def between(curve: Sequence[Range], low: Decimal | None, high: Decimal | None) -> list[Range]:
    """The part within two prices, either of which may be open."""
    cut = (
        each._replace(
            low=max(filter(None, (each.low, low)), default=None),
            high=min(filter(None, (each.high, high)), default=None),
        )
        for each in curve
    )
    return [each for each in cut if each.low is None or each.high is None or each.low <= each.high]


def most_volume(curve: Sequence[Range]) -> list[Range]:
    """Empty if nothing can trade."""
    volume = max((each.volume for each in curve), default=ZERO)
    return [each for each in curve if volume and each.volume == volume]


def least_surplus(curve: Sequence[Range]) -> list[Range]:
    surplus = min((each.surplus for each in curve), default=ZERO)
    return [each for each in curve if each.surplus == surplus]


def pressed(curve: Sequence[Range]) -> Decimal | None:
    """With a buy surplus throughout the highest price, with a sell surplus the lowest, if there is one."""
    sides = {each.surplus_side for each in curve}
    return curve[-1].high if sides == {"buy"} else curve[0].low if sides == {"sell"} else None


def middle(curve: Sequence[Range], ticks: Ticks) -> Decimal | None:
    """Rounded up to a tick; None if an end is open."""
    low, high = curve[0].low, curve[-1].high
    return None if low is None or high is None else ticks.round_up(mean(EXACT.add(low, high), 2))


def nearest(curve: Sequence[Range], reference: Decimal | None, ticks: Ticks) -> Decimal | None:
    """Of two equally near, the higher. With no reference price the middle, or else the one end, stands in."""
    reference = reference or middle(curve, ticks) or curve[0].low or curve[-1].high
    if reference is None:
        return None
    around = [price for price in (ticks.round_down(reference), ticks.round_up(reference)) if price]
    prices = [each.clamp(price) for each in curve for price in around]
    return min(prices, key=lambda price: (abs(EXACT.subtract(price, reference)), -price))


def range_at(curve: Sequence[Range], price: Decimal) -> Range:
    return next(each for each in curve if each.clamp(price) == price)
