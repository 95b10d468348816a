"""FIX's data types as text, read strictly."""

import re
from collections.abc import Callable
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import lru_cache

Check = Callable[[str], object]

_EPOCH = datetime(1970, 1, 1)
_TIME = r"(?:[01][0-9]|2[0-3]):[0-5][0-9]:(?:[0-5][0-9]|60)(?:\.(?:[0-9]{3}){1,3})?"
_TIMESTAMP = re.compile(r"[0-9]{8}-" + _TIME).fullmatch
_DATE = re.compile(r"[0-9]{8}").fullmatch
_MONTH = re.compile(r"[0-9]{4}(?:0[1-9]|1[0-2])(?:w[1-5])?").fullmatch

DECIMAL = r"-?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"  # digits match in one way only, so a mismatch is found in linear time
NUMBER_PATTERNS = {
    "INT": r"-?[0-9]+",
    **dict.fromkeys(("LENGTH", "NUMINGROUP", "SEQNUM"), r"[0-9]+"),
    **dict.fromkeys(("AMT", "FLOAT", "PERCENTAGE", "PRICE", "PRICEOFFSET", "QTY"), DECIMAL),
}


def parse_date(text: str) -> date:
    if not _DATE(text):
        raise ValueError(f"{text!r} is no date of the form YYYYMMDD")
    return date(int(text[:4]), int(text[4:6]), int(text[6:]))


@lru_cache(maxsize=256)
def format_date(day: date) -> str:
    return f"{day.year:04}{day.month:02}{day.day:02}"


@lru_cache(maxsize=256)
def _start_of_second(text: str) -> int:
    days = (parse_date(text[:8]) - _EPOCH.date()).days
    return (days * 86_400 + int(text[9:11]) * 3600 + int(text[12:14]) * 60 + int(text[15:17])) * 1_000_000


@lru_cache(maxsize=256)
def parse_timestamp(text: str) -> int:
    """Microseconds since 1970 of a UTCTimestamp with 0, 3, 6 or 9 decimals."""
    if not _TIMESTAMP(text):
        raise ValueError(f"{text!r} is no timestamp of the form YYYYMMDD-HH:MM:SS[.sss]")
    return _start_of_second(text[:17]) + int(text[18:24].ljust(6, "0"))


@lru_cache(maxsize=256)
def _format_second(second: int) -> str:
    moment = _EPOCH + timedelta(seconds=second)
    return f"{format_date(moment)}-{moment:%H:%M:%S}"


@lru_cache(maxsize=256)
def format_timestamp(time: int, digits: int = 3) -> str:
    """A UTCTimestamp with 0, 3 or 6 decimals. FIX 4.4 itself knows only 0 and 3."""
    second, micros = divmod(time, 1_000_000)
    return f"{_format_second(second)}.{micros:06}"[: 18 + digits] if digits else _format_second(second)


def format_decimal(number: Decimal) -> str:
    return f"{number:f}"


def count_digits(number: str) -> int:
    """The digits of a number, without the zeros that only pad it."""
    whole, _, fraction = number.lstrip("-").partition(".")
    return len(whole.lstrip("0")) + len(fraction.rstrip("0"))


def _parses(parse: Callable[[str], object]) -> Check:
    @lru_cache(maxsize=256)
    def check(text: str) -> bool:
        try:
            parse(text)
        except ValueError:
            return False
        return True

    return check


_is_date = _parses(parse_date)

#: The form of each type that has one. The others are free text.
FORMATS: dict[str, Check] = {
    **{name: re.compile(pattern).fullmatch for name, pattern in NUMBER_PATTERNS.items()},
    "BOOLEAN": frozenset("YN").__contains__,
    "CHAR": re.compile(r"[!-~]").fullmatch,
    "LOCALMKTDATE": _is_date,
    "MONTHYEAR": lambda text: _MONTH(text) or _is_date(text),
    "UTCDATEONLY": _is_date,
    "UTCTIMEONLY": re.compile(_TIME).fullmatch,
    "UTCTIMESTAMP": _parses(parse_timestamp),
}
