"""Which market makers are connected, and whether they still may be."""

from collections.abc import Callable
from dataclasses import dataclass

from skontro_connectivity.logons import Doorman, Visit
from skontro_mm_adapter.inbound import InboundHandler
from skontro_mm_adapter.metrics import AdapterMetrics
from skontro_records.structs.control import Login
from skontro_records.structs.maker_connection import MakerNotice
from skontro_runtime import Consumer, Context


@dataclass(eq=False, slots=True)
class MakerSession(Visit):
    notify: Callable[[MakerNotice], None]
    on_reports: Callable[[], None] = lambda: None


class SessionRegistry:
    def __init__(self, context: Context, consumer: Consumer, inbound: InboundHandler, metrics: AdapterMetrics) -> None:
        self.visits: dict[str, list[MakerSession]] = {}
        """By market maker."""
        self.present: set[str] = set()
        """The market makers with a connection that can quote."""
        self.makers: frozenset[str] = frozenset()
        """Those that have a login, and so get reports."""
        self._built_in: set[str] = set()
        self.doorman = Doorman(context, consumer, self._bars, metrics.logons)
        self._reference_data = consumer.reference_data
        self._inbound = inbound
        self._metrics = metrics

    def arrive(self, visit: MakerSession, now: int) -> None:
        maker = visit.login.participant
        self.makers |= {maker}
        self.visits.setdefault(maker, []).append(visit)
        self._metrics.connections.labels(visit.transport).inc()
        if _quotes(visit) and maker not in self.present:
            self.present.add(maker)
            if maker in self._built_in:  # its stand-in's prices are not its own
                self._inbound.lose(maker, now)

    def leave(self, visit: MakerSession, now: int) -> None:
        maker = visit.login.participant
        visits = self.visits[maker]
        visits.remove(visit)
        self._metrics.connections.labels(visit.transport).dec()
        if maker in self.present and not any(map(_quotes, visits)):
            self.present.remove(maker)
            self._metrics.lost.inc()
            self._inbound.lose(maker, now)

    def notify(self, maker: str, notice: MakerNotice) -> None:
        for visit in list(self.visits.get(maker, ())):
            if _quotes(visit) or notice.type == "assignment":
                visit.notify(notice)

    def wake(self, maker: str) -> None:
        for visit in self.visits.get(maker, ()):
            visit.on_reports()

    def review(self, now: int) -> None:
        """The directory has changed."""
        makers = {name: known for name, known in self._reference_data.participants.items() if known.role == "maker"}
        self.makers = frozenset(makers.keys() & {login.participant for login in self._reference_data.logins.values()})
        played, self._built_in = self._built_in, {name for name, maker in makers.items() if maker.built_in}
        for maker in sorted(played - self._built_in - self.present):
            self._inbound.lose(maker, now)
        for visit in [visit for visits in self.visits.values() for visit in visits]:
            if objection := self.doorman.objection(visit.login, visit.software):
                visit.end(objection)
            elif self._reference_data.logins[visit.login.name].access != visit.login.access:
                visit.end("not_allowed: this login's access has changed; log on again")

    def _bars(self, login: Login, software: str | None, now: int) -> str | None:
        participant = self._reference_data.participants.get(login.participant)
        if participant is None or participant.role != "maker":
            return "not_allowed: this is for market makers; participants connect to the gateway"
        return self._reference_data.objection_to(login, software, now)


def _quotes(visit: MakerSession) -> bool:
    return visit.login.access != "drop_copy"
