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
from skontro_surveillance.archive import Archive, KeptTrade
from skontro_surveillance.rulings import Refused, ruling
from skontro_surveillance.shelf import Shelf
from skontro_surveillance.thresholds import Sums, measure
from skontro_surveillance.watch import Watch, Watchlist


@dataclass(slots=True)
class Dossier:
    """What management has noted about one trade."""

    split: bool = False
    excused: list[str] = field(default_factory=list)
    referred: MistradeCase | None = None
    stated: bool = False
    """Whether the referred case's reference price is the requester's own."""


class Mistrades:
    def __init__(self, archive: Archive, watchlist: Watchlist) -> None:
        self._archive = archive
        self._watchlist = watchlist
        self._dossiers = Shelf(archive, "dossiers", Dossier)

    def request(self, event: MistradeRequested) -> Ruling:
        request = event.request
        kept, watch = self._find(request.trade_code, event)
        trade, rules = kept.trade, watch.rules
        _check_party(trade, event.requester)
        _check_valid(kept)
        if request.reference is not None and request.reference <= 0:
            raise Refused("bad_price", "a reference price must be above zero")
        dossier = self._dossiers.edit(trade.code)
        prices = self._archive.prices_before(kept, instant(local_day(trade.made_at)), rules.mistrade_reference_trades)
        reference = Fraction(request.reference) if request.reference else _mean(prices, rules)
        sums = None if reference is None else measure(trade, reference, watch, split=dossier.split)
        deadline = _deadline(trade, rules, extended=sums.halved if sums else dossier.split)
        if event.at > deadline and event.requester not in dossier.excused:
            raise Refused("too_late", f"the deadline was {to_local(deadline):%Y-%m-%d %H:%M:%S}")
        if dossier.referred:
            raise Refused("request_running", "management already has a case for this trade")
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
        case = _with_sums(case, sums, rules)
        if sums and request.reference is None and watch.instrument.class_ in rules.mistrade_classes:
            return self._close(event, trade, case, grant=sums.met)
        dossier.referred, dossier.stated = case, request.reference is not None
        return ruling(event, case.text, case)

    def decide(self, event: CommandPassed, action: DecideMistrade) -> Ruling:
        kept, watch = self._find(action.trade_code, event)
        dossier = self._dossiers.edit(action.trade_code)
        if (case := dossier.referred) is None:
            raise Refused("no_ground", "no case for this trade waits for a decision")
        if kept.cancelled:
            case = replace(case, decided_by=event.by, text="the trade has already been cancelled")
            return self._close(event, kept.trade, case, grant=False)
        given = action.reference or (case.reference if dossier.stated else None)
        reference = Fraction(given) if given else _mean(case.reference_prices, watch.rules)
        sums = None if reference is None else measure(kept.trade, reference, watch, split=dossier.split)
        grant = sums.met if sums and action.grant is None else action.grant
        if grant is None:
            raise Refused("no_ground", "the case has no reference price: set one, or grant or refuse outright")
        case = replace(_with_sums(case, sums, watch.rules), decided_by=event.by)
        return self._close(event, kept.trade, case, grant=grant)

    def bust(self, event: CommandPassed, action: Bust) -> Ruling:
        kept, _ = self._find(action.trade_code, event)
        _check_valid(kept)
        if case := self._dossiers.edit(action.trade_code).referred:
            return self._close(event, kept.trade, replace(case, decided_by=event.by), grant=True)
        self._archive.cancel_trade(action.trade_code)
        return ruling(event, bust=kept.trade)

    def excuse(self, event: CommandPassed, action: ExcuseDelay) -> Ruling:
        _check_party(self._find(action.trade_code, event)[0].trade, action.participant)
        self._dossiers.edit(action.trade_code).excused.append(action.participant)
        return ruling(event)

    def treat_as_split(self, event: CommandPassed, action: TreatAsSplit) -> Ruling:
        for code in action.trade_codes:
            if not self._watchlist.is_elsewhere(ids.isin_of(code), event.partition):
                self._find(code, event)  # a trade of another partition may not have been read yet
        for code in action.trade_codes:
            self._dossiers.edit(code).split = True
        return ruling(event)

    def save(self) -> None:
        self._dossiers.save(release=True)

    def _find(self, code: str, event: Event) -> tuple[KeptTrade, Watch]:
        kept = self._archive.trade(code)
        watch = kept and self._watchlist.watch(kept.trade.isin, event.partition)
        if not kept or not watch:
            days = self._watchlist.rules(event.partition).surveillance_memory_days
            raise Refused("unknown_trade", f"no trade of the last {days} days has the code {code}")
        return kept, watch

    def _close(self, event: Event, trade: Trade, case: MistradeCase, *, grant: bool) -> Ruling:
        self._dossiers.edit(trade.code).referred = None
        if grant:  # at once, so that a second request in flight cannot bust it again
            self._archive.cancel_trade(trade.code)
        case = replace(case, result="granted" if grant else "refused")
        return ruling(event, case.text, case, trade if grant else None)


def _check_party(trade: Trade, participant: str) -> None:
    if participant not in (trade.buyer.participant, trade.seller.participant):
        raise Refused("not_a_party", f"{participant} is no party to this trade")


def _check_valid(kept: KeptTrade) -> None:
    if kept.cancelled:
        raise Refused("too_late", "the trade has already been cancelled")


def _mean(prices: tuple[Decimal, ...], rules: Rules) -> Fraction | None:
    enough = len(prices) >= rules.mistrade_reference_trades
    return sum(map(Fraction, prices), Fraction(0)) / len(prices) if enough else None


def _deadline(trade: Trade, rules: Rules, *, extended: bool) -> int:
    usual = trade.made_at + micros(rules.mistrade_deadline)
    if not extended:
        return usual
    return max(usual, instant(bank_day_after(local_day(trade.made_at)), rules.mistrade_large_deadline))


def _with_sums(case: MistradeCase, sums: Sums | None, rules: Rules) -> MistradeCase:
    if sums is None:
        needed = rules.mistrade_reference_trades
        return replace(case, text=f"fewer than {needed} earlier trades that day give no reference price")
    verdict = f"{'reaches' if sums.met else 'is below'} the {'halved ' if sums.halved else ''}threshold"
    return replace(
        case,
        reference=sums.reference,
        deviation=sums.deviation,
        deviation_value=sums.value,
        halved=sums.halved,
        meets_threshold=sums.met,
        text=f"the deviation of {sums.deviation:f} from {sums.reference:f} {verdict} of {sums.threshold:f}",
    )
