"""An order's history: its own events, the quotes asked for it, its trades and their fate, and halts on the way."""

from sqlalchemy import select

from skontro_console.database import Row, StoreReader
from skontro_console.display import number
from skontro_schemas.views import mistrade_cases, order_events, orders, phases, quote_record, trades

UNSCHEDULED = ("management", "volatility", "withdrawal", "outage", "delisting")


async def read(database: StoreReader, order_number: str, limit: int) -> list[Row]:
    found = await database.rows(select(orders).filter_by(order_number=order_number))
    if not found:
        return []
    order = found[0]
    own = select(order_events).filter_by(order_number=order_number).order_by(order_events.c.seq).limit(limit)
    asked = select(quote_record).filter_by(order_number=order_number).order_by(quote_record.c.seq).limit(limit)
    codes = select(order_events.c.trade_code).filter_by(order_number=order_number)
    made = {row["code"]: row for row in await database.rows(select(trades).where(trades.c.code.in_(codes)))}
    cases = select(mistrade_cases).where(mistrade_cases.c.trade_code.in_(codes))
    halts = select(phases).filter_by(isin=order["isin"]).where(phases.c.cause.in_(UNSCHEDULED))
    halts = halts.where(phases.c.at >= order["entered_at"]).order_by(phases.c.seq).limit(limit)
    if order["status"] != "open":
        halts = halts.where(phases.c.at <= order["updated_at"])
    entries = [_event(row, made.get(row["trade_code"])) for row in await database.rows(own)]
    entries += [entry for row in await database.rows(asked) for entry in _quote(row)]
    entries += map(_case, await database.rows(cases))
    entries += map(_halt, await database.rows(halts))
    return sorted(entries, key=lambda entry: (entry["at"], entry["seq"] or 0))


def _entry(row: Row, what: str, *parts: object, at: str = "at", seq: str = "seq") -> Row:
    text = "; ".join(str(part) for part in parts if part)
    return {"at": row[at], "seq": row[seq], "what": what, "text": text, "trade_code": row.get("trade_code")}


def _event(row: Row, trade: Row | None) -> Row:
    what = row["event"].removeprefix("order_")
    cause = row["cause"] and f"cause: {row['cause']}"
    if trade:
        other = trade["seller" if row["side"] == "buy" else "buyer"]
        deal = (
            f"{number(trade['qty'])} at {number(trade['price'], 2)} {trade['currency']} with {other} ({trade['kind']})"
        )
        # A bust changes no order, so its row shows the order as it traded and not as it stands.
        state = what != "busted" and f"now {number(row['filled'])} of {number(row['qty'])} filled"
        return _entry(row, what, deal, what != "filled" and cause, state)
    if what in ("accepted", "amended", "changed", "triggered"):
        return _entry(row, what, _terms(row), cause, what in ("accepted", "amended") and f"by {row['login']}")
    return _entry(row, what, cause, row["text"], row["request_id"] and f"asked by {row['login']}")


def _terms(order: Row) -> str:
    price = f"at {number(order['limit_price'], 2)}" if order["limit_price"] is not None else "at market"
    stop = "" if order["stop_price"] is None else f"stop {number(order['stop_price'], 2)}"
    parts = [
        f"{order['side']} {number(order['qty'])} {price}",
        stop,
        order["tif"],
        order["flags"],
        order["restriction"],
    ]
    return ", ".join([*filter(None, parts), f"id {order['order_id']}"])


def _quote(row: Row) -> list[Row]:
    asked = _entry(row, "quote_requested", f"{row['maker']} is asked for {number(row['qty'])}", at="requested_at")
    if row["answered_at"] is None:
        return [asked]
    if row["bid"] is None and row["ask"] is None:
        return [asked, _entry(row, "no_quote", row["outcome"], at="answered_at", seq="answer_seq")]
    sides = [
        f"{it} {number(row[it], 2)} for {number(row[f'{it}_size'])}" for it in ("bid", "ask") if row[it] is not None
    ]
    spread = " / ".join(number(row[f"reference_{side}"], 2) for side in ("bid", "ask"))
    elsewhere = row["reference_currency"] and f"reference market {spread} {row['reference_currency']}"
    return [asked, _entry(row, "quoted", ", ".join(sides), elsewhere, at="answered_at", seq="answer_seq")]


def _case(row: Row) -> Row:
    reference = row["reference"] is not None and f"reference price {number(row['reference'], 2)}"
    decided = row["decided_by"] and f"decided by {row['decided_by']}"
    return _entry(row, f"mistrade_{row['result']}", f"asked by {row['requester']}", reference, decided, row["text"])


def _halt(row: Row) -> Row:
    return _entry(row, f"instrument_{row['phase']}", f"cause: {row['cause']}")
