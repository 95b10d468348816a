"""In a continuous auction: uneconomic partial fills, and a filled quote that is not renewed (C3; FWB 82, 101)."""

from dataclasses import dataclass, field
from decimal import Decimal

from skontro_records.structs.events import FeedUpdated, PriceDetermined, QuoteGiven, TradeMade
from skontro_records.structs.findings import Alert
from skontro_records.structs.trading import OrderState
from skontro_rules.amounts import EXACT, ZERO, is_economic
from skontro_schemas.rules.units import micros
from skontro_surveillance.alerts import alert, stamp
from skontro_surveillance.contexts import InstrumentContext
from skontro_surveillance.state import StateStore, StateTable


@dataclass(slots=True)
class AuctionFills:
    untraded: Decimal = ZERO
    """What is left of the auction's volume. An order can fill in several trades, and is judged on their sum."""
    partly_filled: dict[str, tuple[OrderState, Decimal]] = field(default_factory=dict)
    quote_left: dict[str, Decimal] = field(default_factory=dict)


@dataclass(slots=True)
class FilledQuote:
    maker: str
    side: str
    trade_code: str
    at: int
    deadline: int


class Auctions:
    def __init__(self, store: StateStore) -> None:
        self._auctions = StateTable(store, "auctions", AuctionFills)
        self._table = StateTable(store, "filled_quotes", FilledQuote)
        self._filled = self._table.load_all()

    def quoted(self, event: FeedUpdated | QuoteGiven) -> list[Alert]:
        sides = (("buy", event.bid, event.bid_size), ("sell", event.ask, event.ask_size))
        left = self._auctions.edit(event.isin).quote_left = {
            side: size for side, price, size in sides if price and size
        }
        filled = self._filled.get(event.isin)
        return self.release(event.isin, event.at) if filled and filled.side in left else []

    def priced(self, event: PriceDetermined) -> None:
        auction = self._auctions.edit(event.isin)
        auction.untraded, auction.partly_filled = event.volume, {}

    def traded(self, event: TradeMade, context: InstrumentContext) -> list[Alert]:
        trade, auction = event.trade, self._auctions.edit(event.isin)
        for side, party in (("buy", trade.buyer), ("sell", trade.seller)):
            if party.is_maker:
                self._fill_quote(auction, side, party.participant, event, context)
            elif order := party.order:
                _, before = auction.partly_filled.pop(order.order_number, (order, ZERO))
                if order.filled < order.qty:
                    auction.partly_filled[order.order_number] = order, before + trade.qty
        auction.untraded -= trade.qty
        if auction.untraded > 0:
            return []
        fills, auction.partly_filled = auction.partly_filled.values(), {}
        return [found for order, qty in fills if (found := _uneconomic(order, qty, event, context))]

    def release(self, isin: str, at: int) -> list[Alert]:
        """Stop waiting for a filled quote's renewal. Returns an alert if its deadline has passed."""
        filled = self._filled.pop(isin, None)
        if filled is None:
            return []
        self._table.remove(isin)
        if at <= filled.deadline:
            return []
        code, words = filled.trade_code, f"{filled.maker} has not renewed its quote in time after it was filled"
        evidence = {"side": filled.side, "trade_code": code, "filled_at": stamp(filled.at)}
        return [alert("quote_not_renewed", code, filled.deadline + 1, words, filled.maker, isin, **evidence)]

    def due(self) -> int | None:
        return min(filled.deadline for filled in self._filled.values()) + 1 if self._filled else None

    def tick(self, now: int) -> list[Alert]:
        overdue = [isin for isin, filled in self._filled.items() if filled.deadline < now]
        return [found for isin in overdue for found in self.release(isin, now)]

    def save(self) -> None:
        self._auctions.save()
        self._table.save()

    def _fill_quote(
        self, auction: AuctionFills, side: str, maker: str, event: TradeMade, context: InstrumentContext
    ) -> None:
        if side not in auction.quote_left:
            return
        auction.quote_left[side] = EXACT.subtract(auction.quote_left[side], event.trade.qty)
        renewal = context.rules.quote_renewal
        if auction.quote_left[side] <= 0 and renewal is not None and event.isin not in self._filled:
            filled = FilledQuote(maker, side, event.trade.code, event.at, event.at + micros(renewal))
            self._filled[event.isin] = filled
            self._table.put(event.isin, filled)


def _uneconomic(order: OrderState, qty: Decimal, event: TradeMade, context: InstrumentContext) -> Alert | None:
    trade, rules = event.trade, context.rules
    least = rules.economic_value * context.euro_rate * (100 if trade.quoted == "percent" else 1)
    if is_economic(qty, trade.price, order.qty, least, rules.economic_share):
        return None
    words = f"Order {order.order_number} of {order.participant} got only {qty:f} of {order.qty:f}, at {trade.price:f}"
    evidence = {"order_number": order.order_number, "filled": qty, "qty": order.qty, "price": trade.price}
    cause = f"{trade.code}/{order.order_number}"
    return alert("uneconomic_fill", cause, event.at, words, context.instrument.maker, trade.isin, **evidence)
