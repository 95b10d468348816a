"""The one HTTP port of a process: health, metrics, and the services' own routes."""

import asyncio
import contextlib
import socket
from collections.abc import Awaitable, Callable, Iterator
from functools import partial
from typing import Any, cast

import uvicorn
from fastapi import FastAPI
from fastapi.responses import JSONResponse, Response
from prometheus_client import CONTENT_TYPE_LATEST

from skontro_runtime.http_connection import HttpConnection, HttpConnections, WebSocketProtocol
from skontro_runtime.ports import HTTP_SHARE_OF_FILES, most_connections

MESSAGE_BYTES = 64 * 1024
CLOSE_SECONDS = 1
STALL_SECONDS = 30
WARNINGS = {"clock"}
"""A clock step reaches every process of a machine, and all still work. No supervisor should restart or drop them."""
PING_SECONDS = 20.0
_TICKS_A_SECOND = 10


def create_app(problems: Callable[[], dict[str, str | None]], metrics: Callable[[], Awaitable[bytes]]) -> FastAPI:
    # The interactive pages of the API would load their scripts from outside.
    app = FastAPI(title="Skontro", version="1", docs_url=None, redoc_url=None)
    app.state.problems = problems

    @app.get("/healthz", tags=["operations"], responses={503: {"description": "A part has a problem"}})
    async def health() -> JSONResponse:
        """Whether each part of this process works, and if not, why."""
        found = problems()
        troubled = {name for name, problem in found.items() if problem}
        status = "unwell" if troubled - WARNINGS else "warning" if troubled else "ok"
        parts = {name: problem or "ok" for name, problem in found.items()}
        return JSONResponse({"status": status, "parts": parts}, 503 if status == "unwell" else 200)

    @app.get("/metrics", include_in_schema=False)
    async def scrape() -> Response:
        return Response(await metrics(), media_type=CONTENT_TYPE_LATEST)

    return app


class HttpServer(uvicorn.Server):
    def __init__(self, app: FastAPI, listener: socket.socket, most: int, request_seconds: float) -> None:
        self.connections = HttpConnections(most_connections(most, HTTP_SHARE_OF_FILES), request_seconds)
        config = uvicorn.Config(
            app,
            http=cast(Any, partial(HttpConnection, self.connections)),
            ws=WebSocketProtocol,
            ws_ping_interval=PING_SECONDS,
            ws_ping_timeout=PING_SECONDS,
            lifespan="off",
            log_config=None,
            access_log=False,
            server_header=False,
            ws_max_size=MESSAGE_BYTES,
            ws_per_message_deflate=False,  # One read of compressed frames could unpack to hundreds of megabytes.
            timeout_graceful_shutdown=CLOSE_SECONDS,
        )
        super().__init__(config)
        self._task = asyncio.create_task(self.serve([listener]), name="http")
        self._stalled: dict[asyncio.Transport, tuple[int, int]] = {}

    async def on_tick(self, counter: int) -> bool:
        if counter % _TICKS_A_SECOND == 0:
            self._drop_stalled()
            self.connections.count_second()
        return await super().on_tick(counter)

    def _drop_stalled(self) -> None:
        """Closing waits until all is written, so a peer that never reads would keep its socket for ever."""
        before, self._stalled = self._stalled, {}
        for transport in [connection.transport for connection in self.server_state.connections]:
            if unsent := transport.get_write_buffer_size():
                earlier, seconds = before.get(transport, (0, 0))
                self._stalled[transport] = unsent, 0 if unsent < earlier else seconds + 1
                if self._stalled[transport][1] > STALL_SECONDS:
                    transport.abort()

    @contextlib.contextmanager
    def capture_signals(self) -> Iterator[None]:
        """The process stops its services first, and this server after them."""
        yield

    async def close(self) -> None:
        self.should_exit = self.force_exit = True
        await self._task
        for connection in list(self.server_state.connections):
            connection.transport.abort()
        if tasks := list(self.server_state.tasks):
            await asyncio.wait(tasks, timeout=CLOSE_SECONDS)
