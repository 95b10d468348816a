"""The pages. They hold no data: their scripts ask the public routes, and the ticket talks to the gateway."""

from typing import get_args
from urllib.parse import urlsplit

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

from skontro_schemas import terms
from skontro_web import Pages

POLICY = "Content-Security-Policy"


def page_routes(gateway_url: str | None) -> APIRouter:
    router, pages = APIRouter(include_in_schema=False), Pages("skontro_publication")
    pages.mount(router, "/public/static")

    @router.get("/")
    async def market() -> HTMLResponse:
        return pages.render("market.html", page="market")

    @router.get("/public/list")
    async def listing() -> HTMLResponse:
        return pages.render("list.html", page="list")

    @router.get("/public/downloads")
    async def downloads() -> HTMLResponse:
        return pages.render("downloads.html", page="downloads")

    @router.get("/ticket")
    async def ticket() -> HTMLResponse:
        choices = {"flags": get_args(terms.Flag), "restrictions": get_args(terms.Restriction)}
        page = pages.render("ticket.html", page="ticket", gateway=gateway_url or "/ws", **choices)
        if gateway_url:
            scheme, host, *_ = urlsplit(gateway_url)
            page.headers[POLICY] = page.headers[POLICY].replace("connect-src", f"connect-src {scheme}://{host}")
        return page

    return router
