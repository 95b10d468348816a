"""Ordinary messages and actions that fit what a venue has just said, and the same with boundary values in them."""

import json
import re
from datetime import timedelta
from decimal import Decimal
from functools import cache
from itertools import count
from typing import get_args

from pydantic import ValidationError
from stdnum.isin import calc_check_digit

from skontro.demo.seeding import RULES
from skontro_console.catalog import ACTIONS
from skontro_rules.calendar import local_day
from skontro_rules.profiles import load_rules
from skontro_schemas.actions.access import ChangeInstrument, ChangeRules, ImportInstruments
from skontro_schemas.actions.market import Admit, SetRules
from skontro_schemas.base import HOUR
from skontro_schemas.instruments import Instrument
from skontro_schemas.maker import AnyMakerMessage, Feed, Quote
from skontro_schemas.reference import AnyReference
from skontro_schemas.requests import AnyRequest, NewOrder
from skontro_schemas.rules import Rules
from skontro_schemas.terms import TradingModel
from tests.bounds import values

REQUESTS, MAKER_MESSAGES, REFERENCES = (get_args(get_args(it)[0]) for it in (AnyRequest, AnyMakerMessage, AnyReference))
BROKERS, MAKER, SPARE = ("ANNA", "BERT"), "MAX", "SPARE"
"""Measures are taken against SPARE, which is a participant, a login and an operator."""
USUAL_RULES = load_rules("lsx", RULES).model_dump(mode="json")
CARRIERS = {Rules: (ChangeRules, SetRules), Instrument: (Admit, ChangeInstrument, ImportInstruments)}
"""The actions that carry settings and terms. Their other fields are varied like any."""

_SENT = {"broker": REQUESTS, "maker": MAKER_MESSAGES, "vendor": REFERENCES, "operator": (*ACTIONS.values(), *CARRIERS)}
FIELDS = [
    (sender, model, name)
    for sender, models in _SENT.items()
    for model in models
    for name, field in values.fields(model).items()
    if name not in ("rules", "instrument", "instruments")
]
_NAMED = re.compile(r'"(quote_id|match_id|code)":"([A-Z0-9]{13,36})"')
_USUALLY_GIVEN = {
    "isin",
    "limit",
    "bid",
    "ask",
    "bid_size",
    "ask_size",
    "bids",
    "asks",
    "amount",
    "participant",
    "rates",
}


@cache
def candidates(model, name):
    return values.of_field(name, values.fields(model)[name])


def read(model, body):
    """As the edge reads it, or None if the edge refuses it."""
    try:
        return model.model_validate_json(json.dumps(body))
    except ValidationError:
        return None


