"""P3: a participant's settlement files, for its own logins and for management."""

import hmac
from base64 import b64decode
from datetime import date
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Header, HTTPException, Request
from fastapi.responses import Response

from skontro_publication.catalogue import Catalogue
from skontro_publication.downloads import CSV, download
from skontro_publication.public.answers import File
from skontro_publication.public.routes import NOT_FOUND, secure
from skontro_publication.settlement import series_of
from skontro_rules.reference_data import ReferenceData
from skontro_runtime import Context
from skontro_runtime.passwords import hash_token

REFUSALS: dict[int | str, dict[str, Any]] = {
    401: {"description": "No valid login and password, or token"},
    403: {"description": "Neither this participant nor management"},
}


def settlement_routes(context: Context, reference_data: ReferenceData, catalogue: Catalogue) -> APIRouter:
    async def entitled(request: Request, participant: str, authorization: Annotated[str, Header()] = "") -> None:
        scheme, _, secret = authorization.partition(" ")
        if scheme.lower() == "bearer":
            allowed = _is_management(reference_data, secret)
        elif scheme.lower() == "basic":
            peer = request.client.host if request.client else ""
            allowed = await _participant_of(context, reference_data, secret, peer) == participant
        else:
            raise _unknown()
        if not allowed:
            raise HTTPException(403, "A settlement file is for its participant and for management only.")

    router = APIRouter(
        prefix="/settlement/{participant}",
        tags=["settlement"],
        dependencies=[Depends(entitled), Depends(secure)],
        responses=REFUSALS,
    )

    @router.get("")
    async def settlement_files(participant: str) -> list[File]:
        """The participant's files of the latest days."""
        return [
            File(series="settlement", day=it.day, bytes=it.length, url=f"/settlement/{participant}/{it.day}.csv")
            for it in catalogue.latest(series_of(participant))
        ]

    @router.get("/{day}.csv", response_class=Response, responses=NOT_FOUND | {200: {"content": {CSV: {}}}})
    async def settlement_file(participant: str, day: date) -> Response:
        """The participant's trades of one trade date, with settlement date, clearing house and depository."""
        if entry := catalogue.find(series_of(participant), day):
            return download(entry, f"settlement-{participant}")
        raise HTTPException(404, f"This participant has no settlement file of {day}.")

    return router


def _is_management(reference_data: ReferenceData, token: str) -> bool:
    hashed = hash_token(token.strip())
    for operator in reference_data.operators.values():
        if not operator.revoked and hmac.compare_digest(operator.token_hash, hashed):
            return "management" in operator.roles
    raise _unknown()


async def _participant_of(context: Context, reference_data: ReferenceData, credentials: str, peer: str) -> str:
    try:
        name, _, password = b64decode(credentials).decode().partition(":")
    except ValueError:
        raise _unknown() from None
    login = reference_data.logins.get(name)
    right = await context.passwords.check(name, password, login.password_hash if login else None, peer)
    if not login or not right or login.revoked:
        raise _unknown()
    if reference_data.keeps_out("connection", login.participant, login.name, context.clock.now()):
        raise HTTPException(403, "Management has cut this login's connections.")
    return login.participant


def _unknown() -> HTTPException:
    text = "Give your login and password by Basic authentication, or management's bearer token."
    return HTTPException(401, text, {"WWW-Authenticate": 'Basic realm="Skontro settlement", charset="UTF-8"'})
