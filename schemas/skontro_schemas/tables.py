"""The tables in Postgres. The store writes them, and the console and the reports read them through `views.py`.

`partition` and `seq` name the event that a row comes from. Every index costs time on each order, so there are few.
"""

from typing import Any

from sqlalchemy import BigInteger, Boolean, Column, Date, DateTime, Index, Integer, MetaData, Numeric, Table, Text, text
from sqlalchemy.dialects.postgresql import JSONB

metadata = MetaData()
views = MetaData()
"""Described like tables, so that they can be queried alike. The migrations define them."""

Code = Text(collation="C")
"""Compared byte by byte, which is fastest."""
Time = DateTime(timezone=True)


def _required(**kinds: Any) -> list[Column[Any]]:
    return [Column(name, kind, nullable=False) for name, kind in kinds.items()]


def _optional(**kinds: Any) -> list[Column[Any]]:
    return [Column(name, kind) for name, kind in kinds.items()]


def _key(**kinds: Any) -> list[Column[Any]]:
    return [Column(name, kind, primary_key=True, autoincrement=False) for name, kind in kinds.items()]


def _event() -> list[Column[Any]]:
    return _required(partition=Integer, seq=BigInteger, at=Time)


def _prices() -> list[Column[Any]]:
    return _optional(bid=Numeric, ask=Numeric, bid_size=Numeric, ask_size=Numeric)


def _order_state() -> list[Column[Any]]:
    return _optional(
        order_id=Code,
        side=Text,
        qty=Numeric,
        filled=Numeric,
        status=Text,
        tif=Text,
        priority=Time,
        average_price=Numeric,
        limit_price=Numeric,
        stop_price=Numeric,
        until=Date,
        account=Text,
        persistent=Boolean,
        flags=Text,
        peak=Numeric,
        strike=Numeric,
        restriction=Text,
    )


def _by_time(table: str, column: str = "at") -> Index:
    """Rows arrive in the order of time, so a block range index finds a period at next to no cost."""
    return Index(f"{table}_by_time", column, postgresql_using="brin")


instruments = Table(
    "instruments",
    metadata,
    *_key(isin=Code),
    *_optional(wkn=Text, ticker=Text),
    *_required(name=Text, instrument_class=Text, currency=Text, quoted=Text, lot=Numeric, maker=Text),
    *_required(updated_at=Time, details=JSONB),
)

phases = Table(
    "phases",
    metadata,
    *_event(),
    *_required(isin=Code, phase=Text, cause=Text, day=Date),
    *_optional(stage=Text, until=Time),
    Index("phases_by_isin", "isin", "at"),
)

orders = Table(
    "orders",
    metadata,
    *_key(order_number=Code),
    *_required(entered_at=Time, first_order_id=Code, isin=Code, participant=Code, login=Text, updated_at=Time),
    *_order_state(),
    Index("orders_by_id", "order_id"),
    _by_time("orders", "entered_at"),
)

order_events = Table(
    "order_events",
    metadata,
    *_optional(partition=Integer, seq=BigInteger),
    *_required(at=Time, event=Text),
    *_optional(order_number=Code, isin=Code),
    *_required(participant=Code),
    *_optional(login=Text),
    *_order_state(),
    *_optional(request_id=Text, cause=Text, trade_code=Code, trade_qty=Numeric, trade_price=Numeric),
    *_optional(text=Text, request=JSONB, refusal_id=Code),
    Index("order_events_by_order", "order_number"),
    Index("order_events_by_refusal", "refusal_id", unique=True, postgresql_where=text("refusal_id IS NOT NULL")),
    _by_time("order_events"),
)

