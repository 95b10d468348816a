"""The acceptor's side of one FIX 4.4 connection: bytes and time in, messages and bytes out.

    AWAITING_LOGON -> AUTHENTICATING -> ACTIVE -> LOGGING_OUT -> CLOSING

Any state can go straight to CLOSING, where what is queued is still written and nothing more is read.
"""

import sys
from collections import deque
from collections.abc import Callable, Iterator
from enum import Enum, auto

from skontro_fix.delivery import Delivery
from skontro_fix.encoding import encode_fields, encode_frame, encode_reject, encode_route
from skontro_fix.framing import Damage, Framer
from skontro_fix.gaps import Gap
from skontro_fix.limits import SECOND, Limits
from skontro_fix.logon import reason_to_ignore, reason_to_refuse
from skontro_fix.message import (
    ADMIN_TYPES,
    HEARTBEAT,
    LOGON,
    LOGOUT,
    REJECT,
    RESEND_REQUEST,
    SEQUENCE_RESET,
    TEST_REQUEST,
    Fault,
    Message,
    RejectReason,
)
from skontro_fix.outbox import Outbox
from skontro_fix.parser import Parser
from skontro_fix.peer_clock import PeerClock
from skontro_fix.session import LiveConnection, Session
from skontro_fix.tags import Tag
from skontro_fix.values import format_timestamp, parse_timestamp

_RESEND_PATIENCE_MICROS = 10 * SECOND
_PROBED_ABOVE_INTERVAL_MICROS = 30 * SECOND
_TEST_REQUEST_BODY = encode_fields([(Tag.TEST_REQ_ID, "TEST")])


class State(Enum):
    AWAITING_LOGON = auto()
    AUTHENTICATING = auto()
    ACTIVE = auto()
    LOGGING_OUT = auto()
    CLOSING = auto()


_ACTIVE = State.ACTIVE
_LOGGED_ON = (State.ACTIVE, State.LOGGING_OUT)


