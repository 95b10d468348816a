"""A calculated price with its suffix and fills (F2 to F4; Bed. 6.5, 9), or the note in its place (F5)."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from skontro_lom.instrument_state import InstrumentState
from skontro_lom.models.book import curve
from skontro_lom.models.book.curve import Interest, Range
from skontro_lom.models.book.model import Fill, in_turn
from skontro_lom.order import Order
from skontro_lom.prices import within
from skontro_rules.amounts import EXACT, ZERO, mean, percent_of, round_down
from skontro_schemas.terms import Side

_LETTERS = {"buy": "G", "sell": "B"}
_ROUNDS = 8
"""All-or-none orders are left out singly for this many rounds, then in groups for as many, and then all at once."""


class Offer(NamedTuple):
    """What an order brings to one price."""

    order: Order
    interest: Interest


class Calculation(NamedTuple):
    price: Decimal
    volume: Decimal
    suffix: str
    buys: list[Fill]
    sells: list[Fill]


def calculate(market: InstrumentState, offers: Sequence[Offer], lot: Decimal) -> Calculation | None:
    """An all-or-none order that would not fill whole is left out, and the price calculated again (Bed. 2.1.1)."""
    for attempt in range(2 * _ROUNDS):
        if (found := _calculate(market, offers, lot)) is None:
            return None
        filled = {side: qty for side, qty in (*found.buys, *found.sells) if isinstance(side, Order)}
        short = {
            order
            for order, interest in offers
            if not order.is_divisible and interest.counts_at(found.price) and filled.get(order) != order.open_qty
        }
        if not short:
            return found
        if attempt < _ROUNDS and (cut := short & filled.keys()):  # what one gives up may fill another
            short = {max(cut, key=lambda order: (order.open_qty > found.volume, order.rank))}
        offers = [offer for offer in offers if offer.order not in short]
    return _calculate(market, [offer for offer in offers if offer.order.is_divisible], lot)


def note(market: InstrumentState, offers: Sequence[Offer]) -> tuple[Decimal | None, str]:
    """F5; Bed. 6.5.4. A limit far from the market has no claim to be quoted, and an estimate stands in for it."""
    ticks, last, sides = market.ticks, market.prices.last, {offer.order.side for offer in offers}
    bid = max((order.limit for order, _ in offers if order.limit and order.side == "buy"), default=None)
    ask = min((order.limit for order, _ in offers if order.limit and order.side == "sell"), default=None)
    if len(sides) != 1:
        estimate = ticks.written(ticks.round_up(mean(EXACT.add(bid, ask), 2))) if bid and ask else None
        return estimate, "-T" if estimate else "-"
    letter, best = _LETTERS[sides.pop()], bid or ask
    if best is None:
        return None, f"-{letter}"
    return (
        (best, letter)
        if within(best, last, market.venue.rules.estimate_beyond)
        else (last and ticks.written(last), f"-{letter}T")
    )


def _calculate(market: InstrumentState, offers: Sequence[Offer], lot: Decimal) -> Calculation | None:
    ticks, last = market.ticks, market.prices.last
    if not (best := curve.most_volume(curve.ranges((offer.interest for offer in offers), ticks))):
        return None
    clean = [each for each in best if each.fills_better_limits("buy") and each.fills_better_limits("sell")]
    price = (
        (curve.middle(clean, ticks) or curve.nearest(clean, last, ticks)) if clean else curve.nearest(best, last, ticks)
    )
    if price is None:
        return None
    price, at = ticks.written(price), curve.range_at(best, price)

    def fills(side: Side) -> list[Fill]:
        counting = [offer for offer in offers if offer.order.side == side and offer.interest.counts_at(price)]
        if not clean and side == at.surplus_side:
            return _ration(market, counting, at.volume, lot)
        return in_turn(((order, interest.qty) for order, interest in sorted(counting, key=_priority)), at.volume)

    return Calculation(price, at.volume, _suffix(market, at, rationed=not clean), fills("buy"), fills("sell"))


def _priority(offer: Offer) -> tuple[bool, Decimal, int]:
    limit = offer.interest.limit or ZERO
    return bool(limit), -limit if offer.order.side == "buy" else limit, offer.order.rank


def _suffix(market: InstrumentState, at: Range, *, rationed: bool) -> str:
    """The suffix says which side has a surplus, and how much of it was filled (F3; Bed. 6.5.2)."""
    if (side := at.surplus_side) is None:
        return "b"
    limited = at.buys_at if side == "buy" else at.sells_at
    is_little = limited - at.surplus < percent_of(limited, market.venue.rules.little_filled)
    return ("rat" if rationed else "eb" if is_little else "b") + _LETTERS[side]


def _ration(market: InstrumentState, offers: list[Offer], volume: Decimal, lot: Decimal) -> list[Fill]:
    """F4: pro rata in whole lots. The lots that rounding leaves go one each to the oldest orders."""
    wanted = {order: interest.qty for order, interest in sorted(offers, key=lambda offer: offer.order.rank)}
    small = (market.venue.rules.small_orders_first or ZERO) * market.instrument.lot
    given = dict.fromkeys(wanted, ZERO)
    for order, qty in wanted.items():
        if qty <= small:
            given[order] = min(qty, volume)
            volume -= given[order]
    others = [order for order, qty in wanted.items() if qty > small]
    total, shared = sum(wanted[order] for order in others), volume
    for order in others:
        given[order] = round_down(EXACT.divide(EXACT.multiply(wanted[order], shared), total), lot)
        volume -= given[order]
    for order in others:
        extra = min(lot, volume, wanted[order] - given[order])
        given[order] += extra
        volume -= extra
    return [(order, qty) for order, qty in given.items() if qty]
