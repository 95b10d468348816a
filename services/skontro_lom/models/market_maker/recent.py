"""The deals of the withdrawal window, oldest first. A busy instrument's are packed, since few are ever asked for."""

import zlib
from base64 import b64decode, b64encode
from collections import OrderedDict
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from skontro_lom.order import Order
from skontro_records import codec
from skontro_records.structs.trading import Party
from skontro_rules.amounts import ZERO
from skontro_schemas.terms import Side, TradeKind

DEALS_PER_PACK = 64


@dataclass(slots=True)
class Run:
    """Q5: consecutive answers with the same prices and sizes are one quote."""

    first: int
    """The number of its first answer's event."""
    bid: Decimal | None = None
    ask: Decimal | None = None
    bid_size: Decimal | None = None
    ask_size: Decimal | None = None
    net: Decimal = ZERO
    """What participants bought on it, less what they sold."""
    beyond: int | None = None
    """The first trade that took the net beyond the firm size."""

    def facing(self, side: Side) -> tuple[Decimal | None, Decimal | None]:
        return (self.ask, self.ask_size) if side == "buy" else (self.bid, self.bid_size)

    def is_beyond(self, net: Decimal) -> bool:
        return net > (self.ask_size or ZERO) or -net > (self.bid_size or ZERO)


@dataclass(slots=True)
class Deal:
    """What it takes to withdraw a trade. The trade itself is many times larger."""

    code: str
    kind: TradeKind
    made_at: int
    trade_date: date
    maker: str
    qty: Decimal
    price: Decimal
    side: Side = "buy"
    order: Order | None = None
    party: Party | None = None
    quote_id: str | None = None
    note: str | None = None
    run: Run | None = None
    net: Decimal = ZERO
    """The run's net just after this trade."""
    cancelled: bool = False

    def cancel(self) -> None:
        """The deal lets go of its order, which may fill again and then belong to one other deal alone."""
        self.cancelled, self.order = True, None


_Row = tuple[Deal, int | None, int | None]
"""A deal, and the numbers of the run and of the order that it shares."""


@dataclass(slots=True)
class Pack:
    """Consecutive deals as compressed JSON. What they share with others can still change, so it stays outside."""

    seqs: list[int]
    """The event numbers of the deals that are not yet forgotten, which are the last of `rows`."""
    times: list[int]
    runs: dict[int, Run]
    orders: dict[int, Order]
    rows: str

    @classmethod
    def of(cls, deals: dict[int, Deal]) -> "Pack":
        """The deals lose their run and shared order, so do not use them afterwards."""
        runs: dict[int, Run] = {}
        orders: dict[int, Order] = {}
        rows: list[_Row] = []
        for deal in deals.values():
            first = shared = None
            if run := deal.run:
                first, runs[run.first], deal.run = run.first, run, None
            if (order := deal.order) and not (order.status == "filled" and order.filled == deal.qty):
                shared, orders[order.seq], deal.order = order.seq, order, None
            rows.append((deal, first, shared))
        text = b64encode(zlib.compress(codec.encode(rows), 1)).decode()
        return cls(list(deals), [deal.made_at for deal in deals.values()], runs, orders, text)

    def deals(self) -> dict[int, Deal]:
        rows = codec.decode_as(list[_Row], zlib.decompress(b64decode(self.rows)))
        deals = {}
        for seq, (deal, first, shared) in zip(self.seqs, rows[-len(self.seqs) :], strict=True):
            deals[seq] = deal
            if first is not None:
                deal.run = self.runs[first]
            if shared is not None:
                deal.order = self.orders[shared]
        return deals


@dataclass(slots=True)
class Recent:
    packs: list[Pack] = field(default_factory=list)
    loose: OrderedDict[int, Deal] = field(default_factory=OrderedDict)
    """By the number of the trade's event. All are later than those in the packs."""
    added: int = 0
    """Deals since the last pack. Only new deals bring on a pack, so withdrawals cannot cause endless repacking."""
    forgotten: int = 0
    """Trades up to this event are too old to withdraw."""

    def __len__(self) -> int:
        return len(self.loose) + sum(len(pack.seqs) for pack in self.packs)

    def add(self, seq: int, deal: Deal) -> None:
        if self.added >= DEALS_PER_PACK and len(self.loose) >= DEALS_PER_PACK:
            self.packs.append(Pack.of(dict(self.loose.popitem(last=False) for _ in range(DEALS_PER_PACK))))
            self.added = 0
        self.loose[seq] = deal
        self.added += 1

    def get(self, seq: int) -> Deal | None:
        """Unpacks the deal and all later ones, if it is in a pack."""
        if seq not in self.loose and any(seq in pack.seqs for pack in self.packs if seq <= pack.seqs[-1]):
            while seq not in self.loose:
                for number, deal in reversed(self.packs.pop().deals().items()):
                    self.loose[number] = deal
                    self.loose.move_to_end(number, last=False)
        return self.loose.get(seq)

    def forget_before(self, oldest: int) -> None:
        packs, loose = self.packs, self.loose
        while packs and (pack := packs[0]).times[0] < oldest:
            self.forgotten = pack.seqs.pop(0)
            del pack.times[0]
            if not pack.seqs:
                del packs[0]
        while not packs and loose and next(iter(loose.values())).made_at < oldest:
            self.forgotten = loose.popitem(last=False)[0]
