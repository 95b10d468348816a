"""Numbers, dates, times and codes, as people and spreadsheets write them."""

import re
import unicodedata
from datetime import UTC, date, datetime, time, timedelta, timezone
from decimal import Decimal
from functools import lru_cache

from stdnum import isin as isins

from skontro_rules.calendar import to_micros
from skontro_schemas.base import MAX_DIGITS


class BadCell(ValueError):
    """Costs the row. The text goes on from the column's name and the value."""


class Ambiguous(ValueError):
    """Costs the file, since other rows may have been written the same way."""


_GROUPS = r"[1-9][0-9]{0,2}(?P<group>[%s' ’\xa0\u202f])[0-9]{3}(?:(?P=group)[0-9]{3})*"
_NUMBERS = {
    mark: re.compile(
        rf"\+?(?P<whole>[0-9]*|{_GROUPS % other})(?:[{mark}](?P<part>[0-9]*))?(?P<power>[eE][-+]?[0-9]{{1,2}})?"
    )
    for mark, other in (".,", ",.")
}
_PLAIN = re.compile(r"[0-9]{1,10}(?:[.,](?:[0-9]{1,2}|[0-9]{4,8}))?")
_SHORTENED_FROM = 10**11
_CONTROLS = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1b\x7f-\x9f]")
_MONTHS = {
    name: number
    for names in ("jan feb mar apr may jun jul aug sep oct nov dec", "jän feb mär apr mai jun jul aug sep okt nov dez")
    for number, name in enumerate(names.split(), 1)
} | {"mrz": 3}
_YEAR = r"(?P<year>\d{4}|\d\d)"
_DATES = [
    re.compile(pattern)
    for pattern in (
        r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        rf"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?{_YEAR}",
        rf"(?P<day>\d\d?)\.?[ -]?(?P<month>[a-zä]{{3}})[a-z]*\.?[ -]?{_YEAR}",
        rf"(?P<month>[a-z]{{3}})[a-z]*\.? (?P<day>\d\d?),? {_YEAR}",
        rf"(?P<day>\d\d?)(?P<either>[/-])(?P<month>\d\d?)[/-]{_YEAR}",
    )
]
_CLOCK = re.compile(r"(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?(am|pm|uhr)? ?(z|utc|[+-]\d\d(?::?\d\d)?)?")
_MOMENT = re.compile(r"(.{6,30}?),?[ t](\d\d?:.*)")
_MIDNIGHT = re.compile(r"[ t](0?0:00(:00)?z?|12:00(:00)? am)$")


def readings(text: str) -> dict[str, Decimal]:
    """What the text means with a point as the decimal mark, and with a comma, where it means anything."""
    found = {}
    for mark, pattern in _NUMBERS.items():
        if len(text) <= 60 and (match := pattern.fullmatch(text)) and (match["whole"] or match["part"]):
            if match["group"] and match["power"]:
                continue
            whole = match["whole"].replace(match["group"] or " ", "")
            found[mark] = Decimal(f"{whole}.{match['part'] or ''}{match['power'] or ''}")
    return found


def number(text: str, mark: str | None = None) -> Decimal:
    """Zero or more. `mark` is the decimal mark, which matters only for the likes of 1,234."""
    if _PLAIN.fullmatch(text):
        return Decimal(text.replace(",", "."))
    found = readings(text)
    if not found:
        raise BadCell("is negative" if readings(text.removeprefix("-")) else "is no number")
    if len(set(found.values())) > 1 and mark is None:
        small, large = sorted(found.values())
        raise Ambiguous(f"may mean {large:f} or {small:f}. Write {large:f} or {text}0")
    value = found.get(mark or "", next(iter(found.values())))
    if value >= _SHORTENED_FROM and "e" in text.lower():
        raise BadCell("was shortened by a spreadsheet; format the column as a number")
    if len(format(value, "f").replace(".", "")) > MAX_DIGITS:
        raise BadCell(f"has more than {MAX_DIGITS} digits")
    return value


