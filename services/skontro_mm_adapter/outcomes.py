"""Finds out whether a price or an answer took effect, for its FIX acknowledgement.

The LOM decides that. Its events carry no label, so they are matched to the messages by their content.
"""

from collections.abc import Callable
from typing import NamedTuple

from skontro_mm_adapter.conflation import Conflator
from skontro_records.base import Message
from skontro_records.structs import events
from skontro_records.structs.maker import AnswerStepIn, Feed, Prices, Quote
from skontro_records.structs.maker_connection import Refused
from skontro_rules.quotes import live_sides, withdraws_all
from skontro_schemas.terms import Reason

Priced = Feed | Quote | AnswerStepIn


class Miss(NamedTuple):
    """Why a message had no effect."""

    reason: Reason
    text: str
    refused: bool = True
    """False for a price that was merely out of date."""
    by_lom: bool = False


class _Awaited(NamedTuple):
    maker: str
    message: Priced
    done: Callable[[Miss | None], None]


_OVERTAKEN = Miss("too_late", "it was replaced or ended while it waited its turn (feed_window)", refused=False)
_ENDED = Miss("too_late", "the request ended without this answer")


class Outcomes:
    def __init__(self, conflator: Conflator) -> None:
        self.count = 0
        self._conflator = conflator
        self._awaited: dict[str, list[_Awaited]] = {}
        """By instrument for prices, and by request for answers. The oldest comes first."""

    def expect(self, maker: str, message: Priced, done: Callable[[Miss | None], None]) -> None:
        """`done` is called once, with None if the message took effect."""
        self._awaited.setdefault(key_of(message), []).append(_Awaited(maker, message, done))
        self.count += 1

    def note(self, event: Message) -> None:
        if isinstance(event, events.FeedUpdated):
            self._settle(event.isin, None, lambda it: self._is_feed_of(event, it))
        elif isinstance(event, events.QuoteGiven | events.QuoteRequestEnded | events.MatchEnded):
            key = event.match_id if isinstance(event, events.MatchEnded) else event.quote_id
            self._settle(key, None, lambda it: _is_answer_of(event, it.message))
            while self._settle(key, _ENDED, lambda it: True):
                pass

    def refused(self, maker: str, refused: Refused) -> bool:
        """Settles the message that the LOM has refused. False if no acknowledgement waited for it."""
        message = refused.message
        if not self.count or not isinstance(message, Priced):
            return False
        miss = Miss(refused.reason, refused.text, by_lom=True)
        return self._settle(key_of(message), miss, lambda it: it.maker == maker and it.message == message)

    def dropped(self, feed: Feed) -> None:
        self._settle(feed.isin, _OVERTAKEN, lambda it: it.message is feed)

    def _settle(self, key: str, miss: Miss | None, is_meant: Callable[[_Awaited], bool]) -> bool:
        awaited = self._awaited.get(key, [])
        for position, candidate in enumerate(awaited):
            if is_meant(candidate):
                del awaited[position]
                if not awaited:
                    del self._awaited[key]
                self.count -= 1
                candidate.done(miss)
                return True
        return False

    def _is_feed_of(self, event: events.FeedUpdated, awaited: _Awaited) -> bool:
        feed = awaited.message
        if not isinstance(feed, Feed) or awaited.maker != event.maker or self._conflator.holds(event.maker, feed):
            return False
        return _shows(event, feed)


def key_of(message: Priced) -> str:
    if isinstance(message, Feed):
        return message.isin
    return message.quote_id if isinstance(message, Quote) else message.match_id


def _is_answer_of(event: events.QuoteGiven | events.QuoteRequestEnded | events.MatchEnded, answer: Priced) -> bool:
    if isinstance(answer, AnswerStepIn):
        return isinstance(event, events.MatchEnded) and event.outcome == ("stepped_in" if answer.accept else "matched")
    if isinstance(event, events.QuoteGiven):
        return _shows(event, answer)
    return isinstance(event, events.QuoteRequestEnded) and event.cause == "declined" and withdraws_all(answer)


def _shows(event: events.FeedUpdated | events.QuoteGiven, prices: Prices) -> bool:
    return _sides(event) == _sides(live_sides(prices))


def _sides(it: events.FeedUpdated | events.QuoteGiven | Prices) -> tuple[object, ...]:
    return it.bid, it.ask, it.bid and it.bid_size, it.ask and it.ask_size
