"""All that one partition knows: its instruments, and what they share."""

from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.shared_state import SharedFields, SharedState


class PartitionState(SharedState):
    """The venue as one partition sees it. An instrument knows only the `SharedState`, and so no other instrument."""

    def __init__(self, state: SharedFields) -> None:
        super().__init__(state)
        self.markets: dict[str, InstrumentState] = {}
        """By ISIN."""

    def market(self, isin: str | None) -> InstrumentState:
        if (market := self.markets.get(isin or "")) is None:
            raise Refused("unknown_instrument", f"{isin} is not admitted to trading")
        return market
