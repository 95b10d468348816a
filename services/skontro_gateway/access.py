"""Who is connected, and whether they still may be (G3, G4, O11)."""

from collections import defaultdict

from skontro_connectivity.logons import Doorman, Visit
from skontro_gateway.desk import Desk
from skontro_runtime import Consumer, Context


class Access:
    def __init__(self, context: Context, desk: Desk, consumer: Consumer) -> None:
        self.doorman = Doorman(context, consumer, desk.core.bars, desk.meters.logons)
        self._desk = desk
        self._visits: dict[str, set[Visit]] = defaultdict(set)

    def arrive(self, visit: Visit) -> None:
        self._visits[visit.login.name].add(visit)
        self._desk.meters.connections[visit.transport].inc()

    def leave(self, visit: Visit, now: int) -> None:
        visits = self._visits[visit.login.name]
        visits.discard(visit)
        self._desk.meters.connections[visit.transport].dec()
        if not visits:
            self._desk.drop(visit.login.name, now)

    def review(self) -> None:
        """End the connections that would now be refused."""
        for visit in [visit for visits in self._visits.values() for visit in visits]:
            if text := self.doorman.objection(visit.login, visit.software):
                visit.end(text)
