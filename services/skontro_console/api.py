"""The routes under /api: one for each action and each query, made from their models."""

import asyncio
from collections.abc import Callable, Coroutine
from dataclasses import asdict
from typing import Annotated, Any

from fastapi import APIRouter, Depends, HTTPException, Request
from fastapi.responses import JSONResponse, Response
from fastapi.routing import APIRoute
from starlette.requests import ClientDisconnect

from skontro_console import bodies, catalog, exports, openapi
from skontro_console.backend import Backend
from skontro_console.database import StoreDown
from skontro_console.guard import Guard
from skontro_console.processor import Busy
from skontro_console.queries import QUERIES, ROLES, Query
from skontro_console.status import Status, status
from skontro_records.structs.control import Operator
from skontro_schemas.actions.access import ImportInstruments
from skontro_schemas.actions.base import Action
from skontro_web import HEADERS

STATUS_CODES = {"done": 200, "sent": 202, "refused": 409}


class ApiRoute(APIRoute):
    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def guarded(request: Request) -> Response:
            try:
                response = await handle(request)
            except (StoreDown, Busy) as error:
                response = JSONResponse({"detail": str(error)}, 503)
            except ClientDisconnect:
                response = JSONResponse({"detail": "The request broke off."}, 400)
            response.headers.update(HEADERS)
            return response

        return guarded


def create_router(backend: Backend, guard: Guard) -> APIRouter:
    router = APIRouter(prefix="/api", route_class=ApiRoute, responses=openapi.REFUSALS)
    anyone = guard.needs(*ROLES)

    @router.get("/status", tags=["questions"], dependencies=[Depends(anyone)])
    async def show_status(request: Request) -> Status:
        """Whether the venue is well, and if not, why."""
        return await status(backend, request.app.state.problems())

    @router.post("/sign-in-link", tags=["operators"])
    async def make_sign_in_link(request: Request, operator: Annotated[Operator, Depends(anyone)]) -> dict[str, str]:
        """A path that signs its holder in as the caller: once, within an hour."""
        if not request.headers.get("Authorization", "").lower().startswith("bearer "):
            raise HTTPException(403, "A link needs the token, or a session could renew itself for ever.")
        return {"path": backend.sign_in_path(operator.name)}

    for name, action in catalog.ACTIONS.items():
        _add_action(router, backend, guard, name, action)
    for name, query in QUERIES.items():
        _add_query(router, backend, guard, name, query)
    return router


def check_log(backend: Backend) -> None:
    if not backend.context.available.is_set():
        raise Busy("The log takes no writes just now. Nothing was done; try again.")


async def take(backend: Backend, action: Action, operator: Operator, why: str, note: str = "") -> JSONResponse:
    check_log(backend)
    outcome = asdict(await backend.processor.act(action, operator.name, why, backend.options.answer_timeout))
    outcome["text"] = "; ".join(filter(None, [outcome["text"], note]))
    return JSONResponse({key: it for key, it in outcome.items() if it is not None}, STATUS_CODES[outcome["outcome"]])


def _add_action(router: APIRouter, backend: Backend, guard: Guard, name: str, model: type[Action]) -> None:
    role = catalog.role_for(name)
    limit = bodies.IMPORT_BYTES if model is ImportInstruments else bodies.MESSAGE_BYTES

    @router.post(
        f"/actions/{name}",
        name=name,
        operation_id=name,
        tags=["actions"],
        description=f"{catalog.summary(model)} Needs the role {role}.",
        responses=openapi.OUTCOMES,
        openapi_extra=openapi.request_body(model),
    )
    async def act(request: Request, operator: Annotated[Operator, Depends(guard.needs(role))]) -> Response:
        action, why = await asyncio.to_thread(bodies.read_action, model, await bodies.read_body(request, limit))
        return await take(backend, action, operator, why)


def _add_query(router: APIRouter, backend: Backend, guard: Guard, name: str, model: type[Query]) -> None:
    @router.get(
        f"/{name}",
        name=f"show_{name}",
        operation_id=f"show_{name}",
        tags=["questions"],
        description=f"{model.__doc__} Needs the role {' or '.join(model.roles)}.",
        dependencies=[Depends(guard.needs(*model.roles))],
        responses=openapi.ROWS,
        openapi_extra=openapi.query(model, openapi.FORMAT),
    )
    async def answer(request: Request) -> Response:
        wanted = request.query_params.get("format", "json")
        if wanted not in ("json", "csv"):
            raise HTTPException(422, "format: choose json or csv")
        rows = await backend.queries.rows(bodies.read_query(model, request, "format"))
        if wanted == "json":
            return Response(await asyncio.to_thread(exports.as_json, rows), media_type="application/json")
        text = await asyncio.to_thread(exports.as_csv, rows, model.columns.split())
        return Response(text, media_type="text/csv", headers=exports.attachment(f"{name}.csv"))
