"""An HTTP connection, which must send its request in time and makes way while the port is full; and a WebSocket."""

import asyncio
from typing import Any

import h11
from uvicorn.protocols.http.h11_impl import H11Protocol
from uvicorn.protocols.websockets.websockets_sansio_impl import WebSocketsSansIOProtocol

SLOWEST_BYTES_A_SECOND = 16 * 1024
"""A request gets one more second for each such amount, so that a large upload passes and a trickle does not."""
_TEXT = b"limit_exceeded: too many connections (http_max_connections)\n"
_FULL = b"HTTP/1.1 503 Service Unavailable\r\nconnection: close\r\ncontent-length: %d\r\n\r\n%s" % (len(_TEXT), _TEXT)


class HttpConnections:
    """The plain HTTP connections of one port, oldest first. Its WebSockets count towards `most` too."""

    def __init__(self, most: int, request_seconds: float) -> None:
        self.most = most
        self.open: dict[HttpConnection, None] = {}
        self._request_seconds = request_seconds

    def make_room(self) -> bool:
        """Close the oldest connection that waits for a request, if there is one."""
        for connection in self.open:
            if connection.awaits_request and not connection.transport.get_write_buffer_size():
                del self.open[connection]
                connection.transport.abort()
                return True
        return False

    def count_second(self) -> None:
        """Time is counted in calls, so that a stall of our own is not charged to a peer."""
        for connection in list(self.open):
            if connection.awaits_request:
                connection.waited_seconds += 1
                if connection.waited_seconds > self._request_seconds:
                    connection.transport.close()


class HttpConnection(H11Protocol):
    def __init__(self, port: HttpConnections, **arguments: Any) -> None:
        super().__init__(**arguments)
        self.waited_seconds = 0.0
        self._port = port

    @property
    def awaits_request(self) -> bool:
        return self.conn.their_state in (h11.IDLE, h11.SEND_BODY) and not self.flow.read_paused

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        if len(self.connections) <= self._port.most or self._port.make_room():
            self._port.open[self] = None
        else:
            transport.write(_FULL)
            transport.close()

    def data_received(self, data: bytes) -> None:
        self.waited_seconds = max(0, self.waited_seconds - len(data) / SLOWEST_BYTES_A_SECOND)
        super().data_received(data)

    def on_response_complete(self) -> None:
        self.waited_seconds = 0
        super().on_response_complete()

    def handle_websocket_upgrade(self, event: h11.Request) -> None:
        self._port.open.pop(self, None)
        super().handle_websocket_upgrade(event)

    def connection_lost(self, exc: Exception | None) -> None:
        self._port.open.pop(self, None)
        super().connection_lost(exc)


class WebSocketProtocol(WebSocketsSansIOProtocol):
    """A pong can wait behind requests that we have not read yet, so only a peer that is silent times out."""

    _heard_at = 0.0

    def data_received(self, data: bytes) -> None:
        self._heard_at = self.loop.time()
        super().data_received(data)

    def keepalive_timeout(self) -> None:
        if self.ping_timeout and (self.read_paused or self.loop.time() - self._heard_at < self.ping_timeout):
            self.pong_timer = self.loop.call_later(self.ping_timeout, self.keepalive_timeout)
        else:
            super().keepalive_timeout()
