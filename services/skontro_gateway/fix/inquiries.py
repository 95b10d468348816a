"""Requests for market and reference data, which the gateway answers itself. Subscriptions end with the connection."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field

from skontro_connectivity.fix import securities
from skontro_fix import Message, Session, Tag, encode_fields
from skontro_gateway.core import Refused
from skontro_gateway.fix.answers import Answers
from skontro_gateway.fix.fields import check_fields
from skontro_gateway.fix.instrument_terms import find_isin
from skontro_gateway.fix.market_data import ENTRY_TYPES, Subscription
from skontro_gateway.fix.rejects import business_reject
from skontro_gateway.fix.requests import retry_id
from skontro_gateway.market_data import MAX_SUBSCRIPTIONS, MarketDataCache, Watcher
from skontro_gateway.router import OrderRouter
from skontro_records.structs.market_data import MarketData, TradingStatus
from skontro_schemas.base import MAX_ID_LENGTH

_SNAPSHOT, _SUBSCRIBE, _UNSUBSCRIBE = "012"
_ID_TAGS = {"V": Tag.MD_REQ_ID, "x": Tag.SECURITY_REQ_ID, "e": Tag.SECURITY_STATUS_REQ_ID, "g": Tag.TRAD_SES_REQ_ID}
_DATA_CODES = {"unknown_instrument": "0", "duplicate_id": "1", "limit_exceeded": "2", "throttled": "2", "excluded": "3"}
_LIST_CODES = {"unsupported": 1, "bad_message": 1, "unknown_instrument": 2}


class _NotOffered(Refused):
    def __init__(self, code: str, text: str) -> None:
        super().__init__("unsupported", text)
        self.code = code


@dataclass(slots=True)
class _Subscriptions:
    """One connection's subscriptions."""

    watchers: dict[tuple[str, str], tuple[Collection[str], Watcher]] = field(default_factory=dict)
    count: int = 0
    session_status: tuple[str, str] | None = None
    """The request's id, and what was sent last."""


