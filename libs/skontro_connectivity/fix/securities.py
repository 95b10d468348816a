"""The bodies of SecurityList, SecurityStatus and TradingSessionStatus."""

from collections.abc import Iterator

from skontro_connectivity.fix.instruments import identify, names_instrument, printable
from skontro_fix import Message, Session, Tag, Value, encode_fields, format_timestamp
from skontro_records.structs.events import PhaseChanged
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.market_data import TradingStatus
from skontro_records.structs.rules import Rules
from skontro_rules.calendar import Calendar
from skontro_rules.guarantees import guaranteed_volume
from skontro_rules.ticks import tick_table

SESSION = "DAY"
"""The venue's one TradingSessionID."""
LIST_TYPES = ("0", "3", "4")
"""The SecurityListRequestTypes that are answered: by symbol, by trading session, and all."""
_UNREAD_BYTES = 1024 * 1024
_PER_FRAGMENT = 100
_TRADING_STATUS = {"open": 17, "closed": 18, "post_processing": 18, "interrupted": 2, "suspended": 2, "call": 21}


def is_behind(session: Session) -> bool:
    """Whether so much waits unread that a further inquiry is refused."""
    return session.connection is not None and session.connection.backlog_bytes > _UNREAD_BYTES


def asks_for_one(request: Message) -> bool:
    return request[Tag.SECURITY_LIST_REQUEST_TYPE] == "0" and names_instrument(request)


def security_list(request_id: str, response_id: str, instruments: list[Instrument], rules: Rules) -> Iterator[str]:
    head = encode_fields(
        [
            (Tag.SECURITY_REQ_ID, request_id),
            (Tag.SECURITY_RESPONSE_ID, response_id),
            (Tag.SECURITY_REQUEST_RESULT, 0 if instruments else 2),
        ]
    )
    if not instruments:
        yield head
    for start in range(0, len(instruments), _PER_FRAGMENT):
        some, last = instruments[start : start + _PER_FRAGMENT], start + _PER_FRAGMENT >= len(instruments)
        counts = encode_fields(
            [(Tag.TOT_NO_RELATED_SYM, len(instruments)), (Tag.LAST_FRAGMENT, last), (Tag.NO_RELATED_SYM, len(some))]
        )
        yield head + counts + "".join(_listing(instrument, rules) for instrument in some)


def _listing(instrument: Instrument, rules: Rules) -> str:
    wkn: list[tuple[int, Value]] = (
        [(Tag.NO_SECURITY_ALT_ID, 1), (Tag.SECURITY_ALT_ID, instrument.wkn), (Tag.SECURITY_ALT_ID_SOURCE, "B")]
        if instrument.wkn
        else []
    )
    terms = f"quoted={instrument.quoted} {_ticks(instrument, rules)}"
    if volume := guaranteed_volume(rules, instrument):  # V1, S3
        terms += f" guaranteed_volume={volume.open:f}/{volume.closed:f}"
    fields = [
        (Tag.SECURITY_SUB_TYPE, instrument.class_),
        (Tag.SECURITY_DESC, printable(instrument.name)),
        (Tag.CURRENCY, instrument.currency),
    ]
    return identify(instrument.isin, instrument) + encode_fields(
        [*wkn, *fields, (Tag.ROUND_LOT, instrument.lot), (Tag.TEXT, terms)]
    )


def _ticks(instrument: Instrument, rules: Rules) -> str:
    if instrument.tick is not None:
        return f"tick={instrument.tick:f}"
    table = tick_table(instrument, rules.default_band)
    return "ticks=" + ",".join(f"{start:f}:{tick:f}" for start, tick in table)


def security_status(request_id: str, instrument: str, status: object, unsolicited: bool) -> str:
    fields: list[tuple[int, Value]] = [(Tag.UNSOLICITED_INDICATOR, unsolicited), (Tag.SECURITY_TRADING_STATUS, 20)]
    if isinstance(status, TradingStatus | PhaseChanged):
        fields = [
            (Tag.TRADING_SESSION_ID, SESSION),
            (Tag.TRADING_SESSION_SUB_ID, status.stage),
            (Tag.UNSOLICITED_INDICATOR, unsolicited),
            (Tag.SECURITY_TRADING_STATUS, _TRADING_STATUS[status.phase]),
        ]
        fields += [(Tag.TRANSACT_TIME, format_timestamp(status.at)), (Tag.TEXT, f"{status.phase}: {status.cause}")]
    return f"{Tag.SECURITY_STATUS_REQ_ID}={request_id}\x01{instrument}{encode_fields(fields)}"


def session_status(rules: Rules, available: bool, now: int) -> str:
    """Of the venue's own hours. An instrument may keep others, which its SecurityStatus shows."""
    session = Calendar(rules).session_at(now, rules.hours)
    status = 1 if not available else 2 if session.open <= now < session.close else 3
    times = [
        (Tag.TRAD_SES_OPEN_TIME, session.open),
        (Tag.TRAD_SES_CLOSE_TIME, session.close),
        (Tag.TRAD_SES_END_TIME, session.end),
    ]
    return encode_fields(
        [
            (Tag.TRADING_SESSION_ID, SESSION),
            (Tag.TRAD_SES_STATUS, status),
            *((tag, format_timestamp(at)) for tag, at in times),
        ]
    )
