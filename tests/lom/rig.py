"""One partition with one instrument and its timekeeper, driven by hand."""

from datetime import datetime
from decimal import Decimal
from itertools import count

from skontro_inside_match.matching import find_pairs
from skontro_lom.partition import Partition
from skontro_lom.timekeeper import Timekeeper
from skontro_records.codec import to_record
from skontro_records.structs import events, inputs
from skontro_records.structs.actions import LoggedAction
from skontro_records.structs.maker import AnyMakerMessage
from skontro_records.structs.requests import AnyRequest
from skontro_rules.calendar import to_micros
from skontro_rules.profiles import load_rules
from skontro_schemas import maker, requests
from skontro_schemas.actions.market import Admit, SetRules
from skontro_schemas.instruments import Instrument

ISIN = "DE0007164600"


def clock(text, day=2):
    return to_micros(datetime.fromisoformat(f"2026-03-{day:02} {text}"))


def only(kind, made):
    return [event for event in made if isinstance(event, kind)]


def trades_of(made):
    """Each side by its order's id, or else by its name."""
    trades = (event.trade for event in only(events.TradeMade, made))
    return [(_name(trade.buyer), _name(trade.seller), trade.qty, trade.price, trade.kind) for trade in trades]


def reasons_of(made):
    return [event.reason for event in only(events.RequestRejected | events.MakerRefused, made)]


def _name(party):
    return party.order.order_id if party.order else party.participant


class Rig:
    """Most methods check one message by its model, apply its record and return the events."""

    def __init__(self, profile="lsx", start="10:00", settings=None, watchers=(), **instrument):
        self.now = clock(start)
        self.partition = Partition(0)
        self.timekeeper = Timekeeper(self.partition)
        self.watchers = list(watchers)
        self._ids = count(1)
        calm = {"call_random_end": 0, "balancing_phase": 0}
        self.command(SetRules(rules=load_rules(profile, calm | (settings or {}))), isin=None)
        self.admit(ISIN, **instrument)

    def admit(self, isin, **terms):
        tick = {} if "ticks" in terms else {"tick": Decimal("0.01")}
        return self.command(Admit(instrument=Instrument(isin=isin, class_="dax", **tick | terms)), isin)

    def apply(self, record):
        made = self.partition.apply(record)
        self.timekeeper.published(made, self.now)
        for watcher in self.watchers:
            watcher(record, made)
        return made

    def run_until(self, at):
        made = []
        while (due := self.timekeeper.due()) is not None and due <= at:
            self.now = max(self.now, due)
            for record in self.timekeeper.tick(self.now):
                made += self.apply(record)
        self.now = at
        return made

    def restart(self):
        self.partition = Partition.restore(self.partition.snapshot())
        self.timekeeper = Timekeeper(self.partition)
        self.timekeeper.resume(self.now)

    def command(self, action, isin=ISIN, command_id=None):
        name = command_id or f"c{next(self._ids)}"
        return self.apply(
            inputs.Command(
                at=self.now, isin=isin, command_id=name, by="owner", why="-", action=to_record(action, LoggedAction)
            )
        )

    def record(self, kind, by="A", about=ISIN, **fields):
        request = kind(**{"request_id": f"r{next(self._ids)}"} | fields)
        return inputs.FromParticipant(
            at=self.now, isin=about, participant=by, login=by, request=to_record(request, AnyRequest)
        )

    def request(self, kind, by="A", about=ISIN, **fields):
        return self.apply(self.record(kind, by, about, **fields))

    def order(self, *args, **terms):
        return self.apply(self.new_order(*args, **terms))

    def new_order(self, order_id, side, qty, limit=None, by="A", isin=ISIN, **terms):
        return self.record(
            requests.NewOrder, by, isin, order_id=order_id, isin=isin, side=side, qty=qty, limit=limit, **terms
        )

    def amend(self, order_id, by="A", **changes):
        return self.request(requests.AmendOrder, by, order_id=order_id, **changes)

    def cancel(self, order_id, by="A"):
        return self.request(requests.CancelOrder, by, order_id=order_id)

    def say(self, message):
        return self.apply(
            inputs.FromMaker(at=self.now, isin=ISIN, maker="MM", message=to_record(message, AnyMakerMessage))
        )

    def feed(self, bid, ask, size=1000):
        return self.say(maker.Feed(isin=ISIN, bid=bid, ask=ask, bid_size=size, ask_size=size))

    def quote(self, quote_id, bid, ask, size=1000):
        return self.say(maker.Quote(quote_id=quote_id, bid=bid, ask=ask, bid_size=size, ask_size=size))

    def decide(self, asked, pairs=None, step_in="never"):
        """As the inside match would, unless `pairs` are given."""
        pairs = find_pairs(asked) if pairs is None else pairs
        return self.apply(
            inputs.MatchDecided(at=self.now, isin=ISIN, match_id=asked.match_id, pairs=tuple(pairs), step_in=step_in)
        )


class Orders(dict):
    """A watcher that holds each order's last state, by its id."""

    def __call__(self, record, made):
        for event in made:
            if isinstance(event, events.OrderEvent):
                self[event.order.order_id] = event.order
            elif isinstance(event, events.TradeMade):
                self.update((it.order.order_id, it.order) for it in (event.trade.buyer, event.trade.seller) if it.order)

    def summary(self):
        return {name: (order.status, order.qty, order.filled, order.limit) for name, order in self.items()}
