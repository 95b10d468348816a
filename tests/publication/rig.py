"""Events as the LOM writes them, and publication alone on a log."""

import contextlib
import csv
import io
from collections import Counter
from datetime import datetime
from decimal import Decimal

import httpx

from skontro_publication.service import create
from skontro_records import codec
from skontro_rules.calendar import local_day, to_micros
from skontro_runtime import Clock, Host, MemoryLog, Settings
from skontro_schemas import events, ids, topics
from skontro_schemas.base import SECOND
from skontro_schemas.control import Listing, RuleSettings
from skontro_schemas.instruments import Instrument
from skontro_schemas.rules import Rules
from skontro_schemas.trading import Party, Trade
from tests.support.checked import checked

SAP, BMW = "DE0007164600", "DE0005190003"
MONDAY = to_micros(datetime(2026, 3, 2, 10))
PARTITIONS = 2


def instrument(isin=SAP, name="SAP", **more):
    return Instrument(**{"isin": isin, "name": name, "class": "dax"} | more)


def rows(text, separator=";"):
    return list(csv.DictReader(io.StringIO(text), delimiter=separator))


class Lom(Clock):
    """Numbers its events, and is the clock: time moves only by `wait`."""

    def __init__(self, at=MONDAY):
        self.at = at
        self._seqs = Counter()

    def now(self):
        return self.at

    def wait(self, seconds):
        self.at += round(seconds * SECOND)

    def event(self, kind, isin=SAP, **fields):
        partition = topics.partition_of(isin, PARTITIONS)
        self._seqs[partition] += 1
        return checked(kind, partition=partition, seq=self._seqs[partition], at=self.at, isin=isin, **fields)

    def feed(self, bid, ask, isin=SAP):
        sizes = {"bid_size": bid and "100", "ask_size": ask and "200"}
        return self.event(events.FeedUpdated, isin, maker="MM", bid=bid, ask=ask, **sizes)

    def phase(self, phase, isin=SAP, cause="schedule", **more):
        return self.event(events.PhaseChanged, isin, phase=phase, cause=cause, day=local_day(self.at), **more)

    def depth(self, bids=(), asks=(), isin=SAP):
        return self.event(events.DepthChanged, isin, bids=bids, asks=asks)

    def trade(self, qty, price, isin=SAP, **more):
        seq = self._seqs[topics.partition_of(isin, PARTITIONS)] + 1
        fields = {
            "code": ids.trade_code("SKON", isin, local_day(self.at), seq),
            "kind": "lom",
            "currency": "EUR",
            "quoted": "piece",
            "trade_date": local_day(self.at),
            "buyer": Party(participant="ALPHA"),
            "seller": Party(participant="MAKER", is_maker=True),
        }
        trade = Trade(isin=isin, qty=Decimal(qty), price=Decimal(price), made_at=self.at, **fields | more)
        return self.event(events.TradeMade, isin, trade=trade)

    def bust(self, made):
        return self.event(events.TradeCancelled, made.isin, trade=made.trade, status="busted", ground="management")


class Running:
    def __init__(self, host):
        self.host = host
        self.web = httpx.AsyncClient(transport=httpx.ASGITransport(host.app), base_url="http://venue")

    async def send(self, *messages):
        self.host.context("test").send_all(messages)
        await self.host.settle()

    async def set_up(self, *instruments, **rules):
        await self.send(
            checked(RuleSettings, rules=Rules(**rules)), *[checked(Listing, instrument=it) for it in instruments]
        )

    async def json(self, path):
        return (await self.web.get(path)).raise_for_status().json()

    async def market_data(self):
        chunks = [chunk async for chunk in self.host.log.scan(topics.MARKET_DATA, 0)]
        return [codec.decode(topics.MARKET_DATA, record.value) for chunk in chunks for record in chunk.records]


@contextlib.asynccontextmanager
async def publication(folder, clock, storage=None, settings=None, **options):
    """On a log in memory, or with Kafka's `settings` on that."""
    log = None if settings else MemoryLog(storage)
    settings = Settings(data=folder, partitions=PARTITIONS, sections={"publication": options}, **settings or {})
    async with Host(settings, log, clock) as host:
        await host.start("publication", create)
        yield Running(host)
