"""Takes each message of a market maker to where it is decided, and answers it if it is refused."""

from skontro_lom import rulings
from skontro_lom.errors import Refused
from skontro_lom.market import Market
from skontro_lom.venue import Venue
from skontro_records.structs import maker
from skontro_records.structs.events import DeclarationPassed, MakerRefused
from skontro_records.structs.inputs import FromMaker
from skontro_records.structs.requests import RequestMistrade
from skontro_rules.quotes import live_sides, withdraws_all
from skontro_schemas import ids


def handle(venue: Venue, record: FromMaker) -> None:
    try:
        venue.refuse_if_excluded(record.maker)
        _dispatch(venue, record)
    except Refused as refused:
        refuse(venue, record, refused)


def refuse(venue: Venue, record: FromMaker, refused: Refused) -> None:
    venue.emit(
        MakerRefused,
        isin=record.isin,
        maker=record.maker,
        message=record.message,
        reason=refused.reason,
        text=refused.text,
    )


def markets_of(venue: Venue, name: str) -> list[Market]:
    return [market for market in venue.markets.values() if market.instrument.maker == name]


def _dispatch(venue: Venue, record: FromMaker) -> None:
    name = record.maker
    match message := record.message:
        case maker.Quote(quote_id=key) | maker.Decline(quote_id=key) | maker.AnswerStepIn(match_id=key):
            market = venue.markets.get(ids.isin_of(key) or "")
            if market is None or market.instrument.maker != name:
                raise Refused("unknown_quote", f"no request {key} runs for you")
            if isinstance(message, maker.Quote) and venue.engine >= 2:  # Q2: a side of zeros is not quoted
                message = maker.Decline(quote_id=key) if withdraws_all(message) else live_sides(message)
            market.model.from_maker(name, message)
        case maker.Withdraw():
            if (market := venue.markets.get(ids.isin_of(message.trade_code) or "")) is None:
                raise Refused("unknown_trade", f"you have no trade {message.trade_code}")
            market.model.from_maker(name, message)
        case maker.Feed():
            _own(venue, name, record.isin or message.isin).model.on_feed(name, message)
        case maker.ClearFeed() | maker.ReportDirectTrade():
            _own(venue, name, record.isin or message.isin).model.from_maker(name, message)
        case maker.Declare() | maker.EndDeclaration():
            if isinstance(message, maker.Declare) and message.isin is not None:
                _own(venue, name, record.isin or message.isin)
            rulings.ask(venue, DeclarationPassed, maker=name, message=message)
        case RequestMistrade():
            rulings.pass_mistrade(venue, name, None, message)


def _own(venue: Venue, name: str, isin: str | None) -> Market:
    market = venue.market(isin)
    if market.instrument.maker != name:  # V2
        raise Refused("not_allowed", f"you are not the market maker of {isin}")
    return market
