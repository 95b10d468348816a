"""Joins FIX sessions to the desk."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial
from typing import Any

from skontro_connectivity.fix import Application, Logon, LogonRefused, SessionStore
from skontro_connectivity.logons import Denied, Visit
from skontro_fix import BusinessReason, Message, Session
from skontro_gateway.access import Access
from skontro_gateway.core import Refused
from skontro_gateway.desk import Desk, Receipt
from skontro_gateway.fix import busts, executions, tags
from skontro_gateway.fix.answers import Answers, notice
from skontro_gateway.fix.inquiries import Inquiries
from skontro_gateway.fix.requests import is_request, origin, read_request, retry_id
from skontro_gateway.market import Market
from skontro_records.structs.reports import OrderReport, OutageNotice, Report, ThrottleNotice, TradeReport
from skontro_records.structs.requests import AnyRequest
from skontro_runtime import Clock

_USES_USER_TAGS = "user_tags/"
_WRITERS: dict[str, Callable[[Any, str, bool], str]] = {"order": executions.of_order, "trade": executions.of_trade}


class FixDoor(Application):
    def __init__(self, store: SessionStore, desk: Desk, access: Access, market: Market, clock: Clock) -> None:
        self._store = store
        self._desk = desk
        self._access = access
        self._clock = clock
        self._core = desk.core
        self._answers = Answers(desk.core)
        self.inquiries = Inquiries(desk, market, self._answers, clock.now)
        self._sessions: dict[str, dict[str, Session]] = {}
        """By participant and login. A login has a session from its first logon on."""
        self._drop_copies: dict[str, list[Session]] = {}
        marks = [name for name in store.positions() if name.startswith(_USES_USER_TAGS)]
        self._with_user_tags = {name.removeprefix(_USES_USER_TAGS) for name in marks}
        self._received = 0
        self._run: tuple[Session, list[Message]] | None = None
        """The requests of this read. Each step is taken for all of them, which the processor's caches reward."""

    def review(self) -> None:
        """Take up changed logins and instruments."""
        self._answers.forget_instruments()
        self._sessions, self._drop_copies = defaultdict(dict), defaultdict(list)
        for session in self._store.sessions():
            if login := self._core.reference_data.logins.get(session.login):
                self._sessions[login.participant][login.name] = session
                if login.access == "drop_copy" and not login.revoked:
                    self._drop_copies[login.participant].append(session)

    async def authenticate(self, logon: Logon) -> None:
        software = logon.message.get(tags.SOFTWARE)
        try:
            await self._access.doorman.authenticate(
                "fix", logon.comp_id, logon.username, logon.password, software, logon.peer
            )
        except Denied as denied:
            raise LogonRefused(str(denied)) from None

    def on_logon(self, session: Session, logon: Logon, now: int) -> None:
        login = self._core.reference_data.logins[session.login]
        software = logon.message.get(tags.SOFTWARE)
        session.context = Visit(login, "fix", software, lambda text: session.logout(text, self._clock.now()))
        self._access.arrive(session.context)
        if session.login not in self._sessions.get(login.participant, ()):
            self.review()
        throttle = self._core.throttle
        if own := throttle.raised.get(login.participant):
            session.send(*notice(ThrottleNotice(at=now, scope="participant", tier=own.tier)), now, keep=False)
        if throttle.venue.tier:
            session.send(*notice(ThrottleNotice(at=now, scope="venue", tier=throttle.venue.tier)), now, keep=False)
        if not self._core.available:
            session.send(*notice(OutageNotice(at=now, over=False)), now, keep=False)

    def on_logout(self, session: Session, now: int) -> None:
        self.inquiries.forget(session)
        self._access.leave(session.context, now)
        self._desk.end_turn(now)

    def on_message(self, session: Session, message: Message, now: int) -> None:
        self._received += 1
        if is_request(message):
            if 97 in message:  # What a possible resend means depends on the requests before it.
                self._end_run(now)
            self._run = self._run or (session, [])
            self._run[1].append(message)
            return
        self._end_run(now)
        if message.type == "j":  # A reject is never answered, or two systems could go on for ever.
            session.settle(message)
        elif not self.inquiries.answer(session, message, now):
            refused = Refused("unsupported", f"the gateway takes no message of type {message.type}")
            why = self._desk.reject(session.login, retry_id(session.login, message), refused, now) or refused
            session.business_reject(message, BusinessReason.UNSUPPORTED_MESSAGE_TYPE, f"{why.reason}: {why.text}", now)

    def on_read_end(self) -> None:
        if self._received:
            self._end_run(self._clock.now())
            self._desk.meters.requests["fix"].inc(self._received)
            self._received = 0
            self._desk.end_turn(self._clock.now())

    def _take(self, session: Session, messages: list[Message], now: int) -> None:
        login, participant = session.login, session.context.login.participant
        taken: list[Message] = []
        requests: list[AnyRequest] = []
        for message in messages:
            request_id = retry_id(login, message)
            try:
                requests.append(self._read(session, message, request_id, now))
                taken.append(message)
            except Refused as refused:
                self._submit(session, taken, requests, now)
                taken, requests = [], []
                if rejected := self._desk.reject(login, request_id, refused, now):
                    session.send(*self._answers.refusal(participant, message, rejected), now)
                session.settle(message)
        self._submit(session, taken, requests, now)

    def _read(self, session: Session, message: Message, request_id: str, now: int) -> AnyRequest:
        if tags.STRIKE in message or tags.CONDITIONS in message:
            self._with_user_tags.add(session.login)
            self._store.set_position(_USES_USER_TAGS + session.login, 1)
        return read_request(self._core, session.context.login.participant, message, request_id, now)

    def _submit(self, session: Session, messages: list[Message], requests: list[AnyRequest], now: int) -> None:
        receipts: list[Receipt] = [partial(session.settle_number, message.epoch, message.seq) for message in messages]
        for index, rejected in self._desk.submit_numbered(session.login, requests, receipts, now):
            session.send(*self._answers.refusal(session.context.login.participant, messages[index], rejected), now)

    def _end_run(self, now: int) -> None:
        if self._run is not None:
            (session, messages), self._run = self._run, None
            self._take(session, messages, now)

    def deliver(self, participant: str, report: Report, now: int) -> None:
        if isinstance(report, TradeReport | OrderReport):
            report = busts.follow(self._core.register, report)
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
        elif answer := self._answers.to(participant, report):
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
        instrument, user_tags = self._answers.instrument(report.isin), session.login in self._with_user_tags
        session.send("8", _WRITERS[report.type](report, instrument, user_tags), now)
