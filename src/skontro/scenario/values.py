"""The values of a scenario as people write them: names that look like numbers, local times and dates."""

import re
from datetime import UTC, date, datetime
from typing import Annotated

from pydantic import BeforeValidator, Field

from skontro.scenario.mistakes import Mistake
from skontro_rules.calendar import BERLIN, to_micros
from skontro_schemas.base import Id, Name

YEARS = range(1990, 2099)
_GERMAN = re.compile(r"^(\d{1,2})\.(\d{1,2})\.(\d{4})")
_YEAR_FIRST = re.compile(r"^(\d{4})/(\d\d)/")
_SHORT_HOUR = re.compile(r" (\d:)")


def local_instant(value: object) -> int:
    """A time in Berlin, unless it gives an offset."""
    moment = _moment(value, "time", "2026-03-02 10:00:00")
    if moment.tzinfo is None:
        local = moment.replace(tzinfo=BERLIN)
        if local.astimezone(UTC).astimezone(BERLIN).replace(tzinfo=None) != moment:
            raise Mistake(f"there is no {value}, since the clocks go forward that night")
        if local.utcoffset() != local.replace(fold=1).utcoffset():
            raise Mistake(f"{value} comes twice, since the clocks go back that night; add +02:00 or +01:00")
    return to_micros(moment)


def local_date(value: object) -> date:
    return _moment(value, "date", "2026-03-02").date()


def _moment(value: object, what: str, example: str) -> datetime:
    text = _GERMAN.sub(lambda found: f"{found[3]}-{found[2]:0>2}-{found[1]:0>2}", " ".join(str(value).split()))
    text = _YEAR_FIRST.sub(r"\1-\2-", text)
    try:
        moment = datetime.fromisoformat(_SHORT_HOUR.sub(r" 0\1", text))
    except ValueError:
        raise Mistake(f"{str(value)[:64]!r} is no {what}; write one such as {example}") from None
    if moment.year not in YEARS:
        raise Mistake(f"a scenario plays between {YEARS[0]} and {YEARS[-1]}")
    return moment


def _as_text(value: object) -> object:
    return str(value) if type(value) is int else value


Label = Annotated[Id, BeforeValidator(_as_text)]
Who = Annotated[Name, BeforeValidator(_as_text)]
Words = Annotated[str, BeforeValidator(_as_text), Field(max_length=1000)]
Moment = Annotated[int, BeforeValidator(local_instant)]
Day = Annotated[date, BeforeValidator(local_date)]
Ordinal = Annotated[int, Field(ge=1, strict=True)]
