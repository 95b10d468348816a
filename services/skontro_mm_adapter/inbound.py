"""From a market maker's message to the LOM's input. The login, never the message, says whose it is."""

import uuid
from collections import Counter
from collections.abc import Callable

from skontro_mm_adapter.conflation import Conflator
from skontro_mm_adapter.in_flight import MakersInFlight
from skontro_mm_adapter.metrics import AdapterMetrics
from skontro_mm_adapter.outcomes import Outcomes
from skontro_mm_adapter.view import MakerView
from skontro_records.structs.control import Login
from skontro_records.structs.inputs import FromMaker, MakerLost
from skontro_records.structs.maker import (
    AnswerStepIn,
    AnyMakerMessage,
    ClearFeed,
    Declare,
    Decline,
    EndDeclaration,
    Feed,
    Quote,
    Withdraw,
)
from skontro_records.structs.maker_connection import Refused
from skontro_records.structs.records import Refusal
from skontro_records.structs.requests import RequestMistrade
from skontro_rules.quotes import feed_fault
from skontro_rules.reference_data import ReferenceData
from skontro_runtime import Context
from skontro_runtime.context import BACKLOG_RECORDS
from skontro_schemas import ids
from skontro_schemas.terms import Reason

_REMEMBERED_DECLARATIONS = 10_000


class RefusalError(Exception):
    def __init__(self, reason: Reason, text: str) -> None:
        self.reason = reason
        self.text = text