class Inquiries:
    def __init__(
        self, router: OrderRouter, market: MarketDataCache, answers: Answers, clock: Callable[[], int]
    ) -> None:
        self._router = router
        self._reference_data = router.core.reference_data
        self._market = market
        self._answers = answers
        self._clock = clock
        self._subscriptions: dict[Session, _Subscriptions] = {}
        self._handlers = {"V": self._data, "x": self._list, "e": self._status, "g": self._session_status}

    def answer(self, session: Session, message: Message, now: int) -> bool:
        """False if the message is no inquiry."""
        if message.type not in self._handlers:
            return False
        request_id = message[_ID_TAGS[message.type]]
        try:
            self._router.inquire(session.login, now)
            if len(request_id) > MAX_ID_LENGTH:
                raise Refused("bad_message", f"an id has at most {MAX_ID_LENGTH} characters")
            if securities.is_behind(session):
                raise Refused("limit_exceeded", "read the answers that are waiting before you ask for more")
            check_fields(message)
            self._handlers[message.type](session, message, request_id, now)
        except Refused as refused:
            session.send(*_refusal(session, message, request_id, refused), now, keep=False)
        session.settle(message)
        return True

    def forget(self, session: Session) -> None:
        for isins, watcher in self._subscriptions.pop(session, _Subscriptions()).watchers.values():
            self._market.unwatch(isins, watcher)

    def tick(self, now: int) -> None:
        body = None
        for session, subscriptions in self._subscriptions.items():
            if subscriptions.session_status is not None:
                body = body or securities.session_status(self._reference_data.rules, self._router.core.available, now)
                request_id, sent = subscriptions.session_status
                if body != sent:
                    subscriptions.session_status = request_id, body
                    session.send("h", f"335={request_id}\x01325=Y\x01{body}", now, keep=False)

    def _data(self, session: Session, message: Message, request_id: str, now: int) -> None:
        if message[Tag.SUBSCRIPTION_REQUEST_TYPE] == _UNSUBSCRIBE:
            self._unsubscribe(session, ("V", request_id))
            return
        types = frozenset(entry[Tag.MD_ENTRY_TYPE] for entry in message.group(Tag.NO_MD_ENTRY_TYPES))
        depth, incremental = int(message[Tag.MARKET_DEPTH]), message.get(Tag.MD_UPDATE_TYPE) != "0"
        if not types or not types <= ENTRY_TYPES:
            raise _NotOffered("8", f"MDEntryType (269) must be among {' '.join(sorted(ENTRY_TYPES))}")
        if depth < 0:
            raise _NotOffered("5", "MarketDepth (264) is 0 for the whole book, or a number of prices")
        if message.get(Tag.AGGREGATED_BOOK) == "N":
            raise _NotOffered("7", "the book is shown by price, never by order")
        isins = [find_isin(self._reference_data, entry) for entry in message.group(Tag.NO_RELATED_SYM) or [message]]
        named = {isin: self._answers.instrument(isin) for isin in isins}
        subscription = Subscription(
            session, request_id, named, types, depth or None, incremental, self._market, self._clock
        )
        if message[Tag.SUBSCRIPTION_REQUEST_TYPE] == _SUBSCRIBE:
            self._subscribe(session, ("V", request_id), named, subscription)
        for isin in named:
            subscription.send_snapshot(isin)

    def _list(self, session: Session, message: Message, request_id: str, now: int) -> None:
        listed = self._reference_data.instruments
        if message[Tag.SECURITY_LIST_REQUEST_TYPE] not in securities.LIST_TYPES:
            raise Refused("unsupported", "ask for one instrument (559=0) or for all (559=4)")
        one = securities.asks_for_one(message)
        wanted = [listed[find_isin(self._reference_data, message)]] if one else list(listed.values())
        response_id = retry_id(session.login, message)
        for body in securities.security_list(request_id, response_id, wanted, self._reference_data.rules):
            session.send("y", body, now, keep=False)

    def _status(self, session: Session, message: Message, request_id: str, now: int) -> None:
        if message[Tag.SUBSCRIPTION_REQUEST_TYPE] == _UNSUBSCRIBE:
            self._unsubscribe(session, ("e", request_id))
            return
        isin = find_isin(self._reference_data, message)

        def send(status: object, unsolicited: bool) -> None:
            body = securities.security_status(request_id, self._answers.instrument(isin), status, unsolicited)
            session.send("f", body, self._clock(), keep=False)

        def watch(data: MarketData) -> None:
            if isinstance(data, TradingStatus):
                send(data, True)

        if message[Tag.SUBSCRIPTION_REQUEST_TYPE] == _SUBSCRIBE:
            self._subscribe(session, ("e", request_id), [isin], watch)
        send(self._market.instruments[isin].latest.get(TradingStatus), False)

    def _session_status(self, session: Session, message: Message, request_id: str, now: int) -> None:
        body = securities.session_status(self._reference_data.rules, self._router.core.available, now)
        asked, kind = message.get(Tag.TRADING_SESSION_ID, securities.SESSION), message[Tag.SUBSCRIPTION_REQUEST_TYPE]
        if asked != securities.SESSION:
            refusal = (Tag.TRADING_SESSION_ID, asked), (Tag.TRAD_SES_STATUS, 6), (Tag.TRAD_SES_STATUS_REJ_REASON, 1)
            body = encode_fields([*refusal, (Tag.TEXT, f"unsupported: the one session is {securities.SESSION}")])
        elif kind != _SNAPSHOT:
            subscriptions = self._subscriptions.setdefault(session, _Subscriptions())
            subscriptions.session_status = (request_id, body) if kind == _SUBSCRIBE else None
        session.send("h", f"335={request_id}\x01{body}", now, keep=False)

    def _subscribe(self, session: Session, key: tuple[str, str], isins: Collection[str], watcher: Watcher) -> None:
        subscriptions = self._subscriptions.setdefault(session, _Subscriptions())
        if key in subscriptions.watchers:
            raise Refused("duplicate_id", f"{key[1]} names a running subscription")
        if subscriptions.count + len(isins) > MAX_SUBSCRIPTIONS:
            raise Refused("limit_exceeded", f"a connection may have {MAX_SUBSCRIPTIONS} subscriptions")
        subscriptions.watchers[key] = isins, watcher
        subscriptions.count += len(isins)
        self._market.watch(isins, watcher)

    def _unsubscribe(self, session: Session, key: tuple[str, str]) -> None:
        subscriptions = self._subscriptions.setdefault(session, _Subscriptions())
        if key not in subscriptions.watchers:
            raise Refused("bad_message", f"{key[1]} names no running subscription")
        isins, watcher = subscriptions.watchers.pop(key)
        subscriptions.count -= len(isins)
        self._market.unwatch(isins, watcher)


def _refusal(session: Session, message: Message, request_id: str, refused: Refused) -> tuple[str, str]:
    if message.type == "V":
        code = refused.code if isinstance(refused, _NotOffered) else _DATA_CODES.get(refused.reason)
        text = f"{refused.reason}: {refused.text}"
        return "Y", encode_fields([(Tag.MD_REQ_ID, request_id), (Tag.MD_REQ_REJ_REASON, code), (Tag.TEXT, text)])
    if message.type == "x" and refused.reason in _LIST_CODES:
        ids = [(Tag.SECURITY_REQ_ID, request_id), (Tag.SECURITY_RESPONSE_ID, retry_id(session.login, message))]
        return "y", encode_fields([*ids, (Tag.SECURITY_REQUEST_RESULT, _LIST_CODES[refused.reason])])
    return business_reject(message.type, message, refused.reason, refused.text)
