"""A month of each market maker: its duty to answer, its quotes and trades, and what surveillance found (S1 to S4)."""

import re
from collections import defaultdict
from collections.abc import AsyncIterator, Iterable, Iterator
from datetime import date, datetime
from decimal import ROUND_DOWN, Decimal
from typing import Any

from pydantic import Field
from sqlalchemy import ColumnElement, Numeric, case, cast, func, or_, select
from sqlalchemy.ext.asyncio import AsyncConnection

from skontro_base.errors import UserError
from skontro_reports.spreadsheet import lines
from skontro_rules.calendar import instant, to_micros, to_utc
from skontro_schemas.base import Amount, Model
from skontro_schemas.findings import Declaration, Duty
from skontro_schemas.views import findings, mistrade_cases, quotes, trades

Period = tuple[datetime, datetime]
Figure = tuple[str, dict[str, Any]]
"""A market maker, and fields of its report."""


class MakerReport(Model):
    maker: str
    month: str
    owed: int = 0
    answered: int = 0
    share: Amount | None = None
    """In percent, rounded down, so that a duty just missed never reads as met."""
    required: Amount | None = None
    met: bool = True
    exempt: dict[str, int] = Field(default={})
    """Requests that count on neither side, by ground."""
    requests: int = 0
    quotes: int = 0
    """Voluntary ones included."""
    median_answer_ms: Amount | None = None
    slowest_answer_ms: Amount | None = None
    mean_spread_bp: Amount | None = None
    trades: dict[str, int] = Field(default={})
    """By status."""
    turnover: dict[str, Amount] = Field(default={})
    """Of the trades that stand, by currency."""
    mistrades: dict[str, int] = Field(default={})
    """The cases that it asked for, by their latest result."""
    alerts: dict[str, int] = Field(default={})
    declarations: tuple[Declaration, ...] = ()
    """With the waivers that apply to it."""


async def monthly_reports(connection: AsyncConnection, month: str, maker: str | None = None) -> list[MakerReport]:
    """One report for each market maker that was asked for a quote in `month`, such as 2026-03."""
    period = _period(month)
    fields: defaultdict[str, dict[str, Any]] = defaultdict(dict)
    for figures in (_duties(connection, month), _quotes(connection, period)):
        async for name, found in figures:
            fields[name] |= found
    return [
        MakerReport(
            maker=name,
            month=month,
            **fields[name],
            **await _trades(connection, name, period),
            mistrades=await _mistrades(connection, name, period),
            alerts=await _alerts(connection, name, month, period),
            declarations=await _declarations(connection, name, period),
        )
        for name in sorted(fields)
        if maker in (None, name)
    ]


def as_csv(reports: Iterable[MakerReport]) -> str:
    rows = ((report.maker, report.month, *row) for report in reports for row in figures_of(report))
    return lines([("maker", "month", "figure", "of", "value"), *rows])


def figures_of(report: MakerReport) -> Iterator[tuple[str, str, object]]:
    for name, value in report:
        if isinstance(value, dict):
            yield from ((name, key, item) for key, item in sorted(value.items()))
        elif name not in ("maker", "month", "declarations"):
            yield name, "", value
    for period in report.declarations:
        end = "further notice" if period.end is None else f"{to_utc(period.end):%Y-%m-%dT%H:%M:%SZ}"
        span = f"{to_utc(period.start):%Y-%m-%dT%H:%M:%SZ} until {end} for {period.isin or 'all instruments'}"
        notes = filter(None, (span, period.text, period.voided_by and f"voided by {period.voided_by}"))
        yield "declarations", period.ground, ": ".join(notes)


