"""Which market makers are connected and can quote."""

from collections.abc import Callable
from dataclasses import dataclass

from skontro_connectivity.logons import Authenticator
from skontro_connectivity.sessions import ClientSession, SessionRegistry
from skontro_mm_adapter.inbound import InboundHandler
from skontro_mm_adapter.metrics import AdapterMetrics
from skontro_records.structs.control import Login
from skontro_records.structs.maker_connection import MakerNotice
from skontro_runtime import Consumer, Context


@dataclass(eq=False, slots=True)
class MakerSession(ClientSession):
    notify: Callable[[MakerNotice], None]


class MakerSessions(SessionRegistry[MakerSession]):
    def __init__(self, context: Context, consumer: Consumer, inbound: InboundHandler, metrics: AdapterMetrics) -> None:
        super().__init__(Authenticator(context, consumer, self._bars, metrics.logons), metrics.connections)
        self.present: set[str] = set()
        """The market makers with a connection that can quote."""
        self.makers: frozenset[str] = frozenset()
        """Those that have a login, and so get reports."""
        self._built_in: set[str] = set()
        self._reference_data = consumer.reference_data
        self._inbound = inbound
        self._metrics = metrics

    def arrive(self, session: MakerSession, now: int) -> None:
        maker = session.login.participant
        self.makers |= {maker}
        self.add(session)
        if _quotes(session) and maker not in self.present:
            self.present.add(maker)
            if maker in self._built_in:  # The built-in market maker's prices are not its own.
                self._inbound.lose(maker, now)

    def leave(self, session: MakerSession, now: int) -> None:
        maker = session.login.participant
        self.remove(session)
        if maker in self.present and not any(map(_quotes, self.by_participant[maker])):
            self.present.remove(maker)
            self._metrics.lost.inc()
            self._inbound.lose(maker, now)

    def notify(self, maker: str, notice: MakerNotice) -> None:
        for session in list(self.by_participant.get(maker, ())):
            if _quotes(session) or notice.type == "assignment":
                session.notify(notice)

    def review(self, now: int) -> None:
        """Take up changed participants and logins."""
        makers = {name: known for name, known in self._reference_data.participants.items() if known.role == "maker"}
        self.makers = frozenset(makers.keys() & {login.participant for login in self._reference_data.logins.values()})
        played, self._built_in = self._built_in, {name for name, maker in makers.items() if maker.built_in}
        for maker in sorted(played - self._built_in - self.present):
            self._inbound.lose(maker, now)
        self.end_barred()

    def objection(self, session: MakerSession) -> str | None:
        if text := super().objection(session):
            return text
        if self._reference_data.logins[session.login.name].access != session.login.access:
            return "not_allowed: this login's access has changed; log on again"
        return None

    def _bars(self, login: Login, software: str | None, now: int) -> str | None:
        participant = self._reference_data.participants.get(login.participant)
        if participant is None or participant.role != "maker":
            return "not_allowed: this is for market makers; participants connect to the gateway"
        return self._reference_data.objection_to(login, software, now)


def _quotes(session: MakerSession) -> bool:
    return session.login.access != "drop_copy"
