"""Replays a post-trade file: each trade becomes a feed price and a participant's order, which the venue fills."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path

from pydantic import ValidationError

from skontro.simulate.stage import PROGRESS_EVERY, UNCHECKED, Progress, replaying
from skontro.virtual import VirtualVenue
from skontro_files.classes import share_class
from skontro_files.table import Skipped
from skontro_files.tapes import TapeTrade
from skontro_mm_adapter.builtin.pricing import firm_size
from skontro_records.codec import to_record
from skontro_records.structs import rules as rule_structs
from skontro_records.structs.events import MakerRefused, RequestRejected, TradeMade
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.records import Refusal
from skontro_rules.amounts import EXACT, ZERO, value
from skontro_rules.calendar import Calendar, local_day
from skontro_rules.profiles import change_rules, load_rules
from skontro_schemas import instruments
from skontro_schemas.codec import describe
from skontro_schemas.maker import Feed
from skontro_schemas.requests import NewOrder
from skontro_schemas.rules import Rules
from skontro_schemas.terms import Side

BROKER, MAKER = "BROKER", "MM"


@dataclass
class Result:
    """Of the trades that the venue made."""

    trades: int = 0
    units: Decimal = ZERO
    isins: set[str] = field(default_factory=set)
    worth: defaultdict[str, Decimal] = field(default_factory=lambda: defaultdict(Decimal))
    refused: list[Skipped] = field(default_factory=list)

    def count(self, event: TradeMade) -> None:
        trade = event.trade
        self.trades += 1
        self.units = EXACT.add(self.units, trade.qty)
        self.isins.add(trade.isin)
        self.worth[trade.currency] = EXACT.add(self.worth[trade.currency], value(trade.qty, trade.price, trade.quoted))

    def lines(self) -> list[str]:
        worth = " and ".join(f"{currency} {_plain(total, 2)}" for currency, total in sorted(self.worth.items()))
        return [
            f"The venue made {self.trades:,} trades in {len(self.isins):,} instruments.",
            f"They cover {_plain(self.units)} units, worth {worth or 'nothing'}.",
        ]


def play_tape(trades: Sequence[TapeTrade], out: Path, progress: Progress) -> Result:
    with replaying(_rules(trades), trades[0].at if trades else 0, out) as venue:
        player = _Player(venue, trades)
        for done, trade in enumerate(trades):
            if not done % PROGRESS_EVERY:
                progress(done, len(trades))
            player.play(trade, buys=bool(done % 2))
        progress(len(trades), len(trades))
    return player.result


class _Player:
    def __init__(self, venue: VirtualVenue, trades: Sequence[TapeTrade]) -> None:
        self.result = Result()
        self._venue = venue
        self._listed: dict[str, Instrument] = {}
        self._complaints: list[MakerRefused | RequestRejected | Refusal] = []
        self._prices: defaultdict[str, set[Decimal]] = defaultdict(set)
        self._sizes: defaultdict[str, set[Decimal]] = defaultdict(set)
        for trade in trades:
            self._prices[trade.isin].add(trade.price)
            self._sizes[trade.isin].add(trade.qty)
        venue.join(BROKER)
        venue.watch(TradeMade, self.result.count)
        venue.watch(MakerRefused, self._complaints.append)
        venue.watch(RequestRejected, self._complaints.append)
        venue.watch(Refusal, self._complaints.append)

    def play(self, trade: TapeTrade, *, buys: bool) -> None:
        self._venue.run_until(trade.at)
        before = self.result.trades
        try:
            self._trade(trade, buys)
        except ValidationError as error:
            self.result.refused.append(Skipped(trade.line, f"the venue cannot take it: {describe(error)}"))
            return
        if self.result.trades == before:
            why = "; ".join(f"{refusal.reason}, {refusal.text}" for refusal in self._complaints)
            self.result.refused.append(Skipped(trade.line, f"the venue made no trade: {why or 'it found no quote'}"))
        self._complaints.clear()

    def _trade(self, trade: TapeTrade, buys: bool) -> None:
        """A tape does not say who bought, so the sides take turns. The feed's other side lies one tick away."""
        instrument = self._instrument(trade)
        tick, price = instrument.tick or ZERO, trade.price
        buys = buys and price > tick
        bid, ask = (price - tick, price) if buys else (price, price + tick)
        size = max(trade.qty, firm_size(ask, instrument, None))
        name = str(trade.line)
        side: Side = "buy" if buys else "sell"
        self._venue.from_maker(MAKER, Feed(isin=trade.isin, bid=bid, ask=ask, bid_size=size, ask_size=size))
        order = NewOrder(
            request_id=name, order_id=name, isin=trade.isin, side=side, qty=trade.qty, limit=price, tif="ioc"
        )
        self._venue.submit(BROKER, order)

    def _instrument(self, trade: TapeTrade) -> Instrument:
        """Admitted at its first trade, with a tick and a lot fine enough for all of them."""
        known = self._listed.get(trade.isin)
        if known is None or known.currency != trade.currency or known.quoted != trade.quoted:
            listing = instruments.Instrument(
                isin=trade.isin,
                class_="bond" if trade.quoted == "percent" else share_class(trade.isin),
                currency=trade.currency,
                quoted=trade.quoted,
                tick=min(_step(self._prices[trade.isin]), Decimal("0.01")),
                lot=_step(self._sizes[trade.isin]),
                maker=MAKER,
            )
            self._venue.admit(listing)
            known = self._listed[trade.isin] = to_record(listing, Instrument)
        return known


def _rules(trades: Sequence[TapeTrade]) -> Rules:
    """LS Exchange's, but open whenever the tape has a trade."""
    rules = load_rules("lsx", UNCHECKED | {"hours": {"open": "00:00", "close": "00:00"}})
    days = {local_day(trade.at) for trade in trades}
    rules = change_rules(rules, {"weekdays": sorted({*rules.weekdays, *(day.isoweekday() for day in days)})})
    calendar = Calendar(to_record(rules, rule_structs.Rules))
    return rules if all(map(calendar.is_trading_day, days)) else change_rules(rules, {"holiday_calendar": None})


def _step(numbers: set[Decimal]) -> Decimal:
    return Decimal(1).scaleb(min(0, *(int(number.normalize().as_tuple().exponent) for number in numbers)))


def _plain(number: Decimal, places: int = 0) -> str:
    return f"{number:,.{max(places, -int(number.normalize(EXACT).as_tuple().exponent))}f}"
