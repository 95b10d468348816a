"""One account on both sides of an instrument within a short time.

A trade that names no account is skipped: a broker trades for many clients.
"""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from skontro_records.structs.events import TradeMade
from skontro_records.structs.findings import Alert
from skontro_records.structs.rules import Rules
from skontro_schemas.rules.units import micros
from skontro_surveillance.alerts import alert, stamp
from skontro_surveillance.state import StateStore, StateTable


class Leg(NamedTuple):
    at: int
    trade_code: str
    qty: Decimal
    price: Decimal


@dataclass(slots=True)
class Account:
    legs: dict[str, Leg] = field(default_factory=dict)
    """The last trade on each side."""
    washed_at: int | None = None


@dataclass(slots=True)
class Accounts:
    """The accounts that have lately traded in one partition, by instrument, participant and name."""

    recent: dict[str, Account] = field(default_factory=dict)
    sweep_at: int = 0

    def sweep(self, now: int, window: int) -> None:
        since, self.sweep_at = now - window, now + window
        self.recent = {key: it for key, it in self.recent.items() if any(leg.at >= since for leg in it.legs.values())}


class WashTrades:
    def __init__(self, store: StateStore) -> None:
        self._accounts = StateTable(store, "accounts", Accounts)

    def traded(self, event: TradeMade, rules: Rules) -> list[Alert]:
        trade, alerts = event.trade, []
        for side, party in (("buy", trade.buyer), ("sell", trade.seller)):
            name = party.account or (party.order and party.order.account)
            if name and not party.is_maker and rules.abuse_wash_window is not None:
                alerts += self._note(event, party.participant, name, side, micros(rules.abuse_wash_window))
        return alerts

    def save(self) -> None:
        self._accounts.save()

    def _note(self, event: TradeMade, who: str, name: str, side: str, window: int) -> list[Alert]:
        trade, at, accounts = event.trade, event.at, self._accounts.edit(str(event.partition))
        if at > accounts.sweep_at:
            accounts.sweep(at, window)
        account = accounts.recent.setdefault(f"{trade.isin}/{who}/{name}", Account())
        account.legs[side] = Leg(at, trade.code, trade.qty, trade.price)
        other = account.legs.get("sell" if side == "buy" else "buy")
        if other is None or at - other.at > window:
            return []
        before, account.washed_at = account.washed_at, at
        if before is not None and at - before <= window:
            return []
        words = f"Account {name} of {who} bought and sold within {Decimal(at - other.at).scaleb(-6).normalize():f} s"
        legs = {each: {**leg._asdict(), "at": stamp(leg.at)} for each, leg in account.legs.items()}
        return [alert("wash_trade", f"{trade.code}/{side}", at, words, who, trade.isin, account=name, **legs)]
