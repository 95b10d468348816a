"""Who may use a route: by bearer token, or by a session's cookie together with its CSRF token."""

import hmac
from collections.abc import Awaitable, Callable
from typing import Annotated

from fastapi import Depends, HTTPException, Request
from fastapi.security import HTTPBearer

from skontro_console.backend import Backend
from skontro_console.tokens import operator_with
from skontro_records.structs.control import Operator
from skontro_runtime.passwords import hash_token
from skontro_schemas.actions.access import Role

CSRF_HEADER = "X-CSRF-Token"
_BEARER = HTTPBearer(auto_error=False, description="An operator's token")
_CHALLENGE = {"WWW-Authenticate": "Bearer"}


def cookie_name(request: Request) -> str:
    """Browsers share cookies among a host's ports, so that two venues on one machine would sign each other out."""
    return f"skontro_console_{request.url.port or 0}"


def session_of(request: Request) -> str:
    return request.cookies.get(cookie_name(request), "")


def csrf_token(request: Request) -> str:
    return hash_token(f"csrf {session_of(request)}")


def refuse_other_sites(request: Request) -> None:
    """Browsers say where a request comes from. The older ones only name the origin."""
    if site := request.headers.get("Sec-Fetch-Site"):
        ours = site in ("same-origin", "none")
    else:
        origin = request.headers.get("Origin")
        ours = origin is None or origin.partition("://")[2] == request.headers.get("Host")
    if not ours:
        raise HTTPException(403, "This request came from another site, so nothing was done.")


class Guard:
    def __init__(self, backend: Backend) -> None:
        self._backend = backend

    async def ready(self) -> None:
        if not self._backend.ready:
            raise HTTPException(503, "The console is starting or stopping. Try again in a moment.")

    async def operator(self, request: Request, *roles: Role) -> Operator:
        """The caller, if it has one of these roles. Otherwise raises 401 or 403."""
        await self.ready()
        bearer = await _BEARER(request)
        operator = self._by_token(bearer.credentials) if bearer else self._by_session(request)
        if not set(roles) & set(operator.roles):
            raise HTTPException(403, f"This needs the role {' or '.join(roles)}, which {operator.name} lacks.")
        return operator

    def needs(self, *roles: Role) -> Callable[..., Awaitable[Operator]]:
        """`operator` as a dependency, which also names the bearer token in the OpenAPI description."""

        async def check(request: Request, _: Annotated[object, Depends(_BEARER)]) -> Operator:
            return await self.operator(request, *roles)

        return check

    def _by_token(self, token: str) -> Operator:
        if operator := operator_with(token, self._backend.reference_data):
            return operator
        raise HTTPException(401, "This token belongs to no operator.", _CHALLENGE)

    def _by_session(self, request: Request) -> Operator:
        operator = self._backend.sessions.holder(session_of(request), self._backend.reference_data)
        if operator is None:
            raise HTTPException(401, "Sign in, or send an operator's token as a bearer token.", _CHALLENGE)
        if request.method not in ("GET", "HEAD"):
            refuse_other_sites(request)
            if not hmac.compare_digest(request.headers.get(CSRF_HEADER, "").encode(), csrf_token(request).encode()):
                raise HTTPException(403, "The request lacks this session's CSRF token. Load the page again.")
        return operator
