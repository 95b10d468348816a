"""Turns events into a market maker's notices and reports. None shows who asked for a quote, or on which side."""

from msgspec.structs import replace

from skontro_mm_adapter.view import OpenRequest
from skontro_records.structs import events
from skontro_records.structs.maker_connection import Declared, Lot, MakerReport, QuoteWanted, Refused, StepInOffer
from skontro_records.structs.reports import MistradeReport, RequestTaken, TradeReport
from skontro_records.structs.trading import Party
from skontro_schemas.terms import Side

REPORTED = (
    events.TradeMade,
    events.TradeCancelled,
    events.MakerRefused,
    events.DeclarationRecorded,
    events.MistradeRequested,
    events.MistradeDecided,
)


def question(event: OpenRequest, published: int) -> QuoteWanted | StepInOffer:
    answer_by = published + event.timeout
    if isinstance(event, events.StepInOffered):
        pairs = tuple(Lot(qty=pair.qty, price=pair.price) for pair in event.pairs)
        return StepInOffer(match_id=event.match_id, isin=event.isin, pairs=pairs, answer_by=answer_by)
    call = is_call(event)
    return QuoteWanted(quote_id=event.quote_id, isin=event.isin, qty=event.qty, answer_by=answer_by, call=call)


def is_call(request: events.QuoteRequested) -> bool:
    """Whether the request comes from an auction's call (C1), and not from a participant or an order."""
    return request.participant is None and request.order_number is None


def reports(event: events.Event, makers: frozenset[str]) -> list[tuple[str, MakerReport]]:
    """The reports for those among `makers` whom the event concerns."""
    match event:
        case events.TradeMade() | events.TradeCancelled():
            sides: tuple[tuple[Side, Party], ...] = (("buy", event.trade.buyer), ("sell", event.trade.seller))
            return [
                (p.participant, _trade(event, side, p)) for side, p in sides if p.is_maker and p.participant in makers
            ]
        case events.MakerRefused(at=at, message=message, reason=reason, text=text) if event.maker in makers:
            refused = Refused(at=at, request_id=message.request_id, reason=reason, text=text, message=message)
            return [(event.maker, refused)]
        case events.DeclarationRecorded(at=at, message=declared) if event.maker in makers:
            return [(event.maker, Declared(at=at, request_id=declared.request_id, message=declared))]
        case events.MistradeRequested(at=at, isin=isin, request=request, login=None) if event.requester in makers:
            named = request.request_id, request.trade_code
            taken = RequestTaken(at=at, request_id=named[0], what="request_mistrade", isin=isin, trade_code=named[1])
            return [(event.requester, taken)]
        case events.MistradeDecided(at=at, isin=isin, case=case) if case.login is None and case.requester in makers:
            shown = replace(case, decided_by=None)
            return [(case.requester, MistradeReport(at=at, request_id=case.request_id, isin=isin, case=shown))]
    return []


def _trade(event: events.TradeMade | events.TradeCancelled, side: Side, party: Party) -> TradeReport:
    undone = event if isinstance(event, events.TradeCancelled) else None
    trade = event.trade
    return TradeReport(
        at=event.at,
        request_id=undone.request_id if undone else party.request_id,
        status=undone.status if undone else "done",
        ground=undone.ground if undone else None,
        side=side,
        code=trade.code,
        isin=trade.isin,
        qty=trade.qty,
        price=trade.price,
        currency=trade.currency,
        kind=trade.kind,
        made_at=trade.made_at,
        trade_date=trade.trade_date,
        quote_id=trade.quote_id,
        corrects=trade.corrects,
    )
