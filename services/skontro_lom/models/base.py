"""What all trading models do alike."""

from datetime import date
from decimal import Decimal

from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.trading_model import TradingModel
from skontro_schemas.terms import Side


class ModelBase(TradingModel):
    def __init__(self, market: InstrumentState) -> None:
        self.market = market
        self.venue = market.venue

    def unsupported(self, what: str) -> Refused:
        return Refused("unsupported", f"the trading model {self.market.model_name} has no {what}")

    def current_price(self, side: Side) -> Decimal | None:
        return self.market.prices.last

    def first_day(self) -> date:
        return self.market.session.day

    def proceed(self) -> None:
        arrivals = self.market.arrivals
        while arrivals and not self.holding:
            if (order := arrivals.popleft()).status == "open":
                self.arrive(order)
