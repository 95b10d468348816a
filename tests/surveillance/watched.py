"""Surveillance, shown events as the LOM would write them."""

from datetime import datetime
from decimal import Decimal as D

from skontro_records.structs.findings import Alert, Duty
from skontro_rules.calendar import local_day, to_micros
from skontro_rules.profiles import load_rules
from skontro_rules.reference_data import ReferenceData
from skontro_schemas import events, ids
from skontro_schemas.base import SECOND
from skontro_schemas.control import RuleSettings
from skontro_schemas.instruments import Instrument
from skontro_schemas.maker import Declare, EndDeclaration
from skontro_schemas.reference import ExchangeRates, ReferenceQuote, ReferenceState, ReferenceTrade
from skontro_schemas.requests import RequestMistrade
from skontro_schemas.trading import OrderState, Party, Trade
from skontro_surveillance.core import Surveillance
from skontro_surveillance.database import SurveillanceDatabase
from tests.support.checked import checked

SAP, APPLE = "DE0007164600", "US0378331005"
XETRA = {"name": "Xetra", "hours": {"open": "09:00", "close": "17:30"}}
NASDAQ = {"name": "Nasdaq", "hours": {"open": "09:30", "close": "16:00"}, "zone": "America/New_York", "currency": "USD"}
TICK = "0.000001"
"""The least step of time, in seconds."""


def when(text):
    return to_micros(datetime.fromisoformat(text if "-" in text else f"2026-03-02 {text}"))


def number(value):
    return None if value is None else D(value)


