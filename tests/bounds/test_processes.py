"""Boundary values in every field through a whole venue: its sockets, its log, its store and its files."""

import asyncio
import json
import os
import time
from contextlib import AsyncExitStack, asynccontextmanager
from random import Random
from typing import get_args

import httpx
import pytest
from websockets.asyncio.client import connect

from skontro.client import Client
from skontro.demo.shares import QUIET
from skontro_console.queries import QUERIES
from skontro_fix import Dictionary, Limits, Parser
from skontro_rules.calendar import local_day
from skontro_schemas.actions import access, market
from skontro_schemas.terms import TradingModel
from tests.bounds.scene import BROKERS, FIELDS, MAKER, SPARE, USUAL_RULES, Scene
from tests.support.fix_client import FixClient
from tests.support.members import PASSWORD, MembersVenue
from tests.support.venue import NO_TLS, skontro
from tests.support.waiting import until

SEEDS = int(os.environ.get("SKONTRO_SEEDS", "1"))
FIELDS_IN_A_ROW = 8
CALM = {"throttle_per_second": None, "max_order_value": None, "quote_validity": 60, "request_timeout": 60}


class Members:
    """Two brokers and a market maker on WebSockets, and management and a data vendor on HTTP."""

    def __init__(self, random, http, sockets):
        self.random, self.http, self.sockets = random, http, sockets
        self.scene = Scene(random, time.time_ns() // 1000)

    async def listen(self, socket):
        async for text in socket:
            self.scene.hear(text)

    async def take(self, sender, model, body):
        if sender == "operator":
            await self.post(f"/api/actions/{body['action']}", body | {"why": "a boundary"})
        elif sender == "vendor":
            await self.post("/api/reference", {"records": [body]})
        else:
            name = MAKER if sender == "maker" else self.random.choice(BROKERS)
            await self.sockets[name].send(json.dumps(body))
            await asyncio.sleep(0.002)

    async def post(self, path, body):
        answer = await self.http.post(path, content=json.dumps(body))
        assert answer.status_code in (200, 400, 409, 413, 422), f"{ascii(body)[:1000]}: {answer.text}"

    async def act(self, model, **given):
        await self.take("operator", model, self.scene.usual(model, **given))

    async def trade(self):
        for step in self.scene.trading():
            await self.take(*step)

    async def look(self, *paths):
        for path in paths:
            assert (await self.http.get(path)).status_code in (200, 404), path

    async def calm(self):
        """Takes back what would keep the next steps from reaching anything."""
        await self.act(market.SetRules, rules=USUAL_RULES | CALM)
        await self.act(market.Resume, isin=None)
        await self.act(market.SetLimits, isin=None, participant=None)
        await self.act(access.ForceTier, participant=None)
        self.scene.new_instrument(model=self.random.choice(get_args(TradingModel)))
        await self.act(market.Admit)


@asynccontextmanager
async def members_of(venue, random):
    headers = {"Authorization": f"Bearer {venue.token}"}
    http = httpx.AsyncClient(base_url=venue.url, headers=headers, timeout=60, trust_env=False, verify=NO_TLS)
    async with AsyncExitStack() as stack:
        members = Members(random, await stack.enter_async_context(http), {})
        for name in (*BROKERS, MAKER):
            url = f"ws{venue.url.removeprefix('http')}/ws{'/maker' * (name == MAKER)}"
            socket = members.sockets[name] = await stack.enter_async_context(connect(url, proxy=None))
            await socket.send(json.dumps({"type": "log_on", "login": name, "password": PASSWORD}))
            assert json.loads(await socket.recv())["type"] == "logged_on"
            stack.callback(asyncio.create_task(members.listen(socket)).cancel)
        yield members


def drop_copy(venue, participant):
    """A FIX session that hears of the participant's business. Its client holds each message to the dictionary."""
    name = f"{participant}_COPY"
    venue.act("add_login", name=name, participant=participant, password=PASSWORD, access="drop_copy")
    client = FixClient(
        venue.maker_port if participant == MAKER else venue.fix_port, name, username=name, password=PASSWORD
    )
    client.parser = Parser(Dictionary(), Limits(max_number_digits=40))  # a price has all the places of its tick
    client.logon()
    return client


async def send_boundaries(venue, random, copies):
    fields = random.sample(FIELDS, len(FIELDS))
    copied = []
    async with members_of(venue, random) as members:
        members.scene.new_instrument()
        for at in range(0, len(fields), FIELDS_IN_A_ROW):
            await members.calm()
            await members.trade()
            for field in fields[at:][:FIELDS_IN_A_ROW]:
                for _ in range(1 if field[0] == "operator" else 4):
                    await members.take(*members.scene.boundary(*field))
            await members.trade()
            await members.look(f"/public/instruments/{members.scene.isin}")
            copied += [message.type for copy in copies for message in copy.sync()]
        await members.calm()
        await members.look("/public/overview", "/public/instruments?limit=100", "/public/trades")
        await members.look(*(f"/api/{name}?limit=10000" for name in QUERIES if name != "story"))
        day = local_day(members.scene.now)
        await members.look(f"/api/reports/orders?first={day}", f"/api/reports/makers?month={day:%Y-%m}")
    assert copied.count("8") > 100


def check_that_it_trades(venue):
    until(lambda: venue.healthy, 60, what="health")
    with Client.from_access(venue.data / "access.json") as client:
        assert client.finished(client.buy(QUIET[0].isin, 10), timeout=60).filled == 10
    assert venue.metric("skontro_dead_letters_total") == 0
    assert "Traceback" not in venue.output


@pytest.mark.parametrize("seed", range(SEEDS))
def test_afterwards_the_venue_is_healthy_trades_restarts_after_a_kill_and_audits_clean(seed, tmp_path):
    with MembersVenue(tmp_path, demo_orders="false", mm_adapter_heartbeat_timeout=60) as venue:
        for name in (*BROKERS, SPARE):
            venue.member(name)
        venue.member(MAKER, role="maker", step_in="always")
        venue.act("add_operator", name=SPARE, roles=["surveillance"])
        with drop_copy(venue, BROKERS[0]) as broker, drop_copy(venue, MAKER) as maker:
            asyncio.run(send_boundaries(venue, Random(seed), [broker, maker]))
        check_that_it_trades(venue)
        venue.kill()
        venue.start()
        check_that_it_trades(venue)
        assert venue.sql("SELECT count(*) FROM trades")[0]["count"] > 10
    audited = skontro("audit", "--data", venue.data)
    assert (audited.returncode, audited.stdout.splitlines()[-1:]) == (0, ["No differences."]), audited.stdout
