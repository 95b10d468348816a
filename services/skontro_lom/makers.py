"""Takes each message of a market maker to where it is decided, and answers it if it is refused."""

from skontro_lom import rulings
from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.partition_state import PartitionState
from skontro_lom.shared_state import SharedState
from skontro_records.structs import maker
from skontro_records.structs.events import DeclarationPassed, MakerRefused
from skontro_records.structs.inputs import FromMaker
from skontro_records.structs.requests import RequestMistrade
from skontro_rules.quotes import live_sides, withdraws_all
from skontro_schemas import ids


def handle(venue: PartitionState, record: FromMaker) -> None:
    """Gives the trading model's events, such as `feed_updated` or `quote_given`, or else `maker_refused`."""
    name, message = record.maker, record.message
    try:
        if venue.exclusions:
            venue.refuse_if_excluded(name)
        if isinstance(message, maker.Feed):
            _own(venue, name, record.isin or message.isin).model.on_feed(name, message)
        elif isinstance(message, maker.Quote | maker.Decline):
            market = _asking(venue, name, message.quote_id)
            if isinstance(message, maker.Quote) and venue.engine >= 2:  # Q2: a side of zeros is not quoted
                message = maker.Decline(quote_id=message.quote_id) if withdraws_all(message) else live_sides(message)
            market.model.from_maker(name, message)
        elif isinstance(message, maker.AnswerStepIn):
            _asking(venue, name, message.match_id).model.from_maker(name, message)
        elif isinstance(message, maker.Withdraw):
            _traded(venue, message.trade_code).model.from_maker(name, message)
        elif isinstance(message, maker.ClearFeed | maker.ReportDirectTrade):
            _own(venue, name, record.isin or message.isin).model.from_maker(name, message)
        elif isinstance(message, RequestMistrade):
            rulings.pass_mistrade(venue, name, None, message)
        else:
            if isinstance(message, maker.Declare) and message.isin is not None:
                _own(venue, name, record.isin or message.isin)
            rulings.ask(venue, DeclarationPassed(**venue.header(), maker=name, message=message))
    except Refused as refused:
        refuse(venue, record, refused)


def refuse(venue: SharedState, record: FromMaker, refused: Refused) -> None:
    venue.emit(
        MakerRefused(
            **venue.header(),
            isin=record.isin,
            maker=record.maker,
            message=record.message,
            reason=refused.reason,
            text=refused.text,
        )
    )


def markets_of(venue: PartitionState, name: str) -> list[InstrumentState]:
    return [market for market in venue.markets.values() if market.instrument.maker == name]


def _asking(venue: PartitionState, name: str, request_id: str) -> InstrumentState:
    market = venue.markets.get(ids.isin_of(request_id) or "")
    if market is None or market.instrument.maker != name:
        raise Refused("unknown_quote", f"no request {request_id} runs for you")
    return market


def _traded(venue: PartitionState, trade_code: str) -> InstrumentState:
    if (market := venue.markets.get(ids.isin_of(trade_code) or "")) is None:
        raise Refused("unknown_trade", f"you have no trade {trade_code}")
    return market


def _own(venue: PartitionState, name: str, isin: str | None) -> InstrumentState:
    market = venue.market(isin)
    if market.instrument.maker != name:  # V2
        raise Refused("not_allowed", f"you are not the market maker of {isin}")
    return market
