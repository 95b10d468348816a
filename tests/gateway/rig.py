"""A gateway and the real LOM, each in a host of its own on one log, with a market maker that always quotes alike."""

import asyncio
import hashlib
import json
import threading
from contextlib import ExitStack
from decimal import Decimal
from itertools import count

from websockets.sync.client import connect

from skontro_gateway import service as gateway
from skontro_inside_match.core import InsideMatch
from skontro_log import Unavailable
from skontro_lom import service as lom
from skontro_records.codec import to_record
from skontro_records.structs.events import QuoteRequested
from skontro_records.topics import RECORDS
from skontro_rules.profiles import load_rules
from skontro_runtime import Host, MemoryLog, MemoryStorage, Settings
from skontro_schemas import codec, topics
from skontro_schemas.actions.market import Admit, SetRules
from skontro_schemas.control import Listing, Login, Participant, RuleSettings
from skontro_schemas.inputs import Command, FromMaker
from skontro_schemas.instruments import Instrument
from skontro_schemas.maker import Quote
from tests.support.fix_client import TIMEOUT, FixClient, now
from tests.support.logic_service import LogicService

SAP, BMW = "DE0007164600", "DE0005190003"
BID, ASK = "50.00", "50.10"
PASSWORD = "correct horse"
ALWAYS_OPEN = {
    "hours": {"open": "00:00", "close": "00:00"},
    "weekdays": [1, 2, 3, 4, 5, 6, 7],
    "holiday_calendar": None,
}
INSTRUMENTS = (
    Instrument(isin=SAP, wkn="716460", ticker="SAP", name="SAP SE", class_="dax", tick=Decimal("0.01")),
    Instrument(isin=BMW, name="BMW", class_="dax", tick=Decimal("0.01")),
)


def record(model):
    """The struct that a service gets of this model."""
    return to_record(model, RECORDS[model.topic])


def login(name, participant=None, password=PASSWORD, **more):
    """With the cheapest hash that scrypt allows."""
    digest = hashlib.scrypt(password.encode(), salt=b"\0", n=2, r=1, p=1, dklen=32).hex()
    names = {"name": name, "participant": participant or name, "username": name.lower()}
    return Login(**names, password_hash=f"scrypt$2$1$1$00${digest}", **more)


def order(order_id, limit="40", side=1, qty=10, **more):
    """The fields of a NewOrderSingle. Further ones are given as t59=3."""
    fields = {11: order_id, 48: SAP, 22: 4, 54: side, 60: now(), 38: qty, 40: 1 if limit is None else 2, 44: limit}
    return fields | {int(name[1:]): value for name, value in more.items()}


def cancel(cancel_id, order_id):
    return {41: order_id, 11: cancel_id, 55: "SAP", 54: 1, 60: now()}


class Maker:
    def handle(self, event, now):
        if not isinstance(event, QuoteRequested):
            return []
        quote = Quote(quote_id=event.quote_id, bid=BID, ask=ASK, bid_size=10_000, ask_size=10_000)
        return [record(FromMaker(at=now, isin=event.isin, maker="MM", message=quote))]

    def due(self):
        return None


class FlakyLog(MemoryLog):
    """`down` loses nothing and lands nothing. `mute` lands the writes, and never says so."""

    down = mute = False

    async def write(self, batches):
        if self.down:
            raise Unavailable("the test has taken the log down")
        await super().write(batches)
        while self.mute:
            await asyncio.sleep(0.01)


