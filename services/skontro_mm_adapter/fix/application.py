"""Market makers' FIX sessions."""

import asyncio
from collections.abc import Callable
from functools import partial

from pydantic import ValidationError

from skontro_fix import BusinessReason, Message, Session
from skontro_mm_adapter.fix import writing
from skontro_mm_adapter.fix.inquiries import ID_TAGS, Inquiries
from skontro_mm_adapter.fix.plain_feed import plain_feed
from skontro_mm_adapter.fix.reading import READERS, SOFTWARE, Reading
from skontro_mm_adapter.hall import Hall
from skontro_mm_adapter.intake import Objection
from skontro_mm_adapter.roster import MakerVisit
from skontro_runtime.fix import Application, Logon, LogonRefused
from skontro_runtime.logons import Denied
from skontro_schemas.codec import describe
from skontro_schemas.maker import AnyMakerMessage, Feed
from skontro_schemas.maker_connection import Assignment, MakerNotice, MakerReport

_ACKNOWLEDGE_EACH = "2"


class FixDoor(Application):
    def __init__(self, hall: Hall) -> None:
        self._hall = hall
        self._inquiries = Inquiries(hall)
        self._unsettled: list[tuple[Session, Message]] = []
        hall.on_report = self._report

    async def authenticate(self, logon: Logon) -> object:
        software, longest = logon.message.get(SOFTWARE), self._hall.options.max_heartbeat_interval
        if not 0 < int(logon.message[108]) <= longest:  # L1: a market maker's silence must show soon
            raise LogonRefused(f"bad_message: HeartBtInt (108) must lie between 1 and {longest}")
        doorman = self._hall.roster.doorman
        try:
            return await doorman.authenticate("fix", logon.comp_id, logon.username, logon.password, software)
        except Denied as denied:
            raise LogonRefused(str(denied)) from None

    def on_logon(self, session: Session, logon: Logon, now: int) -> None:
        hall = self._hall
        login, software = hall.directory.logins[session.login], logon.message.get(SOFTWARE)
        end = lambda text: session.logout(text, hall.clock.now())  # noqa: E731
        session.context = MakerVisit(login, "fix", software, end, partial(self._notify, session))
        hall.arrive(session.context, now)

    def on_logout(self, session: Session, now: int) -> None:
        self._inquiries.forget(session)
        self._hall.roster.leave(session.context, now)

    def on_message(self, session: Session, message: Message, now: int) -> None:
        if feed := plain_feed(message, self._hall.directory.instruments):
            if refused := self._hall.intake.submit(session.context.login, feed, now):
                session.send(*writing.refusal(refused, message), now)
            session.settle(message)
        else:
            self._read(session, message, now)

    def _read(self, session: Session, message: Message, now: int) -> None:
        reading = Reading(self._hall.directory, message, session.retry_id(message))
        if message.type == "i":
            entries = [entry for quotes in message.group(296) for entry in quotes.group(295)]
            reads = [partial(reading.entry, entry) for entry in entries]
        elif message.type in READERS:
            reads = [partial(READERS[message.type], reading)]
        elif message.type in ID_TAGS:
            self._inquiries.answer(session, message, now)
            return
        elif message.type == "j":  # answering a reject with a reject would never end
            reads = []
        else:
            text = f"unsupported: a market maker sends i, {', '.join([*READERS, *ID_TAGS])}"
            session.business_reject(message, BusinessReason.UNSUPPORTED_MESSAGE_TYPE, text, now)
            return
        taken = [self._take(session, message, read, now) for read in reads]
        if message.get(301) == _ACKNOWLEDGE_EACH and message.type != "AI" and all(taken):
            session.send(*writing.acknowledgement(message), now, keep=False)
        if message.type in ("S", "i") and 131 not in message:
            session.settle(message)  # a crash ends the feed anyway
        else:
            self._unsettled.append((session, message))

    def on_read_end(self) -> None:
        self._hall.intake.end_turn(self._hall.clock.now())
        if self._unsettled:
            messages, self._unsettled = self._unsettled, []
            self._hall.context.durable().add_done_callback(partial(_settle, messages))

    def _take(self, session: Session, message: Message, read: Callable[[], list[AnyMakerMessage]], now: int) -> bool:
        intake, login = self._hall.intake, session.context.login
        try:
            # A resent price is as old as the gap that it fills.
            fresh = [said for said in read() if not (said.__class__ is Feed and message.poss_dup)]
            refusals = [refused for said in fresh if (refused := intake.submit(login, said, now))]
        except Objection as objection:
            refusals = [intake.refuse(login, objection, None, now)]
        except ValidationError as error:
            refusals = [intake.refuse(login, Objection("bad_message", describe(error)), None, now)]
        for refused in refusals:
            session.send(*writing.refusal(refused, message), now)
        return not refusals

    def _notify(self, session: Session, notice: MakerNotice) -> None:
        if isinstance(notice, Assignment):
            self._inquiries.changed(session, notice, self._hall.clock.now())
        else:
            session.send(*writing.question(notice), self._hall.clock.now(), keep=False)

    def _report(self, maker: str, report: MakerReport, now: int) -> None:
        """To each of its logins that has ever used FIX, connected or not."""
        logins = self._hall.directory.logins
        for session in self._hall.store.sessions():
            if (login := logins.get(session.login)) and login.participant == maker and not login.revoked:
                session.send(*writing.report(report), now)


def _settle(messages: list[tuple[Session, Message]], durable: asyncio.Future[None]) -> None:
    if not durable.cancelled() and durable.exception() is None:
        for session, message in messages:
            session.settle(message)
