"""Answers the public's questions from the board."""

import heapq
from collections.abc import Iterable
from decimal import Decimal
from itertools import islice
from typing import Any, Literal

from skontro_publication.public import views
from skontro_publication.public.delay import Delay
from skontro_publication.public.sheet import Print, Sheet
from skontro_records import codec
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.market_data import DayStatistics
from skontro_rules.amounts import EXACT, ZERO, mean
from skontro_rules.calendar import Calendar, local_day
from skontro_rules.guarantees import guaranteed_volume
from skontro_schemas import instruments, market_data
from skontro_schemas.base import SECOND

Order = Literal["turnover", "name"]

BOOK_PRICES = 50
RANKED_FOR = 15 * SECOND
"""However many visitors ask, the list is sorted only so often. It also keeps the rows from jumping."""
COUNTED_FOR = SECOND // 2
_BLANK = Sheet()


class Market:
    def __init__(self, delay: Delay) -> None:
        self._delay = delay
        self._rankings: dict[Order, tuple[int, list[tuple[str, str]]]] = {}
        self._overview: views.Overview | None = None

    def overview(self) -> views.Overview:
        horizon = self._delay.horizon
        if self._overview is None or not 0 <= horizon - self._overview.as_of < COUNTED_FOR:
            self._overview = self._count(horizon)
        return self._overview

    def search(self, query: str, order: Order, offset: int, limit: int) -> views.Rows:
        """Each word must occur in the name, ISIN, WKN or ticker. An exact ticker or WKN comes first."""
        reference_data, found = self._delay.reference_data, self._ranking(order)
        for word in query.casefold().split():
            found = [entry for entry in found if word in entry[1]]
        exact = reference_data.isins_of_ticker(query.strip()) + reference_data.isins_of_wkn(query.strip())
        found = sorted(found, key=lambda entry: entry[0] not in exact) if exact else found
        rows = [views.Row(**self._row(reference_data.instruments[isin])) for isin, _ in found[offset : offset + limit]]
        return views.Rows(total=len(found), rows=rows)

    def detail(self, isin: str) -> views.Detail | None:
        if (instrument := self._delay.reference_data.instruments.get(isin)) is None:
            return None
        sheet = self._delay.board.sheets.get(isin, _BLANK)
        points: list[Any] = [[part or None for part in point.split(",")] for point in sheet.points()]
        return views.Detail(
            **self._row(instrument),
            as_of=self._delay.horizon,
            chart=points,
            trades=self._lines(reversed(sheet.trades)),
            book=_book(sheet),
            auction=sheet.auction and codec.to_model(sheet.auction, market_data.Auction),
            announcement=sheet.announcement and codec.to_model(sheet.announcement, market_data.Announcement),
        )

    def tape(self, limit: int) -> list[views.TapeLine]:
        return self._lines(islice(reversed(self._delay.board.tape), limit))

    def _lines(self, lines: Iterable[Print]) -> list[views.TapeLine]:
        instruments = self._delay.reference_data.instruments
        return [views.TapeLine(**line._asdict(), name=_name(instruments.get(line.isin), line.isin)) for line in lines]

    def _row(self, instrument: Instrument) -> dict[str, Any]:
        rules, sheet = self._delay.reference_data.rules, self._delay.board.sheets.get(instrument.isin, _BLANK)
        model, today = instrument.model or rules.model, _today(sheet, self._delay.horizon)
        guaranteed = guaranteed_volume(rules, instrument) if model == "market_maker" else None
        earlier = sheet.statistics.close if sheet.statistics and not today else None
        return {
            "instrument": codec.to_model(instrument, instruments.Instrument),
            "model": model,
            "hours": codec.to_model(Calendar(rules).hours_of(instrument), instruments.Hours),
            "guaranteed_open": guaranteed.open if guaranteed else None,
            "guaranteed_closed": guaranteed.closed if guaranteed else None,
            "previous_close": earlier or sheet.previous_close or instrument.last,
            "statistics": today and codec.to_model(today, market_data.DayStatistics),
            "status": sheet.status and codec.to_model(sheet.status, market_data.TradingStatus),
        } | {name: getattr(sheet, name) for name in ("bid", "ask", "bid_size", "ask_size", "last")}

    def _ranking(self, order: Order) -> list[tuple[str, str]]:
        """Each ISIN with the text in which it is searched."""
        instruments, horizon = self._delay.reference_data.instruments, self._delay.horizon
        ranked_at, ranking = self._rankings.get(order, (0, []))
        if len(ranking) != len(instruments) or not 0 <= horizon - ranked_at < RANKED_FOR:
            ranked = sorted(instruments.values(), key=lambda it: _name(it, it.isin).casefold())
            if order == "turnover":
                ranked.sort(key=lambda it: self._turnover(it, horizon), reverse=True)
            ranking = [(it.isin, f"{it.name} {it.isin} {it.wkn or ''} {it.ticker or ''}".casefold()) for it in ranked]
            self._rankings[order] = horizon, ranking
        return ranking

    def _turnover(self, instrument: Instrument | None, horizon: int) -> Decimal:
        """Today's, in euros."""
        if instrument and (today := _today(self._delay.board.sheets.get(instrument.isin, _BLANK), horizon)):
            return today.turnover if instrument.euro_rate == 1 else mean(today.turnover, instrument.euro_rate)
        return ZERO

    def _count(self, horizon: int) -> views.Overview:
        reference_data, sheets = self._delay.reference_data, self._delay.board.sheets.values()
        phases = [sheet.status.phase for sheet in sheets if sheet.status]
        days = [today for sheet in sheets if (today := _today(sheet, horizon))]
        turnover = ZERO
        for day in days:
            turnover = EXACT.add(turnover, self._turnover(reference_data.instruments.get(day.isin), horizon))
        return views.Overview(
            profile=reference_data.rules.profile,
            mic=reference_data.rules.mic,
            delay=reference_data.rules.public_delay,
            as_of=horizon,
            instruments=len(reference_data.instruments),
            trading=phases.count("open") + phases.count("call"),
            halted=phases.count("interrupted") + phases.count("suspended"),
            trades=sum(day.trades for day in days),
            turnover=turnover,
        )


def _today(sheet: Sheet, horizon: int) -> DayStatistics | None:
    return sheet.statistics if sheet.statistics and sheet.statistics.day == local_day(horizon) else None


def _name(instrument: Instrument | None, isin: str) -> str:
    return (instrument.name if instrument else "") or isin


def _book(sheet: Sheet) -> views.Book | None:
    if (ladder := sheet.ladder) is None:
        return None
    bids, asks = heapq.nlargest(BOOK_PRICES, ladder.bids.items()), heapq.nsmallest(BOOK_PRICES, ladder.asks.items())
    return views.Book(bids=tuple(bids), asks=tuple(asks))
