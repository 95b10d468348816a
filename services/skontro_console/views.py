"""The console's pages: who may see each, and what it shows."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from fastapi import HTTPException, Request

from skontro_console import queries, selects
from skontro_console.answers import terms_of
from skontro_console.backend import Backend
from skontro_console.database import Row, StoreDown
from skontro_console.routing import validate
from skontro_console.status import status
from skontro_console.times import midnight
from skontro_records.structs.control import Operator
from skontro_schemas.actions.access import Role

Values = dict[str, Any]
PAGE_ROWS = 50
ALL = queries.MAX_ROWS


@dataclass(frozen=True, slots=True)
class Table:
    query: queries.Query
    rows: list[Row] = field(default_factory=list)
    more: bool = False
    down: str | None = None
    """Why the store could not give the rows."""


@dataclass(frozen=True, slots=True)
class PageRequest:
    backend: Backend
    request: Request
    operator: Operator

    async def table(self, query: queries.Query) -> Table:
        try:
            rows = await self.backend.queries.rows(query.model_copy(update={"limit": query.limit + 1}))
        except StoreDown as error:
            return Table(query, down=str(error))
        return Table(query, rows[: query.limit], len(rows) > query.limit)

    async def tables(self, **wanted: queries.Query) -> Values:
        """A table for each query that the operator's roles allow."""
        allowed = {name: it for name, it in wanted.items() if set(it.roles) & set(self.operator.roles)}
        return dict(zip(allowed, await asyncio.gather(*map(self.table, allowed.values())), strict=True))

    def search(self, model: type[queries.Query]) -> queries.Query:
        """The query in the URL, which the page's search form or its paging links have written."""
        return validate(model, {**self.request.query_params, "limit": PAGE_ROWS})


async def overview(page: PageRequest) -> Values:
    backend, now = page.backend, page.backend.context.clock.now()
    state, tables = await asyncio.gather(
        status(backend, page.request.app.state.problems()),
        page.tables(
            record=queries.Record(limit=6),
            alerts=queries.Alerts(limit=6),
            duty=queries.Duty(month=f"{midnight(now):%Y-%m}"),
            referred=queries.Mistrades(result="referred"),
        ),
    )
    series = {kind: backend.activity.series(kind, now) for kind in ("orders", "trades", "prices", "refusals")}
    return tables | {"status": state, "series": series}


async def instruments(page: PageRequest) -> Values:
    return await page.tables(instruments=page.search(queries.Instruments), switches=queries.Switches())


async def instrument(page: PageRequest) -> Values:
    isin = page.request.path_params["isin"]
    if isin not in page.backend.reference_data.instruments:
        raise HTTPException(404, "No such instrument is admitted.")
    tables = await page.tables(
        found=queries.Instruments(search=isin), record=queries.Record(isin=isin, limit=PAGE_ROWS)
    )
    terms = terms_of(page.backend.reference_data.instruments[isin])
    return tables | {"it": next(row for row in tables["found"].rows if row["isin"] == isin), "terms": terms}


async def participants(page: PageRequest) -> Values:
    tables = await page.tables(
        participants=queries.Participants(limit=ALL),
        logins=queries.Logins(limit=ALL),
        measures=queries.Measures(limit=ALL),
    )
    backend = page.backend
    forced = backend.reference_data.forced_tiers.get(None, 0)
    return tables | {"forced": forced, "tier": max(forced, backend.activity.tier(None))}


async def settings(page: PageRequest) -> Values:
    return await page.tables(settings=queries.Settings(), operators=queries.Operators(limit=ALL))


async def alerts(page: PageRequest) -> Values:
    values: Values = await page.tables(alerts=page.search(queries.Alerts)) | {"counts": []}
    if not values["alerts"].down:
        with suppress(StoreDown):
            today = midnight(page.backend.context.clock.now())
            values["counts"] = await page.backend.database.rows(selects.alert_counts(today))
    return values


async def duty(page: PageRequest) -> Values:
    return await page.tables(duty=queries.Duty(), declarations=page.search(queries.Declarations))


async def orders(page: PageRequest) -> Values:
    asked = page.search(queries.Orders)
    return await page.tables(table=asked, refused=queries.Rejections(**asked.model_dump(exclude={"offset"})))


async def order(page: PageRequest) -> Values:
    history = validate(queries.OrderHistory, {"order_number": page.request.path_params["number"]})
    tables = await page.tables(found=queries.Orders(id=history.order_number), history=history)
    found = next((row for row in tables["found"].rows if row["order_number"] == history.order_number), None)
    if found is None and not tables["found"].down:
        raise HTTPException(404, "The store has no order with that number.")
    return tables | {"it": found, "number": history.order_number}


def _one_table(model: type[queries.Query]) -> Callable[[PageRequest], Awaitable[Values]]:
    return lambda page: page.tables(table=page.search(model))


@dataclass(frozen=True, slots=True)
class View:
    path: str
    template: str
    roles: tuple[Role, ...]
    load: Callable[[PageRequest], Awaitable[Values]]
    menu: str | None = None


VIEWS = (
    View("", "overview", queries.ROLES, overview, "Overview"),
    View("/instruments", "instruments", ("management",), instruments, "Instruments"),
    View("/instruments/{isin}", "instrument", ("management",), instrument),
    View("/participants", "participants", ("management",), participants, "Participants"),
    View("/trades", "trades", queries.ROLES, _one_table(queries.Trades), "Trades"),
    View("/orders", "orders", ("surveillance",), orders, "Orders"),
    View("/orders/{number}", "order", ("surveillance",), order),
    View("/alerts", "alerts", ("surveillance",), alerts, "Alerts"),
    View("/duty", "duty", ("surveillance",), duty, "Duty"),
    View("/mistrades", "mistrades", queries.ROLES, _one_table(queries.Mistrades), "Mistrades"),
    View("/settings", "settings", ("management",), settings, "Settings"),
    View("/record", "record", queries.ROLES, _one_table(queries.Record), "Record"),
)
