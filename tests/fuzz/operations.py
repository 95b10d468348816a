"""A valid request for each operation of the HTTP API, in an order in which each succeeds on a demo venue."""

import time
from random import Random
from typing import NamedTuple

import httpx

from skontro.client import Client, Maker
from skontro_console.catalog import ACTIONS
from skontro_console.queries import QUERIES
from skontro_rules.calendar import local_day
from skontro_schemas.maker import Declare
from skontro_schemas.reference import ExchangeRates, ReferenceQuote
from skontro_schemas.requests import RequestMistrade
from tests.bounds.scene import MAKER, SPARE, Scene
from tests.support.members import PASSWORD
from tests.support.venue import NO_TLS
from tests.support.waiting import until

REMEDIES = ("set_aside", "accept_clock_step")
"""A sound venue may refuse these, having nothing to remedy. The tests of those faults see them succeed."""
LIST = "isin,name,class,last\nDE0005140008,Deutsche Bank,dax,29\n"


class Call(NamedTuple):
    method: str
    path: str
    """As `openapi.json` has it."""
    path_parameters: dict
    query: dict
    body: object
    answer: httpx.Response


class Tour:
    def __init__(self, venue):
        self.venue = venue
        self.calls = []
        self.scene = Scene(Random(0), time.time_ns() // 1000)

    def run(self):
        headers = {"Authorization": f"Bearer {self.venue.token}"}
        self.http = httpx.Client(base_url=self.venue.url, headers=headers, timeout=60, trust_env=False, verify=NO_TLS)
        with self.http, Client.from_access(self.venue.data / "access.json") as self.broker:
            self.scene.new_instrument()
            self._accounts()
            self._instruments()
            self._floor()
            self._oversight()
            self._queries()
            self._measures()
        return self.calls

    def call(self, method, path, body=None, query=None, **parameters):
        content = {"content": body} if isinstance(body, str) else {"json": body}
        answer = self.http.request(method, path.format(**parameters), params=query, **content)
        self.calls.append(Call(method, path, parameters, query or {}, body, answer))
        return answer

    def act(self, *names, **given):
        for name in names:
            self.call("POST", f"/api/actions/{name}", self.scene.usual(ACTIONS[name], **given) | {"why": "a tour"})

    def _accounts(self):
        for name, role in ((SPARE, "broker"), (MAKER, "maker")):
            self.act("add_participant", name=name, role=role)
            self.act("add_login", name=name, participant=name, password=PASSWORD)
        self.act("add_operator", name=SPARE)
        self.act("change_participant", title="Spare Bank")
        self.act("change_login", username="spare")
        self.act("reset_password", "change_operator", "reset_token", "set_rules", "change_rules")

    def _instruments(self):
        self.act("admit", "change_instrument", "corporate_action", "set_limits", "inside_match", "direct_dealing")
        self.act("reassign", maker="MM")
        self.act("interrupt", "suspend", "resume", "delist")
        self.scene.new_instrument(model="floor", variable_lot=None, tick="0.01")
        self.act("import_instruments")
        self.call("POST", "/api/instruments/file", LIST, {"name": "list.csv", "why": "a tour"})
        self.call(
            "POST", "/api/reference", {"records": [self.scene.usual(it) for it in (ReferenceQuote, ExchangeRates)]}
        )

    def _floor(self):
        isin = self.scene.isin
        self.order = self.broker.buy(isin, 100, "51")
        with Client.from_access(self.venue.data / "access.json", "BROKER2") as seller:
            seller.sell(isin, 100, "49")
        self.act("allow_trading", "variable_trading", "publish_notice", "calculate_price")
        self.act("correct_price", price="50.01")
        self.act("correct_price_late", price="50.02")

    def _oversight(self):
        def last_trade():
            trades = self.http.get("/api/trades", params={"isin": self.scene.isin}).json()
            return next((it["code"] for it in trades if it["price"] == "50.02"), None)

        self.scene.heard["code"] = code = until(last_trade, 60, what="the corrected trade in the store")
        self.act("excuse_delay", participant="BROKER1")
        self.act("treat_as_split", "waiver")
        self.broker.request(RequestMistrade(request_id="mistrade", trade_code=code))
        self.act("decide_mistrade", grant=False)
        self.act("bust")
        with Maker(self.venue.url, MAKER, PASSWORD) as maker:
            maker.request(Declare(request_id="declare", declaration_id="d1", ground="fast_market"))
        self.act("void_declaration")

    def _queries(self):
        day = str(local_day(self.scene.now))
        for name in QUERIES:
            self.call("GET", f"/api/{name}", query={"order_number": self.order.order_number} if name == "story" else {})
        self.call("GET", "/api/reports/orders", query={"first": day})
        self.call("GET", "/api/reports/makers", query={"month": day[:7]})
        self.call("POST", "/api/sign-in-link")
        for path in ("/api/status", "/healthz", "/public/overview", "/public/instruments", "/public/trades"):
            self.call("GET", path)
        self.call("GET", "/public/instruments/{isin}", isin=self.scene.isin)
        file = until(lambda: self.call("GET", "/public/files").json(), 60, what="a public file")[0]
        self.call("GET", "/public/files/{series}/{day}.csv", series=file["series"], day=file["day"])
        owner = {"participant": "BROKER1"}
        file = until(lambda: self.call("GET", "/settlement/{participant}", **owner).json(), 60, what="a settlement")[0]
        self.call("GET", "/settlement/{participant}/{day}.csv", day=file["day"], **owner)

    def _measures(self):
        self.act("cancel_orders", "throttle", "let_back", "exclude", "readmit", "cut_connection", "allow_connection")
        self.act("bar_software", "allow_software", "revoke_login", "revoke_operator", "outage")
        self.act("resume", isin=None)
        self.act(*(name for name in ACTIONS if name in REMEDIES))
