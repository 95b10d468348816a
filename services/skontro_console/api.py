"""The routes under /api: one for each action and each query, made from their models."""

import asyncio
from dataclasses import asdict
from functools import cache
from typing import Annotated, Any, Literal

import fastapi
from fastapi import APIRouter, Depends, HTTPException, Request
from fastapi.responses import JSONResponse, Response
from pydantic import BeforeValidator, create_model

from skontro_console import catalog, exports, openapi
from skontro_console.backend import Backend
from skontro_console.guard import Guard
from skontro_console.processor import Busy
from skontro_console.queries import QUERIES, ROLES, Query
from skontro_console.routing import IMPORT_BYTES, MESSAGE_BYTES, ApiRoute, json_route
from skontro_console.status import Status, status
from skontro_console.validation import BUILT, ActionBody, body_of, refusal
from skontro_records.structs.control import Operator
from skontro_schemas.actions.access import ImportInstruments
from skontro_schemas.actions.base import Action

STATUS_CODES = {"done": 200, "sent": 202, "refused": 409}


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
    """Carries the action out, and answers 200, 202 or 409 by its outcome. `note` is added to the outcome's text."""
    check_log(backend)
    outcome = asdict(await backend.processor.act(action, operator.name, why, backend.options.answer_timeout))
    outcome["text"] = "; ".join(filter(None, [outcome["text"], note]))
    return JSONResponse({key: it for key, it in outcome.items() if it is not None}, STATUS_CODES[outcome["outcome"]])


def _add_action(router: APIRouter, backend: Backend, guard: Guard, name: str, model: type[Action]) -> None:
    role = catalog.role_for(name)
    max_bytes = IMPORT_BYTES if model is ImportInstruments else MESSAGE_BYTES

    async def act(body: ActionBody, operator: Annotated[Operator, Depends(guard.needs(role))]) -> Response:
        action = model.model_validate({field: getattr(body, field) for field in model.model_fields})
        return await take(backend, action, operator, body.why)

    act.__annotations__["body"] = body_of(model)
    router.add_api_route(
        f"/actions/{name}",
        act,
        methods=["POST"],
        name=name,
        operation_id=name,
        tags=["actions"],
        description=f"{catalog.summary(model)} Needs the role {role}.",
        responses=openapi.OUTCOMES,
        route_class_override=json_route(guard, role, max_bytes=max_bytes),
    )


def _add_query(router: APIRouter, backend: Backend, guard: Guard, name: str, model: type[Query]) -> None:
    async def answer(query: Any) -> Response:
        rows = await backend.queries.rows(query)
        if query.format == "json":
            return Response(await asyncio.to_thread(exports.as_json, rows), media_type="application/json")
        text = await asyncio.to_thread(exports.as_csv, rows, model.columns.split())
        return Response(text, media_type="text/csv", headers=exports.attachment(f"{name}.csv"))

    answer.__annotations__["query"] = Annotated[_with_format(model), fastapi.Query()]
    router.add_api_route(
        f"/{name}",
        answer,
        name=f"show_{name}",
        operation_id=f"show_{name}",
        tags=["questions"],
        description=f"{model.__doc__} Needs the role {' or '.join(model.roles)}.",
        dependencies=[Depends(guard.needs(*model.roles))],
        responses=openapi.ROWS,
    )


@cache
def _with_format(model: type[Query]) -> type[Query]:
    choice = Annotated[Literal["json", "csv"], BeforeValidator(_known_format)]
    return create_model(model.__name__, __base__=model, __cls_kwargs__=BUILT, format=(choice, "json"))


def _known_format(given: object) -> object:
    if given not in ("json", "csv"):
        raise refusal("format: choose json or csv")
    return given
