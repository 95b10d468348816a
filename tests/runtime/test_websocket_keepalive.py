"""A WebSocket whose pong waits behind unread requests stays open. One that is silent is closed."""

import asyncio
from contextlib import asynccontextmanager

import pytest
from fastapi import FastAPI, WebSocket
from websockets.asyncio.client import connect

from skontro_runtime import http, ports

PING_SECONDS = 0.3


@asynccontextmanager
async def connected(endpoint, monkeypatch):
    monkeypatch.setattr(http, "PING_SECONDS", PING_SECONDS)
    app, listener = FastAPI(), ports.listen("127.0.0.1", 0, "http")
    app.websocket("/")(endpoint)
    server = http.HttpServer(app, listener, 10, 60)
    try:
        async with asyncio.timeout(30), connect("ws://{}:{}/".format(*listener.getsockname()), proxy=None) as link:
            yield link
    finally:
        await server.close()


async def test_requests_that_wait_for_their_turn_keep_the_connection(monkeypatch):
    async def slow(socket: WebSocket):
        await socket.accept()
        await asyncio.sleep(5 * PING_SECONDS)
        await socket.send_text(await socket.receive_text())

    async with connected(slow, monkeypatch) as link:
        await link.send("order")
        assert await link.recv() == "order"


@pytest.mark.parametrize("answers", [True, False])
async def test_only_a_peer_that_answers_no_ping_is_dropped(monkeypatch, answers):
    dropped = asyncio.Event()

    async def listen(socket: WebSocket):
        await socket.accept()
        await socket.receive()
        dropped.set()

    async with connected(listen, monkeypatch) as link:
        if answers:
            await asyncio.sleep(3 * PING_SECONDS)
            assert not dropped.is_set()
        else:
            link.transport.pause_reading()
            await dropped.wait()
            link.transport.resume_reading()
