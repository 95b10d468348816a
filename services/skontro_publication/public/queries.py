"""Answers the public's questions from the delayed view."""

import heapq
from collections.abc import Iterable
from decimal import Decimal
from itertools import islice
from typing import Any, Literal

from skontro_publication.public import answers
from skontro_publication.public.delay import Horizon
from skontro_publication.public.instrument_view import InstrumentView, Print
from skontro_publication.public.market_view import DelayedMarketView
from skontro_records import codec
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.market_data import DayStatistics
from skontro_rules.amounts import EXACT, ZERO, mean
from skontro_rules.calendar import Calendar, local_day
from skontro_rules.guarantees import guaranteed_volume
from skontro_rules.reference_data import ReferenceData
from skontro_schemas import instruments, market_data
from skontro_schemas.base import SECOND

Order = Literal["turnover", "name"]

BOOK_PRICES = 50
RANKED_FOR_MICROS = 15 * SECOND
"""However many visitors ask, the list is sorted only so often. It also keeps the rows from jumping."""
COUNTED_FOR_MICROS = SECOND // 2
_BLANK = InstrumentView()


class PublicQueries:
    def __init__(self, market: DelayedMarketView, reference_data: ReferenceData, horizon: Horizon) -> None:
        self._market = market
        self._reference_data = reference_data
        self._horizon = horizon
        self._rankings: dict[Order, tuple[int, list[tuple[str, str]]]] = {}
        self._overview: answers.Overview | None = None

    def overview(self) -> answers.Overview:
        horizon = self._horizon()
        if self._overview is None or not 0 <= horizon - self._overview.as_of < COUNTED_FOR_MICROS:
            self._overview = self._count(horizon)
        return self._overview

    def search(self, query: str, order: Order, offset: int, limit: int) -> answers.Rows:
        """Each word must occur in the name, ISIN, WKN or ticker. An exact ticker or WKN comes first."""
        reference_data, found = self._reference_data, self._ranking(order)
        for word in query.casefold().split():
            found = [entry for entry in found if word in entry[1]]
        exact = reference_data.isins_of_ticker(query.strip()) + reference_data.isins_of_wkn(query.strip())
        found = sorted(found, key=lambda entry: entry[0] not in exact) if exact else found
        rows = [
            answers.Row(**self._row(reference_data.instruments[isin])) for isin, _ in found[offset : offset + limit]
        ]
        return answers.Rows(total=len(found), rows=rows)

    def detail(self, isin: str) -> answers.Detail | None:
        if (instrument := self._reference_data.instruments.get(isin)) is None:
            return None
        view = self._market.instruments.get(isin, _BLANK)
        points: list[Any] = [[part or None for part in point.split(",")] for point in view.points()]
        return answers.Detail(
            **self._row(instrument),
            as_of=self._horizon(),
            chart=points,
            trades=self._lines(reversed(view.trades)),
            book=_book(view),
            auction=codec.to_model(view.auction, market_data.Auction) if view.auction else None,
            announcement=codec.to_model(view.announcement, market_data.Announcement) if view.announcement else None,
        )

    def tape(self, limit: int) -> list[answers.TapeLine]:
        return self._lines(islice(reversed(self._market.tape), limit))

    def _lines(self, lines: Iterable[Print]) -> list[answers.TapeLine]:
        instruments = self._reference_data.instruments
        return [answers.TapeLine(**line._asdict(), name=_name(instruments.get(line.isin), line.isin)) for line in lines]

    def _row(self, instrument: Instrument) -> dict[str, Any]:
        rules, view = self._reference_data.rules, self._market.instruments.get(instrument.isin, _BLANK)
        model, today = instrument.model or rules.model, _today(view, self._horizon())
        guaranteed = guaranteed_volume(rules, instrument) if model == "market_maker" else None
        earlier = view.statistics.close if view.statistics and not today else None
        return {
            "instrument": codec.to_model(instrument, instruments.Instrument),
            "model": model,
            "hours": codec.to_model(Calendar(rules).hours_of(instrument), instruments.Hours),
            "guaranteed_open": guaranteed.open if guaranteed else None,
            "guaranteed_closed": guaranteed.closed if guaranteed else None,
            "previous_close": earlier or view.previous_close or instrument.last,
            "statistics": codec.to_model(today, market_data.DayStatistics) if today else None,
            "status": codec.to_model(view.status, market_data.TradingStatus) if view.status else None,
        } | {name: getattr(view, name) for name in ("bid", "ask", "bid_size", "ask_size", "last")}

    def _ranking(self, order: Order) -> list[tuple[str, str]]:
        """Each ISIN with the text in which it is searched."""
        instruments, horizon = self._reference_data.instruments, self._horizon()
        ranked_at, ranking = self._rankings.get(order, (0, []))
        if len(ranking) != len(instruments) or not 0 <= horizon - ranked_at < RANKED_FOR_MICROS:
            ranked = sorted(instruments.values(), key=lambda it: _name(it, it.isin).casefold())
            if order == "turnover":
                ranked.sort(key=lambda it: self._turnover(it, horizon), reverse=True)
            ranking = [(it.isin, f"{it.name} {it.isin} {it.wkn or ''} {it.ticker or ''}".casefold()) for it in ranked]
            self._rankings[order] = horizon, ranking
        return ranking

    def _turnover(self, instrument: Instrument | None, horizon: int) -> Decimal:
        """Today's turnover, in euros."""
        if instrument and (today := _today(self._market.instruments.get(instrument.isin, _BLANK), horizon)):
            return today.turnover if instrument.euro_rate == 1 else mean(today.turnover, instrument.euro_rate)
        return ZERO

    def _count(self, horizon: int) -> answers.Overview:
        reference_data, views = self._reference_data, self._market.instruments.values()
        phases = [view.status.phase for view in views if view.status]
        days = [today for view in views if (today := _today(view, horizon))]
        turnover = ZERO
        for day in days:
            turnover = EXACT.add(turnover, self._turnover(reference_data.instruments.get(day.isin), horizon))
        return answers.Overview(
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


def _today(view: InstrumentView, horizon: int) -> DayStatistics | None:
    return view.statistics if view.statistics and view.statistics.day == local_day(horizon) else None


def _name(instrument: Instrument | None, isin: str) -> str:
    return (instrument.name if instrument else "") or isin


def _book(view: InstrumentView) -> answers.Book | None:
    if (ladder := view.ladder) is None:
        return None
    bids, asks = heapq.nlargest(BOOK_PRICES, ladder.bids.items()), heapq.nsmallest(BOOK_PRICES, ladder.asks.items())
    return answers.Book(bids=tuple(bids), asks=tuple(asks))
