"""What the store answers, and what happens without it."""

import csv
import io

import pytest

from skontro.launch.postgres import EmbeddedPostgres
from skontro_console.answers import _duty
from skontro_console.views import VIEWS
from skontro_schemas.maker import Declare
from skontro_schemas.requests import AmendOrder, RequestMistrade
from tests.console.venue import SAP, open_venue
from tests.support.waiting import eventually


def pick(rows, *keys):
    return [tuple(row[key] for key in keys) for row in rows]


async def test_the_record_says_who_did_what_and_why_and_keeps_refusals(venue_with_store):
    await venue_with_store.act("interrupt", "mia", why="ad-hoc news", isin=SAP)
    await venue_with_store.act("throttle", "mia", why="too fast", tier=4)
    assert pick(await venue_with_store.rows("record", operator="mia"), "action", "why", "outcome", "details") == [
        ("throttle", "too fast", "refused", {"tier": 4}),
        ("interrupt", "ad-hoc news", "done", {"isin": SAP}),
    ]
    assert pick(await venue_with_store.rows("record", isin=SAP), "action") == [("interrupt",)]
    assert pick(await venue_with_store.rows("instruments", phase="interrupted"), "isin", "cause") == [
        (SAP, "management")
    ]
    status = (await venue_with_store.get("/api/status")).json()
    assert (status["level"], status["phases"]) == ("warn", {"interrupted": 1, "open": 1})


async def test_only_the_latest_order_on_a_switch_shows(venue_with_store):
    for fields in ({"enabled": False}, {"enabled": False, "isin": SAP}, {"enabled": True}):
        await venue_with_store.act("inside_match", **fields)
    assert pick(await venue_with_store.rows("switches"), "details") == [
        ({"enabled": True},),
        ({"enabled": False, "isin": SAP},),
    ]


async def test_an_orders_history_runs_from_its_entry_to_the_bust(venue_with_store):
    venue = venue_with_store
    await venue.feed("100.00", "100.10")
    await venue.order("A", "a", "buy", 100, "99.00")
    await venue.order("B", "other", "buy", 100, "90.00")
    await venue.request("A", AmendOrder, order_id="a", limit="99.50")
    await venue.act("interrupt", isin=SAP)
    await venue.act("resume", isin=SAP)
    await venue.feed("99.30", "99.40")
    await venue.quote("99.30", "99.40")
    [trade] = await venue.rows("trades", participant="A")
    await venue.act("bust", trade_code=trade["code"])
    [order] = await venue.rows("orders", id=trade["code"])
    assert pick(await venue.rows("story", order_number=order["order_number"]), "what", "text") == [
        ("accepted", "buy 100 at 99.00, day, id a; by A"),
        ("amended", "buy 100 at 99.50, day, id a; by A"),
        ("instrument_interrupted", "cause: management"),
        ("instrument_open", "cause: management"),
        ("quote_requested", "MM is asked for 100"),
        ("quoted", "bid 99.30 for 5,000, ask 99.40 for 5,000"),
        ("filled", "100 at 99.40 EUR with MM (lom); now 100 of 100 filled"),
        ("busted", "100 at 99.40 EUR with MM (lom); cause: management"),
    ]
    record = (await venue.get("/api/reports/orders", "sam", first="2026-03-02", participant="A")).text
    assert [code for code in ("NEWO", "REME", "FILL", "other") if code in record] == ["NEWO", "REME", "FILL"]


@pytest.mark.rule("S8")
async def test_an_order_that_was_refused_at_entry_is_found_by_its_id(venue_with_store):
    await venue_with_store.order("A", "<b>", "buy", 0, "99.00")
    await venue_with_store.order("B", "other", "buy", 0, "99.00")
    await venue_with_store.order("B", "good", "buy", 1, "99.00")
    assert pick(await venue_with_store.rows("rejections"), "order_id") == [("other",), ("<b>",)]
    found = await venue_with_store.rows("rejections", id="<b>")
    assert pick(found, "participant", "request", "qty", "reason") == [("A", "new_order", "0", "bad_quantity")]
    page = (await venue_with_store.get("/console/orders", id="<b>")).text
    assert (page.count("<strong>bad_quantity"), "<b>" in page) == (1, False)


