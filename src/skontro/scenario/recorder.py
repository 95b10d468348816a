"""Listens to the venue while a scenario plays, and sums up what has happened."""

import csv
from collections import Counter
from datetime import date
from decimal import Decimal
from typing import Any, get_args

from skontro.scenario.expectation import Outcome
from skontro.virtual import VirtualVenue
from skontro_publication.settlement import series_of
from skontro_records.structs import events
from skontro_records.structs.findings import Alert
from skontro_records.structs.market_data import DayStatistics, PublicTrade
from skontro_records.structs.records import ActionRecorded, Refusal, TierChanged
from skontro_records.structs.trading import OrderState, Trade
from skontro_rules.calendar import to_utc
from skontro_schemas.terms import Reason

Row = dict[str, Any]


class Recorder:
    def __init__(self, venue: VirtualVenue, isin: str) -> None:
        self.step = 0
        """The step that is being played."""
        self.trades: dict[str, Row] = {}
        """By transaction code."""
        self.requests: dict[str, Row] = {}
        """By quote id."""
        self.quotes: dict[str, str] = {}
        """The quote id of each participant's request, by the request's own id."""
        self.offers: list[events.StepInOffered] = []
        self.senders: dict[str, str] = {}
        """The login of each accepted order, by its key in the outcome."""
        self._venue = venue
        self._isin = isin
        self._steps: dict[str, int] = {}
        self._orders: dict[str, Row] = {}
        self._keys: dict[str, str] = {}
        self._owners: dict[str, str] = {}
        self._numbers: dict[str, int] = {}
        self._alerts: dict[str, str] = {}
        self._mistrades: dict[tuple[str, str], Row] = {}
        self._lists: dict[str, list[Row]] = {"rejects": [], "prices": [], "tiers": [], "published": []}
        self._phase = "closed"
        self._statistics: Row | None = None
        self._listen(venue)

    def request_id(self) -> str:
        """For the current step's request, whose refusal may come only after later steps."""
        name = f"step-{self.step}"
        self._steps[name] = self.step
        return name

    def reject(self, reason: str, text: str, request_id: str | None = None) -> None:
        step = self._steps.get(request_id or "", self.step)
        self._lists["rejects"].append({"step": step, "reason": reason, "text": text})

    def outcome(self) -> Outcome:
        duties = self._venue.surveillance.duties()
        return {
            "trades": [dict(trade) for trade in self.trades.values()],
            "orders": dict(self._orders),
            "phase": self._phase,
            "alerts": dict(Counter(self._alerts.values())),
            "obligation": {"owed": sum(it.owed for it in duties), "answered": sum(it.answered for it in duties)},
            "mistrades": list(self._mistrades.values()),
            "requests": [dict(request) for request in self.requests.values()],
            **{key: list(rows) for key, rows in self._lists.items()},
            "statistics": self._statistics,
            "settlements": self._settlements(),
        }

    def _settlements(self) -> dict[str, list[Row]]:
        """From the files that publication has written for each participant (P3)."""
        found: dict[str, list[Row]] = {}
        if self.trades and self._venue.folder:
            self._venue.write_files()
            for file in sorted(self._venue.folder.glob(f"{series_of('*')}/*.csv")):
                rows = csv.DictReader(file.read_text("utf-8").splitlines(keepends=True), delimiter=";")
                found.setdefault(file.parent.name, []).extend(map(self._settlement, rows))
        return found

    def _settlement(self, row: dict[str, str]) -> Row:
        return {
            "trade": self._numbers[row["TVTIC"]],
            "side": row["side"],
            "status": row["status"],
            "value": Decimal(row["value"].replace(",", ".")),
            "settlement_date": date.fromisoformat(row["settlementDate"]),
            "clearing_house": row["clearingHouse"],
            "depository": row["depository"],
        }

    def _listen(self, venue: VirtualVenue) -> None:
        venue.watch(events.OrderEvent, self._order_event)
        venue.watch(events.TradeMade, self._trade_made)
        venue.watch(events.TradeCancelled, self._trade_cancelled)
        venue.watch(events.QuoteRequested, self._quote_requested)
        venue.watch(events.QuoteGiven, lambda it: self.requests[it.quote_id].update(status="quoted"))
        venue.watch(events.QuoteRequestEnded, lambda it: self.requests[it.quote_id].update(status=it.cause))
        venue.watch(events.StepInOffered, self.offers.append)
        venue.watch(events.PhaseChanged, self._phase_changed)
        venue.watch(events.PriceDetermined, self._price_determined)
        venue.watch(events.MistradeDecided, self._mistrade_decided)
        venue.watch(events.RequestRejected, lambda it: self.reject(it.reason, it.text, it.request.request_id))
        venue.watch(events.MakerRefused, lambda it: self.reject(it.reason, it.text))
        venue.watch(ActionRecorded, self._action_recorded)
        venue.watch(events.MassRequestDone, self._mass_request_done)
        venue.watch(Refusal, lambda it: self.reject(it.reason, it.text))
        venue.watch(Alert, lambda it: self._alerts.update({it.finding_id: it.kind}))
        venue.watch(TierChanged, lambda it: self._lists["tiers"].append(_fields(it, "participant", "tier")))
        venue.watch(PublicTrade, self._published)
        venue.watch(DayStatistics, self._day_statistics)

    def _order_event(self, event: events.OrderEvent) -> None:
        order = event.order
        if isinstance(event, events.OrderAccepted):
            first = self._owners.setdefault(order.order_id, order.participant)
            key = order.order_id if first == order.participant else f"{order.participant}/{order.order_id}"
            self._keys[order.order_number], self.senders[key] = key, order.login
        if not isinstance(event, events.StatusGiven):
            self._note(order, event.cause if isinstance(event, events.OrderCancelled) else None)

    def _note(self, order: OrderState, cause: str | None = None) -> None:
        if (key := self._keys.get(order.order_number)) is not None:
            cause = cause or (self._orders.get(key, {}).get("cause") if order.status == "cancelled" else None)
            self._orders[key] = _fields(order, "status", "qty", "filled", "limit", "stop", "until") | {"cause": cause}

    def _note_parties(self, trade: Trade) -> None:
        for party in (trade.buyer, trade.seller):
            if party.order:
                self._note(party.order)

    def _trade_made(self, event: events.TradeMade) -> None:
        trade = event.trade
        parties = {"buyer": trade.buyer.participant, "seller": trade.seller.participant}
        terms = _fields(trade, "qty", "price", "trade_date", "kind", "note")
        self.trades[trade.code] = parties | terms | {"status": "done"}
        self._numbers[trade.code] = len(self.trades)
        self._note_parties(trade)

    def _trade_cancelled(self, event: events.TradeCancelled) -> None:
        self.trades[event.trade.code]["status"] = event.status
        if event.status == "withdrawn":
            self._note_parties(event.trade)

    def _quote_requested(self, event: events.QuoteRequested) -> None:
        if event.rfq_id is not None:
            self.quotes[event.rfq_id] = event.quote_id
        name = event.rfq_id or self._keys.get(event.order_number or "")
        self.requests[event.quote_id] = {"id": name, "maker": event.maker, "qty": event.qty, "status": "running"}

    def _mass_request_done(self, event: events.MassRequestDone) -> None:
        if event.reason:
            self.reject(event.reason, "the request was refused", event.request.request_id)

    def _action_recorded(self, action: ActionRecorded) -> None:
        if action.outcome == "refused":
            reason, _, text = action.text.partition(": ")
            self.reject(*((reason, text) if reason in get_args(Reason) else ("not_allowed", action.text)))

    def _phase_changed(self, event: events.PhaseChanged) -> None:
        if event.isin == self._isin:
            self._phase = event.phase

    def _price_determined(self, event: events.PriceDetermined) -> None:
        if event.price is not None or event.suffix is not None:
            self._lists["prices"].append(_fields(event, "price", "volume", "suffix"))

    def _mistrade_decided(self, event: events.MistradeDecided) -> None:
        case = event.case
        sums = _fields(case, "result", "reference", "meets_threshold", "halved")
        self._mistrades[case.trade_code, case.request_id] = {"trade": self._numbers[case.trade_code]} | sums

    def _published(self, trade: PublicTrade) -> None:
        times = {
            key: f"{to_utc(at):%Y-%m-%dT%H:%M:%S.%fZ}" for key, at in _fields(trade, "made_at", "published_at").items()
        }
        terms = _fields(trade, "price", "qty", "notation", "currency", "mic")
        self._lists["published"].append(
            {"trade": self._numbers.get(trade.code), **terms, "flags": [*trade.flags], **times}
        )

    def _day_statistics(self, day: DayStatistics) -> None:
        if day.isin == self._isin:
            self._statistics = _fields(day, "day", "open", "high", "low", "close", "volume", "turnover", "trades")


def _fields(source: object, *names: str) -> Row:
    return {name: getattr(source, name) for name in names}
