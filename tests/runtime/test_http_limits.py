"""Silent and dribbling HTTP connections are closed, and cannot use up the port or the process's files."""

import asyncio
import socket
import subprocess
import sys
from contextlib import ExitStack, asynccontextmanager

import httpx
import pytest
from fastapi import FastAPI, Request

from skontro_runtime import ports
from skontro_runtime.http import HttpServer
from skontro_runtime.http_connection import SLOWEST_BYTES_A_SECOND

SECONDS = 1_000
"""So long that only the seconds which a test counts can pass it."""
POST = b"POST / HTTP/1.1\r\nhost: a\r\ncontent-length: %d\r\n\r\n"


@asynccontextmanager
async def serving(most=100):
    app, listener = FastAPI(), ports.listen("127.0.0.1", 0, "http")
    held = asyncio.Event()

    @app.post("/")
    async def length(request: Request):
        return len(await request.body())

    app.get("/held")(held.wait)
    server = HttpServer(app, listener, most, SECONDS)

    async def dial(data=b""):
        reader, writer = await asyncio.open_connection(*listener.getsockname())
        stack.callback(writer.close)
        writer.write(data)
        await asyncio.sleep(0.05)
        return reader, writer

    with ExitStack() as stack:
        try:
            async with asyncio.timeout(30):
                yield server.connections, dial, held
        finally:
            held.set()
            await server.close()


def count(connections, seconds):
    for _ in range(seconds):
        connections.count_second()


@pytest.mark.parametrize("start", [b"", b"GET / HTTP/1.1\r\nx: ", POST % 100], ids=["silent", "head", "body"])
async def test_a_request_that_does_not_arrive_in_time_ends_its_connection(start):
    async with serving() as (connections, dial, _):
        reader, writer = await dial(start)
        count(connections, SECONDS // 2)
        writer.write(b"a" * bool(start))
        await asyncio.sleep(0.05)
        count(connections, SECONDS // 2 + 1)
        assert await reader.read() == b""


async def test_a_steady_upload_and_a_slow_answer_may_take_longer():
    async with serving() as (connections, dial, held):
        waiting, _ = await dial(b"GET /held HTTP/1.1\r\nhost: a\r\n\r\n")
        portion = b"a" * 200 * SLOWEST_BYTES_A_SECOND
        reader, writer = await dial(POST % (6 * len(portion)))
        for _ in range(6):
            count(connections, 200)
            writer.write(portion)
            await writer.drain()
        held.set()
        assert [await reader.readline(), await waiting.readline()] == [b"HTTP/1.1 200 OK\r\n"] * 2


async def test_a_full_port_closes_its_oldest_silent_connection_or_else_says_why():
    async with serving(most=2) as (_, dial, held):
        silent, _ = await dial()
        busy = [(await dial(b"GET /held HTTP/1.1\r\nhost: a\r\n\r\n"))[0] for _ in range(2)]
        assert await silent.read() == b""
        refused, _ = await dial()
        assert b"http_max_connections" in await refused.read()
        held.set()
        assert [await reader.readline() for reader in busy] == [b"HTTP/1.1 200 OK\r\n"] * 2


NEAR_THE_LIMIT = """
import asyncio, resource, uvloop
from fastapi import FastAPI
from skontro_runtime import ports
from skontro_runtime.http import HttpServer

async def main():
    app, listener = FastAPI(), ports.listen("127.0.0.1", 0, "http")
    app.get("/")(lambda: len([open("/dev/null") for _ in range(50)]))
    server = HttpServer(app, listener, 5_000, 10)
    print(listener.getsockname()[1], flush=True)
    await asyncio.sleep(60)

resource.setrlimit(resource.RLIMIT_NOFILE, (256, 256))
uvloop.run(main())
"""


def test_more_silent_connections_than_the_process_has_files_leave_it_working():
    with (
        subprocess.Popen([sys.executable, "-c", NEAR_THE_LIMIT], stdout=subprocess.PIPE) as child,
        ExitStack() as stack,
    ):
        stack.callback(child.kill)
        port = int(child.stdout.readline())
        for _ in range(400):
            stack.enter_context(socket.create_connection(("127.0.0.1", port)))
        assert httpx.get(f"http://127.0.0.1:{port}/", trust_env=False, timeout=30).json() == 50
