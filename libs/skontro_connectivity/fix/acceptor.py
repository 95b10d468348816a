"""Listens for FIX connections, and commits once for all that happened in a turn of the event loop."""

import asyncio
import contextlib
import socket
import time
from collections.abc import Callable
from ssl import SSLContext

from skontro_connectivity.fix.application import Application
from skontro_connectivity.fix.sockets import FixSocket
from skontro_connectivity.fix.store import SessionStore
from skontro_connectivity.turns import Lane, Turns
from skontro_fix import Connection, Dictionary, Limits, Parser, Session, State
from skontro_fix.limits import SECOND
from skontro_fix.session import LiveConnection
from skontro_runtime.ports import FIX_SHARE_OF_FILES, most_connections

_TICK_SECONDS = 0.1
_PRUNE_EVERY_MICROS = 3_600 * SECOND


def _wall_clock() -> int:
    return time.time_ns() // 1_000


class Acceptor:
    """With `always_reset`, every logon starts the numbers again, as if it carried 141=Y.

    `lane_of` says with whom a logged-on session shares its turns at being read; by default with nobody.
    """

    def __init__(
        self,
        store: SessionStore,
        application: Application,
        *,
        dictionary: Dictionary | None = None,
        limits: Limits | None = None,
        clock: Callable[[], int] = _wall_clock,
        machine_offset: Callable[[], int] = lambda: 0,
        ssl: SSLContext | None = None,
        always_reset: bool = False,
        lane_of: Callable[[Session], Lane] | None = None,
    ) -> None:
        self.store = store
        self.application = application
        self.limits = limits or Limits()
        self._parser = Parser(dictionary or Dictionary(), self.limits)
        self.clock = clock
        self._machine_offset = machine_offset
        self.always_reset = always_reset
        self.paused = False
        turns = Turns(clock)
        self.lane_of: Callable[[Session], Lane] = lane_of or (lambda session: turns.lane(session.login))
        self._most_connections = most_connections(self.limits.max_connections, FIX_SHARE_OF_FILES)
        self._ssl = ssl
        self._server: asyncio.Server | None = None
        self._sockets: dict[LiveConnection, FixSocket] = {}
        self._writers: dict[FixSocket, None] = {}
        self._flush: asyncio.Handle | None = None
        self._failure: Exception | None = None
        self._stopped = False
        self._pruned = clock()

    @property
    def connections(self) -> int:
        return len(self._sockets)

    async def start(self, listener: socket.socket) -> None:
        handshake = self.limits.logon_timeout / SECOND if self._ssl else None
        self._server = await asyncio.get_running_loop().create_server(
            self._new_socket, sock=listener, ssl=self._ssl, ssl_handshake_timeout=handshake, backlog=1024
        )
        self.store.when_commit_wanted(self._flush_soon)

    def _new_socket(self) -> FixSocket:
        connection = Connection(self.store.comp_id, self._parser, self.limits, self.clock(), self._machine_offset)
        return FixSocket(self, connection)

    async def run(self) -> None:
        """Send heartbeats and enforce timeouts until stopped. Raises if the store fails: nothing can be sent then."""
        while not self._stopped:
            self.tick()
            if self._failure is not None:
                raise self._failure
            await asyncio.sleep(_TICK_SECONDS)

    def tick(self) -> None:
        now = self.clock()
        for fix_socket in list(self._sockets.values()):
            fix_socket.tick(now)
        if now - self._pruned > _PRUNE_EVERY_MICROS:
            self._pruned = now
            self.store.prune(now - self.limits.resend_retention)
        self.flush()

    async def stop(self, text: str = "The venue is shutting down") -> None:
        """Log everyone out and save. The store stays open."""
        if self._stopped:
            return
        if self._server is not None:
            self._server.close()
        self.resume_reading()
        for connection in self._sockets:
            connection.logout(text, self.clock())
        self.tick()
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(self.limits.logout_timeout / SECOND):
                while self._sockets:
                    await asyncio.sleep(0.01)
        for fix_socket in list(self._sockets.values()):
            fix_socket.cut()
        await asyncio.sleep(0)  # The aborted sockets report back.
        self.flush()
        self._stopped = True

    def abort(self) -> None:
        """Drop every socket and save nothing more, as a crash would."""
        self._stopped = True
        if self._server is not None:
            self._server.close()
        for fix_socket in list(self._sockets.values()):
            fix_socket.abort()

    def pause_reading(self) -> None:
        self._set_paused(True)

    def resume_reading(self) -> None:
        self._set_paused(False)

    def _set_paused(self, paused: bool) -> None:
        if paused != self.paused:
            self.paused = paused
            for fix_socket in self._sockets.values():
                fix_socket.regulate()

    def attach(self, fix_socket: FixSocket) -> bool:
        if self._failure is not None or (len(self._sockets) >= self._most_connections and not self._make_room()):
            return False
        self._sockets[fix_socket.connection] = fix_socket
        return True

    def _make_room(self) -> bool:
        """Close the oldest connection that has sent no Logon, so that silent ones cannot keep members out."""
        for fix_socket in self._sockets.values():
            if fix_socket.connection.state is State.AWAITING_LOGON:
                self.detach(fix_socket)
                fix_socket.abort()
                return True
        return False

    def detach(self, fix_socket: FixSocket) -> None:
        self._sockets.pop(fix_socket.connection, None)

    def write_soon(self, fix_socket: FixSocket) -> None:
        self._writers[fix_socket] = None
        self._flush_soon()

    def _flush_soon(self) -> None:
        if self._flush is None and not self._stopped:
            self._flush = asyncio.get_running_loop().call_soon(self.flush)

    def flush(self) -> None:
        """Commit, and only then write."""
        if self._flush is not None:
            self._flush.cancel()
            self._flush = None
        if self._failure is not None or self._stopped:
            return
        try:
            self._commit_and_write()
        except Exception as error:
            self._failure = error
            for fix_socket in list(self._sockets.values()):
                fix_socket.abort()

    def _commit_and_write(self) -> None:
        saved = self.store.commit()
        writers, self._writers = self._writers, {}
        for session in saved:
            if session.connection in self._sockets:
                writers[self._sockets[session.connection]] = None
        now = self.clock()
        for fix_socket in writers:
            fix_socket.write(now)