class Connection:
    _session: Session
    _delivery: Delivery

    def __init__(
        self, comp_id: str, parser: Parser, limits: Limits, now: int, machine_offset: Callable[[], int] = lambda: 0
    ) -> None:
        self.state = State.AWAITING_LOGON
        #: The Logon that waits for `accept` or `refuse`.
        self.logon: Message | None = None
        self.session: Session | None = None
        self.outbox = Outbox(None, 0, limits.send_buffer_bytes)
        #: Why the connection ends, for the log.
        self.reason = ""
        #: How many messages `receive` has looked at, of any kind.
        self.received = 0
        self.peer_clock = PeerClock(limits.max_clock_drift, machine_offset)
        self._comp_id = comp_id
        self._parser = parser
        self._limits = limits
        self._framer = Framer(limits.max_message_bytes)
        self._frames: deque[bytes | Damage] = deque()
        self._gap = Gap(limits.gap_buffer_bytes)
        self._deadline = now + limits.logon_timeout
        self._interval = 0
        self._probed_at: int | None = None
        self._last_heard = self._last_written = now
        self._testing = self._given_up = self._stopped_reading = False

    @property
    def finished(self) -> bool:
        """Whether the socket should be closed now."""
        return self.state is State.CLOSING and (self._given_up or not self.outbox)

    @property
    def given_up(self) -> bool:
        """Whether the peer no longer reads, so that unwritten bytes can be thrown away."""
        return self._given_up

    # Input

    @property
    def has_input(self) -> bool:
        """Whether `receive` has more to look at, without further bytes."""
        if self.state is _ACTIVE:
            return bool(self._frames) or self._session.next_in in self._gap.early
        return bool(self._frames) and self.state is not State.AUTHENTICATING

    def feed(self, data: bytes) -> None:
        if self.state is not State.CLOSING:
            self._frames.extend(self._framer.feed(data))

    def receive(self, now: int, most: int = sys.maxsize) -> Iterator[Message]:
        """The application messages among the next `most`, in order. Handle each before taking the next, or stop."""
        frames = self._frames
        for _ in range(most):
            if not self.has_input:
                return
            self.received += 1
            if self._gap.early and self.state is _ACTIVE and self._session.next_in in self._gap.early:
                yield from self._release_early(now)
                continue
            frame = frames.popleft()
            if isinstance(frame, Damage):
                self._on_damage(frame, now)
                continue
            message = self._parser.parse(frame)
            self._last_heard, self._testing, self._probed_at = now, False, None
            if self.state is _ACTIVE:
                if self._in_turn(message, len(frame), now) and self._process(message, now):
                    yield message
            elif self.state is State.AWAITING_LOGON:
                self._on_first(message, now)
            else:
                self._on_last(message, now)

    def _on_damage(self, damage: Damage, now: int) -> None:
        too_large = f"A message may have at most {self._limits.max_message_bytes} bytes (max_message_bytes)"
        if self.state is State.AWAITING_LOGON:
            self._close(too_large if damage is Damage.TOO_LARGE else "the first bytes were no FIX 4.4 message", now)
        elif damage is Damage.TOO_LARGE:
            self._logout_and_close(too_large, now)
        elif damage is Damage.WRONG_VERSION:
            self.logout("Incorrect BeginString: it must be FIX.4.4", now)

    def _on_first(self, message: Message, now: int) -> None:
        timely = message.fault is not None or self.peer_clock.is_timely(message[Tag.SENDING_TIME], now)
        if reason := reason_to_ignore(message, self._comp_id, self._limits, timely=timely):
            self._close(reason, now)
            return
        self.state, self.logon = State.AUTHENTICATING, message
        if reason := reason_to_refuse(message, self._limits):
            self.refuse(reason, now)

    def _on_last(self, message: Message, now: int) -> None:
        """After our Logout no new business is taken. Left uncounted, it is asked for again at the next logon."""
        if message.fault is not None:
            return
        if message.type in ADMIN_TYPES and message.seq == self._session.next_in:
            self._session.expect(message.seq + 1)
        if message.type == RESEND_REQUEST:
            self._resend(message, now)
        elif message.type == LOGOUT:
            self._close(self.reason, now)

    def _in_turn(self, message: Message, size: int, now: int) -> bool:
        """Whether this is the next message. Any other is dealt with here."""
        session = self._session
        if message.fault is None:
            if message[Tag.SENDER_COMP_ID] != session.login or message[Tag.TARGET_COMP_ID] != self._comp_id:
                self._reject_and_logout(message, RejectReason.COMP_ID_PROBLEM, now)
                return False
            if not self.peer_clock.is_timely(message[Tag.SENDING_TIME], now):
                self._reject_and_logout(message, RejectReason.SENDING_TIME_ACCURACY_PROBLEM, now)
                return False
            if message.type in ADMIN_TYPES and self._acts_at_once(message, size, now):
                return False
        if message.seq == session.next_in:
            return True
        if message.seq < 0:
            self._logout_and_close("MsgSeqNum (34) is missing or no number", now)
        elif message.seq > session.next_in:
            self._hold(message.seq, message, size, now)
        elif not message.poss_dup:
            self._logout_and_close(self._too_low(message), now)
        elif message.fault is None:
            self._is_sound_duplicate(message, now)
        return False

    def _acts_at_once(self, message: Message, size: int, now: int) -> bool:
        """Logout, ResendRequest and resets do not wait for their turn: both sides could wait for ever."""
        session = self._session
        if message.type == LOGOUT:
            if message.seq == session.next_in:
                session.expect(message.seq + 1)
            self._logout_and_close("", now)
        elif message.type == RESEND_REQUEST:
            self._resend(message, now)
            self._count(message.seq, size, now)
        elif message.type == SEQUENCE_RESET and message.get(Tag.GAP_FILL_FLAG) != "Y":
            self._skip_to(message, now)
        elif message.type == LOGON and message.get(Tag.RESET_SEQ_NUM_FLAG) == "Y":
            self._reset_in_session(message, now)
        else:
            return False
        return True

    def _process(self, message: Message, now: int) -> bool:
        """Consume the next sequence number, and answer a session message. True if it is for the application."""
        session = self._session
        session.expect(message.seq + 1)
        if message.fault is not None:
            self._reject(message, message.fault, now)
        elif Tag.POSS_DUP_FLAG in message and message.poss_dup and not self._is_sound_duplicate(message, now):
            pass
        elif message.type not in ADMIN_TYPES:
            return session.admit(message)
        elif message.type == TEST_REQUEST:
            self._send(HEARTBEAT, encode_fields([(Tag.TEST_REQ_ID, message[Tag.TEST_REQ_ID])]), now)
        elif message.type == SEQUENCE_RESET:
            self._skip_to(message, now)
        elif message.type == LOGON:
            self._reject(message, Fault(RejectReason.OTHER, None, "already logged on"), now)
        return False

    def _is_sound_duplicate(self, message: Message, now: int) -> bool:
        if message.type == SEQUENCE_RESET:
            return True
        if Tag.ORIG_SENDING_TIME not in message:
            self._reject(message, Fault(RejectReason.REQUIRED_TAG_MISSING, Tag.ORIG_SENDING_TIME), now)
            return False
        if parse_timestamp(message[Tag.ORIG_SENDING_TIME]) > parse_timestamp(message[Tag.SENDING_TIME]):
            self._reject_and_logout(message, RejectReason.SENDING_TIME_ACCURACY_PROBLEM, now)
            return False
        return True

    # Gaps

    def _count(self, seq: int, size: int, now: int) -> None:
        if seq == self._session.next_in:
            self._session.expect(seq + 1)
        elif seq > self._session.next_in:
            self._hold(seq, None, size, now)

    def _hold(self, seq: int, message: Message | None, size: int, now: int) -> None:
        self._gap.hold(seq, message, size)
        self._ask_for_gap(now)

    def _ask_for_gap(self, now: int, patience: int | None = None) -> None:
        if self._gap.should_ask(self._session.next_in, now, patience):
            self._send(
                RESEND_REQUEST, encode_fields([(Tag.BEGIN_SEQ_NO, self._session.next_in), (Tag.END_SEQ_NO, 0)]), now
            )

    def _release_early(self, now: int) -> Iterator[Message]:
        session = self._session
        message = self._gap.release(session.next_in)
        if message is None:
            session.expect(session.next_in + 1)
        elif self._process(message, now):
            yield message

    def _skip_to(self, message: Message, now: int) -> None:
        target, expected = int(message[Tag.NEW_SEQ_NO]), self._session.next_in
        if target < expected:
            detail = f"NewSeqNo (36) must be at least {expected}"
            self._reject(message, Fault(RejectReason.VALUE_IS_INCORRECT, None, detail), now)
        else:
            self._session.expect(target)
            self._gap.drop_below(target)

    def _resend(self, request: Message, now: int) -> None:
        first, last, newest = int(request[Tag.BEGIN_SEQ_NO]), int(request[Tag.END_SEQ_NO]), self._session.next_out - 1
        if not 1 <= first <= newest or 0 < last < first:
            detail = f"the messages sent so far are 1 to {newest}"
            self._reject(request, Fault(RejectReason.VALUE_IS_INCORRECT, Tag.BEGIN_SEQ_NO, detail), now)
        else:
            self._queue_resend(first, min(last or newest, newest))

    def _queue_resend(self, first: int, last: int) -> None:
        self._delivery.resend_asked = True
        self.outbox.resend(first, last)
        self._session.touch(urgent=True)

    # Logon and logout

    def accept(self, session: Session, now: int, always_reset: bool = False) -> bool:
        """Answer the authenticated Logon; then call `receive` again for what came behind it. False if it failed."""
        logon, self.logon = self.logon, None
        if logon is None:
            return False
        if session.connection is not None:
            self._refuse_second(logon, session.connection, now)
            return False
        self.session = self._session = session
        self.state, session.connection = _ACTIVE, self
        self._last_heard = now
        if always_reset or logon.get(Tag.RESET_SEQ_NUM_FLAG) == "Y":
            self._begin(logon, now, reset=True)
        elif logon.seq < session.next_in:
            self._refuse_numbers(self._too_low(logon) + "; go on from there, or log on with 141=Y", now)
        elif int(logon.get(Tag.NEXT_EXPECTED_MSG_SEQ_NUM, 0)) > session.next_out:
            self._refuse_numbers(f"NextExpectedMsgSeqNum (789) too high, our next is {session.next_out}", now)
        else:
            self._begin(logon, now, reset=False)
        return self.state is _ACTIVE

    def _refuse_second(self, logon: Message, first: LiveConnection, now: int) -> None:
        """The standard closes a second connection in silence. One that has shown the password is told why."""
        text = "not_allowed: this login is already connected"
        if Tag.PASSWORD not in logon:
            self._close(text, now)
            return
        if first.probe(now):
            seconds = self._limits.probe_timeout / SECOND
            text += f"; that connection is dropped unless it answers within {seconds:g} s, so try again then"
        self.logon = logon
        self.refuse(text, now)

    def probe(self, now: int) -> bool:
        """Ask for a sign of life, unless heartbeats will soon show whether the peer is there."""
        if self.state is not _ACTIVE or 0 < self._interval <= _PROBED_ABOVE_INTERVAL_MICROS:
            return False
        if self._probed_at is None:
            self._probed_at = now
            self._send(TEST_REQUEST, _TEST_REQUEST_BODY, now)
        return True

    def _begin(self, logon: Message, now: int, reset: bool) -> None:
        session = self._session
        self._interval = int(logon[Tag.HEART_BT_INT]) * SECOND
        self._gap = Gap(self._limits.gap_buffer_bytes)
        self.outbox = Outbox(session, session.epoch + 1 if reset else session.epoch, self._limits.send_buffer_bytes)
        body = encode_fields(
            [
                (Tag.ENCRYPT_METHOD, 0),
                (Tag.HEART_BT_INT, int(logon[Tag.HEART_BT_INT])),
                (Tag.RESET_SEQ_NUM_FLAG, logon.get(Tag.RESET_SEQ_NUM_FLAG) == "Y" or None),
            ]
        )
        if reset:
            session.reset(body, now)
        self._delivery = Delivery(session, self.outbox, now, fresh=reset)
        if not reset:
            self._send(LOGON, body, now)
            if 0 < int(logon.get(Tag.NEXT_EXPECTED_MSG_SEQ_NUM, 0)) < session.next_out - 1:
                self._queue_resend(int(logon[Tag.NEXT_EXPECTED_MSG_SEQ_NUM]), session.next_out - 1)
        self._count(logon.seq, 1, now)

    def _reset_in_session(self, logon: Message, now: int) -> None:
        if reason := reason_to_refuse(logon, self._limits):
            self._logout_and_close(reason, now)
        else:
            self._delivery.flushed(now, now)
            self._begin(logon, now, reset=True)

    def _refuse_numbers(self, text: str, now: int) -> None:
        self._delivery = Delivery(self._session, self.outbox, now, fresh=False)
        self._logout_and_close(text, now)

    def refuse(self, text: str, now: int) -> None:
        """Turn the Logon down, with a Logout if there is a text. The session it named stays untouched."""
        if self.logon is not None and text:
            route = encode_route(self._comp_id, self.logon[Tag.SENDER_COMP_ID])
            sent = format_timestamp(self.peer_clock.time(now))
            self.outbox.push(0, encode_frame(LOGOUT, route, 1, sent, encode_fields([(Tag.TEXT, text)])), False)
        self._close(text or "the logon was refused", now)

    def logout(self, text: str, now: int) -> None:
        """Send a Logout, and give the peer a moment to answer it."""
        if self.state is _ACTIVE:
            self._send(LOGOUT, encode_fields([(Tag.TEXT, text)]), now)
            self.state, self.reason = State.LOGGING_OUT, text or "logged out"
            self._deadline = now + self._limits.logout_timeout
        elif self.state is not State.LOGGING_OUT:
            self.refuse(text, now)

    def _logout_and_close(self, text: str, now: int) -> None:
        self.logout(text, now)
        self._close(self.reason, now)

    def _reject_and_logout(self, message: Message, reason: RejectReason, now: int) -> None:
        if message.seq == self._session.next_in:
            self._session.expect(message.seq + 1)
        self._reject(message, Fault(reason), now)
        self.logout(Fault(reason).text, now)

    def _close(self, reason: str, now: int) -> None:
        if self.state is not State.CLOSING:
            self.state, self.reason, self.logon = State.CLOSING, reason, None
            self._deadline = now + self._limits.logout_timeout
            self._frames.clear()
            if self.session is not None:
                self.session.connection = None

    def _give_up(self, reason: str, now: int) -> None:
        self._close(reason, now)
        self._given_up = True

    def lost(self, now: int, orderly: bool) -> None:
        """The socket is gone. It ended in order if all that was written is known to have arrived."""
        self._close("the peer closed the connection", now)
        session, self.session = self.session, None
        if session is None or session.connected:
            return
        if orderly and not self._given_up:
            self._delivery.flushed(self._last_heard, now)
        else:
            self._delivery.broken(was_reading=not self._stopped_reading)

    # Time and output

    def tick(self, now: int, listening: bool = True) -> None:
        """Call a few times a second. While we are not `listening`, silence is not the peer's fault."""
        if self.state is _ACTIVE:
            if not listening:
                self._last_heard, self._probed_at = now, self._probed_at and now
            self._ask_for_gap(now, _RESEND_PATIENCE_MICROS if listening else None)
            if self._probed_at is not None and now - self._probed_at > self._limits.probe_timeout:
                self._give_up("the peer did not answer a TestRequest", now)
            elif self._interval:
                self._keep_alive(now)
        elif now > self._deadline:
            if self.state is State.LOGGING_OUT:
                self._close(self.reason, now)
            else:
                self._give_up(f"no Logon within {self._limits.logon_timeout / SECOND:g} s", now)

    def _keep_alive(self, now: int) -> None:
        silence, allowed = now - self._last_heard, self._interval * 6 // 5
        if silence >= 2 * allowed and self._testing:
            self._give_up("the peer did not answer a TestRequest", now)
        elif self._testing:
            return
        elif silence >= allowed:
            # If it was our own clock that jumped, the peer still gets its time to answer.
            self._testing, self._last_heard = True, now - allowed
            self._send(TEST_REQUEST, _TEST_REQUEST_BODY, now)
        elif now - self._last_written >= self._interval and not self.outbox:
            self._send(HEARTBEAT, "", now)

    @property
    def backlog_bytes(self) -> int:
        return self.outbox.backlog

    def sending_time(self, now: int) -> int:
        return self.peer_clock.time(now)

    def queue(self, seq: int, frame: bytes, kept: bool) -> None:
        self.outbox.push(seq, frame, kept)

    def output(self, now: int, size: int = 256 * 1024) -> bytes:
        """The next bytes to write. There are none until the session's latest numbers are saved."""
        if self._given_up or not self.outbox or (self.session is not None and self.session.unsaved):
            return b""
        self._last_written = now
        return self.outbox.take(self.peer_clock.time(now), size)

    def flushed(self, now: int) -> None:
        """All output so far has reached the peer's machine."""
        if self.state in _LOGGED_ON:
            self._delivery.flushed(self._last_heard, now)

    def watch_reader(self, blocked_for: int, now: int) -> None:
        """Drop a peer that does not keep up with its messages. It catches up by resend."""
        limits = self._limits
        stalled = blocked_for > limits.slow_reader_timeout and self.outbox.backlog > limits.send_buffer_bytes
        if stalled or self.outbox.overflowed:
            self._stopped_reading = True
            self._give_up(f"slow reader: more than {limits.send_buffer_bytes} bytes waited (send_buffer_bytes)", now)

    def _send(self, msg_type: str, body: str, now: int) -> None:
        self._session.send(msg_type, body, now, keep=False)

    def _reject(self, message: Message, fault: Fault, now: int) -> None:
        self._session.send(REJECT, encode_reject(message, fault), now, keep=False)

    def _too_low(self, message: Message) -> str:
        return f"MsgSeqNum too low, expecting {self._session.next_in} but received {message.seq}"