class Watched:
    def __init__(self, profile="lsx", settings=None, **instrument):
        self.reference_data = ReferenceData()
        self.reference_data.apply(checked(RuleSettings, rules=load_rules(profile, settings)))
        self.database = SurveillanceDatabase()
        self.core = Surveillance(self.reference_data, self.database)
        self.now, self.partition = when("10:00"), 0
        self.events, self.results, self._seqs = [], [], {}
        self.emit(events.RulesSet, rules=self.reference_data.rules)
        self.list(**instrument)

    def list(self, **fields):
        fields = {"isin": SAP, "class_": "dax", "tick": "0.01", "reference_market": XETRA} | fields
        self.instrument = Instrument(**fields)
        self.isin, self.maker = self.instrument.isin, self.instrument.maker
        self.emit(events.InstrumentListed, instrument=self.instrument)

    @property
    def seq(self):
        return self._seqs.get(self.partition, 0) + 1

    def emit(self, event_type, /, **fields):
        if "isin" in event_type.model_fields:
            fields.setdefault("isin", self.isin)
        event = checked(event_type, partition=self.partition, seq=self.seq, at=self.now, **fields)
        self._seqs[self.partition] = event.seq
        self.events.append(event)
        return self.show(event)

    def show(self, message):
        results = list(self.core.handle(message, self.now))
        self.results += results
        return results

    def at(self, text):
        self.now = when(text)
        return self

    def wait(self, seconds):
        self.now += int(D(seconds) * SECOND)
        return self

    def findings(self, kind):
        """As the store keeps them: the last of each id."""
        if (due := self.core.due()) is not None and due <= self.now:
            self.results += self.core.tick(self.now)
        return list({it.finding_id: it for it in self.results if isinstance(it, kind)}.values())

    def alerts(self, kind):
        return [alert for alert in self.findings(Alert) if alert.kind == kind]

    def duty(self, maker="MM", month="2026-03"):
        return next(duty for duty in self.findings(Duty) if (duty.maker, duty.month) == (maker, month))

    def figure(self, **which):
        duty = self.duty(**which)
        return duty.owed, duty.answered

    def feed(self, bid="99.90", ask="100", size=1000):
        self.emit(events.FeedUpdated, maker=self.maker, **_prices(bid, ask, size))

    def reference(self, bid="99.90", ask="100", *, bids=None, asks=None, **more):
        bids, asks = [(bid, 10**6)] if bids is None else bids, [(ask, 10**6)] if asks is None else asks
        self.vendor(ReferenceQuote(isin=self.isin, bids=bids, asks=asks, **more))

    def reference_state(self, state):
        self.vendor(ReferenceState(isin=self.isin, state=state))

    def reference_trades(self, *prices, **more):
        for price in prices:
            self.vendor(ReferenceTrade(isin=self.isin, price=price, **more))

    def rates(self, **rates):
        self.vendor(ExchangeRates(rates=rates))

    def vendor(self, update):
        self.emit(events.ReferenceUpdated, update=update)

    def request(self, qty=10, by=None):
        code = ids.quote_id(self.isin, self.seq)
        who = {"participant": by, "rfq_id": f"r{self.seq}"} if by else {"order_number": "0-0"}
        self.emit(events.QuoteRequested, quote_id=code, maker=self.maker, qty=D(qty), timeout=5 * SECOND, **who)
        return code

    def quote(self, qty=10, bid="99.90", ask="100", size=1000, **more):
        code = self.request(qty)
        self.emit(events.QuoteGiven, quote_id=code, maker=self.maker, qty=D(qty), **_prices(bid, ask, size) | more)

    def miss(self, qty=10, cause="lapsed"):
        self.end(self.request(qty), cause)

    def end(self, quote_id, cause="lapsed"):
        self.emit(events.QuoteRequestEnded, quote_id=quote_id, maker=self.maker, cause=cause)

    def order(self, by="A", qty=10, side="buy", **more):
        name = ids.order_number(self.partition, self.seq)
        fields = {"filled": 0, "status": "open", "tif": "day", "priority": self.now} | more
        order = OrderState(order_number=name, order_id=name, participant=by, login=by, side=side, qty=qty, **fields)
        self.emit(events.OrderAccepted, order=order, request_id=name)
        return order

    def cancel(self, order, cause="requested"):
        self.emit(events.OrderCancelled, order=order, cause=cause)

    def amend(self, order):
        self.emit(events.OrderAmended, order=order, request_id="r", login="A", previous_order_id=order.order_id)

    def trade(self, price="100", qty=10, by="A", side="buy", other=None, **party):
        ours, theirs = Party(participant=by, **party), other or Party(participant=self.maker, is_maker=True)
        trade = Trade(
            code=ids.trade_code("SKON", self.isin, local_day(self.now), self.seq),
            isin=self.isin,
            kind="quote",
            qty=D(qty),
            price=D(price),
            currency=self.instrument.currency,
            quoted=self.instrument.quoted,
            made_at=self.now,
            trade_date=local_day(self.now),
            buyer=ours if side == "buy" else theirs,
            seller=theirs if side == "buy" else ours,
        )
        self.emit(events.TradeMade, trade=trade)
        return self.events[-1].trade

    def withdraw(self, trade, ground="market_moved"):
        self.emit(events.TradeCancelled, trade=trade, status="withdrawn", ground=ground)

    def mistrade(self, trade, by="A", **more):
        request = RequestMistrade(request_id=f"m{self.seq}", trade_code=trade.code, **more)
        return self.emit(events.MistradeRequested, requester=by, login=by, request=request)[0]

    def command(self, action, command_id=None):
        command_id = command_id or f"c{self.seq}"
        return self.emit(events.CommandPassed, command_id=command_id, by="anna", why="a reason", action=action)[0]

    def declare(self, ground, name="d", **more):
        message = Declare(declaration_id=name, ground=ground, **more)
        return self.emit(events.DeclarationPassed, maker=self.maker, message=message)[0]

    def end_declaration(self, name="d"):
        return self.emit(events.DeclarationPassed, maker=self.maker, message=EndDeclaration(declaration_id=name))[0]


def trading(profile="lsx", settings=None, **instrument):
    """With a feed and a reference quote, so that answers are owed."""
    venue = Watched(profile, settings, **instrument)
    venue.feed()
    venue.reference()
    return venue


def _prices(bid, ask, size):
    return {"bid": number(bid), "ask": number(ask), "bid_size": bid and D(size), "ask_size": ask and D(size)}
