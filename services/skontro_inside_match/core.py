"""Answers each of the LOM's requests for an inside match. A request holds all it takes, so nothing is remembered."""

from skontro_inside_match.matching import find_pairs
from skontro_records.base import Message
from skontro_records.structs.events import MatchRequested
from skontro_records.structs.inputs import MatchDecided
from skontro_rules.reference_data import ReferenceData


class InsideMatch:
    def __init__(self, reference_data: ReferenceData) -> None:
        self._reference_data = reference_data

    def handle(self, message: Message, now: int) -> tuple[MatchDecided, ...]:
        if not isinstance(message, MatchRequested):
            return ()
        pairs = find_pairs(message)
        maker = self._reference_data.participants.get(message.maker)
        step_in = maker.step_in if maker and pairs else "never"  # I4, LSX 8c(2)
        return (MatchDecided(at=now, isin=message.isin, match_id=message.match_id, pairs=pairs, step_in=step_in),)

    def due(self) -> None:
        return None

    def tick(self, now: int) -> tuple[Message, ...]:
        return ()