class InboundHandler:
    def __init__(
        self,
        context: Context,
        reference_data: ReferenceData,
        view: MakerView,
        metrics: AdapterMetrics,
        window: int,
        wake: Callable[[], None],
    ) -> None:
        """`wake` is called when a price begins to wait, so that the service asks for `due` again."""
        self.conflator = Conflator(context.partitions, window)
        self.outcomes = Outcomes(self.conflator)
        self.in_flight = MakersInFlight(context.partitions)
        self._context = context
        self._reference_data = reference_data
        self._view = view
        self._metrics = metrics
        self._wake = wake
        self._counts: Counter[str] = Counter()
        self._declared: dict[tuple[str, str], str | None] = {}

    def submit(self, login: Login, message: AnyMakerMessage, now: int) -> Refused | None:
        """Sends the message to the LOM, or returns the refusal for the caller to deliver. A price may wait its turn."""
        try:
            self._check_sender(login, message, now)
            isin = self._instrument_of(login.participant, message)
            if isinstance(message, Feed) and not self.conflator.has_room(message.isin):
                self._check_prices(message)
        except RefusalError as error:
            return self.refuse(login, error, message, now)
        if isinstance(message, Feed):
            self._feed(login.participant, message, now)
            return None
        if not self._is_awaited(message):
            self.in_flight.add(login.participant, isin, now)
        if isinstance(message, Declare | EndDeclaration):
            self._declare(login.participant, message, now)
        else:
            self.pass_on(FromMaker(at=now, isin=isin, maker=login.participant, message=message), now)
        return None

    def pass_on(self, said: FromMaker, now: int) -> None:
        """Sends without checks, behind any waiting price of the same instrument."""
        if isinstance(said.message, Feed):
            self._feed(said.maker, said.message, now)
            return
        if self.conflator.holding:
            if said.isin is not None:
                self._context.send_all(self.conflator.take(said.maker, said.isin, now))
            elif isinstance(said.message, ClearFeed):
                self.conflator.forget(said.maker)
        self._counts[said.message.type] += 1
        self._context.send(said)

    def lose(self, maker: str, now: int) -> None:
        """Tells the LOM that the market maker has gone, which ends its feed and open quotes (L1, LSX 8a(1))."""
        self.conflator.forget(maker)
        self._context.send(MakerLost(at=now, maker=maker))

    def refuse(self, login: Login, error: RefusalError, message: AnyMakerMessage | None, now: int) -> Refused:
        reason, text = error.reason, error.text
        self._metrics.refusals.labels(reason).inc()
        if self._log_has_room():  # refusals are on record too (S5, LSX 10)
            refusal = Refusal(
                refusal_id=uuid.uuid4().hex,
                at=now,
                reason=reason,
                text=text,
                participant=login.participant,
                login=login.name,
                isin=getattr(message, "isin", None),
            )
            self._context.send(refusal)
        request_id = message.request_id if message else None
        return Refused(at=now, request_id=request_id, login=login.name, reason=reason, text=text, message=message)

    def due(self, now: int) -> int | None:
        due = self.conflator.due() if self.conflator.holding else None
        return due and max(due, now + 10_000)  # while the log is down a waiting price stays overdue, so do not spin

    def end_turn(self, now: int) -> None:
        """Send the waiting prices that there is room for by now, and count what has passed."""
        conflator = self.conflator
        if conflator.holding and self._log_has_room():
            self._context.send_all(conflator.release(now))
        for feed in conflator.dropped if self.outcomes.count else ():
            self.outcomes.dropped(feed)
        conflator.dropped.clear()
        if conflator.replaced:
            self._metrics.conflated.inc(conflator.replaced)
            conflator.replaced = 0
        while self._counts:
            kind, count = self._counts.popitem()
            self._metrics.messages.labels(kind).inc(count)

    def _feed(self, maker: str, feed: Feed, now: int) -> None:
        self._counts["feed"] += 1
        if self.conflator.offer(maker, feed, now):
            self._context.send(FromMaker(at=now, isin=feed.isin, maker=maker, message=feed))
        elif self.conflator.holding == 1:
            self._wake()

    def _declare(self, maker: str, message: Declare | EndDeclaration, now: int) -> None:
        """A declaration goes to one partition, to be answered once. Its end goes there too, to arrive after it."""
        key = maker, message.declaration_id
        if isinstance(message, Declare):
            self._declared[key] = message.isin
            if len(self._declared) > _REMEMBERED_DECLARATIONS:
                del self._declared[next(iter(self._declared))]
        isin = self._declared.get(key)
        self.pass_on(FromMaker(at=now, isin=isin, partition=None if isin else 0, maker=maker, message=message), now)

    def _is_awaited(self, message: AnyMakerMessage) -> bool:
        """An answer to an open request is never held back, since its time is running."""
        if isinstance(message, Quote | Decline):
            return message.quote_id in self._view.open_requests
        return isinstance(message, AnswerStepIn) and message.match_id in self._view.open_requests

    def _log_has_room(self) -> bool:
        return self._context.available.is_set() and self._context.backlog < 2 * BACKLOG_RECORDS

    def _check_sender(self, login: Login, message: AnyMakerMessage, now: int) -> None:
        if login.access == "drop_copy":
            raise RefusalError("not_allowed", "a drop-copy login only listens")
        if self._reference_data.keeps_out("exclusion", login.participant, login.name, now):  # G4, LSX 8d(3)
            raise RefusalError("excluded", "management has excluded this login")
        if not isinstance(message, Feed) and not self._log_has_room():
            raise RefusalError("unavailable", "the venue cannot write its log just now; try again")

    def _check_prices(self, feed: Feed) -> None:
        """A bad price that waited its turn could replace a good one, or be replaced and never be refused."""
        instrument = self._view.instrument(feed.isin)
        if instrument and (fault := feed_fault(self._reference_data.rules, instrument, feed)):
            raise RefusalError(*fault)

    def _instrument_of(self, maker: str, message: AnyMakerMessage) -> str | None:
        """The ISIN that routes the message. Only the LOM can check whose a request or a trade is."""
        if isinstance(message, Feed):
            return self._own(maker, message.isin)
        if isinstance(message, Quote | Decline):
            return self._named_by(message.quote_id, "unknown_quote")
        if isinstance(message, AnswerStepIn):
            return self._named_by(message.match_id, "unknown_quote")
        if isinstance(message, Withdraw | RequestMistrade):
            return self._named_by(message.trade_code, "unknown_trade")
        if isinstance(message, EndDeclaration) or message.isin is None:
            return None
        return self._own(maker, message.isin)

    def _own(self, maker: str, isin: str) -> str:
        instrument = self._view.instrument(isin)
        if instrument is None:
            raise RefusalError("unknown_instrument", f"{isin} is not listed here")
        if instrument.maker != maker:  # V2, EIX 1
            raise RefusalError("not_allowed", f"{isin} has another market maker")
        return isin

    def _named_by(self, venue_id: str, reason: Reason) -> str:
        isin = ids.isin_of(venue_id)
        if isin is None or self._view.instrument(isin) is None:
            raise RefusalError(reason, f"{venue_id} is no id of this venue")
        return isin
