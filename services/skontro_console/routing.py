"""What happens to a request around its route: the role is checked, the body is bounded, and errors get their form."""

import asyncio
from collections.abc import Callable, Coroutine, Mapping
from typing import Any, TypeVar

from fastapi import HTTPException, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse, Response
from fastapi.routing import APIRoute
from pydantic import BaseModel, ValidationError
from pydantic_core import from_json
from starlette.datastructures import MutableHeaders
from starlette.requests import ClientDisconnect

from skontro_console.database import StoreDown
from skontro_console.guard import Guard
from skontro_console.processor import Busy
from skontro_console.validation import explain
from skontro_schemas.actions.access import Role
from skontro_web import HEADERS

MESSAGE_BYTES = 64 * 1024
IMPORT_BYTES = 200_000_000
M = TypeVar("M", bound=BaseModel)


class ApiRoute(APIRoute):
    """Answers each error as `{"detail": text}`. FastAPI's own 422 would repeat the input, which may be a password."""

    async def admit(self, request: Request) -> Request:
        return request

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def guarded(request: Request) -> Response:
            try:
                response = await handle(await self.admit(request))
            except RequestValidationError as error:
                faults = [fault | {"loc": fault["loc"][1:]} for fault in error.errors()]  # without "body" or "query"
                raise HTTPException(422, explain(faults)) from None
            except (StoreDown, Busy) as error:
                response = JSONResponse({"detail": str(error)}, 503)
            except ClientDisconnect:
                response = JSONResponse({"detail": "The request broke off."}, 400)
            response.headers.update(HEADERS)
            return response

        return guarded


def json_route(guard: Guard, *roles: Role, max_bytes: int) -> type[ApiRoute]:
    """For a route with a JSON body. FastAPI reads a body before it runs dependencies, and reads any size."""

    class JsonRoute(ApiRoute):
        async def admit(self, request: Request) -> Request:
            await guard.operator(request, *roles)
            content = await read_body(request, max_bytes)
            return _JsonRequest(request, content, await asyncio.to_thread(_json_object, content))

    return JsonRoute


class _JsonRequest(Request):
    """Its body is one JSON object, whatever content type the caller has named: `curl -d` names a form."""

    def __init__(self, request: Request, content: bytes, values: dict[str, Any]) -> None:
        super().__init__(request.scope, request.receive)
        MutableHeaders(scope=self.scope)["Content-Type"] = "application/json"
        self._content = content
        self._values = values

    async def body(self) -> bytes:
        return self._content

    async def json(self) -> dict[str, Any]:
        return self._values


def _json_object(content: bytes) -> dict[str, Any]:
    """Stricter than FastAPI's `json.loads`, which takes NaN and lone surrogates. Neither could be stored."""
    try:
        values = from_json(content, allow_inf_nan=False)
    except ValueError as error:
        raise HTTPException(400, f"The request is not JSON: {error}.") from None
    if not isinstance(values, dict):
        raise HTTPException(422, "The request must be a JSON object.")
    return values


async def read_body(request: Request, max_bytes: int = MESSAGE_BYTES) -> bytes:
    """Raises 413 as soon as the body is known to be too large."""
    too_large = HTTPException(413, f"The request is larger than the limit of {max_bytes:,} bytes.")
    announced = request.headers.get("Content-Length", "")
    if announced.isdecimal() and int(announced) > max_bytes:
        raise too_large
    body = bytearray()
    async for part in request.stream():
        body += part
        if len(body) > max_bytes:
            raise too_large
    return bytes(body)


def validate(model: type[M], values: Mapping[str, Any]) -> M:
    """For values that FastAPI has not read: those of a page's URL, or of an uploaded file. Raises 422."""
    try:
        return model.model_validate(values)
    except ValidationError as error:
        raise HTTPException(422, explain(error.errors())) from None
