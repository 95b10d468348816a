"""What happens around the venue: time passes, the reference market moves, a service fails, and the author looks."""

from decimal import Decimal
from typing import Annotated, Literal

from pydantic import Field, model_validator

from skontro.scenario.expectation import Expectation, compare
from skontro.scenario.mistakes import Mistake
from skontro.scenario.stage import Stage
from skontro.scenario.steps.base import Step
from skontro.scenario.values import Moment
from skontro_rules.calendar import to_local
from skontro_schemas.base import DAY, Currency, Isin, Number, Positive
from skontro_schemas.reference import Depth, ExchangeRates, ReferenceQuote, ReferenceState, ReferenceTrade
from skontro_schemas.rules.units import micros

MAX_DAYS = 3660
"""The longest scenario."""
_BOTTOMLESS = Decimal(10**17)


class Wait(Step):
    short = "seconds"

    seconds: Annotated[Number, Field(ge=0, decimal_places=6)]

    def play(self, stage: Stage) -> None:
        _run_until(stage, stage.venue.now + micros(self.seconds))


class At(Step):
    short = "time"

    time: Moment

    def play(self, stage: Stage) -> None:
        if self.time < stage.venue.now:
            raise Mistake(f"time cannot run backwards: it is already {to_local(stage.venue.now).replace(tzinfo=None)}")
        _run_until(stage, self.time)


def _run_until(stage: Stage, instant: int) -> None:
    if instant - stage.start > MAX_DAYS * DAY:
        raise Mistake(f"a scenario may last {MAX_DAYS} days")
    stage.venue.run_until(instant)


class Reference(Step):
    bid: Positive | None = None
    ask: Positive | None = None
    bids: Depth | None = None
    asks: Depth | None = None
    indicative: bool = False
    state: Literal["halted", "trading"] | None = None
    trade: Positive | None = None
    currency: Currency | None = None
    isin: Isin | None = None

    @model_validator(mode="after")
    def _says_one_thing(self) -> "Reference":
        if (self.bid and self.bids) or (self.ask and self.asks):
            raise Mistake("give a side as one price or as depth, not as both")
        if not (self._is_quote or self.state or self.trade):
            raise Mistake("give bid and ask, bids and asks, a state or a trade")
        return self

    @property
    def _is_quote(self) -> bool:
        return bool(self.model_fields_set & {"bid", "ask", "bids", "asks"})

    def play(self, stage: Stage) -> None:
        venue, isin = stage.venue, self.isin or stage.isin
        listed = venue.reference_data.instruments.get(isin)
        currency = self.currency or (listed.reference_market.currency if listed and listed.reference_market else "EUR")
        if self.state:
            venue.from_vendor(ReferenceState(isin=isin, state=self.state))
        if self._is_quote:
            bids, asks = _depth(self.bid, self.bids, best="highest"), _depth(self.ask, self.asks, best="lowest")
            venue.from_vendor(
                ReferenceQuote(isin=isin, bids=bids, asks=asks, currency=currency, indicative=self.indicative)
            )
        if self.trade:
            venue.from_vendor(ReferenceTrade(isin=isin, price=self.trade, currency=currency))


def _depth(price: Decimal | None, rows: Depth | None, best: str) -> Depth:
    return ((price, _BOTTOMLESS),) if price else tuple(sorted(rows or (), reverse=best == "highest"))


class Rates(Step):
    short = "rates"

    rates: Annotated[dict[Currency, Positive], Field(max_length=300)]

    def play(self, stage: Stage) -> None:
        stage.venue.from_vendor(ExchangeRates(rates=self.rates))


class Service(Step):
    inside_match: Literal["up", "down"]

    def play(self, stage: Stage) -> None:
        stage.venue.set_running(stage.venue.inside_match, self.inside_match == "up")


class Check(Step, Expectation):
    def play(self, stage: Stage) -> None:
        found = compare(self, stage.recorder.outcome(), final=False)
        stage.differences += [it._replace(place=f"step {stage.recorder.step}: {it.place}") for it in found]
