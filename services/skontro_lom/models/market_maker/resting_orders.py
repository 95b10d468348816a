"""The resting orders that the LOM watches against the feed (L2; LSX 8a)."""

from skontro_lom.ladder import OrderLadder
from skontro_lom.models.quoting import FeedPrice
from skontro_lom.order import Order
from skontro_schemas.terms import Side


class RestingOrders:
    """By price and time (O1). An order with a running request is not in it."""

    __slots__ = ("buys", "sells")

    def __init__(self) -> None:
        self.buys = OrderLadder("limit", highest_first=True)
        self.sells = OrderLadder("limit", highest_first=False)

    def side(self, side: Side) -> OrderLadder:
        return self.buys if side == "buy" else self.sells

    def take_satisfied(self, feed: FeedPrice) -> list[Order]:
        return self.buys.take(feed.ask) + self.sells.take(feed.bid)
