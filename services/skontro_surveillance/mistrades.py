"""Mistrades from request to decision, and busts (M1, M2, M5, M6, G4)."""

from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction

from msgspec.structs import replace

from skontro_records.structs.actions import Bust, DecideMistrade, ExcuseDelay, TreatAsSplit
from skontro_records.structs.events import CommandPassed, Event, MistradeRequested
from skontro_records.structs.inputs import Ruling
from skontro_records.structs.rules import Rules
from skontro_records.structs.trading import MistradeCase, Trade
from skontro_rules.calendar import bank_day_after, instant, local_day, to_local
from skontro_schemas import ids
from skontro_schemas.rules.units import micros
from skontro_surveillance.contexts import InstrumentContext, InstrumentContexts
from skontro_surveillance.rulings import RulingRefused, ruling
from skontro_surveillance.state import StateStore, StateTable, StoredTrade
from skontro_surveillance.thresholds import Deviation, measure


@dataclass(slots=True)
class TradeNotes:
    """What management has noted about one trade."""

    split: bool = False
    excused: list[str] = field(default_factory=list)
    referred: MistradeCase | None = None
    stated: bool = False
    """Whether the referred case's reference price is the requester's own."""


class MistradeJudge:
    def __init__(self, store: StateStore, contexts: InstrumentContexts) -> None:
        self._store = store
        self._contexts = contexts
        self._notes = StateTable(store, "dossiers", TradeNotes)

    def request(self, event: MistradeRequested) -> Ruling:
        request = event.request
        stored, context = self._find(request.trade_code, event)
        trade, rules = stored.trade, context.rules
        _check_party(trade, event.requester)
        _check_valid(stored)
        if request.reference is not None and request.reference <= 0:
            raise RulingRefused("bad_price", "a reference price must be above zero")
        notes = self._notes.edit(trade.code)
        prices = self._store.prices_before(stored, instant(local_day(trade.made_at)), rules.mistrade_reference_trades)
        reference = Fraction(request.reference) if request.reference else _mean(prices, rules)
        deviation = None if reference is None else measure(trade, reference, context, split=notes.split)
        deadline = _deadline(trade, rules, extended=deviation.halved if deviation else notes.split)
        if event.at > deadline and event.requester not in notes.excused:
            raise RulingRefused("too_late", f"the deadline was {to_local(deadline):%Y-%m-%d %H:%M:%S}")
        if notes.referred:
            raise RulingRefused("request_running", "management already has a case for this trade")
        case = MistradeCase(
            trade_code=trade.code,
            requester=event.requester,
            login=event.login,
            request_id=request.request_id,
            result="referred",
            price=trade.price,
            qty=trade.qty,
            reference_prices=prices,
        )
        case = _with_deviation(case, deviation, rules)
        if deviation and request.reference is None and context.instrument.class_ in rules.mistrade_classes:
            return self._close(event, trade, case, grant=deviation.met)
        notes.referred, notes.stated = case, request.reference is not None
        return ruling(event, case.text, case)

    def decide(self, event: CommandPassed, action: DecideMistrade) -> Ruling:
        stored, context = self._find(action.trade_code, event)
        notes = self._notes.edit(action.trade_code)
        if (case := notes.referred) is None:
            raise RulingRefused("no_ground", "no case for this trade waits for a decision")
        if stored.cancelled:
            case = replace(case, decided_by=event.by, text="the trade has already been cancelled")
            return self._close(event, stored.trade, case, grant=False)
        given = action.reference or (case.reference if notes.stated else None)
        reference = Fraction(given) if given else _mean(case.reference_prices, context.rules)
        deviation = None if reference is None else measure(stored.trade, reference, context, split=notes.split)
        grant = deviation.met if deviation and action.grant is None else action.grant
        if grant is None:
            raise RulingRefused("no_ground", "the case has no reference price: set one, or grant or refuse outright")
        case = replace(_with_deviation(case, deviation, context.rules), decided_by=event.by)
        return self._close(event, stored.trade, case, grant=grant)

    def bust(self, event: CommandPassed, action: Bust) -> Ruling:
        stored, _ = self._find(action.trade_code, event)
        _check_valid(stored)
        if case := self._notes.edit(action.trade_code).referred:
            return self._close(event, stored.trade, replace(case, decided_by=event.by), grant=True)
        self._store.cancel_trade(action.trade_code)
        return ruling(event, bust=stored.trade)

    def excuse(self, event: CommandPassed, action: ExcuseDelay) -> Ruling:
        _check_party(self._find(action.trade_code, event)[0].trade, action.participant)
        self._notes.edit(action.trade_code).excused.append(action.participant)
        return ruling(event)

    def treat_as_split(self, event: CommandPassed, action: TreatAsSplit) -> Ruling:
        for code in action.trade_codes:
            if not self._contexts.is_elsewhere(ids.isin_of(code), event.partition):
                self._find(code, event)  # a trade of another partition may not have been read yet
        for code in action.trade_codes:
            self._notes.edit(code).split = True
        return ruling(event)

    def save(self) -> None:
        self._notes.save(release=True)

    def _find(self, code: str, event: Event) -> tuple[StoredTrade, InstrumentContext]:
        stored = self._store.trade(code)
        context = stored and self._contexts.get(stored.trade.isin, event.partition)
        if not stored or not context:
            days = self._contexts.rules(event.partition).surveillance_memory_days
            raise RulingRefused("unknown_trade", f"no trade of the last {days} days has the code {code}")
        return stored, context

    def _close(self, event: Event, trade: Trade, case: MistradeCase, *, grant: bool) -> Ruling:
        self._notes.edit(trade.code).referred = None
        if grant:  # at once, so that a second request in flight cannot bust it again
            self._store.cancel_trade(trade.code)
        case = replace(case, result="granted" if grant else "refused")
        return ruling(event, case.text, case, trade if grant else None)


def _check_party(trade: Trade, participant: str) -> None:
    if participant not in (trade.buyer.participant, trade.seller.participant):
        raise RulingRefused("not_a_party", f"{participant} is no party to this trade")


def _check_valid(stored: StoredTrade) -> None:
    if stored.cancelled:
        raise RulingRefused("too_late", "the trade has already been cancelled")


def _mean(prices: tuple[Decimal, ...], rules: Rules) -> Fraction | None:
    enough = len(prices) >= rules.mistrade_reference_trades
    return sum(map(Fraction, prices), Fraction(0)) / len(prices) if enough else None


def _deadline(trade: Trade, rules: Rules, *, extended: bool) -> int:
    usual = trade.made_at + micros(rules.mistrade_deadline)
    if not extended:
        return usual
    return max(usual, instant(bank_day_after(local_day(trade.made_at)), rules.mistrade_large_deadline))


def _with_deviation(case: MistradeCase, deviation: Deviation | None, rules: Rules) -> MistradeCase:
    if deviation is None:
        needed = rules.mistrade_reference_trades
        return replace(case, text=f"fewer than {needed} earlier trades that day give no reference price")
    verdict = f"{'reaches' if deviation.met else 'is below'} the {'halved ' if deviation.halved else ''}threshold"
    return replace(
        case,
        reference=deviation.reference,
        deviation=deviation.amount,
        deviation_value=deviation.value,
        halved=deviation.halved,
        meets_threshold=deviation.met,
        text=f"the deviation of {deviation.amount:f} from {deviation.reference:f} {verdict} of {deviation.threshold:f}",
    )