@pytest.mark.rule("M2")
async def test_a_referred_case_shows_as_it_stands_after_the_decision(venue_with_store):
    code = await venue_with_store.trade("a")
    await venue_with_store.request("A", RequestMistrade, trade_code=code, reference="80")
    assert pick(await venue_with_store.rows("mistrades"), "trade_code", "result") == [(code, "referred")]
    assert (await venue_with_store.act("decide_mistrade", "mia", trade_code=code, grant=True)).status_code == 200
    assert pick(await venue_with_store.rows("mistrades"), "result", "decided_by") == [("granted", "mia")]
    assert await venue_with_store.rows("mistrades", result="referred") == []
    assert pick(await venue_with_store.rows("trades", code=code), "status") == [("busted",)]


@pytest.mark.rule("S2")
async def test_surveillance_sees_duty_alerts_and_declarations_and_voids_one(venue_with_store):
    await venue_with_store.trade("a")
    await venue_with_store.from_maker(Declare(declaration_id="d1", ground="system_failure"), isin=None)
    assert pick(await venue_with_store.rows("duty", month="2026-03"), "maker", "owed", "share") == [("MM", 1, "100.00")]
    assert pick(await venue_with_store.rows("alerts", kind="system_failure"), "participant") == [("MM",)]
    assert pick(await venue_with_store.rows("declarations", maker="MM"), "state") == [("in_force",)]
    assert (await venue_with_store.act("void_declaration", "sam", maker="MM", declaration_id="d1")).status_code == 200
    assert pick(await venue_with_store.rows("declarations"), "state", "voided_by") == [("voided", "sam")]
    assert '"MM","2026-03","owed","","1"' in (await venue_with_store.get("/api/reports/makers", month="2026-03")).text


@pytest.mark.rule("S1")
def test_a_share_just_under_the_duty_is_not_rounded_up_to_it():
    duty = _duty({"maker": "MM", "month": "2026-03", "owed": 100_000, "answered": 94_999, "required": "95"})
    assert (str(duty["share"]), duty["met"]) == ("94.99", False)


async def test_a_formula_stays_text_in_every_export(venue_with_store):
    await venue_with_store.act("add_participant", why="=1+1", name="X", title="=1+1")
    await venue_with_store.act("change_instrument", isin=SAP, terms={"name": "=1+1"})
    await venue_with_store.order("A", "=1+1", "buy", 10, "99")
    await venue_with_store.settle()
    for name in ("participants", "record", "instruments", "orders"):
        cells = {
            cell
            for row in csv.reader(io.StringIO((await venue_with_store.get(f"/api/{name}", format="csv")).text))
            for cell in row
        }
        assert {cell for cell in cells if cell.endswith("=1+1")} == {"'=1+1"}, name


async def test_with_postgres_down_pages_say_so_and_actions_go_on(tmp_path):
    with EmbeddedPostgres(tmp_path / "postgres") as postgres:
        async with open_venue(tmp_path / "venue", postgres.url) as venue:
            assert await venue.rows("record", operator="mia") == []
            postgres.kill()
            assert (await venue.act("interrupt", "mia", isin=SAP)).status_code == 200
            store = venue.host.services["store"]
            await eventually(lambda: store.outage)
            for view in VIEWS:
                page = await venue.get("/console" + view.path.format(isin=SAP, number="1-1"))
                needs_store = view.template not in ("participants", "settings")
                assert (page.status_code, "Postgres does not answer" in page.text) == (200, needs_store), view.path
            for path in ("record", "reports/orders?first=2026-03-02", "reports/makers?month=2026-03"):
                assert (await venue.get(f"/api/{path}")).status_code == 503
            postgres.start()
            await eventually(lambda: not store.outage)
            assert pick(await venue.rows("record", operator="mia"), "outcome") == [("done",)]
