"""What outlives a connection: a login's sequence numbers and the messages sent to it."""

from collections.abc import Iterator
from typing import Any, NamedTuple, Protocol

from skontro_fix.encoding import Sent, encode_fields, encode_frame, encode_route, split_sent
from skontro_fix.message import LOGON, BusinessReason, Message
from skontro_fix.tags import Tag
from skontro_fix.values import format_timestamp

_FRAMES_PER_CHUNK = 256
_POSS_RESEND = encode_fields([(Tag.POSS_RESEND, True)])


class SessionState(NamedTuple):
    epoch: int = 1
    next_in: int = 1
    #: Received numbers below `next_in` whose input is not known to be durable.
    unsettled: tuple[int, ...] = ()
    next_out: int = 1
    last_kept: int = 0
    delivered: int = 0


class MessageStore(Protocol):
    """Where sessions keep their messages, in chunks of whole frames."""

    def append(self, login: str, epoch: int, last_seq: int, time: int, frames: bytes) -> None: ...

    def chunk_from(self, login: str, epoch: int, seq: int) -> tuple[int, bytes] | None:
        """The last number and the frames of the first chunk that reaches `seq`."""

    def forget(self, login: str, epoch: int) -> None: ...

    def changed(self, session: "Session", urgent: bool) -> None:
        """The session must be saved. It is urgent if output waits for that."""


class LiveConnection(Protocol):
    """What a session needs of the connection that is logged on to it."""

    @property
    def backlog_bytes(self) -> int: ...

    def sending_time(self, now: int) -> int: ...

    def queue(self, seq: int, frame: bytes, kept: bool) -> None: ...

    def probe(self, now: int) -> bool: ...

    def logout(self, text: str, now: int) -> None: ...


class Session:
    def __init__(self, comp_id: str, login: str, store: MessageStore, state: SessionState) -> None:
        self.login = login
        self.route = encode_route(comp_id, login)
        #: Free for the application's use.
        self.context: Any = None
        self.connection: LiveConnection | None = None
        #: Whether numbers were given out that are not durable yet. Nothing may be sent until they are.
        self.unsaved = False
        self._store = store
        self._changed = False
        self._chunk: list[bytes] = []
        self._chunk_time = 0
        self._restore(state)

    def _restore(self, state: SessionState) -> None:
        self.epoch = state.epoch
        self.next_in = min(state.unsettled, default=state.next_in)
        self.next_out = state.next_out
        self.last_kept = state.last_kept
        #: Every kept message up to this number counts as having reached the peer.
        self.delivered = state.delivered
        self.in_flight: set[int] = set()
        # After a crash the peer resends from the first unsettled number. What was settled after that is skipped.
        self._seen_before = state.next_in
        self._wanted_again = set(state.unsettled)

    @property
    def connected(self) -> bool:
        return self.connection is not None

    def send(self, msg_type: str, body: str, now: int, keep: bool = True) -> None:
        """Number a message. One that is kept can be resent, and waits for a login that is away."""
        connection = self.connection
        if connection is None and not keep:
            return
        seq = self.next_out
        self.next_out = seq + 1
        sent = now if connection is None else connection.sending_time(now)
        frame = encode_frame(msg_type, self.route, seq, format_timestamp(sent), body)
        if not self.unsaved:
            self.unsaved = self._changed = True
            self._store.changed(self, True)
        if keep:
            self.last_kept, self._chunk_time = seq, now
            self._chunk.append(frame)
            if len(self._chunk) >= _FRAMES_PER_CHUNK:
                self._write_chunk()
        if connection is not None:
            connection.queue(seq, frame, keep)

    def business_reject(
        self, message: Message, reason: BusinessReason, text: str, now: int, ref_id: str | None = None
    ) -> None:
        body = encode_fields(
            [
                (Tag.REF_SEQ_NUM, message.seq),
                (Tag.REF_MSG_TYPE, message.type),
                (Tag.BUSINESS_REJECT_REF_ID, ref_id),
                (Tag.BUSINESS_REJECT_REASON, reason),
                (Tag.TEXT, text),
            ]
        )
        self.send("j", body, now)
        self.settle(message)

    def logout(self, text: str, now: int) -> None:
        if self.connection is not None:
            self.connection.logout(text, now)

    def retry_id(self, message: Message) -> str:
        """The same for a message and for every resend of it, and for no other."""
        return f"{self.login}:{message.epoch}:{message.seq}"

    def settle(self, message: Message) -> None:
        """The message's input is durable, or it was answered: it need never be asked for again."""
        self.settle_number(message.epoch, message.seq)

    def settle_number(self, epoch: int, seq: int) -> None:
        if epoch == self.epoch:
            self.in_flight.discard(seq)
            if not self._changed:
                self.touch()

    def admit(self, message: Message) -> bool:
        """Note an application message as in flight. False if it had been settled before a restart."""
        seq = message.seq
        if seq < self._seen_before and seq not in self._wanted_again:
            return False
        message.epoch = self.epoch
        self.in_flight.add(seq)
        return True

    def expect(self, next_in: int) -> None:
        self.next_in = next_in
        if not self._changed:
            self.touch()

    def mark_delivered(self, seq: int) -> None:
        if seq != self.delivered:
            self.delivered = seq
            self.touch()

    def touch(self, urgent: bool = False) -> None:
        self._changed = True
        self._store.changed(self, urgent)

    def reset(self, logon_body: str, now: int) -> None:
        """Begin a new epoch with our Logon, followed by the kept messages that the peer may not have got."""
        self._write_chunk()
        epoch, first = self.epoch, self.delivered + 1
        self._restore(SessionState(epoch + 1))
        self.send(LOGON, logon_body, now, keep=False)
        for old in self._read(epoch, first):
            self.send(old.type, _POSS_RESEND + old.body.removeprefix(_POSS_RESEND), now)
        self._store.forget(self.login, epoch)

    def kept_from(self, seq: int) -> Iterator[Sent]:
        return self._read(self.epoch, seq)

    def _read(self, epoch: int, seq: int) -> Iterator[Sent]:
        while chunk := self._store.chunk_from(self.login, epoch, seq):
            yield from (sent for sent in split_sent(chunk[1]) if sent.seq >= seq)
            seq = chunk[0] + 1

    def _write_chunk(self) -> None:
        if self._chunk:
            self._store.append(self.login, self.epoch, self.last_kept, self._chunk_time, b"".join(self._chunk))
            self._chunk.clear()

    def prepare_save(self) -> SessionState:
        """Hand the store the last messages, and return the state that must be committed with them."""
        self._write_chunk()
        self._wanted_again = {seq for seq in self._wanted_again if seq >= self.next_in}
        unsettled, next_in = (*self.in_flight, *self._wanted_again), max(self.next_in, self._seen_before)
        return SessionState(self.epoch, next_in, unsettled, self.next_out, self.last_kept, self.delivered)

    def mark_saved(self) -> None:
        self.unsaved = self._changed = False
