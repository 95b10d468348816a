"""The routes under /console: signing in and out, and the pages."""

from collections.abc import Callable, Coroutine
from dataclasses import asdict
from functools import cache
from typing import Annotated, Any, get_args
from urllib.parse import parse_qs

from fastapi import APIRouter, Depends, HTTPException, Request
from fastapi.responses import JSONResponse, RedirectResponse, Response
from fastapi.routing import APIRoute

from skontro_console import catalog, display
from skontro_console.backend import Backend
from skontro_console.forms import fields_of
from skontro_console.guard import Guard, cookie_name, csrf_token, refuse_other_sites, session_of
from skontro_console.queries import ROLES
from skontro_console.routing import read_body
from skontro_console.times import midnight
from skontro_console.tokens import operator_with
from skontro_console.views import VIEWS, PageRequest, View
from skontro_records.structs.control import Operator
from skontro_schemas.findings import ALERT_KINDS
from skontro_schemas.terms import Phase
from skontro_web import HEADERS, Pages

HOME, SIGN_IN = "/console", "/console/sign-in"
SUGGESTED_ISINS = 500

pages = Pages("skontro_console")
pages.environment.filters.update(display.FILTERS)
pages.environment.globals.update(catalog=catalog, ALERT_KINDS=ALERT_KINDS, PHASES=get_args(Phase))


class PageRoute(APIRoute):
    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def as_page(request: Request) -> Response:
            try:
                return await handle(request)
            except HTTPException as error:
                if error.status_code == 401:
                    return RedirectResponse(SIGN_IN, 303, HEADERS)
                return pages.render("problem.html", error.status_code, problem=error.detail)

        return as_page


def create_router(backend: Backend, guard: Guard) -> APIRouter:
    router = APIRouter(route_class=PageRoute, include_in_schema=False, dependencies=[Depends(guard.ready)])

    @router.get(SIGN_IN)
    async def follow_link(request: Request, code: str = "") -> Response:
        if operator := backend.links.holder(code, backend.reference_data):
            backend.links.revoke(code)  # the link stays in logs and in the browser's history
            return _signed_in(backend, request, operator)
        if backend.sessions.holder(session_of(request), backend.reference_data):
            return RedirectResponse(HOME, 303, HEADERS)
        return pages.render("sign_in.html", 401 if code else 200, problem=code and "This link is no longer valid.")

    @router.post(SIGN_IN)
    async def sign_in(request: Request) -> Response:
        refuse_other_sites(request)
        form = parse_qs((await read_body(request)).decode(errors="replace"))
        if operator := operator_with(form.get("token", [""])[0].strip(), backend.reference_data):
            return _signed_in(backend, request, operator)
        return pages.render("sign_in.html", 401, problem="This token belongs to no operator.")

    @router.post(f"{HOME}/sign-out", dependencies=[Depends(guard.needs(*ROLES))])
    async def sign_out(request: Request) -> Response:
        backend.sessions.revoke(session_of(request))
        response = JSONResponse({}, headers=HEADERS)
        response.delete_cookie(cookie_name(request))
        return response

    @router.get(f"{HOME}/forms/{{action}}", dependencies=[Depends(guard.needs(*ROLES))])
    async def form(action: str) -> Response:
        if action not in catalog.ACTIONS:
            raise HTTPException(404, "There is no such action.")
        return JSONResponse(_form(action) | {"suggestions": _suggestions(backend)}, headers=HEADERS)

    for view in VIEWS:
        _add_view(router, backend, guard, view)
    return router


def _signed_in(backend: Backend, request: Request, operator: Operator) -> Response:
    backend.sessions.revoke(session_of(request))
    response = RedirectResponse(HOME, 303, HEADERS)
    secure = request.url.scheme == "https"
    response.set_cookie(cookie_name(request), backend.sessions.issue(operator), httponly=True, secure=secure)
    return response


def _add_view(router: APIRouter, backend: Backend, guard: Guard, view: View) -> None:
    @router.get(HOME + view.path)
    async def show(request: Request, operator: Annotated[Operator, Depends(guard.needs(*view.roles))]) -> Response:
        return pages.render(
            f"{view.template}.html",
            **await view.load(PageRequest(backend, request, operator)),
            operator=operator,
            menu=[it for it in VIEWS if it.menu and set(it.roles) & set(operator.roles)],
            section=view.path.partition("/{")[0],
            csrf=csrf_token(request),
            url=request.url,
            rules=backend.reference_data.rules,
            listed=backend.reference_data.instruments,
            today=midnight(backend.context.clock.now()).date(),
        )


@cache
def _form(action: str) -> dict[str, Any]:
    model = catalog.ACTIONS[action]
    return {
        "title": catalog.title(action),
        "summary": catalog.summary(model),
        "warning": catalog.CANNOT_BE_UNDONE.get(action),
        "fields": [asdict(field) for field in fields_of(model)],
    }


def _suggestions(backend: Backend) -> dict[str, list[str]]:
    participants, instruments = backend.reference_data.participants, backend.reference_data.instruments
    return {
        "participant": sorted(participants),
        "maker": sorted(name for name, participant in participants.items() if participant.role == "maker"),
        "isin": sorted(instruments) if len(instruments) <= SUGGESTED_ISINS else [],
    }
