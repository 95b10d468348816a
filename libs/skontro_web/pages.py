"""Templates and static files, served with the headers that keep users' text from ever running as code."""

import hashlib
from importlib.resources import files
from typing import Any

from fastapi import APIRouter, HTTPException, Request
from fastapi.responses import HTMLResponse, Response
from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cache-Control": "no-store",
}
MEDIA_TYPES = {"css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
SHARED = "skontro_web"


class Pages:
    def __init__(self, package: str) -> None:
        self._package = package
        self.environment = Environment(
            loader=ChoiceLoader([PackageLoader(package), PackageLoader(SHARED)]),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
        )

    def render(self, template: str, status_code: int = 200, /, **values: Any) -> HTMLResponse:
        return HTMLResponse(self.environment.get_template(template).render(values), status_code, HEADERS)

    def mount(self, router: APIRouter, prefix: str) -> None:
        """Serve the shared files under /static, and the package's own under `prefix`."""
        _serve(router, "/static", SHARED)
        _serve(router, prefix, self._package)


def _serve(router: APIRouter, prefix: str, package: str) -> None:
    """A name is looked up among the files that exist, so no path is ever built from a request."""
    known = {file.name: file for file in files(package).joinpath("static").iterdir()}

    @router.get(prefix + "/{name}", include_in_schema=False)
    async def static(name: str, request: Request) -> Response:
        media_type = MEDIA_TYPES.get(name.rpartition(".")[2])
        if name not in known or media_type is None:
            raise HTTPException(404, "There is no such file.")
        content = known[name].read_bytes()
        headers = HEADERS | {"Cache-Control": "no-cache", "ETag": f'"{hashlib.sha256(content).hexdigest()[:16]}"'}
        if request.headers.get("If-None-Match") == headers["ETag"]:
            return Response(status_code=304, headers=headers)
        return Response(content, media_type=media_type, headers=headers)
