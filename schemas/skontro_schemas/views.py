"""Version 1 of the views that the console and the reports read. The store's migrations define them.

Each view names its columns here, so it keeps them when its table gains others.
"""

from sqlalchemy import Column, MetaData, Table

from skontro_schemas import tables

metadata = MetaData()


def _v1(source: Table, columns: str) -> Table:
    return Table(f"{source.name}_v1", metadata, *(Column(name, source.c[name].type) for name in columns.split()))


actions = _v1(tables.actions, "command_id at operator why action details outcome text")
findings = _v1(tables.findings, "finding_id at type kind participant isin text details")
instruments = _v1(
    tables.instruments, "isin wkn ticker name instrument_class currency quoted lot maker updated_at details"
)
log_positions = _v1(tables.log_positions, "topic partition next_offset seq")
mistrade_cases = _v1(
    tables.mistrade_cases,
    "partition seq at trade_code isin requester result price qty reference deviation deviation_value decided_by "
    "text details",
)
order_events = _v1(
    tables.order_events,
    "partition seq at event order_number isin participant login order_id side qty filled status tif priority "
    "average_price limit_price stop_price until account persistent flags peak strike restriction request_id cause "
    "trade_code trade_qty trade_price text request refusal_id",
)
orders = _v1(
    tables.orders,
    "order_number entered_at first_order_id isin participant login updated_at order_id side qty filled status tif "
    "priority average_price limit_price stop_price until account persistent flags peak strike restriction",
)
phases = _v1(tables.phases, "partition seq at isin phase cause day stage until")
quote_record = _v1(
    tables.quote_record,
    "quote_id partition seq requested_at isin maker qty participant login rfq_id order_number outcome answered_at "
    "answer_seq bid ask bid_size ask_size valid_until out_of_order reference_bid reference_ask reference_currency "
    "reference_rate own_rate formula",
)
quotes = _v1(
    tables.quotes,
    "quote_id partition seq requested_at isin maker qty participant login rfq_id order_number outcome answered_at "
    "answer_seq bid ask bid_size ask_size valid_until out_of_order",
)
trades = _v1(
    tables.trades,
    "code partition seq made_at trade_date isin kind qty price currency quoted buyer seller buy_order sell_order "
    "buyer_account seller_account quote_id note corrects status cancelled_at ground",
)
