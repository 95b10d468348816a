"""Quote, MassQuote and QuoteCancel, entry by entry. Each reader raises `RefusalError` or `ValidationError`."""

from decimal import Decimal
from typing import Any, NamedTuple

from skontro_fix import Fields, Message, Tag, parse_timestamp
from skontro_mm_adapter.fix.checks import check_instrument, check_offered, check_terms
from skontro_mm_adapter.fix.fields import FIELDS
from skontro_mm_adapter.fix.reading import find_isin, is_match, number
from skontro_mm_adapter.inbound import RefusalError
from skontro_mm_adapter.reporter import is_call
from skontro_mm_adapter.view import MakerView
from skontro_records.codec import to_record
from skontro_records.structs import events, maker
from skontro_rules.quotes import feed_binds, live_sides, withdraws_all
from skontro_rules.reference_data import ReferenceData
from skontro_schemas import ids
from skontro_schemas import maker as models
from skontro_schemas.base import SECOND
from skontro_schemas.rules.units import micros

TYPES = ("S", "i", "Z")
_PRICES = {Tag.BID_PX: "bid", Tag.OFFER_PX: "ask", Tag.BID_SIZE: "bid_size", Tag.OFFER_SIZE: "ask_size"}
_DEFAULT_SIZES = ((Tag.DEF_BID_SIZE, "bid", "bid_size"), (Tag.DEF_OFFER_SIZE, "ask", "ask_size"))
_INDICATIVE = "0"
_CANCEL_FOR_SYMBOLS, _CANCEL_ALL = "1", "4"
_TRANSIT_MICROS = SECOND
"""An end that the sender set to "now plus the validity" is a little early by the time that it arrives."""


class QuoteEntry(NamedTuple):
    """One instrument's part of a message. An entry that has no ids of the sender's own is named by its position."""

    fields: Fields
    quote_set: Fields | None = None
    entry_id: str = "1"

    @property
    def set_id(self) -> str:
        return self.quote_set[Tag.QUOTE_SET_ID] if self.quote_set else "1"


def entries_of(message: Message) -> list[QuoteEntry]:
    """Raises `RefusalError` if the message is refused as a whole."""
    check_offered(message.type, message, skip=(Tag.NO_QUOTE_SETS,))
    if message.type == "i":
        sets = message.group(Tag.NO_QUOTE_SETS)
        return [
            QuoteEntry(it, each, it[Tag.QUOTE_ENTRY_ID]) for each in sets for it in each.group(Tag.NO_QUOTE_ENTRIES)
        ]
    if message.type == "S" or message[Tag.QUOTE_CANCEL_TYPE] == _CANCEL_ALL:
        return [QuoteEntry(message)]
    if message[Tag.QUOTE_CANCEL_TYPE] != _CANCEL_FOR_SYMBOLS or not (named := message.group(Tag.NO_QUOTE_ENTRIES)):
        raise RefusalError("unsupported", "send 298=4 for all instruments, or 298=1 with instruments in 295")
    return [QuoteEntry(fields, None, str(position)) for position, fields in enumerate(named, start=1)]


