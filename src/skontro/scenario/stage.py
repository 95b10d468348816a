"""What the steps of one scenario act on: the venue, and who has said what so far."""

from typing import Any

from skontro.scenario.expectation import Difference
from skontro.scenario.mistakes import Mistake
from skontro.scenario.recorder import Recorder
from skontro.scenario.setup import SetUp
from skontro.virtual import VirtualVenue
from skontro_records.structs.control import Login, Participant
from skontro_records.structs.events import InstrumentListed
from skontro_schemas.maker import AnyMakerMessage
from skontro_schemas.requests import AnyRequest

SOMEONE = "A"
"""Who acts where a step names nobody."""


class Stage:
    def __init__(self, venue: VirtualVenue, set_up: SetUp) -> None:
        self.venue = venue
        self.start = set_up.start
        self.isin = set_up.isin
        self.recorder = Recorder(venue, set_up.isin)
        self.differences: list[Difference] = []
        self.askers: dict[str, str] = {}
        """Who sent each quote request, by its id."""
        self.owners: dict[str, str] = {}
        """Who first sent each order, accepted or not."""
        self._makers: dict[str, str] = {}
        venue.watch(InstrumentListed, lambda it: self._makers.update({it.isin: it.instrument.maker}))
        for instrument in set_up.instruments.values():
            venue.admit(instrument)
        for name, terms in set_up.logins.items():
            self.participant(terms.participant)
            venue.send(Login(name=name, username="", password_hash="", **terms.model_dump()))

    def participant(self, name: str) -> str:
        """Participants exist as soon as they are named."""
        if name not in self.venue.reference_data.participants:
            self.venue.join(name)
        return name

    def login(self, name: str | None) -> str:
        name = name or SOMEONE
        if self.is_maker(name):
            raise Mistake(f"{name} is a market maker, and only participants can take this step")
        return name if name in self.venue.reference_data.logins else self.participant(name)

    def owner(self, order_id: str) -> str | None:
        return self.recorder.senders.get(order_id) or self.owners.get(order_id)

    def maker(self, name: str | None = None, isin: str | None = None) -> str:
        """The one named, or else the instrument's."""
        name = name or self._makers.get(isin or self.isin) or self._makers[self.isin]
        if name not in self.venue.reference_data.participants:
            self.venue.send(Participant(name=name, role="maker", built_in=True))
        if not self.is_maker(name):
            raise Mistake(f"{name} is a participant, and only a market maker can take this step")
        return name

    def is_maker(self, name: str) -> bool:
        known = self.venue.reference_data.participants.get(name)
        return known is not None and known.role == "maker"

    def trade_code(self, number: int) -> str:
        codes = list(self.recorder.trades)
        if not 1 <= number <= len(codes):
            raise Mistake(f"there is no trade {number}; {len(codes)} made so far")
        return codes[number - 1]

    def submit(self, by: str | None, kind: type[AnyRequest], **fields: Any) -> None:
        self.venue.submit(self.login(by), kind(request_id=self.recorder.request_id(), **fields))

    def say(self, maker: str, kind: type[AnyMakerMessage], **fields: Any) -> None:
        self.venue.from_maker(maker, kind(request_id=self.recorder.request_id(), **fields))
