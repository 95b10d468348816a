"""Who meets an arriving order, and for how much (I2, I3; LSX 8c(1))."""

from decimal import Decimal

from skontro_records.structs.events import MatchRequested
from skontro_records.structs.trading import OrderState, Pair
from skontro_rules.amounts import EXACT, ZERO, is_economic, percent_of


def find_pairs(request: MatchRequested) -> tuple[Pair, ...]:
    """Nothing, unless the match stands as a whole."""
    arriving = request.arriving
    wanted = _open(arriving)
    pairs = []
    for resting in request.candidates:
        if resting.limit is None or _same_account(arriving, resting):
            continue
        qty = min(wanted, _open(resting))
        if qty == _open(resting) or _can_take_part(request, resting, qty, resting.limit):
            pairs.append(Pair(order_number=resting.order_number, qty=qty, price=resting.limit))
            wanted = EXACT.subtract(wanted, qty)
            if not wanted:
                return tuple(pairs)
    return tuple(pairs) if _stands_in_part(request, pairs) else ()


def _can_take_part(request: MatchRequested, resting: OrderState, qty: Decimal, price: Decimal) -> bool:
    return _divisible(resting) and is_economic(qty, price, resting.qty, request.least_value, request.least_share)


def _stands_in_part(request: MatchRequested, pairs: list[Pair]) -> bool:
    """For the arriving order the pairs count as one fill."""
    qty = value = ZERO
    for pair in pairs:
        qty = EXACT.add(qty, pair.qty)
        value = EXACT.fma(pair.qty, pair.price, value)
    least_qty = percent_of(request.arriving.qty, request.least_share)
    return _divisible(request.arriving) and value >= request.least_value and qty >= least_qty


def _open(order: OrderState) -> Decimal:
    return EXACT.subtract(order.qty, order.filled)


def _divisible(order: OrderState) -> bool:
    return order.tif != "fok" and "all_or_none" not in order.flags


def _same_account(one: OrderState, other: OrderState) -> bool:
    return one.account is not None and one.account == other.account and one.participant == other.participant
