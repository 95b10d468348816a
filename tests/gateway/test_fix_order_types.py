"""Each order type of the order book and the floor, from its tags to the request and back to the report."""

from decimal import Decimal

import pytest
from msgspec.structs import asdict

from skontro_connectivity.fix.instruments import identify
from skontro_fix import Dictionary, Parser
from skontro_gateway.core import Gateway
from skontro_gateway.fix import executions, tags
from skontro_gateway.fix.requests import read_request
from skontro_records.structs.reports import OrderReport
from skontro_records.structs.trading import OrderState
from skontro_rules.reference_data import ReferenceData
from skontro_schemas.control import Listing
from tests.gateway.rig import INSTRUMENTS, SAP, Rig, cancel, login, order, record
from tests.support.fix_client import now, pairs_of

STOCK, OURS = Parser(Dictionary()), Parser(Dictionary(tags.USER_FIELDS))


def parse(parser, kind, body):
    message = parser.parse(f"35={kind}\x0149=A\x0156=B\x0134=1\x0152={now()}\x01{body}".encode())
    assert message.fault is None, message.fault.text
    return message


@pytest.mark.parametrize(
    ("fields", "meaning"),
    [
        ({40: "K", 44: None}, {"flags": ("market_to_limit",), "limit": None}),
        ({111: "4"}, {"peak": Decimal(4), "flags": ()}),
        ({111: "0"}, {"peak": None, "flags": ("hidden",)}),
        ({18: "6"}, {"flags": ("book_or_cancel",)}),
        ({18: "Z"}, {"flags": ("top_of_book",)}),
        ({18: "G 2"}, {"flags": ("all_or_none", "in_steps")}),
        ({18: "Q"}, {"persistent": False}),
        ({40: "P", 18: "M"}, {"flags": ("midpoint",), "limit": Decimal(40)}),
        ({40: "P", 18: "M", 44: None}, {"flags": ("midpoint",), "limit": None}),
        ({59: "2"}, {"restriction": "opening", "tif": "day"}),
        ({59: "7"}, {"restriction": "closing", "tif": "day"}),
        ({59: "1", 386: 1, 336: "DAY", 625: "kassa"}, {"restriction": "kassa", "tif": "gtc"}),
        ({20001: "41.5"}, {"strike": Decimal("41.5")}),
        ({20002: "accept_surplus circa"}, {"flags": ("accept_surplus", "circa")}),
    ],
)
def test_tags_become_the_order_and_come_back_the_same(fields, meaning):
    core = Gateway(ReferenceData())
    core.reference_data.apply(record(Listing(instrument=INSTRUMENTS[0])))
    body = "".join(f"{tag}={value}\x01" for tag, value in pairs_of(order("o1") | fields))
    request = read_request(core, "A", parse(OURS, "D", body), "r1", 0)
    assert {name: getattr(request, name) for name in meaning} == meaning

    terms = {
        name: value
        for name, value in asdict(request).items()
        if name in OrderState.__struct_fields__ and value is not None
    }
    state = OrderState(
        order_number="0-1", participant="A", login="A", filled=Decimal(0), status="open", priority=0, **terms
    )
    report = OrderReport(at=0, event="accepted", report_id="0-1", isin=SAP, order=state)
    echo = parse(OURS, "8", executions.of_order(report, identify(SAP, None), user_tags=True))
    assert {tag: echo.get(tag) for tag in fields if tag != 386} == {t: v for t, v in fields.items() if t != 386}
    parse(STOCK, "8", executions.of_order(report, identify(SAP, None), user_tags=False))


def test_only_a_login_that_has_used_a_user_defined_tag_is_sent_one_also_after_a_restart(tmp_path):
    with Rig(tmp_path, "fwb") as rig:
        rig.send(login("COPY", "A", access="drop_copy"))
        a, copy = rig.dial(validate=False), rig.fix("COPY")
        a.logon()
        a.send("D", order("o1", None, t20001="41.05"))
        assert (a.expect("8").pick(150, 20001), copy.expect("8").pick(150, 20001)) == (("0", "41.05"), ("0", None))
        rig.kill()
        rig.start()
        a.reconnect(rig.port).logon()
        a.send("F", cancel("c1", "o1"))
        assert a.expect("8").pick(150, 20001) == ("4", "41.05")
