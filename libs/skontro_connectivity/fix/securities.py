"""The bodies of SecurityList, SecurityStatus and TradingSessionStatus."""

from collections.abc import Iterator

from skontro_connectivity.fix.instruments import identify, names_instrument, printable
from skontro_fix import Message, Session, Value, encode_fields, format_timestamp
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
    return session.connection is not None and session.connection.outbox.backlog > _UNREAD_BYTES


def asks_for_one(request: Message) -> bool:
    return request[559] == "0" and names_instrument(request)


def security_list(request_id: str, response_id: str, instruments: list[Instrument], rules: Rules) -> Iterator[str]:
    head = encode_fields([(320, request_id), (322, response_id), (560, 0 if instruments else 2)])
    if not instruments:
        yield head
    for start in range(0, len(instruments), _PER_FRAGMENT):
        some, last = instruments[start : start + _PER_FRAGMENT], start + _PER_FRAGMENT >= len(instruments)
        counts = encode_fields([(393, len(instruments)), (893, last), (146, len(some))])
        yield head + counts + "".join(_listing(instrument, rules) for instrument in some)


def _listing(instrument: Instrument, rules: Rules) -> str:
    wkn: list[tuple[int, Value]] = [(454, 1), (455, instrument.wkn), (456, "B")] if instrument.wkn else []
    terms = f"quoted={instrument.quoted} {_ticks(instrument, rules)}"
    if volume := guaranteed_volume(rules, instrument):  # V1, S3
        terms += f" guaranteed_volume={volume.open:f}/{volume.closed:f}"
    fields = [(762, instrument.class_), (107, printable(instrument.name)), (15, instrument.currency)]
    return identify(instrument.isin, instrument) + encode_fields([*wkn, *fields, (561, instrument.lot), (58, terms)])


def _ticks(instrument: Instrument, rules: Rules) -> str:
    if instrument.tick is not None:
        return f"tick={instrument.tick:f}"
    table = tick_table(instrument, rules.default_band)
    return "ticks=" + ",".join(f"{start:f}:{tick:f}" for start, tick in table)


def security_status(request_id: str, instrument: str, status: object, unsolicited: bool) -> str:
    fields: list[tuple[int, Value]] = [(325, unsolicited), (326, 20)]
    if isinstance(status, TradingStatus | PhaseChanged):
        fields = [(336, SESSION), (625, status.stage), (325, unsolicited), (326, _TRADING_STATUS[status.phase])]
        fields += [(60, format_timestamp(status.at)), (58, f"{status.phase}: {status.cause}")]
    return f"324={request_id}\x01{instrument}{encode_fields(fields)}"


def session_status(rules: Rules, available: bool, now: int) -> str:
    """Of the venue's own hours. An instrument may keep others, which its SecurityStatus shows."""
    session = Calendar(rules).session_at(now, rules.hours)
    status = 1 if not available else 2 if session.open <= now < session.close else 3
    times = [(342, session.open), (344, session.close), (345, session.end)]
    return encode_fields([(336, SESSION), (340, status), *((tag, format_timestamp(at)) for tag, at in times)])
