"""The rows that the store writes. Each type takes its fields from the columns that `tables.py` declares."""

import sys
from collections.abc import Callable, Collection
from typing import Any, ClassVar, cast

import msgspec
from sqlalchemy import Table

from skontro_schemas import tables


class Row(msgspec.Struct, gc=False):
    """Built by column name. An unknown name or a missing required column is a TypeError; other columns are null."""

    table: ClassVar[Table]


def row_type(table: Table, only: Collection[str] = (), without: Collection[str] = ()) -> Callable[..., Row]:
    columns = [table.c[name] for name in only or table.c.keys() if name not in without]
    # msgspec matches a keyword fastest if the field's name is interned.
    fields = [(sys.intern(str(it.name)), Any, None if it.nullable else msgspec.NODEFAULT) for it in columns]
    struct = msgspec.defstruct(table.name, fields, bases=(Row,), namespace={"table": table}, kw_only=True)
    return cast(type[Row], struct)


Action = row_type(tables.actions)
ExchangeRate = row_type(tables.exchange_rates)
FeedUpdate = row_type(tables.feed_updates)
Finding = row_type(tables.findings)
Instrument = row_type(tables.instruments)
MistradeCase = row_type(tables.mistrade_cases)
Order = row_type(tables.orders)
OrderEvent = row_type(tables.order_events)
OtherEvent = row_type(tables.other_events)
Phase = row_type(tables.phases)
Quote = row_type(tables.quotes)
ReferenceQuote = row_type(tables.reference_quotes)
Trade = row_type(tables.trades)

# Changes to a stored row: its key, and the columns that can change.
OrderChange = row_type(tables.orders, without=("entered_at", "first_order_id", "isin", "participant", "login"))
QuoteChange = row_type(
    tables.quotes,
    only=(
        *("quote_id", "outcome", "answered_at", "answer_seq"),
        *("bid", "ask", "bid_size", "ask_size", "valid_until", "out_of_order"),
    ),
)
TradeChange = row_type(tables.trades, only=("code", "status", "cancelled_at", "ground"))
