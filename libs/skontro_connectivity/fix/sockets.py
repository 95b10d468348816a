"""One socket, joined to its FIX connection."""

import asyncio
import contextlib
import socket
import sys
from collections.abc import Callable
from typing import Protocol, cast

import structlog

from skontro_connectivity.fix.application import Application, Logon, LogonRefused
from skontro_connectivity.fix.store import SessionStore
from skontro_connectivity.turns import TURN_MICROS, Lane, rest_seconds
from skontro_fix import BusinessReason, Connection, Limits, Message, Session, State

log = structlog.get_logger()

#: How long a closing socket may take to hand over its last bytes.
_LINGER_SECONDS = 2.0
#: Mass status and mass cancel. Each can stand for many requests, which must be counted before more is read.
_ENDS_A_TURN = frozenset({"AF", "q"})
#: With these, the system finds a peer's machine gone after a minute, whatever the HeartBtInt.
_KEEPALIVE = {"TCP_KEEPIDLE": 30, "TCP_KEEPINTVL": 10, "TCP_KEEPCNT": 3}


def _keep_alive(transport: asyncio.Transport) -> None:
    if (raw := transport.get_extra_info("socket")) is not None:
        with contextlib.suppress(OSError):
            raw.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
            for name, value in _KEEPALIVE.items():
                if hasattr(socket, name):
                    raw.setsockopt(socket.IPPROTO_TCP, getattr(socket, name), value)


def _all_arrived(transport: asyncio.Transport) -> bool:
    """Whether the peer's machine has acknowledged every byte, as far as this system tells."""
    raw = transport.get_extra_info("socket")
    try:
        if raw is None or transport.get_write_buffer_size() or raw.getsockopt(socket.SOL_SOCKET, socket.SO_ERROR):
            return False
        if sys.platform == "linux":
            import fcntl
            import termios

            return fcntl.ioctl(raw.fileno(), termios.TIOCOUTQ, bytes(4)) == bytes(4)
    except (OSError, ValueError):
        return False
    return True


class SocketOwner(Protocol):
    """What a socket needs of its acceptor."""

    store: SessionStore
    application: Application
    limits: Limits
    clock: Callable[[], int]
    lane_of: Callable[[Session], Lane]
    always_reset: bool
    paused: bool

    def attach(self, fix_socket: "FixSocket") -> bool: ...

    def detach(self, fix_socket: "FixSocket") -> None: ...

    def write_soon(self, fix_socket: "FixSocket") -> None: ...


