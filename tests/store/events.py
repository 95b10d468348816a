"""Events as the LOM would write them, numbered in one partition."""

from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

from skontro_schemas import events as e
from skontro_schemas.trading import OrderState, Party, Trade
from skontro_store.copy_format import lines

SAP = "DE0007164600"
DAY = date(2026, 3, 2)
START = datetime(2026, 3, 2, 9, tzinfo=UTC)


def moment(seq):
    return START + timedelta(microseconds=seq)


def text_of(batch):
    by_key = [*batch.replaced.values(), batch.changed_trades]
    groups = [*batch.orders(), *batch.quotes(), batch.refusals, *map(dict.values, by_key)]
    appended = [chunk for data in batch.appended.values() for chunk in data.chunks()]
    return appended + [lines([row]) for group in groups for row in group]


class EventFactory:
    def __init__(self, partition=0):
        self.partition = partition
        self.seq = 0

    @property
    def now(self):
        return int(START.timestamp()) * 10**6 + self.seq

    def event(self, kind_of_event, **fields):
        self.seq += 1
        isin = {"isin": SAP} if "isin" in kind_of_event.model_fields else {}
        return kind_of_event(partition=self.partition, seq=self.seq, at=self.now, **(isin | fields))

    def accepted(self, **fields):
        usual = {"order_id": f"o{self.seq}", "participant": "BANK", "login": "DESK", "side": "buy", "qty": 10}
        state = {"filled": 0, "status": "open", "tif": "day", "priority": self.now + 1}
        order = OrderState(order_number=f"{self.partition}-{self.seq + 1}", **(usual | state | fields))
        return self.event(e.OrderAccepted, order=order, request_id=order.order_id)

    def traded(self, order, price="50.10", quoted="piece", quote_id=None):
        order = order.model_copy(update={"filled": order.qty, "status": "filled", "average_price": Decimal(price)})
        trade = Trade(
            code=f"T{self.partition}X{self.seq + 1}",
            isin=SAP,
            kind="lom",
            qty=order.qty,
            price=price,
            currency="EUR",
            quoted=quoted,
            made_at=self.now + 1,
            trade_date=DAY,
            buyer=Party(participant=order.participant, account=order.account, order=order),
            seller=Party(participant="MM", is_maker=True),
            quote_id=quote_id,
        )
        return self.event(e.TradeMade, trade=trade)

    def filled_order(self, price="50.10", **fields):
        accepted = self.accepted(**fields)
        order = accepted.order
        quote = {"quote_id": f"Q{order.order_number}", "maker": "MM", "qty": order.qty}
        return [
            accepted,
            self.event(e.QuoteRequested, timeout=5, order_number=order.order_number, **quote),
            self.event(e.QuoteGiven, bid="50", ask=price, bid_size=100, ask_size=200, **quote),
            self.traded(order, price, quote_id=quote["quote_id"]),
        ]
