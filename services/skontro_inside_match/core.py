"""Answers each of the LOM's requests for an inside match. A request holds all it takes, so nothing is remembered."""

from skontro_inside_match.matching import find_pairs
from skontro_rules.directory import Directory
from skontro_schemas.base import Message
from skontro_schemas.events import MatchRequested
from skontro_schemas.inputs import MatchDecided


class InsideMatch:
    def __init__(self, directory: Directory) -> None:
        self._directory = directory

    def handle(self, message: Message, now: int) -> tuple[MatchDecided, ...]:
        if message.__class__ is not MatchRequested:
            return ()
        pairs = find_pairs(message)
        maker = self._directory.participants.get(message.maker)
        step_in = maker.step_in if maker and pairs else "never"  # I4, LSX 8c(2)
        return (MatchDecided(at=now, isin=message.isin, match_id=message.match_id, pairs=pairs, step_in=step_in),)

    def due(self) -> None:
        return None

    def tick(self, now: int) -> tuple[Message, ...]:
        return ()
