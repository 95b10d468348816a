"""How values are written on the pages. Each filter gives plain text, which the template then escapes."""

import re
from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

from skontro_console.rule_settings import as_written
from skontro_rules.calendar import BERLIN, to_local

NOTHING = "–"
TONES = {
    "good": "open done filled granted in_force accepted instrument_open",
    "warn": "interrupted sent referred announced withdrawn no_quote instrument_interrupted mistrade_referred",
    "bad": "suspended refused busted voided rejected instrument_suspended mistrade_granted",
    "info": "call post_processing maker amended changed triggered quoted",
}
_TONE_OF = {word: tone for tone, words in TONES.items() for word in words.split()}
_TIME_KEY = re.compile(r"at|.*_at|until|start|end|since|from|to")
_YEAR_2001_MICROS = 10**15


def number(value: Decimal | int | str | None, places: int = 0) -> str:
    if value is None:
        return NOTHING
    whole, _, fraction = format(Decimal(value), ",f").partition(".")
    return f"{whole}.{fraction.rstrip('0').ljust(places, '0')}".removesuffix(".")


def when(moment: datetime | None, pattern: str = "%Y-%m-%d %H:%M:%S") -> str:
    return moment.astimezone(BERLIN).strftime(pattern) if moment else NOTHING


def words(name: str | None) -> str:
    return name.upper() if name in ("isin", "wkn", "lei") else name.replace("_", " ") if name else NOTHING


def tone(word: str | None) -> str:
    return _TONE_OF.get(word or "", "")


def readable(value: Any, key: str = "") -> str:
    """Evidence and an action's details are free in form, so a time is known by its key and its size."""
    if isinstance(value, Mapping):
        return ", ".join(f"{words(name)} {readable(item, name)}" for name, item in value.items()) or NOTHING
    if isinstance(value, list | tuple):
        nested = any(isinstance(item, Mapping | list) for item in value)
        return ("; " if nested else ", ").join(readable(item, key) for item in value) or NOTHING
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int) and _TIME_KEY.fullmatch(key) and _YEAR_2001_MICROS < value < 5 * _YEAR_2001_MICROS:
        return when(to_local(value))
    return NOTHING if value is None else str(value)


def bars(counts: Sequence[int], height: int) -> str:
    """An SVG path with one bar for each count, four units apart."""
    tallest = max([*counts, 1])
    sizes = (max(1, round(height * count / tallest)) for count in counts)
    return "".join(f"M{4 * index} {height}v-{size}h3v{size}z" for index, size in enumerate(sizes))


FILTERS: dict[str, Callable[..., str]] = {
    it.__name__: it for it in (number, when, words, tone, readable, bars, as_written)
}
