"""Too many orders for each transaction, by participant, instrument and day (S7, RTS 9)."""

from dataclasses import asdict, dataclass, field
from decimal import Decimal

from skontro_records.structs.events import OrderEvent, TradeMade
from skontro_records.structs.findings import Alert
from skontro_rules.ratios import OrderCount, open_qty
from skontro_surveillance.alerts import alert
from skontro_surveillance.contexts import InstrumentContext
from skontro_surveillance.state import StateStore, StateTable


@dataclass(slots=True)
class DayCounts:
    """Each participant's orders and trades in one instrument, on one day."""

    day: str = ""
    counts: dict[str, OrderCount] = field(default_factory=dict)
    alerted: list[str] = field(default_factory=list)


class OrderToTrade:
    def __init__(self, store: StateStore) -> None:
        self._days = StateTable(store, "order_counts", DayCounts)

    def ordered(self, event: OrderEvent, context: InstrumentContext, weight: int = 1) -> list[Alert]:
        who, rules = event.order.participant, context.rules
        day, count = self._count(context, who, event.at)
        count.add_order(open_qty(event.order), weight)
        if count.orders < rules.abuse_order_to_trade_min_orders or who in day.alerted:
            return []
        if not (
            _exceeds(count.orders, count.transactions, rules.abuse_order_to_trade_number)
            or _exceeds(count.order_volume, count.traded_volume, rules.abuse_order_to_trade_volume)
        ):
            return []
        day.alerted.append(who)
        words = f"{who}'s order-to-trade ratio is {count.by_number:.1f} by number and {count.by_volume:.1f} by volume"
        evidence = {"day": day.day, **asdict(count), "by_number": count.by_number, "by_volume": count.by_volume}
        return [alert("order_to_trade", f"{who}/{event.isin}/{day.day}", event.at, words, who, event.isin, **evidence)]

    def traded(self, event: TradeMade, context: InstrumentContext) -> None:
        for party in (event.trade.buyer, event.trade.seller):
            if party.order:
                self._count(context, party.participant, event.at)[1].add_transaction(event.trade.qty)

    def save(self) -> None:
        self._days.save()

    def _count(self, context: InstrumentContext, participant: str, at: int) -> tuple[DayCounts, OrderCount]:
        day, today = self._days.edit(context.instrument.isin), context.times(at).day
        if day.day != today:
            day.day, day.counts, day.alerted = today, {}, []
        return day, day.counts.get(participant) or day.counts.setdefault(participant, OrderCount())


def _exceeds(orders: int | Decimal, transactions: int | Decimal, limit: Decimal | None) -> bool:
    return limit is not None and orders > (limit + 1) * (transactions or 1)