quotes = Table(
    "quotes",
    metadata,
    *_key(quote_id=Code),
    *_required(partition=Integer, seq=BigInteger, requested_at=Time, isin=Code, maker=Text, qty=Numeric),
    *_optional(participant=Text, login=Text, rfq_id=Text, order_number=Code),
    *_required(outcome=Text),
    *_optional(answered_at=Time, answer_seq=BigInteger),
    *_prices(),
    *_optional(valid_until=Time, out_of_order=Boolean),
    Index("quotes_by_order", "order_number"),
    _by_time("quotes", "requested_at"),
)

feed_updates = Table(
    "feed_updates",
    metadata,
    *_event(),
    *_required(isin=Code, maker=Text),
    *_prices(),
    _by_time("feed_updates"),
)

reference_quotes = Table(
    "reference_quotes",
    metadata,
    *_event(),
    *_required(isin=Code, currency=Text, indicative=Boolean),
    *_prices(),
    *_required(depth=JSONB),
    Index("reference_quotes_by_isin", "isin", "seq"),
)

exchange_rates = Table(
    "exchange_rates",
    metadata,
    *_event(),
    *_required(currency=Code, rate=Numeric),
    Index("exchange_rates_by_currency", "currency", "partition", "seq"),
)

trades = Table(
    "trades",
    metadata,
    *_key(code=Code),
    *_required(partition=Integer, seq=BigInteger, made_at=Time, trade_date=Date, isin=Code, kind=Text),
    *_required(qty=Numeric, price=Numeric, currency=Text, quoted=Text, buyer=Text, seller=Text),
    *_optional(buy_order=Code, sell_order=Code, buyer_account=Text, seller_account=Text),
    *_optional(quote_id=Code, note=Text, corrects=Code),
    *_required(status=Text),
    *_optional(cancelled_at=Time, ground=Text),
    _by_time("trades", "made_at"),
)

mistrade_cases = Table(
    "mistrade_cases",
    metadata,
    *_event(),
    *_required(trade_code=Code, isin=Code, requester=Text, result=Text, price=Numeric, qty=Numeric),
    *_optional(reference=Numeric, deviation=Numeric, deviation_value=Numeric, decided_by=Text),
    *_required(text=Text, details=JSONB),
    Index("mistrade_cases_by_trade", "trade_code"),
)

other_events = Table(
    "other_events",
    metadata,
    *_optional(partition=Integer, seq=BigInteger),
    *_required(at=Time, type=Text),
    *_optional(isin=Code),
    *_required(details=JSONB),
    _by_time("other_events"),
)

findings = Table(
    "findings",
    metadata,
    *_key(finding_id=Code),
    *_required(at=Time, type=Text),
    *_optional(kind=Text, participant=Text, isin=Code, text=Text),
    *_required(details=JSONB),
    Index("findings_by_type", "type", "at"),
)

actions = Table(
    "actions",
    metadata,
    *_key(command_id=Code),
    *_required(at=Time, operator=Text, why=Text, action=Text, details=JSONB, outcome=Text, text=Text),
    Index("actions_by_time", "at"),
)

log_positions = Table(
    "log_positions",
    metadata,
    *_key(topic=Code, partition=Integer),
    *_required(next_offset=BigInteger, seq=BigInteger),
    Column("fingerprint", BigInteger, nullable=False, server_default="0"),
)

log_identity = Table("log_identity", metadata, *_key(log_id=Code))

day_statistics = Table(
    "day_statistics",
    views,
    *_optional(isin=Code, day=Date, currency=Text, open=Numeric, high=Numeric, low=Numeric, close=Numeric),
    *_optional(volume=Numeric, turnover=Numeric, trades=BigInteger),
)


def _reference() -> list[Column[Any]]:
    return _optional(
        reference_bid=Numeric,
        reference_ask=Numeric,
        reference_currency=Text,
        reference_rate=Numeric,
        own_rate=Numeric,
        formula=Text,
    )


quote_record = Table(
    "quote_record", views, *(Column(column.name, column.type) for column in quotes.columns), *_reference()
)
feed_record = Table(
    "feed_record", views, *(Column(column.name, column.type) for column in feed_updates.columns), *_reference()
)
