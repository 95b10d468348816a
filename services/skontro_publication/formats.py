"""The rows of the day's files. They follow the real venues, so that existing tools read them."""

import time
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from skontro_records.structs.market_data import DayStatistics, PublicTrade
from skontro_schemas.base import SECOND
from skontro_schemas.terms import Phase

POST_TRADE = "isin;tradeTime;quotation;price;currency;size;TVTIC;mic;flags;publishedTime\n"
PRE_TRADE = (
    "Trading day & Trading time UTC,Instrument Identifier,Bid Quantity,Ask Quantity,Bid Price,Ask Price,"
    "Price Currency,Price Notation,Status\n"
)
STATISTICS = "isin;day;open;high;low;close;volume;turnover;trades\n"

Top = tuple[Decimal | None, Decimal | None, Decimal | None, Decimal | None]
"""Bid size, ask size, bid and ask."""
NO_TOP: Top = (None, None, None, None)

NOTATION: dict[str, Literal["MONE", "PERC"]] = {"piece": "MONE", "percent": "PERC"}
_STATUS: dict[Phase, str] = {
    "open": "TRAD",
    "call": "CALL",
    "post_processing": "POST",
    "closed": "CLOS",
    "interrupted": "HALT",
    "suspended": "SUSP",
}


def post_trade_row(trade: PublicTrade) -> str:
    """As LS Exchange: every value quoted, and each flag followed by a semicolon."""
    flags = ";".join(trade.flags) + ";" if trade.flags else ""
    return (
        f'"{trade.isin}";"{timestamp(trade.made_at)}";"{trade.notation}";"{comma(trade.price, 4)}";"{trade.currency}";'
        f'"{comma(trade.qty)}";"{trade.code}";"{trade.mic}";"{flags}";"{timestamp(trade.published_at)}"\n'
    )


def pre_trade_row(at: int, isin: str, top: Top, currency: str, notation: str, phase: Phase) -> str:
    """As the European Investor Exchange: milliseconds, and at least six places. A missing side is empty."""
    numbers = ",".join(["" if number is None else _six_places(number) for number in top])
    return f"{timestamp(at)[:-4]}Z,{isin},{numbers},{currency},{notation},{_STATUS[phase]}\n"


def statistics_row(day: DayStatistics) -> str:
    prices = ["" if price is None else comma(price, 4) for price in (day.open, day.high, day.low, day.close)]
    values = (day.isin, day.day, *prices, comma(day.volume), comma(day.turnover, 2), day.trades)
    return ";".join(f'"{value}"' for value in values) + "\n"


@lru_cache(maxsize=4096)
def comma(number: Decimal, places: int = 0) -> str:
    """With a decimal comma and at least `places` places. It never rounds."""
    whole, _, fraction = format(number, "f").partition(".")
    fraction = fraction.rstrip("0").ljust(places, "0")
    return f"{whole},{fraction}" if fraction else whole


def _six_places(number: Decimal) -> str:
    whole, _, fraction = format(number, "f").partition(".")
    return f"{whole}.{fraction:0<6}"


@lru_cache(maxsize=64)
def timestamp(at: int) -> str:
    return f"{_second(at // SECOND)}.{at % SECOND:06}Z"


@lru_cache(maxsize=64)
def _second(second: int) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%S", time.gmtime(second))
