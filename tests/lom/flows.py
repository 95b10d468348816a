"""Seeded input of every kind, sensible and not, for one instrument of each trading model."""

import random
from datetime import datetime, timedelta
from decimal import Decimal
from typing import get_args

from skontro_inside_match.matching import find_pairs
from skontro_records.codec import to_record
from skontro_records.structs import events, inputs
from skontro_records.structs.actions import LoggedAction
from skontro_records.structs.maker import AnyMakerMessage
from skontro_records.structs.reference import ExchangeRates
from skontro_records.structs.requests import AnyRequest
from skontro_rules.calendar import local_day, to_micros
from skontro_rules.profiles import load_rules
from skontro_schemas import maker, requests
from skontro_schemas.actions import floor, oversight
from skontro_schemas.actions import market as actions
from skontro_schemas.base import HOUR, MINUTE, SECOND
from skontro_schemas.instruments import Instrument
from skontro_schemas.terms import CorporateActionKind, Restriction, TradingModel

MODELS = get_args(TradingModel)
ISIN = "DE0007164600"
FLAGS = {
    "market_maker": ["all_or_none"],
    "order_book": ["market_to_limit", "hidden", "book_or_cancel", "top_of_book", "midpoint", "accept_surplus"],
    "floor": ["all_or_none", "circa", "in_steps", "irrevocable", "compensation"],
}
EXTREMES = ["0", "-1", "0.00000000000000001", "999999999999999999", "0.3", "100.005"]


