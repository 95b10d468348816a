"""What a scenario expects, and where an outcome differs from it. Only the keys that are given count."""

import json
from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from pydantic import Field, NonNegativeInt

from skontro.scenario.values import Day, Label, Ordinal, Who, Words
from skontro_schemas.base import Model, Number
from skontro_schemas.findings import AlertKind
from skontro_schemas.terms import LoggedCancelCause, OrderStatus, Phase, Reason, Side, TradeKind, TradeStatus

Outcome = dict[str, Any]


class Trade(Model):
    buyer: Who | None = None
    seller: Who | None = None
    qty: Number | None = None
    price: Number | None = None
    trade_date: Day | None = None
    status: TradeStatus | None = None
    kind: TradeKind | None = None
    note: Words | None = None


class Order(Model):
    status: OrderStatus | None = None
    qty: Number | None = None
    filled: Number | None = None
    limit: Number | None = None
    stop: Number | None = None
    until: Day | None = None
    cause: LoggedCancelCause | None = None


class Reject(Model):
    step: Ordinal | None = None
    reason: Reason | None = None


class Obligation(Model):
    owed: NonNegativeInt | None = None
    answered: NonNegativeInt | None = None


class Mistrade(Model):
    trade: Ordinal | None = None
    result: Literal["granted", "refused", "referred"] | None = None
    reference: Number | None = None
    meets_threshold: bool | None = None
    halved: bool | None = None


class Price(Model):
    price: Number | None = None
    volume: Number | None = None
    suffix: Words | None = None


class Request(Model):
    id: Label | None = None
    maker: Who | None = None
    qty: Number | None = None
    status: Literal["running", "quoted", "lapsed", "declined", "halted", "closed", "cancelled"] | None = None


class Tier(Model):
    participant: Who | None = None
    tier: NonNegativeInt | None = None


class Published(Model):
    trade: Ordinal | None = None
    price: Number | None = None
    qty: Number | None = None
    notation: Literal["MONE", "PERC"] | None = None
    currency: Words | None = None
    mic: Words | None = None
    flags: list[Words] | None = None
    made_at: Words | None = None
    published_at: Words | None = None


class Statistics(Model):
    day: Day | None = None
    open: Number | None = None
    high: Number | None = None
    low: Number | None = None
    close: Number | None = None
    volume: Number | None = None
    turnover: Number | None = None
    trades: NonNegativeInt | None = None


class Settlement(Model):
    trade: Ordinal | None = None
    side: Side | None = None
    status: TradeStatus | None = None
    value: Number | None = None
    settlement_date: Day | None = None
    clearing_house: Words | None = None
    depository: Words | None = None


class Expectation(Model):
    trades: list[Trade] | None = None
    orders: dict[Label, Order | None] = Field(default={})
    rejects: list[Reject] | None = None
    phase: Phase | None = None
    alerts: dict[AlertKind, NonNegativeInt] = Field(default={})
    obligation: Obligation | None = None
    mistrades: list[Mistrade] | None = None
    prices: list[Price] | None = None
    requests: list[Request] | None = None
    tiers: list[Tier] | None = None
    published: list[Published] | None = None
    statistics: Statistics | None = None
    settlements: dict[Who, list[Settlement] | None] = Field(default={})


class Difference(NamedTuple):
    place: str
    expected: object
    actual: object

    def __str__(self) -> str:
        return f"{self.place}\n  expected: {_shown(self.expected)}\n  actual:   {_shown(self.actual)}"


def compare(expectation: Expectation, outcome: Outcome, *, final: bool) -> list[Difference]:
    """At the scenario's end, no reject may have come unless `rejects` lists it."""
    expected: Outcome = ({"rejects": []} if final else {}) | expectation.model_dump(exclude_unset=True)
    actual = outcome | {"alerts": dict.fromkeys(expectation.alerts, 0) | outcome["alerts"]}
    return [found for key, wanted in expected.items() for found in _differences(key, wanted, actual[key])]


def to_json(value: object) -> str:
    return json.dumps(value, default=_as_text)


def _differences(place: str, expected: object, actual: object) -> Iterator[Difference]:
    if isinstance(expected, Mapping) and isinstance(actual, Mapping):
        for key, wanted in expected.items():
            yield from _differences(f"{place} {key}", wanted, actual.get(key))
    elif isinstance(expected, list) and isinstance(actual, list) and len(expected) == len(actual):
        for number, (wanted, found) in enumerate(zip(expected, actual, strict=True), 1):
            yield from _differences(f"{place} {number}", wanted, found)
    elif expected != actual:
        yield Difference(place, expected, actual)


def _shown(value: object) -> str:
    """As a scenario would write it."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key}: {_shown(each)}" for key, each in value.items() if each is not None) + "}"
    if isinstance(value, list):
        return "[" + (",\n" + " " * 13).join(map(_shown, value)) + "]"
    return _as_text(value) if isinstance(value, str | Decimal | date) else to_json(value)


def _as_text(value: object) -> str:
    return format(value, "f") if isinstance(value, Decimal) else str(value)
