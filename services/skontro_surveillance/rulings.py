"""Rulings: the answers to mistrade requests, declarations and management's commands, which the LOM then books."""

from skontro_records.structs.events import Event
from skontro_records.structs.inputs import Ruling
from skontro_records.structs.trading import MistradeCase, Trade
from skontro_schemas.terms import Reason


class RulingRefused(Exception):
    """Raised before anything has changed; the core turns it into a ruling."""

    def __init__(self, reason: Reason, text: str) -> None:
        super().__init__(text)
        self.reason = reason


def ruling(event: Event, text: str = "", case: MistradeCase | None = None, bust: Trade | None = None) -> Ruling:
    return Ruling(at=event.at, partition=event.partition, answers=event.seq, text=text, case=case, bust=bust)


def refusal(event: Event, refused: RulingRefused) -> Ruling:
    return Ruling(at=event.at, partition=event.partition, answers=event.seq, reason=refused.reason, text=str(refused))
