"""The adapter with the real LOM, inside match and surveillance, on a thread of their own and real sockets."""

import asyncio
import itertools
import json
import threading
from contextlib import ExitStack
from datetime import time

from websockets.sync.client import connect

from skontro.launch.services import creator
from skontro_records import codec
from skontro_records.topics import RECORDS
from skontro_runtime import Host, MemoryLog, MemoryStorage, Settings
from skontro_runtime.passwords import hash_password
from skontro_schemas import control, topics
from skontro_schemas.actions.market import Admit, SetRules
from skontro_schemas.base import Model
from skontro_schemas.inputs import Command, FromParticipant
from skontro_schemas.instruments import Hours, Instrument
from skontro_schemas.requests import NewOrder
from skontro_schemas.rules import Rules
from tests.support.fix_client import TIMEOUT, FixClient
from tests.support.waiting import until

SAP, BASF, WARRANT = "DE0007164600", "DE000BASF111", "DE000LS0ABC1"
PASSWORD = "correct horse"
HASH = hash_password(PASSWORD)
ALWAYS_OPEN = {"hours": Hours(open=time(0), close=time(0)), "weekdays": range(1, 8), "holiday_calendar": None}


def login(name, participant=None, **more):
    return control.Login(name=name, participant=participant or name, username=name, password_hash=HASH, **more)


class MakerRig:
    """OUT makes SAP and the warrant from outside, and the built-in MM makes BASF. RIVAL makes nothing."""

    def __init__(self, folder, step_in="never", rules=None, **options):
        self.settings = Settings(data=folder, fix_port=0, http_port=0, sections={"mm_adapter": options})
        self._storage = MemoryStorage()
        self._ids = itertools.count(1)
        self._clients = ExitStack()
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        self.start()
        self._set_up(step_in, Rules(**ALWAYS_OPEN | {"step_in_timeout": 30, "request_timeout": 60} | (rules or {})))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._clients.close()
        try:
            self.stop()
        finally:
            self._loop.call_soon_threadsafe(self._loop.stop)
            self._thread.join()
            self._loop.close()

    def _set_up(self, step_in, rules):
        instruments = [
            Instrument(isin=SAP, wkn="716460", ticker="SAP", class_="dax", tick="0.01", maker="OUT"),
            Instrument(isin=WARRANT, class_="warrant", tick="0.01", maker="OUT"),
            Instrument(isin=BASF, class_="dax", tick="0.01", last="45"),
        ]
        self.send(
            control.RuleSettings(rules=rules),
            control.Participant(name="MM", role="maker", built_in=True),
            control.Participant(name="OUT", role="maker", step_in=step_in),
            control.Participant(name="RIVAL", role="maker"),
            *(control.Participant(name=name) for name in "AB"),
            *map(login, ("OUT", "RIVAL", "A", "B")),
            *(control.Listing(instrument=instrument) for instrument in instruments),
        )
        self.act(SetRules(rules=rules), *(Admit(instrument=instrument) for instrument in instruments))

    def wait_for(self, work):
        return asyncio.run_coroutine_threadsafe(work, self._loop).result(60)

    def call(self, function, *arguments):
        async def call():
            return function(*arguments)

        return self.wait_for(call())

    def start(self, without=()):
        async def start():
            self.host = await Host(self.settings, MemoryLog(self._storage)).__aenter__()
            for name in ("surveillance", "inside-match", "mm-adapter", "lom"):
                if name not in without:
                    await self.host.start(name, creator(name))
            await self.host.serve_http()

        self.wait_for(start())

    def stop(self):
        self.wait_for(self.host.__aexit__(None, None, None))

    def crash(self):
        self.wait_for(self.host.abort())

    def now(self):
        return self.host.clock.now()

    def send(self, *messages):
        """Takes structs, or models, which stand for what an edge of the venue has checked."""
        records = [codec.to_record(it, RECORDS[it.topic]) if isinstance(it, Model) else it for it in messages]
        self.call(self.host.context("test").send_all, records)
        self.settle()

    def settle(self):
        self.wait_for(self.host.settle())

    def act(self, *actions):
        who = {"at": self.now(), "by": "test", "why": "test"}
        self.send(
            *(
                Command(isin=getattr(a, "isin", None), command_id=f"c{next(self._ids)}", action=a, **who)
                for a in actions
            )
        )

    def order(self, side, qty, limit=None, isin=SAP, participant="A"):
        name = f"o{next(self._ids)}"
        order = NewOrder(request_id=name, order_id=name, isin=isin, side=side, qty=qty, limit=limit)
        self.send(FromParticipant(at=self.now(), isin=isin, participant=participant, login=participant, request=order))

    def records(self, kind, topic=topics.EVENTS):
        """All of one type that a topic holds."""

        async def read():
            log = self.host.log
            chunks = [chunk for n in range(await log.partitions(topic)) async for chunk in log.scan(topic, n)]
            return [codec.decode(topic, record.value) for chunk in chunks for record in chunk.records]

        return [message for message in self.wait_for(read()) if message.type == kind]

    def feed(self, isin=SAP):
        """The bid and ask that the LOM has now."""
        last = [(event.bid, event.ask) for event in self.records("feed_updated") if event.isin == isin][-1:]
        return tuple(price and f"{price:.2f}" for price in last[0]) if last else (None, None)

    def expect_feed(self, bid, ask, isin=SAP):
        until(lambda: self.feed(isin) == (bid, ask), TIMEOUT, what=f"the feed {bid}/{ask}")

    def metric(self, name, **labels):
        return self.host.metrics.registry.get_sample_value(f"skontro_mm_{name}", labels)

    def fix(self, name="OUT", password=PASSWORD, logon=True, **options):
        client = FixClient(self.host.ports["maker"], name, username=name, password=password, **options)
        self._clients.enter_context(client)
        if logon:
            client.logon()
        return client

    def json(self, name="OUT", password=PASSWORD, **logon):
        socket = self._clients.enter_context(connect(f"ws://127.0.0.1:{self.host.ports['http']}/ws/maker", proxy=None))
        client = JsonMaker(socket)
        if name:
            client.send("log_on", login=name, password=password, **logon)
        return client


class JsonMaker:
    def __init__(self, socket):
        self.socket = socket

    def send(self, kind, **fields):
        self.socket.send(json.dumps({"type": kind, **fields}))

    def expect(self, kind):
        """The next message, passing over greetings and heartbeats unless one is wanted."""
        while True:
            message = json.loads(self.socket.recv(TIMEOUT))
            if message["type"] == kind:
                return message
            assert message["type"] in ("heartbeat", "assignment", "logged_on"), f"expected {kind}, got {message}"