class QuoteReader:
    def __init__(self, reference_data: ReferenceData, view: MakerView) -> None:
        self._reference_data = reference_data
        self._view = view

    def read(self, message: Message, entry: QuoteEntry, now: int) -> maker.AnyMakerMessage:
        if message.type == "Z":
            for_all = message[Tag.QUOTE_CANCEL_TYPE] == _CANCEL_ALL
            isin = None if for_all else find_isin(self._reference_data, entry.fields)
            return to_record(models.ClearFeed(label=message[Tag.QUOTE_ID], isin=isin), maker.ClearFeed)
        if entry.quote_set is not None:
            check_offered(message.type, entry.quote_set, skip=(Tag.NO_QUOTE_ENTRIES,))
            check_offered(message.type, entry.fields)
        if asked := message.get(Tag.QUOTE_REQ_ID):
            return self._answer(message, entry, asked, now)
        return self._feed(message, entry, now)

    def _feed(self, message: Message, entry: QuoteEntry, now: int) -> maker.Feed | maker.ClearFeed:
        rules, label = self._reference_data.rules, message[Tag.QUOTE_ID]
        isin, prices = find_isin(self._reference_data, entry.fields), _prices(message, entry)
        if not prices and message.type == "S":
            return to_record(models.ClearFeed(label=label, isin=isin), maker.ClearFeed)
        feed = to_record(models.Feed(label=label, isin=isin, **prices or {"bid": 0, "ask": 0}), maker.Feed)
        if (instrument := self._view.instrument(isin)) is None or withdraws_all(feed):
            return feed
        check_terms(rules, instrument, entry.fields, now)
        if feed_binds(rules, instrument):
            _check_firm(message)
            if tag := _end_tag(entry):
                raise RefusalError("bad_expiry", f"this feed binds until you replace it: leave out {FIELDS.label(tag)}")
        _check_lasts(entry, now, 0)
        return feed

    def _answer(self, message: Message, entry: QuoteEntry, asked: str, now: int) -> maker.Quote | maker.AnswerStepIn:
        rules, label = self._reference_data.rules, message[Tag.QUOTE_ID]
        quote = to_record(models.Quote(label=label, quote_id=asked, **_prices(message, entry)), maker.Quote)
        question, declines = self._view.open_requests.get(asked), withdraws_all(quote)
        if instrument := self._view.instrument(ids.isin_of(asked) or ""):
            check_instrument(self._reference_data, entry.fields, instrument.isin)
        if instrument and not declines:
            check_terms(rules, instrument, entry.fields, now)
            _check_firm(message)
            # Whether a participant or an order asks is hidden from the market maker, so both are judged alike.
            trades_at_once = is_match(asked) or (isinstance(question, events.QuoteRequested) and is_call(question))
            _check_lasts(entry, now, 0 if trades_at_once else micros(rules.quote_validity))
        if not is_match(asked):
            return quote
        if isinstance(question, events.StepInOffered) and not declines:
            _check_covers(quote, question)
        return to_record(models.AnswerStepIn(label=label, match_id=asked, accept=not declines), maker.AnswerStepIn)


def _prices(message: Message, entry: QuoteEntry) -> dict[str, Any]:
    fields = entry.fields
    prices = {name: number(fields[tag]) for tag, name in _PRICES.items() if tag in fields}
    for tag, price, size in _DEFAULT_SIZES:
        if tag in message and Decimal(message[tag]) and Decimal(prices.get(price, 0)):
            prices.setdefault(size, number(message[tag]))
    return prices


def _check_firm(message: Message) -> None:
    if message.get(Tag.QUOTE_TYPE) == _INDICATIVE:
        raise RefusalError("unsupported", "this price would bind, so QuoteType (537) cannot be 0, indicative")


def _end_tag(entry: QuoteEntry) -> int | None:
    if Tag.VALID_UNTIL_TIME in entry.fields:
        return Tag.VALID_UNTIL_TIME
    return Tag.QUOTE_SET_VALID_UNTIL_TIME if Tag.QUOTE_SET_VALID_UNTIL_TIME in (entry.quote_set or ()) else None


def _check_lasts(entry: QuoteEntry, now: int, validity: int) -> None:
    if (tag := _end_tag(entry)) is None:
        return
    end = entry.fields.get(tag) or (entry.quote_set or Fields())[tag]
    if parse_timestamp(end) + _TRANSIT_MICROS < now + validity:
        fault = f"is too early: an answer binds for {validity / SECOND:g} s" if validity else "has passed"
        raise RefusalError("bad_expiry", f"{FIELDS.label(tag)} {fault}")


def _check_covers(quote: maker.Quote, offer: events.StepInOffered) -> None:
    """I4: stepping in buys and sells every pair whole, at the pair's price."""
    if live_sides(quote) is not quote:
        raise RefusalError("bad_price", "stepping in takes both sides of each pair")
    if any(price not in (None, pair.price) for price in (quote.bid, quote.ask) for pair in offer.pairs):
        raise RefusalError("bad_price", "stepping in trades at the offer's prices: give those, or none")
    whole = sum(pair.qty for pair in offer.pairs)
    if any(size is not None and size < whole for size in (quote.bid_size, quote.ask_size)):
        raise RefusalError("bad_quantity", f"stepping in takes the whole quantity of {whole:f}")