@lru_cache(maxsize=1024)
def day(text: str) -> date:
    text = _MIDNIGHT.sub("", text.lower())
    match = next(filter(None, (pattern.fullmatch(text) for pattern in _DATES)), None)
    if match is None:
        raise BadCell("is no date; write it as 2026-06-19")
    year, of_month = int(match["year"]), int(match["day"])
    month = int(match["month"]) if match["month"].isdecimal() else _MONTHS.get(match["month"], 0)
    if "either" in match.groupdict() and month != of_month:
        if max(month, of_month) <= 12:
            raise Ambiguous("may give the day or the month first. Write dates as 2026-06-19 or 19.06.2026")
        month, of_month = sorted((month, of_month))
    try:
        return date(year + 2000 if len(match["year"]) == 2 else year, month, of_month)
    except ValueError:
        raise BadCell("is no day of the calendar") from None


@lru_cache(maxsize=2048)
def clock(text: str) -> time:
    match = _CLOCK.fullmatch(text.lower())
    if match is None:
        raise BadCell("is no time; write it as 17:30")
    hour, minute, second, fraction, half, zone = match.groups("")
    hours = int(hour) % 12 + 12 * (half == "pm") if half in ("am", "pm") and int(hour) <= 12 else int(hour)
    try:
        return time(hours, int(minute), int(second or 0), int(fraction[:6].ljust(6, "0")), _zone(zone))
    except ValueError:
        raise BadCell("is no time of day") from None


def moment(text: str) -> int:
    """In microseconds. Without a zone it is UTC, as in the exchanges' files."""
    if text.endswith("Z"):
        try:
            return instant(datetime.fromisoformat(text))
        except ValueError:
            pass
    match = _MOMENT.fullmatch(text.lower())
    if match is None:
        raise BadCell("is no date with a time; write it as 2026-06-19T07:30:00Z")
    return instant(datetime.combine(day(match[1]), clock(match[2])))


def instant(at: datetime) -> int:
    if not 1971 <= at.year < 2099:
        raise BadCell("lies outside the years 1971 to 2098")
    return to_micros(at if at.tzinfo else at.replace(tzinfo=UTC))


@lru_cache(maxsize=1 << 15)
def isin(text: str) -> str:
    """Any prefix counts, since new ones appear faster than lists of them."""
    code = text.upper().replace(" ", "")
    if not re.fullmatch(r"[A-Z]{2}[A-Z0-9]{9}[0-9]", code):
        raise BadCell("is no ISIN")
    if isins.calc_check_digit(code[:-1]) != code[-1]:
        raise BadCell("has a wrong check digit")
    return code


def wkn(text: str) -> str:
    """Xetra pads it to nine characters, and a spreadsheet drops the zeros in front."""
    code = text.upper().removeprefix("000") if len(text) == 9 else text.upper()
    code = code.zfill(6) if code.isdecimal() else code
    if not re.fullmatch(r"[A-Z0-9]{6}", code):
        raise BadCell("is no WKN of six letters and digits")
    return code


@lru_cache(maxsize=256)
def currency(text: str) -> str:
    if text == "GBp":  # pence, which capitals would turn into pounds
        return "GBX"
    if not re.fullmatch(r"[A-Za-z]{3}", text):
        raise BadCell("is no currency code such as EUR")
    return text.upper()


def flag(text: str) -> bool:
    word = text.lower()
    if word not in ("true", "yes", "y", "1", "wahr", "ja", "x", "false", "no", "n", "0", "falsch", "nein"):
        raise BadCell("is neither yes nor no")
    return word in ("true", "yes", "y", "1", "wahr", "ja", "x")


@lru_cache(maxsize=1 << 12)
def words(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", _CONTROLS.sub("", text)).split())


def _zone(text: str) -> timezone | None:
    if text in ("", "z", "utc"):
        return UTC if text else None
    offset = timedelta(hours=int(text[1:3]), minutes=int(text[3:].lstrip(":") or 0))
    return timezone(-offset if text[0] == "-" else offset)
