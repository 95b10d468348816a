"""The real services in the test's own process, on a Monday at ten. The test is broker and market maker."""

import contextlib
from datetime import date, time
from itertools import count

import httpx

from skontro.launch.services import creator
from skontro_records.codec import to_record
from skontro_records.structs.events import QuoteRequested, TradeMade
from skontro_records.structs.inputs import FromMaker, FromParticipant
from skontro_records.structs.maker import AnyMakerMessage
from skontro_records.structs.requests import AnyRequest
from skontro_rules.calendar import instant
from skontro_runtime import Host, LoopClock, MemoryLog, Settings
from skontro_schemas import topics
from skontro_schemas.actions.access import AddLogin, AddOperator, AddParticipant, ImportInstruments
from skontro_schemas.instruments import Instrument
from skontro_schemas.maker import Feed, Quote
from skontro_schemas.requests import NewOrder

MONDAY = instant(date(2026, 3, 2), time(10))
SAP, SIEMENS = "DE0007164600", "DE0007236101"
LISTED = (
    Instrument(isin=SAP, wkn="716460", name="SAP SE", class_="dax", tick="0.01"),
    Instrument(isin=SIEMENS, wkn="723610", name="Siemens AG", class_="dax", tick="0.01"),
)
PATIENT = {"request_timeout": 600, "inside_match_timeout": 600}


class ConsoleVenue:
    def __init__(self, host):
        self.host = host
        self.console = host.services["console"]
        self.context = host.context("test")
        self.url = f"http://127.0.0.1:{host.ports['http']}"
        self.tokens = {"owner": self.console.owner_token}
        self.http = httpx.AsyncClient(base_url=self.url, timeout=60, trust_env=False)
        self._ids = count(1)

    async def seed(self):
        for action in (
            AddParticipant(name="MM", role="maker", title="Market Making AG"),
            AddParticipant(name="A", title="Alpha Bank"),
            AddParticipant(name="B", title="Beta Broker"),
            ImportInstruments(instruments=LISTED),
        ):
            await self.console.ensure(action, "a test needs it")
        for name, role in (("mia", "management"), ("sam", "surveillance")):
            self.tokens[name] = (await self.console.ensure(AddOperator(name=name, roles=[role]), "staff")).secret

    async def add_login(self, name, participant):
        return (await self.console.ensure(AddLogin(name=name, participant=participant), "go-live")).secret

    def bearer(self, operator):
        return {"Authorization": f"Bearer {self.tokens[operator]}"}

    async def act(self, action, by="owner", why="a test", **fields):
        return await self.http.post(f"/api/actions/{action}", json=fields | {"why": why}, headers=self.bearer(by))

    async def get(self, path, by="owner", **params):
        return await self.http.get(path, params=params or None, headers=self.bearer(by))

    async def rows(self, query, **params):
        await self.settle()
        answer = await self.get(f"/api/{query}", **params)
        assert answer.status_code == 200, answer.text
        return answer.json()

    async def settle(self):
        """Until all has been decided, judged and stored."""
        await self.host.settle()
        if "store" in self.host.services:
            await self.host.services["surveillance"].drain()
            await self.host.settle()
            await self.host.services["store"].flush()

    async def messages(self, topic, kind=object):
        await self.host.settle()
        consumer = self.context.follow(topic, control=False)
        found = [it async for batch in consumer.history() for it in batch.messages if isinstance(it, kind)]
        await self.context.unfollow(consumer)
        return found

    async def request(self, participant, kind, isin=SAP, **fields):
        request = kind(
            request_id=f"r{next(self._ids)}", **fields, **{"isin": isin} if "isin" in kind.model_fields else {}
        )
        at = self.host.clock.now()
        self.context.send(
            FromParticipant(
                at=at, isin=isin, participant=participant, login=participant, request=to_record(request, AnyRequest)
            )
        )
        await self.host.settle()

    async def order(self, participant, order_id, side, qty, limit=None, isin=SAP):
        await self.request(participant, NewOrder, isin, order_id=order_id, side=side, qty=qty, limit=limit)

    async def from_maker(self, message, isin=SAP):
        self.context.send(
            FromMaker(at=self.host.clock.now(), isin=isin, maker="MM", message=to_record(message, AnyMakerMessage))
        )
        await self.host.settle()

    async def feed(self, bid, ask):
        await self.from_maker(Feed(isin=SAP, bid=bid, ask=ask, bid_size=5000, ask_size=5000))

    async def quote(self, bid, ask):
        """Answer the latest request."""
        asked = (await self.messages(topics.EVENTS, QuoteRequested))[-1]
        await self.from_maker(Quote(quote_id=asked.quote_id, bid=bid, ask=ask, bid_size=5000, ask_size=5000))

    async def trade(self, order_id, bid="100.00", ask="100.10"):
        """A buys 10 SAP from the market maker. Returns the transaction code."""
        await self.feed(bid, ask)
        await self.order("A", order_id, "buy", 10)
        await self.quote(bid, ask)
        return (await self.messages(topics.EVENTS, TradeMade))[-1].trade.code


@contextlib.asynccontextmanager
async def open_venue(folder, postgres=None, services=("lom", "surveillance", "inside-match"), **settings):
    settings = Settings(**{"data": folder, "postgres": postgres, "http_port": 0, "rules": PATIENT} | settings)
    async with Host(settings, MemoryLog(), LoopClock(MONDAY)) as host:
        for name in (*["store"] * bool(postgres), *services, "console"):
            await host.start(name, creator(name))
        await host.serve_http()
        venue = ConsoleVenue(host)
        async with venue.http:
            if "lom" in services:
                await venue.seed()
            yield venue
