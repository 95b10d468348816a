"""Market makers' FIX sessions."""

import asyncio
from functools import partial

from pydantic import ValidationError

from skontro_connectivity.fix import Application, Logon, LogonRefused
from skontro_connectivity.logons import Denied
from skontro_fix import BusinessReason, Message, Session, Tag
from skontro_mm_adapter.fix import quoting, writing
from skontro_mm_adapter.fix.fields import FIELDS, SOFTWARE
from skontro_mm_adapter.fix.inquiries import ID_TAGS, Inquiries
from skontro_mm_adapter.fix.quote_handler import QuoteHandler
from skontro_mm_adapter.fix.reading import READERS, Reading, objection_of
from skontro_mm_adapter.hall import Hall
from skontro_mm_adapter.intake import Objection
from skontro_mm_adapter.roster import MakerVisit
from skontro_records.structs.maker_connection import Assignment, MakerNotice, MakerReport


class FixDoor(Application):
    def __init__(self, hall: Hall) -> None:
        self._hall = hall
        self._inquiries = Inquiries(hall)
        self._quotes = QuoteHandler(hall, self._send_to_all)
        self._unsettled: list[tuple[Session, Message]] = []
        hall.on_report = self._report

    async def authenticate(self, logon: Logon) -> object:
        software, longest = logon.message.get(SOFTWARE), self._hall.options.max_heartbeat_interval
        if not 0 < int(logon.message[108]) <= longest:  # L1: a market maker's silence must show soon
            raise LogonRefused(f"bad_message: HeartBtInt (108) must lie between 1 and {longest}")
        doorman = self._hall.roster.doorman
        try:
            return await doorman.authenticate(
                "fix", logon.comp_id, logon.username, logon.password, software, logon.peer
            )
        except Denied as denied:
            raise LogonRefused(str(denied)) from None

    def on_logon(self, session: Session, logon: Logon, now: int) -> None:
        hall = self._hall
        login, software = hall.reference_data.logins[session.login], logon.message.get(SOFTWARE)
        end = lambda text: session.logout(text, hall.clock.now())  # noqa: E731
        session.context = MakerVisit(login, "fix", software, end, partial(self._notify, session))
        hall.arrive(session.context, now)

    def on_logout(self, session: Session, now: int) -> None:
        self._inquiries.forget(session)
        self._hall.roster.leave(session.context, now)

    def on_message(self, session: Session, message: Message, now: int) -> None:
        if message.type in ID_TAGS:
            self._inquiries.answer(session, message, now)
            return
        if message.type in quoting.TYPES:
            self._quotes.take(session, message, now)
        elif message.type in READERS:
            self._take(session, message, now)
        elif message.type != "j":  # answering a reject with a reject would never end
            text = f"unsupported: a market maker sends {', '.join(FIELDS.uses)}"
            session.business_reject(message, BusinessReason.UNSUPPORTED_MESSAGE_TYPE, text, now)
            return
        if message.type in ("S", "i") and Tag.QUOTE_REQ_ID not in message:
            session.settle(message)  # a crash ends the feed anyway
        else:
            self._unsettled.append((session, message))

    def on_read_end(self) -> None:
        self._hall.intake.end_turn(self._hall.clock.now())
        if self._unsettled:
            messages, self._unsettled = self._unsettled, []
            self._hall.context.durable().add_done_callback(partial(_settle, messages))

    def _take(self, session: Session, message: Message, now: int) -> None:
        intake, login = self._hall.intake, session.context.login
        try:
            refused = intake.submit(
                login, Reading(self._hall.reference_data, message, session.retry_id(message)).read(), now
            )
        except (Objection, ValidationError) as error:
            refused = intake.refuse(login, objection_of(error), None, now)
        if refused:
            session.send(*writing.refusal(refused, message), now)

    def _notify(self, session: Session, notice: MakerNotice) -> None:
        if isinstance(notice, Assignment):
            self._inquiries.changed(session, notice, self._hall.clock.now())
        else:
            session.send(*writing.question(notice), self._hall.clock.now(), keep=False)

    def _report(self, maker: str, report: MakerReport, now: int) -> None:
        self._send_to_all(maker, writing.report(report), now)

    def _send_to_all(self, maker: str, out: writing.Out, now: int) -> None:
        """To each of its logins that has ever used FIX, connected or not."""
        logins = self._hall.reference_data.logins
        for session in self._hall.store.sessions():
            if (login := logins.get(session.login)) and login.participant == maker and not login.revoked:
                session.send(*out, now)


def _settle(messages: list[tuple[Session, Message]], durable: asyncio.Future[None]) -> None:
    if not durable.cancelled() and durable.exception() is None:
        for session, message in messages:
            session.settle(message)
