"""Market makers' FIX sessions."""

import asyncio
from functools import partial

from pydantic import ValidationError

from skontro_connectivity.fix import Application, Logon, LogonRefused
from skontro_connectivity.logons import Denied
from skontro_fix import BusinessReason, Message, Session, Tag
from skontro_mm_adapter.fix import quoting, writing
from skontro_mm_adapter.fix.fields import FIELDS, SOFTWARE
from skontro_mm_adapter.fix.inquiries import ID_TAGS, MakerInquiries
from skontro_mm_adapter.fix.quote_handler import QuoteHandler
from skontro_mm_adapter.fix.reading import READERS, MessageReader, as_refusal
from skontro_mm_adapter.fix.reports import FixReportSender
from skontro_mm_adapter.hub import MakerHub
from skontro_mm_adapter.inbound import RefusalError
from skontro_mm_adapter.sessions import MakerSession
from skontro_records.structs.maker_connection import Assignment, MakerNotice


class MakerFixTransport(Application):
    def __init__(self, hub: MakerHub, reports: FixReportSender) -> None:
        self._hub = hub
        self._inquiries = MakerInquiries(hub)
        self._quotes = QuoteHandler(hub, reports)
        self._unsettled: list[tuple[Session, Message]] = []

    async def authenticate(self, logon: Logon) -> object:
        software, longest = logon.message.get(SOFTWARE), self._hub.options.max_heartbeat_interval
        if not 0 < int(logon.message[Tag.HEART_BT_INT]) <= longest:  # L1: a market maker's silence must show soon
            raise LogonRefused(f"bad_message: HeartBtInt (108) must lie between 1 and {longest}")
        authenticator = self._hub.sessions.authenticator
        try:
            return await authenticator.authenticate(
                "fix", logon.comp_id, logon.username, logon.password, software, logon.peer
            )
        except Denied as denied:
            raise LogonRefused(str(denied)) from None

    def on_logon(self, session: Session, logon: Logon, now: int) -> None:
        hub = self._hub
        login, software = hub.reference_data.logins[session.login], logon.message.get(SOFTWARE)
        end = lambda text: session.logout(text, hub.clock.now())  # noqa: E731
        session.context = MakerSession(login, "fix", software, end, partial(self._notify, session))
        hub.arrive(session.context, now)

    def on_logout(self, session: Session, now: int) -> None:
        self._inquiries.forget(session)
        self._hub.sessions.leave(session.context, now)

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
        self._hub.inbound.end_turn(self._hub.clock.now())
        if self._unsettled:
            messages, self._unsettled = self._unsettled, []
            self._hub.context.durable().add_done_callback(partial(_settle, messages))

    def _take(self, session: Session, message: Message, now: int) -> None:
        inbound, login = self._hub.inbound, session.context.login
        try:
            refused = inbound.submit(
                login, MessageReader(self._hub.reference_data, message, session.retry_id(message)).read(), now
            )
        except (RefusalError, ValidationError) as error:
            refused = inbound.refuse(login, as_refusal(error), None, now)
        if refused:
            session.send(*writing.refusal(refused, message), now)

    def _notify(self, session: Session, notice: MakerNotice) -> None:
        if isinstance(notice, Assignment):
            self._inquiries.changed(session, notice, self._hub.clock.now())
        else:
            session.send(*writing.question(notice), self._hub.clock.now(), keep=False)


def _settle(messages: list[tuple[Session, Message]], durable: asyncio.Future[None]) -> None:
    if not durable.cancelled() and durable.exception() is None:
        for session, message in messages:
            session.settle(message)