class Flow:
    """`next` gives an input record; `see` shows the flow the events, so that it can answer them."""

    def __init__(self, seed, model, currency="EUR"):
        self.random = random.Random(seed)
        self.model = model
        self.now = to_micros(datetime(2026, 3, 26, self.random.choice([7, 8, 10, 11, 17]), 45))
        self.currency = currency
        self.count = 0
        self.level = 100
        self.feed = {}
        self.orders, self.requests, self.quotes, self.trades, self.matches, self.questions = [], [], [], [], [], []

    def start(self):
        return [self.command(self.rules(), isin=None), self.command(self.admit(self.model))]

    def next(self):
        self.now += self.random.choices([0, 1000, SECOND, 20 * SECOND, 9 * MINUTE, 3 * HOUR], [60, 20, 12, 4, 3, 0.6])[
            0
        ]
        steps = {self.order: 30, self.change: 12, self.price: 10, self.answer: 25, self.rfq: 6, self.rare: 4}
        steps[self.move_limit] = 2
        return self.random.choices(list(steps), list(steps.values()))[0]() or self.order()

    def see(self, event):
        match event:
            case events.OrderAccepted() | events.OrderAmended():
                self.orders.append((event.order.participant, event.order.order_id))
            case events.QuoteRequested():
                self.requests.append(event.quote_id)
            case events.QuoteGiven(participant=str()):
                self.quotes.append((event.participant, event.quote_id))
            case events.TradeMade():
                self.trades.append(event.trade)
            case events.MatchRequested() | events.StepInOffered():
                self.matches = [event]
            case events.CommandPassed():
                self.questions.append(event)

    def chance(self, share):
        return self.random.random() < share

    def recent(self, items):
        return self.random.choice(items[-12:])

    def name(self):
        self.count += 1
        return f"id{self.count}"

    def number(self, usual):
        return Decimal(self.random.choice(EXTREMES)) if self.chance(0.01) else Decimal(usual)

    def near(self):
        return self.number(self.level + Decimal(self.random.randint(-6, 6)) / 2)

    def qty(self):
        return self.number(self.random.choice([1, 5, 10, 10, 20, 50, 55, 200]))

    def command(self, action, isin=ISIN):
        return inputs.Command(
            at=self.now,
            isin=isin,
            command_id=self.name(),
            by="owner",
            why="test",
            action=to_record(action, LoggedAction),
        )

    def request(self, kind, by=None, isin=ISIN, /, **fields):
        by, request = by or self.random.choice("ABC"), kind(request_id=self.name(), **fields)
        return inputs.FromParticipant(
            at=self.now, isin=isin, participant=by, login=by, request=to_record(request, AnyRequest)
        )

    def say(self, message, isin=ISIN):
        return inputs.FromMaker(at=self.now, isin=isin, maker="MM", message=to_record(message, AnyMakerMessage))

    def rules(self):
        settings = {
            "max_parked_orders": self.random.choice([3, 1000]),
            "stop_trigger": self.random.choice(["feed", "trade"]),
        }
        if self.chance(0.3):
            settings |= {
                "hours": self.random.choice([{"open": "00:00", "close": "00:00"}, {"open": "11:00", "close": "13:01"}])
            }
        if self.chance(0.3):
            settings |= {"max_order_value": None, "price_collar": None, "small_orders_first": 5}
        elif self.chance(0.6):
            settings |= {"max_order_value": self.low_limit()}
        profile = {"market_maker": "lsx", "floor": "floor"}.get(self.model, "fwb")
        return actions.SetRules(rules=load_rules(profile if self.chance(0.8) else "eix", settings))

    def low_limit(self):
        """About what one of the usual quantities is worth, so that a small move of the price decides."""
        return self.random.choice([1000, 2000, 5000, 5500, 20_000])

    def admit(self, model):
        terms = {"last": self.level if self.chance(0.9) else None, "variable_lot": 10 if self.chance(0.7) else None}
        terms |= {"single_auction": "12:00" if self.chance(0.1) else None, "one_sided_quotes": True, "sponsor": "A"}
        terms |= {"currency": self.currency}
        return actions.Admit(instrument=Instrument(isin=ISIN, class_="dax", tick=Decimal("0.5"), model=model, **terms))

    def order(self):
        choice, chance = self.random.choice, self.chance
        tif = choice(["day"] * 5 + ["gtc", "gtc", "gtd", "ioc", "fok"])
        flags = [choice(FLAGS.get(self.model, ["hidden"]))] if chance(0.25) else []
        is_book = self.model == "order_book"
        return self.request(
            requests.NewOrder,
            order_id=self.name(),
            isin=ISIN,
            side=choice(["buy", "sell"]),
            qty=self.qty(),
            limit=None if chance(0.15) or flags == ["market_to_limit"] else self.near(),
            stop=self.near() if chance(0.08) else None,
            tif=tif,
            until=local_day(self.now) + timedelta(self.random.randint(-1, 4)) if tif == "gtd" else None,
            account=choice([None, None, "x"]),
            persistent=chance(0.8),
            flags=flags,
            peak=self.number(10) if flags == ["in_steps"] or (is_book and chance(0.12)) else None,
            strike=self.near() if is_book and chance(0.06) else None,
            restriction=choice(get_args(Restriction)) if chance(0.1) else None,
        )

    def change(self):
        if not self.orders:
            return None
        by, order_id = self.recent(self.orders)
        if self.chance(0.5):
            return self.request(self.random.choice([requests.CancelOrder, requests.AskStatus]), by, order_id=order_id)
        changes = {
            "qty": self.qty(),
            "limit": self.near(),
            "stop": self.near(),
            "new_order_id": self.name(),
            "tif": "gtc",
        }
        chosen = self.random.sample(sorted(changes), self.random.randint(1, 2))
        return self.request(requests.AmendOrder, by, order_id=order_id, **{key: changes[key] for key in chosen})

    def prices(self):
        size, spread = self.number(self.random.choice([10, 30, 1000])), self.random.choice([1, 2, 2])
        bid = None if self.chance(0.03) else self.number(self.level - spread)
        return {"bid": bid, "ask": self.number(self.level + spread), "bid_size": size, "ask_size": size}

    def price(self):
        self.level = max(20, self.level + self.random.choices([0, 1, -1, 12, -12, 30], [40, 20, 20, 1, 1, 0.3])[0])
        self.feed = self.prices()
        return self.say(maker.Feed(isin=ISIN, **self.feed))

    def answer(self):
        if self.matches:
            asked = self.matches.pop()
            if isinstance(asked, events.StepInOffered):
                return self.say(maker.AnswerStepIn(match_id=asked.match_id, accept=self.chance(0.5)))
            pairs = find_pairs(asked) * self.random.choices([1, 2], [20, 1])[0]
            step_in = self.random.choice(["never", "never", "always", "ask"])
            return inputs.MatchDecided(at=self.now, isin=ISIN, match_id=asked.match_id, pairs=pairs, step_in=step_in)
        if self.questions:
            asked = self.questions.pop()
            trade = next(trade for trade in self.trades if trade.code == asked.action.trade_code)
            return inputs.Ruling(at=self.now, partition=0, answers=asked.seq, bust=trade)
        if self.quotes and self.chance(0.3):
            by, quote_id = self.quotes.pop()
            return self.request(requests.AcceptQuote, by, quote_id=quote_id, side=self.random.choice(["buy", "sell"]))
        if self.requests:
            quote_id = self.requests.pop(self.random.choice([0, 0, -1]))
            prices = self.feed if self.feed and self.chance(0.8) else self.prices()
            return self.say(
                maker.Decline(quote_id=quote_id) if self.chance(0.1) else maker.Quote(quote_id=quote_id, **prices)
            )
        return None

    def rfq(self):
        if self.trades and self.chance(0.3):
            ground = self.random.choice(["market_moved", "firm_size"])
            return self.say(maker.Withdraw(trade_code=self.recent(self.trades[-3:]).code, ground=ground))
        if self.quotes and self.chance(0.6):
            by, quote_id = self.recent(self.quotes[-2:])
            return self.request(requests.AcceptQuote, by, quote_id=quote_id, side=self.random.choice(["buy", "sell"]))
        return self.request(requests.RequestQuote, rfq_id=self.name(), isin=ISIN, qty=self.qty())

    def move_limit(self):
        if self.chance(0.5):
            rates = ExchangeRates(rates={"CHF": Decimal(self.random.choice(["0.5", "0.97", "1.02", "3"]))})
            return inputs.FromReference(at=self.now, update=rates)
        who, isin = self.random.choice(["A", "B", None]), self.random.choice([ISIN, None])
        most = self.low_limit() if self.chance(0.6) else None
        return self.command(actions.SetLimits(participant=who, isin=isin, max_order_value=most), isin)

    def rare(self):
        choice, now = self.random.choice, self.now
        isin, who, tomorrow = choice([ISIN, ISIN, None]), choice(["A", "B", "MM"]), local_day(now) + timedelta(1)
        kind = choice([*get_args(CorporateActionKind), *["dividend"] * 8])
        options = [
            *[lambda: self.command(actions.Resume(isin=isin), isin)] * 14,
            lambda: self.command(choice([actions.Interrupt] * 3 + [actions.Suspend])(isin=isin), isin),
            lambda: self.command(actions.DeclareOutage(), None) if self.chance(0.3) else None,
            lambda: self.command(actions.Exclude(participant=who, until=now + MINUTE), None),
            lambda: self.command(actions.CancelOrders(participant=who), None),
            lambda: self.command(
                actions.CorporateAction(isin=ISIN, kind=kind, ex_date=tomorrow, amount=Decimal("1.2"))
            ),
            lambda: self.command(self.rules(), None),
            lambda: self.command(self.admit(choice(MODELS) if self.chance(0.15) else self.model)),
            lambda: self.command(choice([floor.AllowTrading, floor.CalculatePrice, floor.CalculatePrice])(isin=ISIN)),
            lambda: self.command(floor.SwitchVariableTrading(isin=ISIN, enabled=self.chance(0.7))),
            lambda: self.command(floor.CorrectPriceLate(isin=ISIN, price=abs(self.near()) or Decimal(1))),
            lambda: self.command(actions.AllowDirectDealing(until=now + HOUR), None),
            lambda: self.say(
                maker.ReportDirectTrade(isin=ISIN, participant="A", side="buy", qty=self.qty(), price=self.near())
            ),
            lambda: self.trades and self.command(oversight.Bust(trade_code=self.recent(self.trades).code)),
            lambda: self.request(requests.CancelAll, None, None, side=choice(["buy", None])),
            lambda: self.request(requests.AskAllStatus, None, None),
            lambda: self.request(requests.AnnounceCross, isin=ISIN, qty=self.qty()),
            lambda: inputs.LoginDropped(at=now, participant=who, login=who),
            lambda: inputs.MakerLost(at=now, maker="MM"),
            lambda: self.say(maker.ClearFeed(), None),
        ]
        return choice(options)()
