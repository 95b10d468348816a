"""Judges which kept messages have reached the peer. The rest is sent again after a reset.

FIX has no acknowledgement, so this errs towards repeating: a repeat is flagged, while a loss would be silent.
"""

from skontro_fix.limits import SECOND
from skontro_fix.outbox import Outbox
from skontro_fix.session import Session

#: A peer that still talks this long after a message was written has read it.
_READ_WITHIN_MICROS = 60 * SECOND
#: A peer that still talks this long after its logon, and has asked for no resend, misses nothing.
_ASKS_WITHIN_MICROS = 5 * SECOND


class Delivery:
    def __init__(self, session: Session, outbox: Outbox, now: int, fresh: bool) -> None:
        self._session = session
        self._epoch = session.epoch
        self._outbox = outbox
        self._began = now
        #: The end of what was kept before this connection and may be missing, or 0.
        self._owed = session.last_kept if session.last_kept > session.delivered and not fresh else 0
        self._at_start = self._certain = self._candidate = session.delivered
        self._candidate_since = now
        self.resend_asked = False

    def flushed(self, last_heard: int, now: int) -> None:
        """All that was written so far has reached the peer's machine."""
        misses_nothing = not self.resend_asked and last_heard - self._began > _ASKS_WITHIN_MICROS
        if misses_nothing or self._outbox.resent >= self._owed:
            self._owed = 0
            self._mark(max(self._session.delivered, self._outbox.written))
        if last_heard - self._candidate_since > _READ_WITHIN_MICROS:
            self._certain, self._candidate, self._candidate_since = self._candidate, self._session.delivered, now

    def broken(self, was_reading: bool) -> None:
        """The connection broke, and what lay unread on the peer's machine is gone."""
        self._mark(self._certain if was_reading else self._at_start)

    def _mark(self, seq: int) -> None:
        if self._session.epoch == self._epoch:
            self._session.mark_delivered(seq)