class Scene:
    def __init__(self, random, now):
        self.random, self.now = random, now
        self.instruments = {}
        self.isin = None
        self.heard = {"quote_id": "none", "match_id": "none", "code": "none", "order_id": "none"}
        self._numbers = count(1)

    def hear(self, text):
        self.heard.update(_NAMED.findall(text))

    def new_instrument(self, **terms):
        """It becomes the one that messages are about."""
        body = f"DE{next(self._numbers):09}"
        self.isin = body + calc_check_digit(body)
        usual = {"isin": self.isin, "class": "dax", "last": "50", "variable_lot": "1", "maker": MAKER}
        self.instruments[self.isin] = usual | {"reference_market": values.PARTS[values.Market]} | terms
        return self.instruments[self.isin]

    def usual(self, model, **given):
        known = self._known()
        wanted = [name for name, it in values.fields(model).items() if it.is_required() or name in _USUALLY_GIVEN]
        body = {name: known[name] if name in known else self.random.choice(candidates(model, name)) for name in wanted}
        body |= given
        if model is NewOrder:
            body["order_id"] = self.heard["order_id"] = given.get("order_id", f"o{next(self._numbers)}")
        if model in (Feed, Quote) and self.random.random() < 0.3:
            body |= {"bid_size": values.HUGE, "ask_size": values.HUGE}
        tag = "action" if "action" in model.model_fields else "type"
        return {tag: model.model_fields[tag].default} | body

    def trading(self):
        """Steps that make trades in every model, at the instrument's own price and lot, however odd."""
        chance = self.random.random
        yield "maker", Feed, self.usual(Feed)
        for side in ("buy", "sell", self.random.choice(["buy", "sell"])):
            terms = {"limit": None} if chance() < 0.2 else {"tif": "gtc"} if chance() < 0.4 else {}
            yield "broker", NewOrder, self.usual(NewOrder, side=side, **terms)
            yield "maker", Quote, self.usual(Quote)

    def boundary(self, sender, model, name):
        """A step with a boundary value in this field, and at times in others. The edge takes most of them."""
        random, names = self.random, list(values.fields(model))
        changes = {name: self._pick(model, name)}
        while random.random() < 0.35 and (other := random.choice(names)) not in ("isin", "rules", "instrument"):
            changes.setdefault(other, self._pick(model, other) if other != "instruments" else [])
        if model not in CARRIERS:
            return sender, model, self.usual(model) | changes
        carrier = random.choice(CARRIERS[model])
        if carrier in (Admit, ImportInstruments):
            terms = self.new_instrument(model=random.choice(get_args(TradingModel)), maker=random.choice([MAKER, "MM"]))
            terms.update(changes)
        elif carrier is ChangeInstrument:
            self.instruments[self.isin] |= changes
        given = {ChangeRules: {"settings": changes}, SetRules: {"rules": USUAL_RULES | changes}}
        return sender, carrier, self.usual(carrier, **(given | {ChangeInstrument: {"terms": changes}}).get(carrier, {}))

    def around(self, model):
        """What one field needs beside it to be read."""
        return (
            {Rules: {}, Instrument: {"isin": self.isin, "class": "dax"}}[model]
            if model in CARRIERS
            else self.usual(model)
        )

    def _pick(self, model, name):
        usual = self.around(model)
        for _ in range(1 if self.random.random() < 0.1 else 12):
            value = self.random.choice(candidates(model, name))
            if read(model, usual | {name: value}):
                break
        return value

    def _known(self):
        terms, fresh, heard = self.instruments[self.isin], f"n{next(self._numbers)}", self.heard
        price = _number(terms.get("tick"), terms.get("last"), "50")
        qty = self.random.choice([_number(terms.get("lot"), "10")] * 4 + ["1000", values.HUGE])
        return {
            **dict.fromkeys(("request_id", "rfq_id", "name"), fresh),
            **dict.fromkeys(("limit", "price", "bid", "ask"), price),
            **dict.fromkeys(("qty", "bid_size", "ask_size"), qty),
            **dict.fromkeys(("participant", "login", "operator", "software"), SPARE),
            **dict.fromkeys(("accept", "enabled"), True),
            **dict.fromkeys(("bids", "asks"), ((price, qty),)),
            **dict.fromkeys(("until", "end"), self.now + HOUR),
            **heard,
            "isin": self.isin,
            "side": self.random.choice(["buy", "sell"]),
            "trade_code": heard["code"],
            "trade_codes": [heard["code"]],
            "declaration_id": "d1",
            "maker": MAKER,
            "start": self.now,
            "state": "trading",
            "rates": {"USD": "1.1"},
            "kind": self.random.choice(["dividend", "split", "drawing"]),
            "ex_date": str(local_day(self.now) + timedelta(1)),
            "amount": "1",
            "roles": ["surveillance"],
            **dict.fromkeys(("tier", "partition", "offset"), 0),
            "rules": USUAL_RULES,
            "settings": {"public_delay": 0},
            "terms": {"name": fresh},
            "instrument": terms,
            "instruments": [terms],
        }


def _number(*given):
    """The greatest of the first values that are positive numbers, or else the last."""
    valid = [it for it in given[:-1] if re.fullmatch(r"[0-9.]{1,19}", str(it)) and Decimal(it)]
    return str(max(valid, key=Decimal)) if valid else given[-1]
