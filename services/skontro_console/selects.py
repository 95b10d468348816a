"""The SQL behind the queries that the store answers."""

from datetime import datetime
from typing import Any

from sqlalchemy import Executable, Select, Table, func, or_, select, true

from skontro_console import queries
from skontro_schemas.views import actions, findings, instruments, mistrade_cases, order_events, orders, phases, trades

Statement = Select[Any]
SWITCHES = ("inside_match", "set_limits", "direct_dealing")


def current_phases(isins: list[str] | None = None) -> Statement:
    latest = select(phases.c.phase, phases.c.cause, phases.c.stage, phases.c.until, phases.c.at.label("since"))
    latest = latest.where(phases.c.isin == instruments.c.isin).order_by(phases.c.at.desc(), phases.c.seq.desc())
    last = latest.limit(1).lateral()
    statement = select(instruments.c.isin, last).join_from(instruments, last, true())
    return statement if isins is None else statement.where(instruments.c.isin.in_(isins))


def phase_counts() -> Executable:
    current = current_phases().subquery()
    return select(current.c.phase, func.count().label("count")).group_by(current.c.phase)


def record(query: queries.Record) -> Statement:
    statement = _matching(actions, operator=query.operator, action=query.action)
    if query.isin:
        details = actions.c.details
        statement = statement.where(
            func.coalesce(details["isin"].astext, details["instrument", "isin"].astext) == query.isin
        )
    return statement.order_by(actions.c.at.desc(), actions.c.command_id.desc())


def switches() -> Statement:
    subject = (actions.c.action, actions.c.details["isin"].astext, actions.c.details["participant"].astext)
    age = func.row_number().over(partition_by=subject, order_by=actions.c.at.desc()).label("age")
    orders_given = select(actions, age).where(actions.c.action.in_(SWITCHES), actions.c.outcome == "done").subquery()
    columns = [orders_given.c[column.name] for column in actions.c]
    return select(*columns).where(orders_given.c.age == 1).order_by(orders_given.c.at.desc())


def alerts(query: queries.Alerts) -> Statement:
    statement = _matching(findings, type="alert", kind=query.kind, participant=query.participant, isin=query.isin)
    return statement.order_by(findings.c.at.desc(), findings.c.finding_id)


def alert_counts(since: datetime) -> Executable:
    today = select(findings.c.kind, func.count().label("count")).where(
        findings.c.type == "alert", findings.c.at >= since
    )
    return today.group_by(findings.c.kind).order_by(func.count().desc(), findings.c.kind)


def duty(query: queries.Duty) -> Statement:
    month, maker = findings.c.details["month"].astext, findings.c.details["maker"].astext
    statement = _matching(findings, type="duty").order_by(month.desc(), maker)
    return statement.where(month == query.month) if query.month else statement


def declarations(query: queries.Declarations) -> Statement:
    statement = _matching(findings, type="declaration").order_by(findings.c.at.desc(), findings.c.finding_id)
    return statement.where(findings.c.details["maker"].astext == query.maker) if query.maker else statement


def mistrades(query: queries.Mistrades) -> Statement:
    """A case has a row for each decision, and its last one counts."""
    cases = mistrade_cases.c
    age = func.row_number().over(partition_by=(cases.trade_code, cases.requester), order_by=cases.seq.desc())
    aged = select(mistrade_cases, age.label("age")).subquery()
    statement = select(*(aged.c[column.name] for column in cases)).where(aged.c.age == 1)
    statement = statement.where(aged.c.result == query.result) if query.result else statement
    return statement.order_by(aged.c.result != "referred", aged.c.at.desc())


def some_trades(query: queries.Trades, today: datetime) -> Statement:
    statement = _matching(trades, code=query.code, isin=query.isin)
    if query.participant:
        statement = statement.where(or_(trades.c.buyer == query.participant, trades.c.seller == query.participant))
    statement = statement if query.code else statement.where(trades.c.made_at >= today)
    return statement.order_by(trades.c.made_at.desc(), trades.c.seq.desc())


def some_orders(query: queries.Orders, today: datetime) -> Statement:
    statement = _matching(orders, isin=query.isin, participant=query.participant)
    statement = statement.order_by(orders.c.entered_at.desc(), orders.c.order_number.desc())
    if not query.id:
        return statement.where(orders.c.entered_at >= today)
    sides = [select(side).where(trades.c.code == query.id) for side in (trades.c.buy_order, trades.c.sell_order)]
    numbers = [query.id, *(side.scalar_subquery() for side in sides)]
    return statement.where(or_(orders.c.order_id == query.id, *(orders.c.order_number == it for it in numbers)))


def rejections(query: queries.Rejections, today: datetime) -> Statement:
    event = order_events.c
    terms = {"order_id": query.id, "isin": query.isin, "participant": query.participant}
    statement = _matching(order_events, event="rejected", **terms).with_only_columns(
        *event["at", "participant", "login"],
        event.request["type"].astext.label("request"),
        *event["order_number", "order_id", "isin", "side", "qty", "limit_price"],
        event.cause.label("reason"),
        event.text,
    )
    return (statement if query.id else statement.where(event.at >= today)).order_by(event.at.desc(), event.seq.desc())


def _matching(table: Table, **values: object) -> Statement:
    return select(table).filter_by(**{name: value for name, value in values.items() if value is not None})
