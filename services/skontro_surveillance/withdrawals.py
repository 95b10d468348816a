"""Every withdrawal is reported, and its ground checked (Q4, Q6; LSX 8(2), 8(4))."""

from skontro_records.structs.events import TradeCancelled
from skontro_records.structs.findings import Alert
from skontro_surveillance.alerts import alert
from skontro_surveillance.state import Spread


def report_withdrawal(event: TradeCancelled, spread: Spread | None) -> list[Alert]:
    """`spread` is the reference market's at the acceptance, if it had one."""
    trade = event.trade
    maker, other = (trade.buyer, trade.seller) if trade.buyer.is_maker else (trade.seller, trade.buyer)
    evidence = {
        "trade_code": trade.code,
        "ground": event.ground,
        "counterparty": other.participant,
        "qty": trade.qty,
        "price": trade.price,
        "reference_bid": spread and spread[0],
        "reference_ask": spread and spread[1],
    }
    words = f"{maker.participant} withdrew from {trade.qty:f} at {trade.price:f} with {other.participant}"
    alerts = [alert("withdrawal", trade.code, event.at, words, maker.participant, trade.isin, **evidence)]
    if event.ground == "market_moved" and spread and spread[0] <= trade.price <= spread[1]:
        words += f", although that lay within the reference spread of {spread[0]:f} to {spread[1]:f}"
        alerts.append(
            alert("withdrawal_unfounded", trade.code, event.at, words, maker.participant, trade.isin, **evidence)
        )
    return alerts
