"""The calls of one trading day, and their random ends (B1; FWB 86, 87)."""

from datetime import time
from hashlib import blake2b
from typing import NamedTuple

from skontro_lom.instrument_state import InstrumentState
from skontro_records.structs.instruments import Hours
from skontro_rules.calendar import ONE_DAY, instant
from skontro_schemas.rules.units import micros


class Call(NamedTuple):
    auction: str
    start: int
    end: int
    """The earliest end. A random delay is added."""


def calls_of(market: InstrumentState) -> list[Call]:
    """Calls that the instrument's hours or a short day leave no room for move inside them, or are dropped."""
    rules, session = market.venue.rules, market.session

    def call(auction: str, hours: Hours) -> Call:
        end_day = session.day + ONE_DAY if hours.close == time(0) else session.day
        return Call(auction, instant(session.day, hours.open), instant(end_day, hours.close))

    overrun = micros(2 * rules.call_random_end + rules.volatility_interruption + rules.balancing_phase) + 1
    opening, closing = call("opening", rules.opening_call), call("closing", rules.closing_call)
    opening = _moved(opening, max(0, session.open - opening.start))
    closing = _moved(closing, min(0, session.close - overrun - closing.end))
    between = [opening] if opening.end <= closing.start else []
    if rules.intraday_call:
        intraday = call("intraday", rules.intraday_call)
        between += [intraday] if opening.end <= intraday.start and intraday.end <= closing.start else []
    return [*between, closing]


def random_end(market: InstrumentState, earliest: int) -> int:
    """Drawn from the seed and the log's position, so that a replay draws the same."""
    venue = market.venue
    draw = blake2b(f"{venue.rules.call_seed}\t{market.isin}\t{earliest}\t{venue.seq}".encode(), digest_size=8)
    return earliest + int.from_bytes(draw.digest()) % (micros(venue.rules.call_random_end) + 1)


def _moved(call: Call, by: int) -> Call:
    return Call(call.auction, call.start + by, call.end + by)
