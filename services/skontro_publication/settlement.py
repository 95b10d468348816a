"""P3, FWB 115: each participant's daily file of what it has to settle. It never names the other party."""

from datetime import date
from functools import lru_cache

from skontro_publication.formats import NOTATION, comma, timestamp
from skontro_publication.state import PublicationStore
from skontro_records.structs.trading import Party, Trade
from skontro_rules.amounts import value
from skontro_rules.calendar import bank_day_after, local_day
from skontro_rules.reference_data import ReferenceData
from skontro_schemas.terms import TradeStatus

HEADER = (
    "TVTIC;status;isin;tradeTime;tradeDate;settlementDate;quotation;price;currency;size;value;"
    "side;orderId;account;clearingHouse;depository\n"
)


def series_of(participant: str) -> str:
    return f"settlement/{participant}"


def record(store: PublicationStore, reference_data: ReferenceData, trade: Trade, status: TradeStatus, at: int) -> None:
    """A trade goes into the file of its trade date. A later day's cancellation leaves that file as it was."""
    day = trade.trade_date if status == "done" else max(trade.trade_date, local_day(at))
    dates = _dates(trade.trade_date, reference_data.rules.settlement_days)
    notation = NOTATION[trade.quoted]
    terms = (
        f'"{trade.code}";"{status}";"{trade.isin}";"{timestamp(trade.made_at)}";{dates};"{notation}";'
        f'"{comma(trade.price, 4)}";"{trade.currency}";"{comma(trade.qty)}";'
        f'"{comma(value(trade.qty, trade.price, trade.quoted), 2)}"'
    )
    for side, party in (("buy", trade.buyer), ("sell", trade.seller)):
        row = f'{terms};"{side}";{_own(reference_data, party)}\n'
        store.append_row(series_of(party.participant), day, HEADER, row, at)


def _own(reference_data: ReferenceData, party: Party) -> str:
    rules, order = reference_data.rules, party.order
    member = reference_data.participants.get(party.participant)
    clearing_house, depository = (member.clearing_house, member.depository) if member else (None, None)
    order_id = order.order_id if order else party.order_id
    account = party.account or (order.account if order else None)
    houses = _houses(clearing_house or rules.clearing_house, depository or rules.depository)
    return f"{_cell(order_id)};{_cell(account)};{houses}"


@lru_cache(maxsize=64)
def _dates(trade_date: date, days: int) -> str:
    return f'"{trade_date}";"{bank_day_after(trade_date, days)}"'


@lru_cache(maxsize=256)
def _houses(clearing_house: str, depository: str) -> str:
    return f"{_cell(clearing_house)};{_cell(depository)}"


def _cell(text: str | None) -> str:
    """Users' text. An apostrophe goes before what a spreadsheet would take for a formula, and before an apostrophe."""
    if not text:
        return '""'
    guard = "'" if text.lstrip()[:1] in "=+-@'" else ""
    return '"' + guard + text.replace('"', '""') + '"'
