"""Trades that a market maker made outside the venue's systems, and reports (G5; LSX 14(1))."""

from skontro_lom import terms
from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_records.structs.maker import ReportDirectTrade
from skontro_records.structs.trading import Party, Trade
from skontro_rules.amounts import EXACT, ZERO, round_down, text
from skontro_schemas.base import DAY


def book(market: InstrumentState, report: ReportDirectTrade) -> Trade:
    """It is taken in an interruption too, since an outage is what direct dealing is for."""
    venue, lot = market.venue, market.instrument.lot
    made_at = venue.now if report.made_at is None or (venue.engine < 2 and not report.made_at) else report.made_at
    if made_at > max(venue.direct_dealing.get("", -1), venue.direct_dealing.get(report.participant, -1)):
        raise Refused("not_allowed", f"management has not allowed direct dealing with {report.participant}")
    if not venue.now - venue.rules.direct_dealing_days * DAY <= made_at <= venue.now:
        raise Refused("bad_message", f"made_at must lie within the last {venue.rules.direct_dealing_days} days")
    if market.phase == "suspended":
        market.refuse_if_halted()
    if venue.is_excluded(report.participant):
        raise Refused("excluded", f"{report.participant} is excluded from trading")
    if not market.ticks.is_valid(report.price):
        raise Refused("bad_price", f"{text(report.price)} is no price of {market.isin}")
    if report.qty <= ZERO or round_down(report.qty, lot) != report.qty:
        raise Refused("bad_quantity", f"{text(report.qty)} is no multiple of the lot of {text(lot)}")
    if venue.engine >= 2:
        terms.check_size(market, report.participant, report.qty, EXACT.multiply(report.qty, report.price))
    maker = Party(participant=market.instrument.maker, is_maker=True, request_id=report.request_id)
    other = Party(participant=report.participant)
    buyer, seller = (other, maker) if report.side == "buy" else (maker, other)
    return market.trade("direct", report.qty, report.price, buyer, seller, made_at=made_at)