class Rig:
    def __init__(self, folder, profile="lsx", rules=None, options=None, kafka=None):
        self.folder, self.options, self.kafka = folder, options or {}, kafka or {}
        self.storage, self.hosts, self._clients, self._ids = MemoryStorage(), {}, [], count(1)
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever)
        self._rules = load_rules(profile, ALWAYS_OPEN | (rules or {}))

    def __enter__(self):
        self._thread.start()
        try:
            self.call(self._set_up())
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        for client in self._clients:
            client.close()
        try:
            for name in list(self.hosts):
                self.kill(name)
        finally:
            self._loop.call_soon_threadsafe(self._loop.stop)
            self._thread.join()
            self._loop.close()

    def call(self, work):
        return asyncio.run_coroutine_threadsafe(work, self._loop).result(TIMEOUT)

    def start(self, instance="main", folder=None):
        self.call(self._start(instance, folder or self.folder))

    def start_lom(self):
        self.call(self._start_lom())

    def kill(self, name="main"):
        """As a crash would. An error that had stopped the host before is raised here."""
        host = self.hosts.pop(name)
        self.call(host.abort())
        self.call(host.__aexit__(None, None, None))

    def stop(self, name="main"):
        self.call(self.hosts.pop(name).__aexit__(None, None, None))

    def send(self, *messages):
        """Returns once the gateway has handled them, and all that came of them."""
        self.call(self._send(messages))

    def command(self, action):
        self.send(self._command(action))

    def maker(self, message, isin=SAP):
        self.send(FromMaker(at=self.now, isin=isin, maker="MM", message=message))

    def append(self, topic, *values):
        async def append():
            for value in values:
                self.hosts["test"].log.append(
                    topic, 0, None, value if isinstance(value, bytes) else json.dumps(value).encode()
                )
            await self.hosts["test"].log.durable()

        self.call(append())

    def values(self, topic):
        async def read():
            log = self.hosts["test"].log
            partitions = range(await log.partitions(topic) or 0)
            return [r.value for number in partitions async for chunk in log.scan(topic, number) for r in chunk.records]

        return self.call(read())

    def messages(self, topic, kind):
        return [message for value in self.values(topic) if isinstance(message := codec.decode(topic, value), kind)]

    def metric(self, name, **labels):
        async def read():
            registry = self.hosts["main"].metrics.registry.restricted_registry([f"skontro_gateway_{name}"])
            return next(s.value for metric in registry.collect() for s in metric.samples if s.labels == labels)

        return self.call(read())

    @property
    def now(self):
        return self.hosts["test"].clock.now()

    @property
    def port(self):
        return self.hosts["main"].ports["fix"]

    def dial(self, name="A", password=PASSWORD, instance="main", **more):
        client = FixClient(self.hosts[instance].ports["fix"], name, username=name.lower(), password=password, **more)
        self._clients.append(client)
        return client

    def fix(self, name="A", **more):
        client = self.dial(name, **more)
        client.logon()
        return client

    def socket(self, name="A", **logon):
        """With no name, it does not log on."""
        client = Socket(self.hosts["main"].ports["http"])
        self._clients.append(client)
        if name:
            client.send(type="log_on", login=name, **{"password": PASSWORD} | logon)
            client.welcome = client.receive()
        return client

    async def _host(self, name, **settings):
        settings = Settings(
            **{"data": self.folder, "partitions": 2, "fix_port": 0, "http_port": 0} | settings | self.kafka
        )
        host = Host(settings, None if self.kafka else FlakyLog(self.storage))
        self.hosts[name] = await host.__aenter__()
        return host

    async def _set_up(self):
        await self._host("test")
        await self._start_lom()
        people = [Participant(name="A"), Participant(name="B"), Participant(name="MM", role="maker")]
        people += [login("A"), login("A2", "A"), login("B"), login("MM")]
        actions = [SetRules(rules=self._rules), *(Admit(instrument=instrument) for instrument in INSTRUMENTS)]
        listings = [Listing(instrument=instrument) for instrument in INSTRUMENTS]
        await self._send([RuleSettings(rules=self._rules), *people, *listings, *map(self._command, actions)])

    async def _start_lom(self):
        def around(make):
            def create(context):
                consumer = context.follow(topics.EVENTS, from_end=True)
                return LogicService(context, make(consumer.reference_data), consumer)

            return create

        host = await self._host("lom")
        await host.start("mm-adapter", around(lambda _: Maker()))
        await host.start("inside-match", around(InsideMatch))
        await host.start("lom", lom.create)

    async def _start(self, instance, folder):
        name = instance if instance not in self.hosts else f"second {instance}"
        host = await self._host(name, data=folder, instance=instance, sections={"gateway": self.options})
        await host.start("gateway", gateway.create)
        await host.serve_http()

    def _command(self, action):
        about = {"command_id": f"c{next(self._ids)}", "by": "test", "why": "test"}
        return Command(at=self.now, isin=getattr(action, "isin", None), action=action, **about)

    async def _send(self, messages):
        self.hosts["test"].context("test").send_all(map(record, messages))
        for host in list(self.hosts.values()):
            await host.settle()


class Socket:
    def __init__(self, port):
        self._stack = ExitStack()
        opening = connect(f"ws://127.0.0.1:{port}/ws", proxy=None, close_timeout=0.1, compression=None)
        self.connection = self._stack.enter_context(opening)

    def send(self, **message):
        self.connection.send(json.dumps(message))

    def order(self, order_id, **more):
        fields = {"request_id": order_id, "order_id": order_id, "isin": SAP, "side": "buy", "qty": "10", "limit": "40"}
        self.send(type="new_order", **fields | more)

    def receive(self):
        return json.loads(self.connection.recv(TIMEOUT))

    def until(self, kind):
        while (message := self.receive())["type"] != kind:
            pass
        return message

    def close(self):
        self._stack.close()
