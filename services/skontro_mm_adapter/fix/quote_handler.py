"""Passes on each entry of a Quote, MassQuote or QuoteCancel, and acknowledges the message."""

from functools import partial

from pydantic import ValidationError

from skontro_fix import Message, Session
from skontro_mm_adapter.fix import writing
from skontro_mm_adapter.fix.acknowledgement import Acknowledgement, is_wanted
from skontro_mm_adapter.fix.quoting import QuoteReader, entries_of
from skontro_mm_adapter.fix.reading import as_refusal
from skontro_mm_adapter.fix.reports import FixReportSender
from skontro_mm_adapter.hub import MakerHub
from skontro_mm_adapter.inbound import RefusalError
from skontro_mm_adapter.outcomes import Miss, Priced, key_of
from skontro_records.structs.control import Login
from skontro_records.structs.maker import AnyMakerMessage, Feed
from skontro_rules.quotes import withdraws_all

_RESENT = Miss("too_late", "a resent price is as old as the gap that it fills", refused=False)


class QuoteHandler:
    def __init__(self, hub: MakerHub, reports: FixReportSender) -> None:
        self._hub = hub
        self._inbound = hub.inbound
        self._reader = QuoteReader(hub.reference_data, hub.view)
        self._reports = reports

    def take(self, session: Session, message: Message, now: int) -> None:
        login = session.context.login
        try:
            entries = entries_of(message)
        except RefusalError as error:
            session.send(*writing.refusal(self._inbound.refuse(login, error, None, now), message), now)
            return
        acknowledgement = Acknowledgement(message, entries, partial(self._send, session, login.participant))
        # A Quote has one entry, so the LOM's refusal can stand alone. A MassQuote's must wait for the other entries.
        waits = message.type == "i" or is_wanted(message)
        for position, entry in enumerate(entries):
            said = None
            try:
                said = self._reader.read(message, entry, now)
                miss = self._submit(login, message, said, waits, now)
            except (RefusalError, ValidationError) as error:
                refused = self._inbound.refuse(login, as_refusal(error), said, now)
                miss = Miss(refused.reason, refused.text)
            isin = getattr(said, "isin", None)
            if waits and miss is None and isinstance(said, Priced):
                self._inbound.outcomes.expect(login.participant, said, partial(acknowledgement.settle, position, isin))
            else:
                acknowledgement.settle(position, isin, miss)

    def _submit(self, login: Login, message: Message, said: AnyMakerMessage, waits: bool, now: int) -> Miss | None:
        if message.poss_dup and isinstance(said, Feed) and not withdraws_all(said):
            return _RESENT
        if waits and isinstance(said, Priced):
            self._check_can_wait(login.participant, said)
        refused = self._inbound.submit(login, said, now)
        return Miss(refused.reason, refused.text) if refused else None

    def _check_can_wait(self, maker: str, said: Priced) -> None:
        if self._inbound.outcomes.count >= (limit := self._hub.options.max_unacknowledged):
            raise RefusalError("unavailable", f"{limit} prices wait for the venue (max_unacknowledged); try again")
        if not isinstance(said, Feed):  # the LOM passes over an answer to a request that the venue has ended (O7)
            question = self._hub.view.open_requests.get(key_of(said))
            if question is None or question.maker != maker:
                raise RefusalError("unknown_quote", f"no request {key_of(said)} runs for you")

    def _send(self, session: Session, maker: str, acknowledgement: Acknowledgement) -> None:
        misses, now = acknowledgement.misses, self._hub.clock.now()
        if any(miss.by_lom for miss in misses):
            self._reports.send(maker, acknowledgement.written(), now)
        else:
            session.send(*acknowledgement.written(), now, keep=any(miss.refused for miss in misses))
