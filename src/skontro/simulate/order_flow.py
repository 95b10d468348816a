"""Replays LOBSTER's order flow in the order book, and counts the executions that hit the order that the file names."""

import csv
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

from skontro.simulate.stage import PROGRESS_EVERY, UNCHECKED, Progress, replaying
from skontro.virtual import VirtualVenue
from skontro_files.lobster import BookEvent
from skontro_files.table import Skipped
from skontro_records.structs.events import OrderEvent, RequestRejected, TradeMade
from skontro_records.structs.records import Refusal
from skontro_records.structs.trading import OrderState
from skontro_rules.calendar import instant
from skontro_rules.profiles import load_rules
from skontro_schemas.instruments import Instrument
from skontro_schemas.requests import AmendOrder, CancelOrder, NewOrder

DAY = date(2012, 6, 21)
ISIN = "XX0000000002"
"""The file names neither its day nor its instrument."""
RESTING, ARRIVING = "RESTING", "ARRIVING"

BEFORE_THE_FILE = "name an order from before the file begins"
OLDER_ID = "met an order that the file shows earlier, though the named one has the lower id and so was there first"
PASSED_OVER = "met an order ahead of the named one, which the real market passed over"
KNOCK_ON = "follow from an earlier miss, which left another order in the book or took from the named one"


@dataclass
class Result:
    executions: int = 0
    hidden: int = 0
    unknown_changes: int = 0
    misses: list[tuple[BookEvent, str, str]] = field(default_factory=list)
    """Each with the ids that it hit, and the reason."""
    refused: list[Skipped] = field(default_factory=list)

    def lines(self) -> list[str]:
        hits = self.executions - len(self.misses)
        reasons = Counter(reason for _, _, reason in self.misses).most_common()
        return [
            f"{hits:,} of {self.executions:,} executions ({hits / (self.executions or 1):.1%}) hit the order that the "
            "file names, and no other. Of the rest, which misses.csv lists:",
            *(f"{count:7,} {reason}" for reason, count in reasons),
            f"Not sent: {self.hidden:,} executions of hidden orders, which the file never shows, and "
            f"{self.unknown_changes:,} reductions and deletions of orders that were not in the book.",
        ]


def play_order_flow(events: Sequence[BookEvent], out: Path, progress: Progress) -> Result:
    midnight = instant(DAY)
    with replaying(load_rules("fwb", UNCHECKED | {"intraday_call": None}), midnight, out) as venue:
        player = _Player(venue)
        for done, event in enumerate(events):
            if not done % PROGRESS_EVERY:
                progress(done, len(events))
            venue.run_until(midnight + event.after_midnight)
            player.play(event)
        progress(len(events), len(events))
    with (out / "misses.csv").open("w", newline="", encoding="utf-8") as file:
        rows = [(event.line, event.order_id, hit, reason) for event, hit, reason in player.result.misses]
        csv.writer(file).writerows([("line", "named", "hit", "reason"), *rows])
    return player.result


class _Player:
    def __init__(self, venue: VirtualVenue) -> None:
        self.result = Result()
        self._venue = venue
        self._line = 0
        self._book: dict[str, OrderState] = {}
        self._added: set[str] = set()
        self._disturbed: set[str] = set()
        """The orders that stand otherwise here than in the real book."""
        self._fills: list[tuple[str, Decimal]] = []
        venue.admit(
            Instrument(isin=ISIN, class_="us_other", currency="USD", tick=Decimal("0.0001"), model="order_book")
        )
        venue.join(RESTING)
        venue.join(ARRIVING)
        venue.watch(OrderEvent, lambda event: self._track(event.order))
        venue.watch(TradeMade, self._traded)
        venue.watch(RequestRejected, self._refused)
        venue.watch(Refusal, self._refused)

    def play(self, event: BookEvent) -> None:
        self._line, name = event.line, str(event.line)
        self._fills.clear()
        if event.kind == "add":
            self._added.add(event.order_id)
            self._enter(RESTING, event, order_id=event.order_id, side=event.side)
            self._disturbed.update(order_id for order_id, _ in self._fills)
        elif event.kind == "fill":
            self._execute(event)
        elif event.kind == "hidden_fill":
            self.result.hidden += 1
        elif (order := self._book.get(event.order_id)) is None:
            self.result.unknown_changes += 1
        elif event.kind == "reduce" and order.qty - event.qty > order.filled:
            self._venue.submit(RESTING, AmendOrder(request_id=name, order_id=event.order_id, qty=order.qty - event.qty))
        else:
            self._venue.submit(RESTING, CancelOrder(request_id=name, order_id=event.order_id))

    def _enter(self, login: str, event: BookEvent, **terms: Any) -> None:
        order = NewOrder(request_id=str(event.line), isin=ISIN, qty=Decimal(event.qty), limit=event.price, **terms)
        self._venue.submit(login, order)

    def _execute(self, event: BookEvent) -> None:
        self.result.executions += 1
        self._enter(ARRIVING, event, order_id=str(event.line), side="sell" if event.side == "buy" else "buy", tif="ioc")
        if self._fills != [(event.order_id, Decimal(event.qty))]:
            hit = [order_id for order_id, _ in self._fills]
            self.result.misses.append((event, " ".join(hit), self._reason(event.order_id, hit)))
            self._disturbed.update(hit, [event.order_id])

    def _reason(self, named: str, hit: list[str]) -> str:
        if named not in self._added:
            return BEFORE_THE_FILE
        if not hit or self._disturbed.intersection([named, *hit]):
            return KNOCK_ON
        return OLDER_ID if int(named) < int(hit[0]) else PASSED_OVER

    def _track(self, order: OrderState) -> None:
        if order.participant == RESTING and order.status == "open":
            self._book[order.order_id] = order
        elif order.participant == RESTING:
            self._book.pop(order.order_id, None)

    def _traded(self, event: TradeMade) -> None:
        for order in event.trade.buyer.order, event.trade.seller.order:
            if order and order.participant == RESTING:
                self._track(order)
                self._fills.append((order.order_id, event.trade.qty))

    def _refused(self, refusal: RequestRejected | Refusal) -> None:
        self.result.refused.append(Skipped(self._line, f"the venue refused it: {refusal.reason}, {refusal.text}"))
