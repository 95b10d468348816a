"""Takes each report to the FIX sessions that are to have it, connected or not."""

from collections import defaultdict

from skontro_connectivity.fix import SessionStore
from skontro_fix import Session
from skontro_gateway.core import Gateway
from skontro_gateway.fix import busts, executions
from skontro_gateway.fix.answers import Answers, notice
from skontro_gateway.fix.requests import origin
from skontro_records.structs.control import Login
from skontro_records.structs.reports import OrderReport, OutageNotice, Report, ThrottleNotice, TradeReport

_USES_USER_TAGS = "user_tags/"


class FixDelivery:
    def __init__(self, store: SessionStore, core: Gateway) -> None:
        self.answers = Answers(core)
        self._store = store
        self._core = core
        self._sessions: dict[str, dict[str, Session]] = {}
        """By participant and login. A login has a session from its first logon on."""
        self._drop_copies: dict[str, list[Session]] = {}
        marks = [name for name in store.positions() if name.startswith(_USES_USER_TAGS)]
        self._with_user_tags = {name.removeprefix(_USES_USER_TAGS) for name in marks}

    def review(self) -> None:
        """Take up changed logins and instruments."""
        self.answers.forget_instruments()
        self._sessions, self._drop_copies = defaultdict(dict), defaultdict(list)
        for session in self._store.sessions():
            if login := self._core.reference_data.logins.get(session.login):
                self._sessions[login.participant][login.name] = session
                if login.access == "drop_copy" and not login.revoked:
                    self._drop_copies[login.participant].append(session)

    def include(self, login: Login) -> None:
        """The login has logged on, perhaps for the first time."""
        if login.name not in self._sessions.get(login.participant, ()):
            self.review()

    def allow_user_tags(self, login: str) -> None:
        """The login has sent a user-defined tag, so from now on its reports may hold them."""
        self._with_user_tags.add(login)
        self._store.set_position(_USES_USER_TAGS + login, 1)

    def deliver(self, participant: str, report: Report, now: int) -> None:
        if isinstance(report, TradeReport | OrderReport):
            report = busts.follow(self._core.tracker, report)
        if not (sessions := self._sessions.get(participant)):
            return
        if isinstance(report, TradeReport) or (isinstance(report, OrderReport) and report.event != "status"):
            self._execution(participant, sessions, report, now)
        elif isinstance(report, ThrottleNotice | OutageNotice):
            for session in sessions.values():
                session.send(*notice(report), now, keep=False)
        elif (asker := sessions.get(report.login or "")) is None:
            return
        elif isinstance(report, OrderReport):
            if origin(report.login, report.request_id):
                self._send_execution(asker, report, now)
        elif answer := self.answers.to(participant, report):
            asker.send(*answer, now)

    def _execution(
        self, participant: str, sessions: dict[str, Session], report: OrderReport | TradeReport, now: int
    ) -> None:
        """It goes to the login that asked, to the order's own, and to every drop copy."""
        asker = sessions.get(report.login or "")
        owner = sessions.get(report.order.login) if report.order else None
        if asker is not None:
            self._send_execution(asker, report, now)
        if owner is not None and owner is not asker:
            self._send_execution(owner, report, now)
        for copy in self._drop_copies.get(participant, ()):
            if copy is not asker and copy is not owner:
                self._send_execution(copy, report, now)

    def _send_execution(self, session: Session, report: OrderReport | TradeReport, now: int) -> None:
        instrument, user_tags = self.answers.instrument(report.isin), session.login in self._with_user_tags
        if isinstance(report, OrderReport):
            session.send("8", executions.of_order(report, instrument, user_tags), now)
        else:
            session.send("8", executions.of_trade(report, instrument, user_tags), now)
