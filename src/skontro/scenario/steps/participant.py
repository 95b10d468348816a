"""What participants do. All of it passes the gateway."""

from typing import get_args

from pydantic import model_validator

from skontro.scenario.mistakes import Mistake
from skontro.scenario.stage import Stage
from skontro.scenario.steps.base import Step
from skontro.scenario.values import Day, Label, Ordinal, Who
from skontro_schemas import ids, requests
from skontro_schemas.base import Number
from skontro_schemas.terms import Flag, Restriction, Side, Validity


class Order(Step):
    id: Label
    by: Who | None = None
    isin: Label | None = None
    side: Side
    qty: Number
    limit: Number | None = None
    stop: Number | None = None
    tif: Validity = "day"
    until: Day | None = None
    account: Label | None = None
    persistent: bool | None = None
    peak: Number | None = None
    strike: Number | None = None
    restriction: Restriction | None = None
    all_or_none: bool = False
    market_to_limit: bool = False
    hidden: bool = False
    book_or_cancel: bool = False
    top_of_book: bool = False
    midpoint: bool = False
    accept_surplus: bool = False
    circa: bool = False
    in_steps: bool = False
    irrevocable: bool = False
    compensation: bool = False

    def play(self, stage: Stage) -> None:
        flags = tuple(flag for flag in get_args(Flag) if getattr(self, flag))
        terms = self.model_dump(exclude={"id", "by", "isin", *get_args(Flag)})
        stage.owners.setdefault(self.id, stage.login(self.by))
        stage.submit(self.by, requests.NewOrder, order_id=self.id, isin=self.isin or stage.isin, flags=flags, **terms)


class _AboutOrder(Step):
    id: Label
    by: Who | None = None

    def send(self, stage: Stage, kind: type[requests.OrderRequest]) -> None:
        changes = self.model_dump(exclude={"id", "by"})
        stage.submit(self.by or stage.owner(self.id), kind, order_id=self.id, **changes)


class Amend(_AboutOrder):
    qty: Number | None = None
    limit: Number | None = None
    stop: Number | None = None
    strike: Number | None = None
    tif: Validity | None = None
    until: Day | None = None

    @model_validator(mode="after")
    def _changes_something(self) -> "Amend":
        if self.model_fields_set <= {"id", "by"}:
            raise Mistake("give what changes, such as qty or limit")
        return self

    def play(self, stage: Stage) -> None:
        self.send(stage, requests.AmendOrder)


class Cancel(_AboutOrder):
    def play(self, stage: Stage) -> None:
        self.send(stage, requests.CancelOrder)


class Status(_AboutOrder):
    def play(self, stage: Stage) -> None:
        self.send(stage, requests.AskStatus)


class CancelAll(Step):
    by: Who | None = None
    isin: Label | None = None
    side: Side | None = None

    def play(self, stage: Stage) -> None:
        stage.submit(self.by, requests.CancelAll, isin=self.isin, side=self.side)


class Rfq(Step):
    id: Label
    by: Who | None = None
    isin: Label | None = None
    qty: Number

    def play(self, stage: Stage) -> None:
        stage.askers[self.id] = stage.login(self.by)
        stage.submit(self.by, requests.RequestQuote, rfq_id=self.id, isin=self.isin or stage.isin, qty=self.qty)


class Accept(Step):
    id: Label
    by: Who | None = None
    side: Side
    qty: Number | None = None
    account: Label | None = None

    def play(self, stage: Stage) -> None:
        """For a request that the venue never took, it names a quote that does not exist."""
        quote_id = stage.recorder.quotes.get(self.id) or ids.quote_id(stage.isin, 0)
        terms = self.model_dump(include={"side", "qty", "account"})
        stage.submit(self.by or stage.askers.get(self.id), requests.AcceptQuote, quote_id=quote_id, **terms)


class Mistrade(Step):
    trade: Ordinal
    by: Who | None = None
    reference: Number | None = None

    def play(self, stage: Stage) -> None:
        terms = {"trade_code": stage.trade_code(self.trade), "reference": self.reference}
        if self.by and stage.is_maker(self.by):
            stage.say(self.by, requests.RequestMistrade, **terms)
        else:
            stage.submit(self.by, requests.RequestMistrade, **terms)


class Cross(Step):
    by: Who | None = None
    isin: Label | None = None
    qty: Number

    def play(self, stage: Stage) -> None:
        stage.submit(self.by, requests.AnnounceCross, isin=self.isin or stage.isin, qty=self.qty)


class Logon(Step):
    by: Who | None = None
    software: Label | None = None

    def play(self, stage: Stage) -> None:
        gateway = stage.venue.gateway
        if barred := gateway.bars(gateway.login(stage.login(self.by)), self.software, stage.venue.now):
            reason, _, text = barred.partition(": ")
            stage.recorder.reject(reason, text)


class Disconnect(Step):
    by: Who | None = None

    def play(self, stage: Stage) -> None:
        if self.by and stage.is_maker(self.by):
            stage.venue.lose_maker(self.by)
        else:
            stage.venue.send(*stage.venue.gateway.dropped(stage.login(self.by), stage.venue.now))
