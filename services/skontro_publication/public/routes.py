"""The public's routes. None reads anything but the delayed view, and files up to the delay."""

from datetime import date
from typing import Annotated, Any

from fastapi import APIRouter, Depends, HTTPException, Query
from fastapi.responses import Response

from skontro_publication.catalogue import LISTED_DAYS, Catalogue
from skontro_publication.downloads import CSV, attachment, download
from skontro_publication.files import PUBLIC_SERIES
from skontro_publication.public import answers
from skontro_publication.public.delay import Horizon
from skontro_publication.public.market_view import DelayedMarketView
from skontro_publication.public.queries import Order, PublicQueries
from skontro_publication.public.view_file import saved_statistics
from skontro_web import HEADERS

Words = Annotated[str, Query(max_length=100, description="Words of a name, ISIN, WKN or ticker")]
Offset = Annotated[int, Query(ge=0, le=10_000_000)]
Limit = Annotated[int, Query(ge=1, le=100)]
NOT_FOUND: dict[int | str, dict[str, Any]] = {404: {"description": "There is none, or none that is public yet"}}


async def secure(response: Response) -> None:
    response.headers.update(HEADERS)


def market_routes(queries: PublicQueries) -> APIRouter:
    router = APIRouter(prefix="/public", tags=["public"], dependencies=[Depends(secure)])

    @router.get("/overview")
    async def overview() -> answers.Overview:
        """The venue's day so far, and the public delay."""
        return queries.overview()

    @router.get("/instruments")
    async def instruments(
        q: Words = "", order: Order = "turnover", offset: Offset = 0, limit: Limit = 50
    ) -> answers.Rows:
        """Admitted instruments, with guaranteed volumes, trading status and prices."""
        return queries.search(q, order, offset, limit)

    @router.get("/instruments/{isin}", responses=NOT_FOUND)
    async def instrument(isin: str) -> answers.Detail:
        """One instrument, with its chart, latest trades, order book and auction."""
        if (detail := queries.detail(isin.upper())) is None:
            raise HTTPException(404, "No instrument with this ISIN is admitted.")
        return detail

    @router.get("/trades")
    async def trades(limit: Limit = 50) -> list[answers.TapeLine]:
        """The latest trades and cancellations, the newest first."""
        return queries.tape(limit)

    return router


def file_routes(market: DelayedMarketView, catalogue: Catalogue, horizon: Horizon) -> APIRouter:
    router = APIRouter(prefix="/public/files", tags=["public"], dependencies=[Depends(secure)])

    @router.get("")
    async def files() -> list[answers.File]:
        """The files of the latest days."""
        found: list[tuple[str, date, int | None]] = [
            (series, entry.day, entry.length)
            for series in PUBLIC_SERIES
            for entry in catalogue.latest(series, horizon())
        ]
        found += [("statistics", day, None) for day in market.days[:LISTED_DAYS]]
        return [
            answers.File(series=series, day=day, bytes=length, url=f"/public/files/{series}/{day}.csv")
            for series, day, length in sorted(found, key=lambda entry: entry[1], reverse=True)
        ]

    @router.get("/{series}/{day}.csv", response_class=Response, responses=NOT_FOUND | {200: {"content": {CSV: {}}}})
    async def file(series: answers.Series, day: date) -> Response:
        """A day's file, up to the public delay."""
        if series == "statistics" and day in market.days:
            text = market.statistics_file(day, saved_statistics(catalogue.folder, day))
            return Response(text, media_type=CSV, headers=attachment(f"{series}-{day}"))
        if entry := catalogue.find(series, day, horizon()):
            return download(entry, series)
        raise HTTPException(404, f"There is no public {series} file of {day}.")

    return router
