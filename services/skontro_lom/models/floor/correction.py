"""A calculated price's trades are cancelled and booked again at the right price (F7; Bed. 6.2.5)."""

from collections import defaultdict
from decimal import Decimal

from msgspec.structs import replace

from skontro_lom import value_limit
from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.models.floor.terms import widened
from skontro_lom.order import Order
from skontro_records.structs.events import PriceDetermined
from skontro_records.structs.trading import OrderState, Party, Trade
from skontro_rules.amounts import EXACT, ZERO, mean, text


def check(market: InstrumentState, trades: list[Trade], price: Decimal) -> None:
    """The quantities stand, so the price must suit every limit."""
    if not market.ticks.is_valid(price) or price == trades[0].price:
        raise Refused("bad_price", f"{text(price)} is off the tick, or is the price that stands")
    for order in (party.order for trade in trades for party in (trade.buyer, trade.seller) if party.order):
        limit = widened(market, order.side, order.limit, order.flags)
        if limit is not None and (price > limit if order.side == "buy" else price < limit):
            raise Refused("bad_price", f"{text(price)} breaks the limit of order {order.order_number}")
    if price > trades[0].price:
        _check_value_limits(market, trades, EXACT.subtract(price, trades[0].price))


def _check_value_limits(market: InstrumentState, trades: list[Trade], rise: Decimal) -> None:
    """A higher price must not take an order beyond its value limit (O10)."""
    traded: defaultdict[str, Decimal] = defaultdict(Decimal)
    for trade in trades:
        for order in filter(None, (trade.buyer.order, trade.seller.order)):
            traded[order.order_number] += trade.qty
            worth = EXACT.fma(traded[order.order_number], rise, _turnover(market, order))
            if value_limit.excess(market, order.participant, worth):
                raise Refused("limit_exceeded", f"the price takes order {order.order_number} beyond max_order_value")


def _turnover(market: InstrumentState, traded: OrderState) -> Decimal:
    """The turnover of the order as it now stands, or as it traded if its id names another order by now."""
    if (live := market.orders.get(int(traded.order_number.partition("-")[2]))) is not None:
        return live.turnover
    found = market.venue.orders.find(traded.participant, traded.order_id)
    last = found[1] if isinstance(found, tuple) and found[1].order_number == traded.order_number else traded
    return EXACT.multiply(last.average_price or ZERO, last.filled)


def correct(market: InstrumentState, trades: list[Trade], price: Decimal) -> list[Trade]:
    market.prices.note = trades[0].note
    for trade in trades:
        market.cancel_trade(trade, "busted", "correction")
    market.venue.emit(
        PriceDetermined(
            **market.header(),
            auction="correction",
            price=price,
            volume=sum((it.qty for it in trades), ZERO),
            suffix="b",
        )
    )
    return [
        market.trade(
            "auction",
            trade.qty,
            price,
            _repriced(market, trade.buyer, trade, price),
            _repriced(market, trade.seller, trade, price),
            corrects=trade.code,
        )
        for trade in trades
    ]


def _repriced(market: InstrumentState, party: Party, trade: Trade, price: Decimal) -> Party:
    """The party, with its order as it now stands."""
    assert party.order is not None
    change = EXACT.multiply(trade.qty, EXACT.subtract(price, trade.price))
    orders, seq = market.venue.orders, int(party.order.order_number.partition("-")[2])
    if (live := market.orders.get(seq)) is not None:
        live.turnover = EXACT.add(live.turnover, change)
        return market.party(live)
    found = orders.find(party.participant, party.order.order_id)
    if found is None or isinstance(found, Order) or found[1].order_number != party.order.order_number:
        return replace(party, order=None)  # its id names another order by now
    order = _rebuilt(market, seq, found[1], party.order)
    order.turnover = EXACT.add(order.turnover, change)
    orders.record(order)
    state = replace(
        party.order, status=order.status, filled=order.filled, average_price=mean(order.turnover, order.filled)
    )
    return replace(party, order=state)


def _rebuilt(market: InstrumentState, seq: int, last: OrderState, traded: OrderState) -> Order:
    day = market.session.day
    return Order(
        order_id=last.order_id,
        participant=last.participant,
        login=last.login,
        side=last.side,
        qty=last.qty,
        tif=last.tif,
        priority=last.priority,
        limit=last.limit,
        stop=last.stop,
        seq=seq,
        isin=market.isin,
        entered=day,
        until=day,
        rank=seq,
        renamed=last.order_id != traded.order_id,
        status=last.status,
        filled=last.filled,
        turnover=EXACT.multiply(last.average_price or ZERO, last.filled),
    )
