"""What the events have said so far that still matters to a market maker."""

from collections.abc import Callable, Iterable
from typing import Any

from skontro_records import codec
from skontro_records.base import Message
from skontro_records.structs import events
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.maker_connection import Assignment
from skontro_rules.reference_data import ReferenceData
from skontro_rules.ticks import with_ticks
from skontro_schemas import topics

VERSION = 1
OpenRequest = events.QuoteRequested | events.StepInOffered


class MakerView:
    """Keeps the latest event of each kind. A snapshot holds those events, and is restored by noting them again."""

    def __init__(self, reference_data: ReferenceData) -> None:
        self._reference_data = reference_data
        self.open_requests: dict[str, OpenRequest] = {}
        """Open quote requests and step-in offers by id, oldest first."""
        self._listed: dict[str, events.InstrumentListed] = {}
        self._phases: dict[str, events.PhaseChanged] = {}
        self._feeds: dict[str, events.FeedUpdated] = {}
        self._reference: dict[tuple[str, str], events.ReferenceUpdated] = {}
        self._notes: dict[type, Callable[[Any], object]] = {
            events.FeedUpdated: lambda event: self._feeds.__setitem__(event.isin, event),
            events.QuoteRequested: lambda event: self.open_requests.setdefault(event.quote_id, event),
            events.QuoteGiven: lambda event: self.open_requests.pop(event.quote_id, None),
            events.QuoteRequestEnded: lambda event: self.open_requests.pop(event.quote_id, None),
            events.StepInOffered: lambda event: self.open_requests.setdefault(event.match_id, event),
            events.MatchEnded: lambda event: self.open_requests.pop(event.match_id, None),
            events.InstrumentListed: lambda event: self._listed.update({event.isin: event}),
            events.PhaseChanged: lambda event: self._phases.update({event.isin: event}),
            events.ReferenceUpdated: self._note_reference,
        }

    def note(self, message: Message) -> None:
        if note := self._notes.get(type(message)):
            note(message)

    def instrument(self, isin: str) -> Instrument | None:
        """The LOM's version of the instrument, in which a new market maker takes over only after its notice (V2)."""
        listed = self._listed.get(isin)
        return listed.instrument if listed else self._reference_data.instruments.get(isin)

    def phase(self, isin: str) -> events.PhaseChanged | None:
        return self._phases.get(isin)

    def instruments_of(self, maker: str) -> list[Instrument]:
        return [listed.instrument for listed in self._listed.values() if listed.instrument.maker == maker]

    def assignment(self, instrument: Instrument, maker: str) -> Assignment:
        phase = changed.phase if (changed := self.phase(instrument.isin)) else None
        shown = with_ticks(instrument, self._reference_data.rules.default_band)
        return Assignment(instrument=shown, phase=phase, assigned=instrument.maker == maker)

    def assignments(self, maker: str) -> list[Assignment]:
        return [self.assignment(instrument, maker) for instrument in self.instruments_of(maker)]

    def state(self) -> list[events.Event]:
        tables = (self._listed, self._phases, self._reference, self._feeds, self.open_requests)
        return [event for table in tables for event in table.values()]

    def _note_reference(self, event: events.ReferenceUpdated) -> None:
        update = event.update
        if update.type == "reference_quote":
            self._reference[update.type, update.isin] = event
        elif update.type == "exchange_rates":
            self._reference.update({(update.type, currency): event for currency in update.rates})


def dump(state: Iterable[events.Event]) -> bytes:
    return b"\n".join(map(codec.encode, state))


def load(data: bytes) -> list[Message]:
    return [codec.decode(topics.EVENTS, line) for line in data.splitlines()]
