"""A market maker asks for its own instruments (x) and their status (e). Subscriptions end with the connection."""

from skontro_connectivity.fix import securities
from skontro_connectivity.fix.instruments import identify
from skontro_fix import BusinessReason, Message, Session, Tag
from skontro_mm_adapter.fix.checks import check_offered
from skontro_mm_adapter.fix.reading import find_isin
from skontro_mm_adapter.hub import MakerHub
from skontro_mm_adapter.inbound import RefusalError
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.maker_connection import Assignment
from skontro_schemas.base import MAX_ID_LENGTH

ID_TAGS = {"x": Tag.SECURITY_REQ_ID, "e": Tag.SECURITY_STATUS_REQ_ID}
_SUBSCRIBE, _UNSUBSCRIBE = "12"
_CODES = {"unknown_instrument": BusinessReason.UNKNOWN_SECURITY, "not_allowed": BusinessReason.NOT_AUTHORIZED}


class MakerInquiries:
    def __init__(self, hub: MakerHub) -> None:
        self._hub = hub
        self._watched: dict[Session, dict[str, str]] = {}
        """For each subscribed ISIN, the id of the latest request."""

    def answer(self, session: Session, message: Message, now: int) -> None:
        request_id = message[ID_TAGS[message.type]]
        try:
            check_offered(message.type, message)
            if len(request_id) > MAX_ID_LENGTH:
                raise RefusalError("bad_message", f"an id has at most {MAX_ID_LENGTH} characters")
            if securities.is_behind(session):
                raise RefusalError("limit_exceeded", "read the answers that are waiting before you ask for more")
            (self._list if message.type == "x" else self._status)(session, message, request_id, now)
        except RefusalError as error:
            code = _CODES.get(error.reason, BusinessReason.OTHER)
            session.business_reject(message, code, f"{error.reason}: {error.text}", now, request_id)
        session.settle(message)

    def changed(self, session: Session, assignment: Assignment, now: int) -> None:
        if request_id := self._watched.get(session, {}).get(assignment.instrument.isin):
            self._send_status(session, request_id, assignment.instrument, True, now)

    def forget(self, session: Session) -> None:
        self._watched.pop(session, None)

    def _list(self, session: Session, message: Message, request_id: str, now: int) -> None:
        if message[Tag.SECURITY_LIST_REQUEST_TYPE] not in securities.LIST_TYPES:
            raise RefusalError("unsupported", "ask for one instrument (559=0) or for all (559=4)")
        if securities.asks_for_one(message):
            wanted = [self._own(session, message)]
        else:
            wanted = self._hub.view.instruments_of(session.context.login.participant)
        rules = self._hub.reference_data.rules
        for body in securities.security_list(request_id, session.retry_id(message), wanted, rules):
            session.send("y", body, now, keep=False)

    def _status(self, session: Session, message: Message, request_id: str, now: int) -> None:
        watched = self._watched.setdefault(session, {})
        if message[Tag.SUBSCRIPTION_REQUEST_TYPE] == _UNSUBSCRIBE:
            self._watched[session] = {isin: asked for isin, asked in watched.items() if asked != request_id}
            return
        instrument = self._own(session, message)
        if message[Tag.SUBSCRIPTION_REQUEST_TYPE] == _SUBSCRIBE:
            watched[instrument.isin] = request_id
        self._send_status(session, request_id, instrument, False, now)

    def _own(self, session: Session, message: Message) -> Instrument:
        isin = find_isin(self._hub.reference_data, message)
        instrument = self._hub.view.instrument(isin)
        if instrument is None or instrument.maker != session.context.login.participant:
            raise RefusalError("not_allowed", f"{isin} has another market maker")
        return instrument

    def _send_status(self, session: Session, request_id: str, about: Instrument, unsolicited: bool, now: int) -> None:
        name, phase = identify(about.isin, about), self._hub.view.phase(about.isin)
        session.send("f", securities.security_status(request_id, name, phase, unsolicited), now, keep=False)
