"""Who is connected, and whether they still may be."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

from prometheus_client import Gauge

from skontro_connectivity.logons import Authenticator
from skontro_records.structs.control import Login


@dataclass(eq=False, slots=True)
class ClientSession:
    """One logged-on connection, by FIX or WebSocket."""

    login: Login
    """As it stood at the logon."""
    transport: str
    software: str | None
    end: Callable[[str], None]
    """Logs it out with this text."""


S = TypeVar("S", bound=ClientSession)


class SessionRegistry(Generic[S]):
    def __init__(self, authenticator: Authenticator, connections: Gauge) -> None:
        self.authenticator = authenticator
        self.by_participant: dict[str, list[S]] = {}
        self._connections = connections

    def __iter__(self) -> Iterator[S]:
        """Sessions may be ended meanwhile."""
        return iter([session for sessions in self.by_participant.values() for session in sessions])

    def add(self, session: S) -> None:
        self.by_participant.setdefault(session.login.participant, []).append(session)
        self._connections.labels(session.transport).inc()

    def remove(self, session: S) -> None:
        self.by_participant[session.login.participant].remove(session)
        self._connections.labels(session.transport).dec()

    def end_barred(self) -> None:
        """End the sessions whose logon would now be refused."""
        for session in self:
            if text := self.objection(session):
                session.end(text)

    def objection(self, session: S) -> str | None:
        return self.authenticator.objection(session.login, session.software)
