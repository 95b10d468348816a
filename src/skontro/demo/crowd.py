"""Background orders: a few seeded retail brokers who trade about twice a second."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from itertools import product
from random import Random

from pydantic import ValidationError

from skontro.demo.seeding import CROWD, WHY
from skontro.demo.shares import BOOK, FLOOR, OTHER_MODELS, QUIET, SHARES
from skontro_records import codec
from skontro_records.base import Message
from skontro_records.structs import requests as request_records
from skontro_records.structs.actions import CalculatePrice
from skontro_records.structs.events import (
    FeedUpdated,
    OrderCancelled,
    OrderExpired,
    QuoteGiven,
    RequestRejected,
    TradeMade,
)
from skontro_records.structs.inputs import Command, FromParticipant
from skontro_records.structs.instruments import Instrument
from skontro_rules.reference_data import ReferenceData
from skontro_rules.ticks import Ticks, ticks_of
from skontro_schemas.base import SECOND
from skontro_schemas.requests import AcceptQuote, AnyRequest, CancelOrder, NewOrder, RequestQuote
from skontro_schemas.terms import Side

SIDES: tuple[Side, Side] = ("buy", "sell")
ORDER_VALUES = (500, 1_000, 2_000, 3_000, 5_000, 10_000)
PAUSE_MICROS = (SECOND // 5, SECOND)
LIMIT_ORDERS = 60
"""Beyond these, the oldest is cancelled, so that a demo can run for months."""
DEPTH = range(4, 44, 4)
"""How far from the middle, in basis points, orders rest on each side of the order book."""
FLOOR_PRICE_EVERY_MICROS = 30 * SECOND
"""A visitor should not have to wait for the Kassa price."""


class Crowd:
    def __init__(self, reference_data: ReferenceData, seed: int, now: int) -> None:
        self._reference_data = reference_data
        self._random = Random(seed)
        self._isins = [share.isin for share in (*SHARES, *OTHER_MODELS * 2) if share not in QUIET]
        self._next_isins = [FLOOR.isin, BOOK.isin]
        self._mids: dict[str, Decimal] = {}
        self._limit_orders: dict[str, tuple[str, str]] = {}
        """Whose each live limit order is, and in which instrument, by its id, oldest first."""
        self._depth: dict[str, tuple[Side, int]] = {}
        """The side and distance of each order that gives the book its depth, by its id."""
        self._last_id = self._now = now
        self._due = now + SECOND
        self._price_at = now + 10 * SECOND

    def handle(self, message: Message, now: int) -> list[FromParticipant]:
        self._now = now
        if isinstance(message, FeedUpdated) and message.bid and message.ask:
            self._mids[message.isin] = (message.bid + message.ask) / 2
        elif isinstance(message, QuoteGiven) and message.participant in CROWD and message.rfq_id:
            side = self._random.choice(SIDES)
            accept = AcceptQuote(request_id=self._new_id(), quote_id=message.quote_id, side=side)
            return [self._send(message.participant, message.isin, accept)]
        elif isinstance(message, TradeMade):
            for party in (message.trade.buyer, message.trade.seller):
                if party.order and party.participant in CROWD and party.order.status == "filled":
                    self._forget(party.order.order_id)
        elif isinstance(message, OrderCancelled | OrderExpired):
            if message.order.participant in CROWD:
                self._forget(message.order.order_id)
        elif isinstance(message, RequestRejected) and message.participant in CROWD:
            self._forget(message.request.request_id)
        return []

    def due(self) -> int:
        return self._due

    def tick(self, now: int) -> list[Message]:
        self._now, self._due = now, now + self._random.randint(*PAUSE_MICROS)
        if now >= self._price_at:
            self._price_at, action = now + FLOOR_PRICE_EVERY_MICROS, CalculatePrice(isin=FLOOR.isin)
            self._next_isins.append(FLOOR.isin)
            return [Command(at=now, isin=FLOOR.isin, command_id=self._new_id(), by="demo", why=WHY, action=action)]
        isin = self._next_isins.pop() if self._next_isins else self._random.choice(self._isins)
        share = self._reference_data.instruments.get(isin)
        if share is None or (price := self._mids.get(share.isin, share.last)) is None:
            return []
        requests: list[Message] = []
        with suppress(ValidationError):  # management has set a price or tick that no order's 18 digits can meet
            requests += self._deepen(share, price)
            requests += self._trade(share, price)
        while len(self._limit_orders) > LIMIT_ORDERS:
            who, isin = self._limit_orders.pop(order_id := next(iter(self._limit_orders)))
            requests.append(self._send(who, isin, CancelOrder(request_id=self._new_id(), order_id=order_id)))
        return requests

    def _forget(self, order_id: str) -> None:
        self._limit_orders.pop(order_id, None)
        self._depth.pop(order_id, None)

    def _deepen(self, share: Instrument, price: Decimal) -> Iterator[FromParticipant]:
        """Enter an order for each side and distance in DEPTH that has none."""
        ticks = ticks_of(share, self._reference_data.rules.default_band)
        for side, distance in product(SIDES, DEPTH) if share.isin == BOOK.isin else ():
            if (side, distance) not in self._depth.values():
                order_id, qty = self._new_id(), Decimal(self._random.randint(2, 10 + distance) * 10)
                limit = _away(ticks, price, side, distance)
                order = NewOrder(
                    request_id=order_id, order_id=order_id, isin=share.isin, side=side, qty=qty, limit=limit
                )
                self._depth[order_id] = side, distance
                yield self._send(self._random.choice(CROWD), share.isin, order)

    def _trade(self, share: Instrument, price: Decimal) -> list[FromParticipant]:
        rules, random = self._reference_data.rules, self._random
        ticks = ticks_of(share, rules.default_band)
        (one, other), (side, opposite) = random.sample(CROWD, 2), random.sample(SIDES, 2)
        qty = max(Decimal(1), random.choice(ORDER_VALUES) // price)
        quoted = (share.model or rules.model) == "market_maker"
        chance = random.random()
        if (quoted or share.isin == BOOK.isin) and chance < 0.4:
            return [self._order(one, share, side, qty)]
        if quoted and chance < 0.7:
            rfq_id = self._new_id()
            return [
                self._send(one, share.isin, RequestQuote(request_id=rfq_id, rfq_id=rfq_id, isin=share.isin, qty=qty))
            ]
        if chance > 0.9:  # rests a little way off, until the price comes
            return [self._order(one, share, side, qty, _away(ticks, price, side, random.randint(2, 12)))]
        limit = ticks.round_down(price) if quoted else _away(ticks, price, side, random.randint(0, 3))
        return [self._order(one, share, side, qty, limit), self._order(other, share, opposite, qty, limit)]

    def _order(
        self, who: str, share: Instrument, side: Side, qty: Decimal, limit: Decimal | None = None
    ) -> FromParticipant:
        order_id = self._new_id()
        order = NewOrder(request_id=order_id, order_id=order_id, isin=share.isin, side=side, qty=qty, limit=limit)
        if limit is not None:
            self._limit_orders[order_id] = who, share.isin
        return self._send(who, share.isin, order)

    def _send(self, who: str, isin: str, request: AnyRequest) -> FromParticipant:
        """The crowd passes no gateway, so its requests are checked as models here."""
        record = codec.to_record(request, request_records.AnyRequest)
        return FromParticipant(at=self._now, isin=isin, participant=who, login=who, request=record)

    def _new_id(self) -> str:
        """Ids count on from the time of the start, so a restart repeats none."""
        self._last_id += 1
        return f"demo-{self._last_id:x}"


def _away(ticks: Ticks, price: Decimal, side: Side, basis_points: int) -> Decimal:
    distance = price * basis_points / 10_000
    return ticks.round_down(price - distance) if side == "buy" else ticks.round_up(price + distance)
