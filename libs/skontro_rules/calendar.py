"""Local time, trading days and hours (V4 to V6)."""

from datetime import UTC, date, datetime, time, timedelta
from functools import cache, lru_cache
from typing import NamedTuple
from zoneinfo import ZoneInfo

from skontro_records.structs.instruments import Hours, Instrument, Market
from skontro_records.structs.rules import Rules
from skontro_schemas.base import HOUR
from skontro_schemas.rules.units import micros

BERLIN = ZoneInfo("Europe/Berlin")
ONE_DAY = timedelta(days=1)
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MICROSECOND = timedelta(microseconds=1)


def to_micros(moment: datetime) -> int:
    """A time with no zone is Berlin's."""
    return ((moment if moment.tzinfo else moment.replace(tzinfo=BERLIN)) - _EPOCH) // _MICROSECOND


def to_utc(at: int) -> datetime:
    return _EPOCH + timedelta(microseconds=at)


def to_local(at: int) -> datetime:
    return to_utc(at).astimezone(BERLIN)


def local_day(at: int) -> date:
    return _day_of_hour(at // HOUR)


@lru_cache(maxsize=4096)
def instant(day: date, clock: time = time(0), zone: ZoneInfo = BERLIN) -> int:
    return to_micros(datetime.combine(day, clock, zone))


class Session(NamedTuple):
    """One trading day. `open` is inside the hours, `close` outside; orders expire at `end`."""

    day: date
    open: int
    close: int
    end: int


class Calendar:
    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self._holidays = frozenset(rules.holidays)

    def is_trading_day(self, day: date) -> bool:
        rules = self._rules
        if day.isoweekday() not in rules.weekdays or day in self._holidays:
            return False
        return rules.holiday_calendar is None or day not in _holidays(rules.holiday_calendar, day.year)

    def on_or_after(self, day: date) -> date:
        while not self.is_trading_day(day):
            day += ONE_DAY
        return day

    def on_or_before(self, day: date) -> date:
        """The calendar ends at `date.min`, which a stored `last_day` can be."""
        while day > date.min and not self.is_trading_day(day):
            day -= ONE_DAY
        return day

    def after(self, day: date, trading_days: int = 1) -> date:
        for _ in range(trading_days):
            day = self.on_or_after(day + ONE_DAY)
        return day

    def before(self, day: date) -> date:
        return self.on_or_before(day - ONE_DAY) if day > date.min else day

    def hours_of(self, instrument: Instrument) -> Hours:
        return instrument.hours or self._rules.segment_hours.get(instrument.segment or "") or self._rules.hours

    def session(self, day: date, hours: Hours) -> Session:
        opens, closes = _span(day, hours, BERLIN)
        if (early := self._rules.short_days.get(day)) is not None:
            closes = max(opens, min(closes, instant(day, early)))
        # V5, LSX 2: the minutes after the close never reach into the next day's hours.
        end = min(closes + micros(self._rules.post_processing), instant(day + ONE_DAY, hours.open))
        return Session(day, opens, closes, end)

    def session_at(self, at: int, hours: Hours) -> Session:
        """The session that runs at `at`, or else the next."""
        day = self.on_or_after(local_day(at) - ONE_DAY)
        while (session := self.session(day, hours)).end <= at:
            day = self.after(day)
        return session

    def trade_date(self, at: int, day: date) -> date:
        """V6, LSX 2: of a trade made at `at` in the session of `day`."""
        cut_off = self._rules.next_trade_date_after
        return self.after(day) if cut_off is not None and at > instant(day, cut_off) else day


def bank_day_after(day: date, days: int = 1) -> date:
    """Counts the days on which TARGET settles."""
    while days:
        day += ONE_DAY
        days -= day.isoweekday() <= 5 and day not in _holidays("XECB", day.year)
    return day


def market_hours(market: Market, at: int) -> tuple[int, int] | None:
    """The open and close of a reference or home market on its own day at `at`; None at a weekend."""
    zone = ZoneInfo(market.zone)
    day = to_utc(at).astimezone(zone).date()
    return _span(day, market.hours, zone) if day.isoweekday() <= 5 else None


def _span(day: date, hours: Hours, zone: ZoneInfo) -> tuple[int, int]:
    closing_day = day + ONE_DAY if hours.close == time(0) else day
    return instant(day, hours.open, zone), instant(closing_day, hours.close, zone)


@lru_cache(maxsize=1024)
def _day_of_hour(hour: int) -> date:
    """Berlin's offset is a whole number of hours, so its date never changes within one."""
    return to_local(hour * HOUR).date()


@cache
def _holidays(market: str, year: int) -> frozenset[date]:
    import holidays  # slow to import, and most commands never need it

    if market == "standard":
        return _holidays("XECB", year) | {date(year, 12, 24), date(year, 12, 31)}
    return frozenset(holidays.financial_holidays(market, years=year))