def _period(month: str) -> Period:
    if not re.fullmatch(r"20[0-9]{2}-(0[1-9]|1[0-2])", month):
        raise UserError(f"{month[:20]!r} is no month. Write it as 2026-03.")
    year, number = map(int, month.split("-"))
    return to_utc(instant(date(year, number, 1))), to_utc(instant(date(year + number // 12, number % 12 + 1, 1)))


def _within(column: ColumnElement[datetime], period: Period) -> ColumnElement[bool]:
    return (column >= period[0]) & (column < period[1])


async def _duties(connection: AsyncConnection, month: str) -> AsyncIterator[Figure]:
    query = select(findings.c.details).where(findings.c.type == "duty", findings.c.details["month"].astext == month)
    for duty in map(Duty.model_validate, await connection.scalars(query)):
        share = (Decimal(duty.answered * 100) / duty.owed).quantize(Decimal("0.01"), ROUND_DOWN) if duty.owed else None
        met = duty.answered * 100 >= duty.required * duty.owed
        yield (
            duty.maker,
            duty.model_dump(include={"owed", "answered", "required", "exempt"}) | {"share": share, "met": met},
        )


async def _quotes(connection: AsyncConnection, period: Period) -> AsyncIterator[Figure]:
    quote = quotes.c
    took = func.extract("epoch", quote.answered_at - quote.requested_at) * 1000
    measures = {
        "median_answer_ms": func.percentile_disc(0.5).within_group(took),
        "slowest_answer_ms": func.max(took),
        "mean_spread_bp": func.avg((quote.ask - quote.bid) * 20_000 / (quote.ask + quote.bid)),
    }
    columns = [func.count().label("requests"), func.count(quote.answered_at).label("quotes")]
    columns += [func.round(cast(measure, Numeric), 1).label(name) for name, measure in measures.items()]
    query = select(quote.maker, *columns).where(_within(quote.requested_at, period)).group_by(quote.maker)
    for row in (await connection.execute(query)).mappings():
        yield row["maker"], {column.name: row[column.name] for column in columns}


async def _trades(connection: AsyncConnection, maker: str, period: Period) -> dict[str, Any]:
    trade = trades.c
    value = trade.qty * trade.price * case((trade.quoted == "percent", Decimal("0.01")), else_=Decimal(1))
    query = (
        select(trade.status, trade.currency, func.count(), func.trim_scale(func.sum(value)))
        .where(_within(trade.made_at, period), or_(trade.buyer == maker, trade.seller == maker))
        .group_by(trade.status, trade.currency)
    )
    counts: defaultdict[str, int] = defaultdict(int)
    turnover = {}
    for status, currency, count, total in await connection.execute(query):
        counts[status] += count
        if status == "done":
            turnover[currency] = total
    return {"trades": counts, "turnover": turnover}


async def _mistrades(connection: AsyncConnection, maker: str, period: Period) -> dict[str, int]:
    cases = mistrade_cases.c
    query = select(cases.trade_code, cases.result).where(cases.requester == maker, _within(cases.at, period))
    results = list(dict((await connection.execute(query.order_by(cases.seq))).all()).values())
    return {result: results.count(result) for result in sorted(set(results))}


async def _alerts(connection: AsyncConnection, maker: str, month: str, period: Period) -> dict[str, int]:
    finding = findings.c
    named = finding.details["evidence"]["month"].astext  # the alert on a month's duty is raised in the next month
    query = (
        select(finding.kind, func.count())
        .where(finding.type == "alert", finding.participant == maker, finding.at >= period[0])
        .where(func.coalesce(named == month, finding.at < period[1]))
        .group_by(finding.kind)
    )
    return dict((await connection.execute(query)).all())


async def _declarations(connection: AsyncConnection, maker: str, period: Period) -> tuple[Declaration, ...]:
    finding, (start, end) = findings.c, map(to_micros, period)
    its_own = or_(finding.participant == maker, finding.participant.is_(None))
    found = await connection.scalars(select(finding.details).where(finding.type == "declaration", its_own))
    in_order = sorted(map(Declaration.model_validate, found), key=lambda each: (each.start, each.finding_id))
    return tuple(each for each in in_order if each.start < end and (each.end is None or each.end >= start))
