"""The services' real cores, joined by a queue in place of the log.

Each call returns when the venue has finished all it can. Only `run_until` moves time. No message is kept once it has
been delivered, so whoever wants a record of something asks for it with `watch`.

Like a gateway, it takes checked models from outside and converts them. `send` and `watch` work on the log's structs.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable
from itertools import count
from pathlib import Path
from typing import Any, Self, TypeVar

from skontro.virtual.lom import Lom
from skontro_console.core import Management
from skontro_gateway.core import Gateway
from skontro_inside_match.core import InsideMatch
from skontro_mm_adapter.builtin.maker import BuiltInMaker
from skontro_publication.core import Publication
from skontro_publication.database import PublicationDatabase
from skontro_records.base import Message
from skontro_records.codec import to_record
from skontro_records.structs.actions import Admit, LoggedAction, SetRules
from skontro_records.structs.control import Control, Listing, Login, Participant, RuleSettings
from skontro_records.structs.inputs import Command, FromMaker, MakerLost
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.maker import AnyMakerMessage
from skontro_records.structs.reference import AnyReference
from skontro_records.structs.requests import AnyRequest
from skontro_records.structs.rules import Rules
from skontro_rules.reference_data import ReferenceData
from skontro_runtime.service import Logic
from skontro_schemas import control, ids, instruments, maker, reference, requests, topics
from skontro_schemas import rules as rule_models
from skontro_schemas.actions.base import Action
from skontro_schemas.base import HOUR
from skontro_surveillance.core import Surveillance
from skontro_surveillance.database import SurveillanceDatabase

M = TypeVar("M", bound=Message)
Reader = Callable[[Any, int], Iterable[Message] | None]

OPERATOR = "operator"


class VirtualVenue:
    def __init__(
        self, rules: rule_models.Rules, start: int, folder: Path | None = None, *, seed: int = 0, walk: bool = False
    ) -> None:
        """Publication writes its files to `folder`. With `walk` the built-in market maker streams its own prices."""
        self.folder = folder
        self.now = start
        self.reference_data = reference_data = ReferenceData()
        self.lom = Lom()
        self.gateway = Gateway(reference_data)
        self.inside_match = InsideMatch(reference_data)
        self.maker = BuiltInMaker(reference_data, seed, walk)
        self._surveillance_db, self._publication_db = SurveillanceDatabase(), PublicationDatabase(folder)
        self.surveillance = Surveillance(reference_data, self._surveillance_db)
        self.publication = Publication(reference_data, self._publication_db)
        self.management = Management(reference_data)
        consumers = (self.gateway, self.inside_match, self.maker, self.surveillance, self.publication, self.management)
        self._cores: tuple[Logic, ...] = (self.lom, *consumers)
        self._by_topic: dict[str, tuple[Logic, ...]] = {
            topics.INPUT: (self.lom,),
            topics.EVENTS: consumers,
            topics.CONTROL: consumers,
            topics.REFUSALS: (self.surveillance,),
            topics.REFERENCE: (self.surveillance,),
        }
        self._watchers: dict[type, list[Callable[[Any], object]]] = defaultdict(list)
        self._readers: dict[type, list[Reader]] = {}
        self._queue: deque[Message] = deque()
        self._stopped: set[Logic] = set()
        self._busy = False
        self._tidy_at = start
        self._numbers = count(1)
        settings = to_record(rules, Rules)
        self.send(RuleSettings(rules=settings), self._command(SetRules(rules=settings)))

    def watch(self, kind: type[M], watcher: Callable[[M], object]) -> None:
        """Calls `watcher` with each later message of this class or a subclass. It may send, but not move time."""
        self._watchers[kind].append(watcher)
        self._readers.clear()

    def admit(self, instrument: instruments.Instrument) -> None:
        """Lists an instrument. A market maker that has not joined is played by the built-in one."""
        if instrument.maker not in self.reference_data.participants:
            self.send(Participant(name=instrument.maker, role="maker", built_in=True))
        listed = to_record(instrument, Instrument)
        self.send(Listing(instrument=listed), self._command(Admit(instrument=listed)))

    def join(self, name: str, **details: Any) -> None:
        """Adds a participant, with a login of the same name."""
        participant = to_record(control.Participant(name=name, **details), Participant)
        self.send(participant, Login(name=name, participant=name, username="", password_hash=""))

    def submit(self, login: str, request: requests.AnyRequest) -> None:
        """Its `request_id` must be new, as FIX's numbers are."""
        self.send(*self.gateway.submit(login, to_record(request, AnyRequest), self.now, numbered=True))

    def from_maker(self, name: str, message: maker.AnyMakerMessage) -> None:
        record = to_record(message, AnyMakerMessage)
        self.send(FromMaker(at=self.now, isin=_isin_of(message), maker=name, message=record))

    def from_vendor(self, update: reference.AnyReference) -> None:
        """News of the reference market."""
        self.send(to_record(update, AnyReference))

    def lose_maker(self, name: str) -> None:
        """As the adapter reports it when a market maker's heartbeat stops."""
        self.send(MakerLost(at=self.now, maker=name))

    def set_running(self, core: Logic, running: bool) -> None:
        """A core that is not running misses every message."""
        (self._stopped.discard if running else self._stopped.add)(core)
        self._readers.clear()

    def act(self, action: Action, why: str = "rehearsal") -> None:
        self.send(*self.management.act(action, OPERATOR, why, self.now))

    def send(self, *messages: Message) -> None:
        """Puts messages on their topics, and delivers all that comes of them."""
        queue, readers, now = self._queue, self._readers, self.now
        queue.extend(messages)
        if self._busy:
            return
        self._busy = True
        try:
            while queue:
                message = queue.popleft()
                for read in readers.get(type(message)) or self._readers_of(type(message)):
                    if answers := read(message, now):
                        queue.extend(answers)
        finally:
            self._busy = False

    def run_until(self, instant: int) -> None:
        """Lets time pass, and stops at each deadline on the way. Time never runs backwards."""
        while (first := self._first_due(instant)) is not None:
            self.now = max(self.now, first[0])
            self.send(*first[1].tick(self.now))
        self.now = max(self.now, instant)
        if self.now >= self._tidy_at:  # the gateway forgets old ids on a tick, and asks for none of its own
            self._tidy_at = self.now + HOUR
            self.send(*self.gateway.tick(self.now))

    def write_files(self) -> None:
        """Bring publication's files in `folder` up to date."""
        self.publication.save()
        self._publication_db.commit()

    def close(self) -> None:
        self.write_files()
        self._publication_db.close()
        self._surveillance_db.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _first_due(self, until: int) -> tuple[int, Logic] | None:
        first = None
        for core in self._cores:
            if (due := core.due()) is not None and due <= until:
                first, until = (due, core), due - 1
        return first

    def _readers_of(self, kind: type[Message]) -> list[Reader]:
        watchers = [watcher for base, some in self._watchers.items() if issubclass(kind, base) for watcher in some]
        readers = [_as_reader(self.reference_data.apply)] if issubclass(kind, Control) else []
        readers += [core.handle for core in self._by_topic.get(kind.topic, ()) if core not in self._stopped]
        self._readers[kind] = readers = [*readers, *map(_as_reader, watchers)] or [_ignore]
        return readers

    def _command(self, action: LoggedAction) -> Command:
        name, isin = f"set-up-{next(self._numbers)}", getattr(action, "isin", None)
        return Command(at=self.now, isin=isin, command_id=name, by=OPERATOR, why="set-up", action=action)


def _as_reader(watcher: Callable[[Any], object]) -> Reader:
    def read(message: Message, now: int) -> None:
        watcher(message)

    return read


def _ignore(message: Message, now: int) -> None:
    return None


def _isin_of(message: maker.AnyMakerMessage) -> str | None:
    fields = vars(message)
    named = fields.get("quote_id") or fields.get("match_id") or fields.get("trade_code")
    return ids.isin_of(named) if named else fields.get("isin")
