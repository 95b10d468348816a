"""Trading, again and again, on a short-lived move of the reference quote that then reverts."""

from dataclasses import dataclass, field
from decimal import Decimal

from skontro_records.structs.events import TradeMade
from skontro_records.structs.findings import Alert
from skontro_rules.amounts import EXACT, percent_of
from skontro_schemas.rules.units import micros
from skontro_surveillance.abuse.episodes import SlidingCount
from skontro_surveillance.alerts import alert
from skontro_surveillance.contexts import InstrumentContext
from skontro_surveillance.state import StateStore, StateTable

_HALF = Decimal("0.5")


@dataclass(slots=True)
class Move:
    start: int
    peak: Decimal
    gainers: dict[str, str] = field(default_factory=dict)
    """Who sold into a rise or bought into a fall, with the first such trade."""


@dataclass(slots=True)
class PricePath:
    """The middle of one reference quote."""

    last: Decimal
    base: Decimal
    """Where it stood a short while ago, so that a move in several steps is seen too."""
    base_at: int
    move: Move | None = None
    strikes: dict[str, SlidingCount] = field(default_factory=dict)


class Manipulation:
    def __init__(self, store: StateStore) -> None:
        self._paths = StateTable(store, "paths", PricePath)

    def quoted(self, context: InstrumentContext, at: int) -> list[Alert]:
        least, quote = context.rules.abuse_reference_move, context.tradable_reference(at)
        if least is None or quote is None:
            return []
        middle = EXACT.divide(EXACT.add(quote.bids[0][0], quote.asks[0][0]), 2)
        short = micros(context.rules.abuse_reference_reverts_in)
        path = self._paths.get(quote.isin) or PricePath(middle, middle, at)
        self._paths.put(quote.isin, path)
        if at - (path.move.start if path.move else path.base_at) > short:
            path.base, path.base_at, path.move = path.last, at, None
        before, path.last, move = path.last, middle, path.move
        if move is None:
            origin = max(path.base, before, key=lambda price: EXACT.subtract(middle, price).copy_abs())
            if EXACT.subtract(middle, origin).copy_abs() >= percent_of(origin, least):
                path.base, path.move = origin, Move(at, middle)
            return []
        left = EXACT.divide(EXACT.subtract(middle, path.base), EXACT.subtract(move.peak, path.base))
        if left > 1:
            move.peak = middle
        if left >= _HALF:
            return []
        alerts = _strike(path, move, context, at)
        path.base, path.base_at, path.move = middle, at, None
        return alerts

    def traded(self, event: TradeMade, context: InstrumentContext) -> None:
        path = self._paths.get(event.isin) if context.market.reference else None
        if path and path.move:
            party = event.trade.seller if path.move.peak > path.base else event.trade.buyer
            # An order that had been resting for long was only caught by the move.
            since = path.move.start - micros(context.rules.abuse_reference_reverts_in)
            if not party.is_maker and (party.order is None or party.order.priority >= since):
                path.move.gainers.setdefault(party.participant, event.trade.code)
                self._paths.put(event.isin, path)

    def save(self) -> None:
        self._paths.save()


def _strike(path: PricePath, move: Move, context: InstrumentContext, at: int) -> list[Alert]:
    rules, isin, alerts = context.rules, context.instrument.isin, []
    for who, code in move.gainers.items():
        episode = path.strikes.setdefault(who, SlidingCount())
        note = f"{code} while the middle went from {path.base:f} to {move.peak:f} and back to {path.last:f}"
        if episode.begins(at, note, rules.abuse_reference_repeats - 1, micros(rules.abuse_reference_window)):
            words = f"{who} traded on {rules.abuse_reference_repeats} short-lived moves of the reference quote"
            alerts.append(alert("reference_manipulation", code, at, words, who, isin, **episode.evidence()))
    return alerts
