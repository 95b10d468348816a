"""What market makers do."""

from decimal import Decimal
from typing import Any, Literal

from msgspec.structs import replace
from pydantic import field_validator

from skontro.scenario.mistakes import Mistake
from skontro.scenario.stage import Stage
from skontro.scenario.steps.base import Step
from skontro.scenario.values import Label, Moment, Ordinal, Who
from skontro_schemas import ids, maker
from skontro_schemas.base import Number
from skontro_schemas.terms import DeclarationGround, Side, StepIn, WithdrawalGround


class Maker(Step):
    by: Who | None = None
    mode: Literal["auto", "manual"] | None = None
    step_in: StepIn | None = None

    @field_validator("step_in", mode="before")
    @classmethod
    def _true_is_always(cls, value: object) -> object:
        return {"true": "always", "yes": "always", "false": "never", "no": "never"}.get(str(value).lower(), value)

    def play(self, stage: Stage) -> None:
        known = stage.venue.reference_data.participants[stage.maker(self.by)]
        built_in = self.mode == "auto" if self.mode else known.built_in
        stage.venue.send(replace(known, built_in=built_in, step_in=self.step_in or known.step_in))


class _Prices(Step):
    by: Who | None = None
    bid: Number | None = None
    ask: Number | None = None
    size: Number = Decimal(100_000)
    bid_size: Number | None = None
    ask_size: Number | None = None

    def sides(self) -> dict[str, Any]:
        sides: dict[str, Any] = {}
        for side, price, size in (("bid", self.bid, self.bid_size), ("ask", self.ask, self.ask_size)):
            if price is not None:
                sides |= {side: price, f"{side}_size": self.size if size is None else size}
        return sides


class Feed(_Prices):
    isin: Label | None = None

    def play(self, stage: Stage) -> None:
        stage.say(stage.maker(self.by, self.isin), maker.Feed, isin=self.isin or stage.isin, **self.sides())


class Quote(_Prices):
    id: Label | None = None

    def play(self, stage: Stage) -> None:
        _answer(stage, self.id, self.by, maker.Quote, **self.sides())


class Decline(Step):
    id: Label | None = None
    by: Who | None = None

    def play(self, stage: Stage) -> None:
        _answer(stage, self.id, self.by, maker.Decline)


def _answer(
    stage: Stage, name: str | None, by: str | None, kind: type[maker.Quote | maker.Decline], **prices: Any
) -> None:
    """Goes to the oldest running request, or else, too late, to the last that ended without an answer."""
    requests = stage.recorder.requests
    named = [quote_id for quote_id, request in requests.items() if name in (None, request["id"])]
    running = [quote_id for quote_id in named if requests[quote_id]["status"] == "running"]
    missed = [quote_id for quote_id in named if requests[quote_id]["status"] not in ("quoted", "declined")]
    if not missed:
        about = f" for {name!r}" if name else ""
        raise Mistake(f"no request{about} waits for an answer; an `auto` market maker answers each at once")
    quote_id = running[0] if running else missed[-1]
    stage.say(stage.maker(by or requests[quote_id]["maker"]), kind, quote_id=quote_id, **prices)


class AnswerStepIn(Step):
    short = "accept"

    accept: bool

    def play(self, stage: Stage) -> None:
        if not stage.recorder.offers:
            raise Mistake("no step-in has been offered; that takes `maker: {mode: manual, step_in: ask}`")
        offer = stage.recorder.offers[-1]
        stage.say(offer.maker, maker.AnswerStepIn, match_id=offer.match_id, accept=self.accept)


class Withdraw(Step):
    trade: Ordinal
    ground: WithdrawalGround
    by: Who | None = None

    def play(self, stage: Stage) -> None:
        code = stage.trade_code(self.trade)
        stage.say(stage.maker(self.by, ids.isin_of(code)), maker.Withdraw, trade_code=code, ground=self.ground)


class Declare(Step):
    id: Label
    ground: DeclarationGround
    by: Who | None = None
    isin: Label | None = None
    until: Moment | None = None

    def play(self, stage: Stage) -> None:
        terms = {"declaration_id": self.id, "ground": self.ground, "isin": self.isin or stage.isin, "until": self.until}
        stage.say(stage.maker(self.by, self.isin), maker.Declare, **terms)


class EndDeclaration(Step):
    id: Label
    by: Who | None = None

    def play(self, stage: Stage) -> None:
        stage.say(stage.maker(self.by), maker.EndDeclaration, declaration_id=self.id)


class DirectTrade(Step):
    participant: Who
    side: Side
    qty: Number
    price: Number
    by: Who | None = None
    isin: Label | None = None

    def play(self, stage: Stage) -> None:
        stage.participant(self.participant)
        terms = self.model_dump(exclude={"by", "isin"})
        stage.say(stage.maker(self.by, self.isin), maker.ReportDirectTrade, isin=self.isin or stage.isin, **terms)
