"""What must hold of any stream of events, whatever the trading model. It reads the events, and the requests."""

from collections import Counter
from decimal import Decimal
from fractions import Fraction

from skontro_records.structs import events, inputs, requests


class ValueLimit:
    """O10: no trade takes an order's fills beyond the limit that is in force, in euros at the latest rate."""

    def __init__(self):
        self.default = None
        self.commands, self.limits, self.rates, self.instruments, self.prices = {}, {}, {}, {}, {}
        self.worth = Counter()

    def sent(self, record):
        if isinstance(record, inputs.Command) and record.action.action == "set_limits":
            self.commands[record.command_id] = record.action

    def see(self, event):
        match event:
            case events.RulesSet():
                self.default = event.rules.max_order_value
            case events.CommandAnswered(action="set_limits", reason=None):
                action = self.commands[event.command_id]
                self.limits[action.participant, action.isin] = action.max_order_value
            case events.InstrumentListed():
                self.instruments[event.instrument.isin] = event.instrument
            case events.ReferenceUpdated() if event.update.type == "exchange_rates":
                self.rates |= event.update.rates
            case events.TradeCancelled():
                self._count(event.trade, -1)
            case events.TradeMade(trade=trade):
                self.prices[trade.code] = trade.price
                for participant, worth in self._count(trade, 1):
                    most = self._most(participant, trade.isin)
                    assert most is None or worth <= most or trade.price < self.prices.get(trade.corrects, 0)

    def _count(self, trade, sign):
        """Returns each participant's side, with all that its order has traded. A trade with no order stands alone."""
        worth = sign * Fraction(trade.qty) * Fraction(trade.price) / (100 if trade.quoted == "percent" else 1)
        parties = [party for party in (trade.buyer, trade.seller) if not party.is_maker]
        self.worth.update({it.order.order_number: worth for it in parties if it.order})
        return [(it.participant, self.worth[it.order.order_number] if it.order else worth) for it in parties]

    def _most(self, participant, isin):
        keys = (participant, isin), (participant, None), (None, isin), (None, None)
        euros, instrument = next(filter(None, map(self.limits.get, keys)), self.default), self.instruments[isin]
        return euros and Fraction(euros) * Fraction(self.rates.get(instrument.currency, instrument.euro_rate))


class Invariants:
    def __init__(self):
        self.seq = self.at = 0
        self.orders = {}
        self.answers = Counter()
        self.asked = set()
        self.running = set()
        self.depth = {"bids": {}, "asks": {}}
        self.phase = None
        self.kinds = Counter()
        self.value_limit = ValueLimit()

    def sent(self, record):
        self.value_limit.sent(record)
        if isinstance(record, inputs.FromParticipant):
            self.asked.add(record.request.request_id)

    def see(self, event):
        assert (event.seq, event.at >= self.at) == (self.seq + 1, True)
        self.seq, self.at = event.seq, event.at
        self.kinds[event.type] += 1
        self._count_answer(event)
        self.value_limit.see(event)
        if isinstance(event, events.OrderCancelled):
            self.kinds[event.cause] += 1
        match event:
            case events.StatusGiven():
                known = self.orders[event.order.order_number]
                assert (event.order.status, event.order.filled) == (known.status, known.filled)
            case events.OrderEvent():
                self._order(event.order, 0, new=isinstance(event, events.OrderAccepted))
            case events.TradeMade():
                self._trade(event.trade)
            case events.TradeCancelled(status="withdrawn"):
                for party in (event.trade.buyer, event.trade.seller):
                    if party.order:
                        self._order(party.order, -event.trade.qty)
            case events.QuoteRequested(quote_id=key) | events.MatchRequested(match_id=key):
                self.running.add(key)
            case (
                events.QuoteGiven(quote_id=key)
                | events.QuoteRequestEnded(quote_id=key)
                | events.MatchEnded(match_id=key)
            ):
                self.running.remove(key)
            case events.PhaseChanged():
                self.phase = event.phase
            case events.DepthChanged():
                for name, side in self.depth.items():
                    side.update(getattr(event, name))
                    self.depth[name] = {price: qty for price, qty in side.items() if qty}

    def at_rest(self):
        """After each record."""
        if self.phase == "open" and self.depth["bids"] and self.depth["asks"]:
            return max(self.depth["bids"]) < min(self.depth["asks"])
        return True

    def at_end(self):
        assert not self.running
        assert self.answers == Counter(self.asked)

    def _order(self, order, change, new=False):
        before = self.orders.get(order.order_number)
        assert (before is None) == new
        assert order.filled == (before.filled if before else 0) + change <= order.qty
        assert (order.status == "filled") == (order.filled == order.qty)
        assert change < 0 or new or before.status == "open"
        self.orders[order.order_number] = order

    def _trade(self, trade):
        self.kinds[trade.kind] += 1
        assert trade.kind == "direct" or trade.corrects or self.phase in ("open", "call", "post_processing")
        for sign, party in ((1, trade.buyer), (-1, trade.seller)):
            if order := party.order:
                leeway = order.limit * Decimal("0.005") if "circa" in order.flags else 0
                assert trade.corrects or order.limit is None or sign * (trade.price - order.limit) <= leeway
                if not trade.corrects:
                    self._order(order, trade.qty)

    def _count_answer(self, event):
        if isinstance(event, events.TradeMade):
            named = [event.trade.buyer.request_id, event.trade.seller.request_id]
        elif isinstance(event, events.StatusGiven) and isinstance(event.request, requests.AskAllStatus):
            named = []
        else:
            named = [getattr(getattr(event, "request", event), "request_id", None)]
        self.answers.update(name for name in named if name)
