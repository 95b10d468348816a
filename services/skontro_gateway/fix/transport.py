"""Participants' FIX sessions: logons, and each application message on its way to the router."""

from functools import partial

from skontro_connectivity.fix import Application, Logon, LogonRefused
from skontro_connectivity.logons import Denied
from skontro_connectivity.sessions import ClientSession
from skontro_fix import BusinessReason, Message, Session
from skontro_gateway.core import Refused
from skontro_gateway.fix import tags
from skontro_gateway.fix.answers import notice
from skontro_gateway.fix.delivery import FixDelivery
from skontro_gateway.fix.inquiries import Inquiries
from skontro_gateway.fix.requests import is_request, read_request, retry_id
from skontro_gateway.market_data import MarketDataCache
from skontro_gateway.router import OrderRouter
from skontro_records.structs.reports import OutageNotice, Rejected, ThrottleNotice
from skontro_runtime import Clock


class FixTransport(Application):
    def __init__(self, router: OrderRouter, delivery: FixDelivery, market: MarketDataCache, clock: Clock) -> None:
        self.inquiries = Inquiries(router, market, delivery.answers, clock.now)
        self._router = router
        self._delivery = delivery
        self._clock = clock
        self._core = router.core
        self._received = 0

    async def authenticate(self, logon: Logon) -> None:
        authenticator, software = self._router.sessions.authenticator, logon.message.get(tags.SOFTWARE)
        try:
            await authenticator.authenticate("fix", logon.comp_id, logon.username, logon.password, software, logon.peer)
        except Denied as denied:
            raise LogonRefused(str(denied)) from None

    def on_logon(self, session: Session, logon: Logon, now: int) -> None:
        """The session is told of a throttle or an outage that is in force."""
        login = self._core.reference_data.logins[session.login]
        software = logon.message.get(tags.SOFTWARE)
        session.context = ClientSession(login, "fix", software, lambda text: session.logout(text, self._clock.now()))
        self._router.sessions.add(session.context)
        self._delivery.include(login)
        throttle = self._core.throttle
        if own := throttle.raised.get(login.participant):
            session.send(*notice(ThrottleNotice(at=now, scope="participant", tier=own.tier)), now, keep=False)
        if throttle.venue.tier:
            session.send(*notice(ThrottleNotice(at=now, scope="venue", tier=throttle.venue.tier)), now, keep=False)
        if not self._core.available:
            session.send(*notice(OutageNotice(at=now, over=False)), now, keep=False)

    def on_logout(self, session: Session, now: int) -> None:
        self.inquiries.forget(session)
        self._router.disconnect(session.context, now)
        self._router.end_turn(now)

    def on_message(self, session: Session, message: Message, now: int) -> None:
        """A request is refused at once, or answered when the LOM's events come. An inquiry is answered at once."""
        self._received += 1
        if is_request(message):
            if isinstance(rejected := self._submit(session, message, now), Rejected):
                session.send(*self._delivery.answers.refusal(session.context.login.participant, message, rejected), now)
        elif message.type == "j":  # A reject is never answered, or two systems could go on for ever.
            session.settle(message)
        elif not self.inquiries.answer(session, message, now):
            refused = Refused("unsupported", f"the gateway takes no message of type {message.type}")
            why = self._router.reject(session.login, retry_id(session.login, message), refused, now) or refused
            session.business_reject(message, BusinessReason.UNSUPPORTED_MESSAGE_TYPE, f"{why.reason}: {why.text}", now)

    def on_read_end(self) -> None:
        if self._received:
            self._router.metrics.requests["fix"].inc(self._received)
            self._received = 0
            self._router.end_turn(self._clock.now())

    def _submit(self, session: Session, message: Message, now: int) -> Rejected | bool | None:
        login, request_id = session.login, retry_id(session.login, message)
        if tags.STRIKE in message or tags.CONDITIONS in message:
            self._delivery.allow_user_tags(login)
        try:
            request = read_request(self._core, session.context.login.participant, message, request_id, now)
        except Refused as refused:
            session.settle(message)
            return self._router.reject(login, request_id, refused, now)
        return self._router.submit(login, request, now, partial(session.settle_number, message.epoch, message.seq))
