"""The floor's own terms of an order, and what each order brings to a price (F1, F7, F8; Bed. 2, 3)."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.models.book.curve import Interest
from skontro_lom.models.floor.pricing import Offer
from skontro_lom.order import Order
from skontro_rules.amounts import EXACT, percent_of, round_down
from skontro_schemas.terms import Flag, Side


def check(market: InstrumentState, order: Order) -> None:
    flags, instrument = order.flags, market.instrument
    for is_wrong, text in (
        (order.peak is not None and "in_steps" not in flags, "on the floor a peak is the step of an in_steps order"),
        ("in_steps" in flags and not order.is_divisible, "an order cannot be both in_steps and all or none"),
        ("circa" in flags and order.limit is None, "circa needs a limit"),
        (
            "irrevocable" in flags and (order.limit or order.stop or order.tif != "day"),
            "only a day market order is irrevocable",
        ),
    ):
        if is_wrong:
            raise Refused("unsupported", text)
    if instrument.class_ == "subscription_right" and instrument.last_day and order.limit is not None:  # Bed. 3(3)
        order.until = min(order.until, max(market.session.day, market.venue.calendar.before(instrument.last_day)))


def widened(market: InstrumentState, side: Side, limit: Decimal | None, flags: tuple[Flag, ...]) -> Decimal | None:
    """The limit that counts in a calculated price."""
    if limit is None or "circa" not in flags:
        return limit
    rules, ticks = market.venue.rules, market.ticks
    leeway = percent_of(limit, rules.circa_bonds if market.instrument.quoted == "percent" else rules.circa_shares)
    return (
        ticks.round_down(EXACT.add(limit, leeway)) if side == "buy" else ticks.round_up(EXACT.subtract(limit, leeway))
    )


def trades_variably(order: Order) -> bool:
    return order.restriction is None and "all_or_none" not in order.flags and "compensation" not in order.flags


def offers(market: InstrumentState, orders: Iterable[Order], auction: str, lot: Decimal) -> list[Offer]:
    """Only whole multiples of `lot` count."""
    due = [order for order in orders if order.restriction in (None, auction)]
    paired = {order for pair in pairs(due) for order in pair}
    return [
        Offer(order, Interest(order.side, qty, widened(market, order.side, order.limit, order.flags)))
        for order in due
        if "compensation" not in order.flags or order in paired
        if (qty := round_down(min(order.open_qty, order.peak or order.open_qty), lot))
    ]


def pairs(orders: Iterable[Order]) -> list[tuple[Order, Order]]:
    """Bed. 2.3.7: a compensation is a buy and a sell of one participant with the same terms."""
    groups: defaultdict[object, tuple[list[Order], list[Order]]] = defaultdict(lambda: ([], []))
    for order in orders:
        if "compensation" in order.flags:
            groups[order.participant, order.qty, order.limit][order.side == "sell"].append(order)
    return [pair for buys, sells in groups.values() for pair in zip(buys, sells, strict=False)]
