"""Data in and out: lists of instruments, the reference market, and surveillance's reports."""

import asyncio
from collections.abc import AsyncIterator
from datetime import date
from typing import Annotated, Literal

from fastapi import APIRouter, Depends, HTTPException, Query, Request
from fastapi.responses import JSONResponse, Response, StreamingResponse
from pydantic import Field

from skontro_console import exports, openapi
from skontro_console.api import check_log, take
from skontro_console.backend import Backend
from skontro_console.guard import Guard
from skontro_console.queries import ROLES, Month
from skontro_console.routing import IMPORT_BYTES, ApiRoute, json_route, read_body, validate
from skontro_console.validation import WHY_NEEDED, Body, Parameters, is_reason
from skontro_files.instruments import read_instruments
from skontro_files.source import Upload
from skontro_files.text import BadFile
from skontro_records import structs
from skontro_records.codec import to_record
from skontro_records.structs.control import Operator
from skontro_reports import monthly, rts24
from skontro_schemas.actions.access import ImportInstruments
from skontro_schemas.base import Isin, Name, Text
from skontro_schemas.reference import AnyReference

NAMED_ROWS = 50
REFERENCE_BYTES = 4_000_000
Day = Annotated[date, Field(ge=date(2000, 1, 1), le=date(2099, 12, 31))]
_FILE = {"requestBody": {"content": {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}}}
_CHECKED: openapi.Responses = {200: {"description": "The outcome, or with `check` what the file holds"}}


class ListUpload(Parameters, defer_build=False):
    name: Text = "the list"
    """The file's name, for messages."""
    why: Text | None = None
    check: bool = False
    """Only say what the file holds."""


class References(Body, defer_build=False):
    records: Annotated[list[AnyReference], Field(min_length=1, max_length=1000)]


class OrderReport(Parameters, defer_build=False):
    first: Day
    last: Day | None = None
    """Without it, the first day alone."""
    isin: Isin | None = None
    participant: Name | None = None


class MakerReport(Parameters, defer_build=False):
    month: Month
    maker: Name | None = None
    format: Literal["json", "csv"] = "csv"


def create_router(backend: Backend, guard: Guard) -> APIRouter:
    router = APIRouter(prefix="/api", route_class=ApiRoute, responses=openapi.REFUSALS, tags=["files"])
    surveillance = [Depends(guard.needs("surveillance"))]

    @router.post("/instruments/file", responses=openapi.OUTCOMES | _CHECKED, openapi_extra=_FILE)
    async def import_file(
        request: Request,
        upload: Annotated[ListUpload, Query()],
        by: Annotated[Operator, Depends(guard.needs("management"))],
    ) -> Response:
        """Import a list of instruments: our own CSV, Xetra's or LSX's. Needs the role management."""
        if not (upload.check or is_reason(upload.why)):
            raise HTTPException(422, WHY_NEEDED)
        source = Upload(upload.name, await read_body(request, IMPORT_BYTES))
        try:
            reading = await asyncio.to_thread(read_instruments, source)
        except BadFile as error:
            raise HTTPException(422, str(error)) from None
        if upload.check:
            counts = {"instruments": len(reading.items), "skipped": len(reading.skipped)}
            return JSONResponse(counts | {"remarks": [*reading.notes, *map(str, reading.skipped[:NAMED_ROWS])]})
        if not reading.items:
            raise HTTPException(422, f"{upload.name} holds no instrument that can be read.")
        action = validate(ImportInstruments, {"instruments": reading.items})
        return await take(
            backend, action, by, upload.why or "", f"rows skipped: {len(reading.skipped):,}" * bool(reading.skipped)
        )

    async def write_references(body: References) -> dict[str, int]:
        """The reference market's quotes, states and trades, and exchange rates. Needs either role."""
        check_log(backend)
        backend.context.send_all([to_record(record, structs.reference.AnyReference) for record in body.records])
        await backend.context.flush()
        return {"written": len(body.records)}

    router.add_api_route(
        "/reference",
        write_references,
        methods=["POST"],
        responses=openapi.BAD_BODY,
        dependencies=[Depends(guard.needs(*ROLES))],
        route_class_override=json_route(guard, *ROLES, max_bytes=REFERENCE_BYTES),
    )

    @router.get("/reports/orders", dependencies=surveillance, responses=openapi.CSV)
    async def report_orders(wanted: Annotated[OrderReport, Query()]) -> Response:
        """Every order event with the fields and codes of RTS 24 (S8). Needs the role surveillance."""
        if wanted.last and wanted.last < wanted.first:
            raise HTTPException(422, "last: lies before first")
        parts = _order_records(backend, wanted)
        first = await anext(parts, "")  # read before the response begins, so that a store that is down gives 503
        headers = exports.attachment(f"orders-{wanted.first}.csv")
        return StreamingResponse(_chain(first, parts), media_type="text/csv", headers=headers)

    @router.get("/reports/makers", dependencies=surveillance, responses=openapi.ROWS)
    async def report_makers(wanted: Annotated[MakerReport, Query()]) -> Response:
        """Each market maker's month. Needs the role surveillance."""
        async with backend.database.connection() as connection:
            reports = await monthly.monthly_reports(connection, wanted.month, wanted.maker)
        if wanted.format == "json":
            return JSONResponse([report.model_dump(mode="json") for report in reports])
        headers = exports.attachment(f"market-makers-{wanted.month}.csv")
        return Response(monthly.as_csv(reports), media_type="text/csv", headers=headers)

    return router


async def _order_records(backend: Backend, wanted: OrderReport) -> AsyncIterator[str]:
    first, last = wanted.first, wanted.last or wanted.first
    async with backend.database.connection() as connection:
        filters = {"isin": wanted.isin, "participant": wanted.participant}
        async for part in rts24.order_records(connection, backend.reference_data, first, last, **filters):
            yield part


async def _chain(first: str, rest: AsyncIterator[str]) -> AsyncIterator[str]:
    yield first
    async for part in rest:
        yield part
