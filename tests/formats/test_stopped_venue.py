"""A whole venue starts with a stopped partition, shows it, and goes on when management sets the input aside."""

import asyncio
from datetime import timedelta

import httpx

from skontro.backup import bundle
from skontro_lom import participants
from skontro_lom.errors import BrokenInvariant
from skontro_records.structs.requests import NewOrder
from tests.formats.opening import FIXTURES, as_broker, running
from tests.formats.write_fixture import TOKEN
from tests.venue import brokers


async def test_the_console_shows_it_and_a_fix_order_gets_its_refusal(tmp_path, monkeypatch):
    def enter(venue, record, request, enter=participants._HANDLERS[NewOrder]):
        if request.limit == 13:
            raise BrokenInvariant("<unlucky>")
        enter(venue, record, request)

    def send(client):
        name = brokers.order(client, brokers.BUY, limit="13")
        client.sync()
        return name

    monkeypatch.setitem(participants._HANDLERS, NewOrder, enter)
    at = bundle.unpack(FIXTURES[-1], tmp_path).made_at
    sections = {"console": {"owner_token": TOKEN}}
    async with running(tmp_path, at + timedelta(minutes=1), sections=sections) as host:
        name = await as_broker(host, send)
    async with running(tmp_path, at + timedelta(minutes=2), sections=sections) as host:
        assert "has stopped at input" in host.problems()["lom"]
        await host.settle()
        options = {"base_url": "http://127.0.0.1", "headers": {"Authorization": f"Bearer {TOKEN}"}}
        async with httpx.AsyncClient(transport=httpx.ASGITransport(host.app), **options) as console:
            [stop] = (await console.get("/api/status")).json()["stopped"]
            page = (await console.get(host.services["console"].sign_in_path(), follow_redirects=True)).text
            assert f"Partition {stop['partition']} has stopped at input {stop['offset']}" in page
            assert 'data-action="set_aside"' in page
            assert "BrokenInvariant: &lt;unlucky&gt;" in page

            def set_aside_and_trade(client):
                posting = console.post("/api/actions/set_aside", json=fields)
                assert asyncio.run_coroutine_threadsafe(posting, loop).result().status_code == 200
                return client.until("8", {11: name}), brokers.fill(client)

            loop = asyncio.get_running_loop()
            fields = {"partition": stop["partition"], "offset": stop["offset"], "why": "it stops the partition"}
            refusal, fill = await as_broker(host, set_aside_and_trade)
        assert (refusal[150], fill[150], host.problems()["lom"]) == ("8", "F", None)
        assert "set it aside" in refusal[58]
