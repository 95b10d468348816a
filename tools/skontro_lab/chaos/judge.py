"""Compares what the participants were told with itself, the store and the published file. It knows no trading rule."""

import csv
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from skontro_lab.chaos.load import BUY, ENDED, SELL, Request
from skontro_lab.chaos.member import Fields, Member

ORDERS = "SELECT participant, first_order_id, order_number, qty, filled, status FROM orders"
TRADES = "SELECT code, isin, qty, price, buyer, seller FROM trades"
STATUSES = {"2": "filled", "4": "cancelled", "C": "expired"}
PASSING_REFUSALS = ("unavailable", "throttled", "request_running", "too_late", "market_closed")
"""Any other, such as `duplicate_id` or `unknown_order`, means that the venue has doubled or forgotten something."""


class Order(NamedTuple):
    member: str
    name: str
    number: str
    qty: Decimal
    filled: Decimal
    status: str


class Trade(NamedTuple):
    code: str
    isin: str
    qty: Decimal
    price: Decimal


class Fill(NamedTuple):
    member: str
    side: str
    trade: Trade


class Told:
    """The members' own record."""

    def __init__(self, members: Sequence[Member], requests: Mapping[str, Request]) -> None:
        self.orders: list[Order] = []
        self.fills: list[Fill] = []
        self.problems = [complaint for member in members for complaint in member.complaints]
        self._members = {member.name for member in members}
        self._requests = requests
        self._answers: Counter[str] = Counter()
        for member in members:
            self._read(member.name, [report for _, report in sorted(member.heard.items())])
        self.problems += [f"{name} had {self._answers[name]} answers" for name in requests if self._answers[name] != 1]

    def against_store(self, orders: Iterable[Sequence[Any]], trades: Iterable[Sequence[Any]]) -> list[str]:
        fills = [
            Fill(party, side, Trade(*terms))
            for *terms, buyer, seller in trades
            for party, side in ((buyer, BUY), (seller, SELL))
            if party in self._members
        ]
        stored = [Order(*row) for row in orders]
        return [*_compare(self.orders, stored, "the store"), *_compare(self.fills, fills, "the store")]

    def against_files(self, folder: Path) -> list[str]:
        return list(_compare({fill.trade for fill in self.fills}, _published(folder), "the published file"))

    def _read(self, member: str, reports: list[Fields]) -> None:
        lives: dict[str, list[Fields]] = defaultdict(list)
        for report in reports:
            name = report.get(11) or report.get(379, "")
            if name not in self._requests or self._requests[name].member.name != member:
                self.problems.append(f"{member} was told of {name!r}, which it never sent")
            elif report[35] != "8" or report[150] == "8":
                self._answers[name] += 1
                if not report.get(58, "").startswith(PASSING_REFUSALS):
                    self.problems.append(f"{name} was refused: {report.get(58)}")
            else:
                cancelled = self._requests[name].cancels
                self._answers[name] += report[150] == ("4" if cancelled else "0")
                lives[cancelled or name].append(report)
        executions = Counter(report[17] for life in lives.values() for report in life)
        self.problems += [f"{member} got ExecID {name} {n} times" for name, n in executions.items() if n > 1]
        for name, life in lives.items():
            self._follow(member, name, life)

    def _follow(self, member: str, name: str, life: list[Fields]) -> None:
        request, filled = self._requests[name], Decimal(0)
        for report in life:
            if report[150] == "F":
                filled += Decimal(report[32])
                trade = Trade(report[527], report[48], Decimal(report[32]), Decimal(report[31]))
                self.fills.append(Fill(member, report[54], trade))
            terms = report[37], report[48], report[54], Decimal(report[38]), Decimal(report[14])
            if terms != (life[0][37], request.isin, request.side, Decimal(request.qty), filled) or filled > request.qty:
                self.problems.append(f"{name}: the report under number {report[34]} does not follow from those before")
        if life[0][150] != "0" or [report[39] in ENDED for report in life] != [False] * (len(life) - 1) + [True]:
            self.problems.append(f"{name} went through the states {' '.join(report[39] for report in life)}")
        status = STATUSES.get(life[-1][39], "live")
        self.orders.append(Order(member, name, life[0][37], Decimal(request.qty), filled, status))


def _published(folder: Path) -> Iterator[Trade]:
    for file in sorted(folder.glob("*.csv")):
        for row in csv.DictReader(file.read_text().splitlines(), delimiter=";"):
            if row["publishedTime"]:  # else it is being written
                size, price = (Decimal(row[column].replace(",", ".")) for column in ("size", "price"))
                yield Trade(row["TVTIC"], row["isin"], size, price)


def _compare(told: Iterable[object], found: Iterable[object], place: str) -> Iterator[str]:
    ours, theirs = Counter(told), Counter(found)
    yield from (f"{place} lacks {item}" for item in ours - theirs)
    yield from (f"{place} has one too many of {item}" for item in theirs - ours)
