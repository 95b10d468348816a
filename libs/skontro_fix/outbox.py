"""What a connection still has to write, in order, so that a resend never overtakes its original.

Kept messages need not wait in memory. Resends and long backlogs are noted as ranges, and read from the store as fast
as the peer takes them.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass

from skontro_fix.encoding import encode_fields, encode_frame
from skontro_fix.message import SEQUENCE_RESET
from skontro_fix.session import Session
from skontro_fix.tags import Tag
from skontro_fix.values import format_timestamp

#: What a waiting range counts for against the send buffer, so that their number is bounded too.
_RANGE_BYTES = 256
_RESEND_BYTES = 16 * 1024


@dataclass(slots=True)
class _Range:
    first: int
    last: int
    resend: bool


class Outbox:
    def __init__(self, session: Session | None, epoch: int, limit: int) -> None:
        self._session = session
        self._epoch = epoch
        self._limit = limit
        self._queue: deque[tuple[int, bytes] | _Range] = deque()
        self._held = 0
        #: Bytes of first transmissions that wait, in memory or in the store.
        self.backlog = 0
        #: The highest number handed out, and how far resends have got.
        self.written = self.resent = 0
        self.overflowed = False

    def __bool__(self) -> bool:
        return bool(self._queue)

    def push(self, seq: int, frame: bytes, kept: bool) -> None:
        size = len(frame)
        self.backlog += size
        if not kept or self._held < self._limit // 2:
            self._hold((seq, frame), size)
        elif isinstance(tail := self._queue[-1], _Range) and not tail.resend and tail.last == seq - 1:
            tail.last = seq
        else:
            self._hold(_Range(seq, seq, resend=False), _RANGE_BYTES)

    def resend(self, first: int, last: int) -> None:
        self._hold(_Range(first, last, resend=True), _RESEND_BYTES)

    def _hold(self, item: tuple[int, bytes] | _Range, size: int) -> None:
        if self._held > self._limit:
            self.overflowed = True
        if not self.overflowed:
            self._held += size
            self._queue.append(item)

    def take(self, now: int, size: int) -> bytes:
        """About `size` bytes of whole messages."""
        frames: list[bytes] = []
        queue = self._queue
        if self._session is not None and self._session.epoch != self._epoch:
            queue.clear()  # A later connection has reset the session, and taken over what was left.
        while queue and size > 0:
            item = queue[0]
            if isinstance(item, _Range):
                size = self._take_range(item, now, size, frames)
                continue
            self.written, frame = item
            queue.popleft()
            frames.append(frame)
            length = len(frame)
            size -= length
            self._held -= length
            self.backlog -= length
        return b"".join(frames)

    def _take_range(self, span: _Range, now: int, size: int, frames: list[bytes]) -> int:
        for last, frame in self._duplicates(span, now) if span.resend else self._originals(span):
            frames.append(frame)
            span.first = last + 1
            size -= len(frame)
            if size <= 0 and span.first <= span.last:
                return size
        self._queue.popleft()
        self._held -= _RESEND_BYTES if span.resend else _RANGE_BYTES
        return size

    def _originals(self, span: _Range) -> Iterator[tuple[int, bytes]]:
        assert self._session is not None
        for sent in self._session.kept_from(span.first):
            if sent.seq > span.last:
                return
            self.written = sent.seq
            self.backlog -= len(sent.frame)
            yield sent.seq, sent.frame

    def _duplicates(self, span: _Range, now: int) -> Iterator[tuple[int, bytes]]:
        """Each kept message with its own body, and a gap fill for every run of others."""
        assert self._session is not None
        route, time, seq = self._session.route, format_timestamp(now), span.first

        def duplicate(msg_type: str, first: int, last: int, original_time: str, body: str) -> tuple[int, bytes]:
            self.resent = max(self.resent, last)
            # The clock may have been set back since the original was sent.
            header = encode_fields([(Tag.POSS_DUP_FLAG, True), (Tag.ORIG_SENDING_TIME, min(original_time, time))])
            return last, encode_frame(msg_type, route, first, time, header + body)

        def gap_fill(first: int, following: int) -> tuple[int, bytes]:
            return duplicate(
                SEQUENCE_RESET,
                first,
                following - 1,
                time,
                encode_fields([(Tag.GAP_FILL_FLAG, True), (Tag.NEW_SEQ_NO, following)]),
            )

        for sent in self._session.kept_from(seq):
            if sent.seq > span.last:
                break
            if sent.seq > seq:
                yield gap_fill(seq, sent.seq)
            yield duplicate(sent.type, sent.seq, sent.seq, sent.sending_time, sent.body)
            seq = sent.seq + 1
        if seq <= span.last:
            yield gap_fill(seq, span.last + 1)
