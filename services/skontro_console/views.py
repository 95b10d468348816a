"""The console's pages: who may see each, and what it shows."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from fastapi import HTTPException, Request

from skontro_console import bodies, selects
from skontro_console import questions as ask
from skontro_console.answers import terms_of
from skontro_console.database import Row, StoreDown
from skontro_console.status import status
from skontro_console.times import midnight
from skontro_records.structs.control import Operator
from skontro_schemas.actions.access import Role

if TYPE_CHECKING:
    from skontro_console.service import Console

Values = dict[str, Any]
PAGE_ROWS = 50
ALL = ask.MAX_ROWS


@dataclass(frozen=True, slots=True)
class Table:
    question: ask.Question
    rows: list[Row] = field(default_factory=list)
    more: bool = False
    down: str | None = None
    """Why the store could not give the rows."""


@dataclass(frozen=True, slots=True)
class Visit:
    console: "Console"
    request: Request
    operator: Operator

    async def table(self, question: ask.Question) -> Table:
        try:
            rows = await self.console.answer(question.model_copy(update={"limit": question.limit + 1}))
        except StoreDown as error:
            return Table(question, down=str(error))
        return Table(question, rows[: question.limit], len(rows) > question.limit)

    async def tables(self, **questions: ask.Question) -> Values:
        """Those that the operator's roles allow."""
        allowed = {name: it for name, it in questions.items() if set(it.roles) & set(self.operator.roles)}
        return dict(zip(allowed, await asyncio.gather(*map(self.table, allowed.values())), strict=True))

    def asked(self, model: type[ask.Question]) -> ask.Question:
        """As the page's search form and its links to further rows put it."""
        return bodies.read_query(model, self.request, "limit").model_copy(update={"limit": PAGE_ROWS})


async def overview(visit: Visit) -> Values:
    console, now = visit.console, visit.console.context.clock.now()
    state, tables = await asyncio.gather(
        status(console, visit.request.app.state.problems()),
        visit.tables(
            record=ask.Record(limit=6),
            alerts=ask.Alerts(limit=6),
            duty=ask.Duty(month=f"{midnight(now):%Y-%m}"),
            referred=ask.Mistrades(result="referred"),
        ),
    )
    series = {kind: console.activity.series(kind, now) for kind in ("orders", "trades", "prices", "refusals")}
    return tables | {"status": state, "series": series}


async def instruments(visit: Visit) -> Values:
    return await visit.tables(instruments=visit.asked(ask.Instruments), switches=ask.Switches())


async def instrument(visit: Visit) -> Values:
    isin = visit.request.path_params["isin"]
    if isin not in visit.console.reference_data.instruments:
        raise HTTPException(404, "No such instrument is admitted.")
    tables = await visit.tables(found=ask.Instruments(search=isin), record=ask.Record(isin=isin, limit=PAGE_ROWS))
    terms = terms_of(visit.console.reference_data.instruments[isin])
    return tables | {"it": next(row for row in tables["found"].rows if row["isin"] == isin), "terms": terms}


async def participants(visit: Visit) -> Values:
    tables = await visit.tables(
        participants=ask.Participants(limit=ALL), logins=ask.Logins(limit=ALL), measures=ask.Measures(limit=ALL)
    )
    console = visit.console
    forced = console.reference_data.forced_tiers.get(None, 0)
    return tables | {"forced": forced, "tier": max(forced, console.activity.tier(None))}


async def settings(visit: Visit) -> Values:
    return await visit.tables(settings=ask.Settings(), operators=ask.Operators(limit=ALL))


async def alerts(visit: Visit) -> Values:
    values: Values = await visit.tables(alerts=visit.asked(ask.Alerts)) | {"counts": []}
    if not values["alerts"].down:
        with suppress(StoreDown):
            today = midnight(visit.console.context.clock.now())
            values["counts"] = await visit.console.database.rows(selects.alert_counts(today))
    return values


async def duty(visit: Visit) -> Values:
    return await visit.tables(duty=ask.Duty(), declarations=visit.asked(ask.Declarations))


async def orders(visit: Visit) -> Values:
    asked = visit.asked(ask.Orders)
    return await visit.tables(table=asked, refused=ask.Rejections(**asked.model_dump(exclude={"offset"})))


async def order(visit: Visit) -> Values:
    story = bodies.validate(ask.Story, {"order_number": visit.request.path_params["number"]})
    tables = await visit.tables(found=ask.Orders(id=story.order_number), story=story)
    found = next((row for row in tables["found"].rows if row["order_number"] == story.order_number), None)
    if found is None and not tables["found"].down:
        raise HTTPException(404, "The store has no order with that number.")
    return tables | {"it": found, "number": story.order_number}


def _one_table(model: type[ask.Question]) -> Callable[[Visit], Awaitable[Values]]:
    return lambda visit: visit.tables(table=visit.asked(model))


@dataclass(frozen=True, slots=True)
class View:
    path: str
    template: str
    roles: tuple[Role, ...]
    load: Callable[[Visit], Awaitable[Values]]
    menu: str | None = None


VIEWS = (
    View("", "overview", ask.ROLES, overview, "Overview"),
    View("/instruments", "instruments", ("management",), instruments, "Instruments"),
    View("/instruments/{isin}", "instrument", ("management",), instrument),
    View("/participants", "participants", ("management",), participants, "Participants"),
    View("/trades", "trades", ask.ROLES, _one_table(ask.Trades), "Trades"),
    View("/orders", "orders", ("surveillance",), orders, "Orders"),
    View("/orders/{number}", "order", ("surveillance",), order),
    View("/alerts", "alerts", ("surveillance",), alerts, "Alerts"),
    View("/duty", "duty", ("surveillance",), duty, "Duty"),
    View("/mistrades", "mistrades", ask.ROLES, _one_table(ask.Mistrades), "Mistrades"),
    View("/settings", "settings", ("management",), settings, "Settings"),
    View("/record", "record", ask.ROLES, _one_table(ask.Record), "Record"),
)
