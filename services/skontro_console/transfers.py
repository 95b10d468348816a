"""Data in and out: lists of instruments, the reference market, and surveillance's reports."""

import asyncio
from collections.abc import AsyncIterator
from datetime import date
from typing import Annotated, Literal

from fastapi import APIRouter, Depends, HTTPException, Request
from fastapi.responses import JSONResponse, Response, StreamingResponse
from pydantic import Field

from skontro_console import bodies, exports, openapi
from skontro_console.api import ApiRoute, check_log, take
from skontro_console.backend import Backend
from skontro_console.forms import schema_of
from skontro_console.guard import Guard
from skontro_console.queries import ROLES, Month
from skontro_files.instruments import read_instruments
from skontro_files.source import Upload
from skontro_files.text import BadFile
from skontro_records import structs
from skontro_records.codec import to_record
from skontro_records.structs.control import Operator
from skontro_reports import monthly, rts24
from skontro_schemas.actions.access import ImportInstruments
from skontro_schemas.base import Isin, Model, Name, Text
from skontro_schemas.reference import AnyReference

NAMED_ROWS = 50
REFERENCE_BYTES = 4_000_000
Day = Annotated[date, Field(ge=date(2000, 1, 1), le=date(2099, 12, 31))]
_FILE = {"requestBody": {"content": {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}}}
_CHECKED: openapi.Responses = {200: {"description": "The outcome, or with `check` what the file holds"}}


class ListUpload(Model):
    name: Text = "the list"
    """The file's name, for messages."""
    why: Text | None = None
    check: bool = False
    """Only say what the file holds."""


class References(Model):
    records: Annotated[list[AnyReference], Field(min_length=1, max_length=1000)]


class OrderReport(Model):
    first: Day
    last: Day | None = None
    """Without it, the first day alone."""
    isin: Isin | None = None
    participant: Name | None = None


class MakerReport(Model):
    month: Month
    maker: Name | None = None
    format: Literal["json", "csv"] = "csv"


def create_router(backend: Backend, guard: Guard) -> APIRouter:
    router = APIRouter(prefix="/api", route_class=ApiRoute, responses=openapi.REFUSALS, tags=["files"])
    surveillance = [Depends(guard.needs("surveillance"))]

    @router.post(
        "/instruments/file", responses=openapi.OUTCOMES | _CHECKED, openapi_extra=openapi.query(ListUpload) | _FILE
    )
    async def import_file(request: Request, by: Annotated[Operator, Depends(guard.needs("management"))]) -> Response:
        """Import a list of instruments: our own CSV, Xetra's or LSX's. Needs the role management."""
        upload = bodies.read_query(ListUpload, request)
        why = "" if upload.check else bodies.read_why(upload.why)
        source = Upload(upload.name, await bodies.read_body(request, bodies.IMPORT_BYTES))
        try:
            reading = await asyncio.to_thread(read_instruments, source)
        except BadFile as error:
            raise HTTPException(422, str(error)) from None
        if upload.check:
            counts = {"instruments": len(reading.items), "skipped": len(reading.skipped)}
            return JSONResponse(counts | {"remarks": [*reading.notes, *map(str, reading.skipped[:NAMED_ROWS])]})
        if not reading.items:
            raise HTTPException(422, f"{upload.name} holds no instrument that can be read.")
        action = bodies.validate(ImportInstruments, {"instruments": reading.items})
        return await take(backend, action, by, why, f"rows skipped: {len(reading.skipped):,}" * bool(reading.skipped))

    @router.post(
        "/reference",
        responses=openapi.BAD_BODY,
        dependencies=[Depends(guard.needs(*ROLES))],
        openapi_extra=openapi.body(schema_of(References)),
    )
    async def write_references(request: Request) -> dict[str, int]:
        """The reference market's quotes, states and trades, and exchange rates. Needs either role."""
        records = bodies.validate(
            References, bodies.read_object(await bodies.read_body(request, REFERENCE_BYTES))
        ).records
        check_log(backend)
        backend.context.send_all([to_record(record, structs.reference.AnyReference) for record in records])
        await backend.context.flush()
        return {"written": len(records)}

    @router.get(
        "/reports/orders", dependencies=surveillance, responses=openapi.CSV, openapi_extra=openapi.query(OrderReport)
    )
    async def report_orders(request: Request) -> Response:
        """Every order event with the fields and codes of RTS 24 (S8). Needs the role surveillance."""
        wanted = bodies.read_query(OrderReport, request)
        if wanted.last and wanted.last < wanted.first:
            raise HTTPException(422, "last: lies before first")
        parts = _order_records(backend, wanted)
        first = await anext(parts, "")  # an absent store is still an error here, and not a file that breaks off
        headers = exports.attachment(f"orders-{wanted.first}.csv")
        return StreamingResponse(_chain(first, parts), media_type="text/csv", headers=headers)

    @router.get(
        "/reports/makers", dependencies=surveillance, responses=openapi.ROWS, openapi_extra=openapi.query(MakerReport)
    )
    async def report_makers(request: Request) -> Response:
        """Each market maker's month. Needs the role surveillance."""
        wanted = bodies.read_query(MakerReport, request)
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
