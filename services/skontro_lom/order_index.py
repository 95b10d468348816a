"""Finds a participant's orders by id: live ones whole, finished ones as a short record (O8)."""

from collections import defaultdict
from decimal import Decimal

from msgspec import convert

from skontro_lom.order import Order
from skontro_lom.recent_index import RecentIndex
from skontro_records.structs.trading import OrderState, Party, Trade
from skontro_rules.amounts import EXACT, ZERO, mean
from skontro_schemas import ids
from skontro_schemas.terms import OrderStatus, Side, Validity


class OrderIndex:
    def __init__(self, partition: int) -> None:
        self.finished = RecentIndex()
        self.by_seq: dict[int, Order] = {}
        self._by_id: defaultdict[str, dict[str, Order]] = defaultdict(dict)
        self._partition = partition

    def add(self, order: Order) -> None:
        self._by_id[order.participant][order.order_id] = self.by_seq[order.seq] = order

    def finish(self, order: Order) -> None:
        del self._by_id[order.participant][order.order_id], self.by_seq[order.seq]
        self.record(order)

    def record(self, order: Order) -> None:
        text = "\t".join(
            (
                f"{order.seq}\t{order.isin}\t{order.order_id}\t{order.login}\t{order.side}\t{order.status}",
                f"{order.tif}\t{order.priority}\t{order.qty!s}\t{order.filled!s}\t{order.turnover!s}",
                f"{order.limit or ''}\t{order.stop or ''}",
            )
        )
        self.finished.put(f"{order.participant}\t{order.order_id}", text)
        if order.renamed:
            self.finished.put(str(order.seq), text)

    def record_acceptance(self, trade: Trade, status: OrderStatus) -> None:
        """An accepted quote that was given an id answers to it as a finished order, numbered as the quote."""
        sides: tuple[tuple[Side, Party], ...] = (("buy", trade.buyer), ("sell", trade.seller))
        for side, party in sides:
            if party.order is not None or party.order_id is None:
                continue
            key, head = f"{party.participant}\t{party.order_id}", f"{trade.quote_id}\t"
            if status == "filled" or (self.finished.get(key) or "").startswith(head):  # else the id has moved on
                filled = trade.qty if status == "filled" else ZERO
                who = f"{trade.isin}\t{party.order_id}\t{party.login}\t{side}\t{status}\tday\t{trade.made_at}"
                sums = f"{trade.qty!s}\t{filled!s}\t{EXACT.multiply(filled, trade.price)!s}\t{trade.price!s}\t"
                self.finished.put(key, f"{head}{who}\t{sums}")

    def alias(self, order: Order, order_id: str) -> None:
        """A further id leads to the order for as long as a finished order's would."""
        self.finished.put(f"{order.participant}\t{order_id}", str(order.seq))
        order.renamed = True

    def rename(self, order: Order, order_id: str) -> None:
        orders = self._by_id[order.participant]
        del orders[order.order_id]
        self.alias(order, order.order_id)
        order.order_id = order_id
        orders[order_id] = order

    def is_taken(self, participant: str, order_id: str) -> bool:
        return order_id in self._by_id[participant]

    def of(self, participant: str) -> list[Order]:
        """Live orders, oldest first."""
        return sorted(self._by_id.get(participant, {}).values(), key=lambda order: order.seq)

    def find(self, participant: str, order_id: str) -> Order | tuple[str, OrderState] | None:
        """A live order, or the ISIN and last state of a finished one."""
        if order := self._by_id[participant].get(order_id):
            return order
        text = self.finished.get(f"{participant}\t{order_id}")
        if text is not None and text.isdigit():
            if order := self.by_seq.get(int(text)):
                return order
            text = self.finished.get(text)
        return None if text is None else self._unpack(participant, text)

    def _unpack(self, participant: str, text: str) -> tuple[str, OrderState]:
        seq, isin, order_id, login, side, status, tif, priority, qty, filled, turnover, limit, stop = text.split("\t")
        return isin, OrderState(
            order_number=ids.order_number(self._partition, int(seq)) if seq.isdigit() else seq,
            order_id=order_id,
            participant=participant,
            login=login,
            side=convert(side, Side),
            status=convert(status, OrderStatus),
            tif=convert(tif, Validity),
            priority=int(priority),
            qty=Decimal(qty),
            filled=Decimal(filled),
            average_price=mean(Decimal(turnover), Decimal(filled)) if Decimal(filled) else None,
            limit=Decimal(limit) if limit else None,
            stop=Decimal(stop) if stop else None,
        )
