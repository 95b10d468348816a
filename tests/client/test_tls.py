"""The clients on a real venue, behind a proxy that ends TLS."""

import asyncio
import contextlib
import ssl
from urllib.parse import urlsplit

import pytest

from skontro.client import AsyncClient, Client, ClientError
from tests.support.certificates import Authority
from tests.support.members import PASSWORD

SAP = "DE0007164600"


class Proxy:
    def __init__(self, venue, authority):
        self.trust = ssl.create_default_context(cafile=authority.file)
        self._venue_port = urlsplit(venue.url).port
        self._writers = []

    async def serve(self, reader, writer):
        inner_reader, inner_writer = await asyncio.open_connection("127.0.0.1", self._venue_port)
        self._writers += [writer, inner_writer]
        await asyncio.gather(copy(reader, inner_writer), copy(inner_reader, writer))

    def cut(self):
        while self._writers:
            self._writers.pop().transport.abort()


async def copy(reader, writer):
    with contextlib.suppress(OSError), contextlib.closing(writer):
        while data := await reader.read(65536):
            writer.write(data)


@pytest.fixture
async def proxy(venue, tmp_path):
    authority, context = Authority(tmp_path), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(authority.issue("localhost").both)
    proxy = Proxy(venue, authority)
    async with await asyncio.start_server(proxy.serve, "127.0.0.1", 0, ssl=context) as server:
        proxy.port = server.sockets[0].getsockname()[1]
        yield proxy
        proxy.cut()


async def test_a_client_trades_over_tls_and_comes_back_after_a_cut(venue, proxy):
    async with AsyncClient(f"wss://localhost:{proxy.port}", venue.member(), PASSWORD, tls=proxy.trust) as client:
        order = await client.buy(SAP, 1, "1.00")
        proxy.cut()
        assert [each.order_id for each in await client.orders()] == [order.order_id]


async def test_the_blocking_client_trades_over_tls(venue, proxy):
    def trade():
        with Client(f"https://localhost:{proxy.port}", venue.member(), PASSWORD, tls=proxy.trust) as client:
            client.buy(SAP, 1, "1.00")
            return client.cancel_all()

    assert await asyncio.to_thread(trade) == 1


async def test_an_unknown_authority_and_a_wrong_host_name_are_named(proxy):
    with pytest.raises(ClientError, match=r"Cannot trust the venue.*local issuer certificate.*cafile"):
        await AsyncClient(f"wss://localhost:{proxy.port}", "A", PASSWORD).connect()
    with pytest.raises(ClientError, match=r"Cannot trust the venue.*not valid for '127\.0\.0\.1'"):
        await AsyncClient(f"wss://127.0.0.1:{proxy.port}", "A", PASSWORD, tls=proxy.trust).connect()