class FixSocket(asyncio.Protocol):
    _transport: asyncio.Transport

    def __init__(self, acceptor: SocketOwner, connection: Connection) -> None:
        self._acceptor = acceptor
        self._application = acceptor.application
        self.connection = connection
        #: Set for as long as the application takes the session to be logged on.
        self._session: Session | None = None
        self._peer = self._login = ""
        self._authentication: asyncio.Task[None] | None = None
        self._linger: asyncio.TimerHandle | None = None
        self._lane: Lane | None = None
        self._awaits_turn = False
        self._next_write: asyncio.TimerHandle | None = None
        self._blocked_since: int | None = None
        self._reading = self._listening = True
        self._orderly = False

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        self._peer = str((transport.get_extra_info("peername") or ("",))[0])
        if not self._acceptor.attach(self):
            log.warning("fix_connection_refused", peer=self._peer, limit="max_connections")
            self.abort()
        _keep_alive(self._transport)

    def data_received(self, data: bytes) -> None:
        began = self._acceptor.clock()
        self.connection.feed(data)
        if self._awaits_turn and self._lane is not None:
            self._lane.spend(0, began)
        else:
            self._take_turn(began)

    def _on_turn(self) -> None:
        self._awaits_turn = False
        self._take_turn(self._acceptor.clock())

    def _take_turn(self, now: int) -> None:
        connection, lane, before = self.connection, self._lane, self.connection.received
        self._read(lane.left if lane else 1, now)  # Before the logon, there is only the Logon to read.
        if lane is not None:
            lane.spend(connection.received - before, now)
            if connection.has_input:
                self._awaits_turn = True
                lane.join(self._on_turn)
        self._after_event(now)

    def _read(self, most: int, now: int) -> None:
        connection, clock = self.connection, self._acceptor.clock
        for message in connection.receive(now, most):
            self._deliver(message, now)
            if message.type in _ENDS_A_TURN or clock() - now >= TURN_MICROS:
                break
        if connection.logon is not None and self._authentication is None:
            self._authentication = asyncio.create_task(self._authenticate(Logon(connection.logon, self._peer)))
        elif self._session is not None:
            self._application.on_read_end()

    def _deliver(self, message: Message, now: int) -> None:
        session = self._session
        assert session is not None
        try:
            self._application.on_message(session, message, now)
        except Exception:
            log.exception("fix_message_failed", login=session.login, type=message.type, seq=message.seq)
            session.business_reject(message, BusinessReason.OTHER, "internal_error: ask the venue's operator", now)

    async def _authenticate(self, logon: Logon) -> None:
        acceptor, self._login = self._acceptor, logon.comp_id
        try:
            await self._application.authenticate(logon)
            session, now = acceptor.store.session(logon.comp_id), acceptor.clock()
            if self.connection.accept(session, now, acceptor.always_reset):
                self._session = session
                log.info("fix_logon", login=session.login, peer=self._peer)
                self._application.on_logon(session, logon, now)
                self._lane = acceptor.lane_of(session)
        except LogonRefused as refusal:
            self.connection.refuse(str(refusal), acceptor.clock())
        except Exception:
            log.exception("fix_logon_failed", login=logon.comp_id, peer=self._peer)
            self.connection.logout("internal_error: ask the venue's operator", acceptor.clock())
        self.data_received(b"")  # what came behind the Logon

    def _after_event(self, now: int) -> None:
        if self.connection.state is State.CLOSING:
            self._end_session(now)
            self._acceptor.write_soon(self)
        elif self.connection.outbox:
            self._acceptor.write_soon(self)
        self.regulate()

    def _end_session(self, now: int) -> None:
        session, self._session = self._session, None
        if session is not None:
            self._application.on_logout(session, now)

    def regulate(self) -> None:
        """Read only while the application keeps up with the peer, and the peer with its answers."""
        acceptor, session = self._acceptor, self._session
        if session is None:
            wanted = self.connection.state is not State.AUTHENTICATING
        else:
            wanted = not acceptor.paused and len(session.in_flight) < acceptor.limits.max_in_flight
            wanted = wanted and not self._awaits_turn and not self._is_behind()
        self._listening = wanted
        if wanted != self._reading and not self._transport.is_closing():
            self._reading = wanted
            (self._transport.resume_reading if wanted else self._transport.pause_reading)()

    def _is_behind(self) -> bool:
        unread = self.connection.outbox.backlog
        return self._blocked_since is not None and unread > self._acceptor.limits.send_buffer_bytes

    def tick(self, now: int) -> None:
        self.connection.tick(now, self._listening)
        self.connection.watch_reader(0 if self._blocked_since is None else now - self._blocked_since, now)
        if self._session is not None and self._session.delivered < self._session.next_out - 1:  # noqa: SIM102
            if _all_arrived(self._transport):
                self.connection.flushed(now)
        self._after_event(now)

    def write(self, now: int) -> None:
        """Write one portion of what has been committed. A long resend rests in between, to hold nobody else up."""
        connection = self.connection
        if self._linger is not None or self._transport.is_closing():
            return
        began = self._acceptor.clock()
        if self._blocked_since is None and self._next_write is None and (data := connection.output(now)):
            self._transport.write(data)
            if connection.outbox:
                rest = rest_seconds(self._acceptor.clock() - began)
                self._next_write = asyncio.get_running_loop().call_later(rest, self._write_on)
        if connection.given_up:
            self.abort()
        elif connection.finished:
            self._close()
        elif connection.outbox and self._blocked_since is None and self._next_write is None:
            self._acceptor.write_soon(self)
        self.regulate()

    def _write_on(self) -> None:
        self._next_write = None
        self._acceptor.write_soon(self)

    def _close(self) -> None:
        # Closing outright while input is unread would reset the connection, and could take our Logout with it.
        self._linger = asyncio.get_running_loop().call_later(_LINGER_SECONDS, self.cut)
        self._orderly = not self._transport.get_write_buffer_size()
        if self._transport.can_write_eof():
            try:
                self._transport.write_eof()
            except OSError:
                self.abort()
        else:
            self._transport.close()

    def cut(self) -> None:
        """Close without waiting any longer for the peer."""
        self._orderly = _all_arrived(self._transport)
        self._transport.abort()

    def abort(self) -> None:
        self._orderly = False
        self._transport.abort()

    def pause_writing(self) -> None:
        self._blocked_since = self._acceptor.clock()

    def resume_writing(self) -> None:
        self._blocked_since = None
        self._acceptor.write_soon(self)

    def eof_received(self) -> None:
        self._orderly = self._orderly or _all_arrived(self._transport)
        if self._linger is None:
            self._linger = asyncio.get_running_loop().call_later(_LINGER_SECONDS, self.abort)

    def connection_lost(self, exc: Exception | None) -> None:
        now = self._acceptor.clock()
        for pending in (self._authentication, self._linger, self._next_write):
            if pending is not None:
                pending.cancel()
        if self._lane is not None:
            self._lane.leave(self._on_turn)
        self.connection.lost(now, self._orderly and exc is None)
        log.info("fix_disconnect", login=self._login, peer=self._peer, reason=self.connection.reason)
        self._acceptor.detach(self)
        self._end_session(now)
