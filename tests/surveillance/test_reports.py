"""The reports, from events through the real store and Postgres to the command line."""

import asyncio
import csv
import io
import json
from datetime import date
from decimal import Decimal as D

import pytest
from typer.testing import CliRunner

from skontro.cli import app
from skontro_base.errors import UserError
from skontro_records.structs.findings import Finding
from skontro_reports.spreadsheet import cell
from skontro_runtime.host import Host
from skontro_runtime.settings import Settings
from skontro_schemas import events
from skontro_schemas.actions.oversight import Waive
from skontro_schemas.control import Participant
from skontro_schemas.records import Refusal
from skontro_schemas.requests import NewOrder, RequestQuote
from skontro_store.service import create
from tests.support.checked import checked
from tests.surveillance.watched import APPLE, SAP, trading, when

LEI = "529900T8BM49AURSDO55"


def a_month():
    venue = trading()
    venue.emit(events.PhaseChanged, phase="open", cause="schedule", day=date(2026, 3, 2))
    order = venue.order(qty=100, stop=101, limit=102, tif="gtd", until=date(2026, 3, 6), account="=1+1")
    venue.emit(events.OrderTriggered, order=order)
    venue.amend(order)
    venue.emit(events.OrderChanged, order=order, cause="corporate_action")
    venue.trade(qty=40, order=order.model_copy(update={"filled": D(40)}))
    venue.trade("100.5", qty=60, order=order.model_copy(update={"filled": D(100), "status": "filled"}))
    for cause in ("requested", "suspension"):
        venue.cancel(venue.order("B").model_copy(update={"status": "cancelled"}), cause)
    venue.emit(events.OrderExpired, order=venue.order("B").model_copy(update={"status": "expired"}))
    refused = {"participant": "B", "login": "B", "text": ""}
    bad = NewOrder(request_id="x", order_id="@x", isin=SAP, side="sell", qty=-1, until=date.max)
    venue.emit(events.RequestRejected, request=bad, reason="bad_quantity", **refused)
    venue.wait(1)
    for request in (bad, RequestQuote(request_id="y", rfq_id="y", isin=SAP, qty=1)):
        venue.events.append(
            checked(Refusal, refusal_id=request.type, at=venue.now, reason="throttled", request=request, **refused)
        )

    for size in (1000, 1):
        venue.quote(size=size)
    venue.miss()
    venue.at("11:00").miss()
    venue.command(Waive(start=when("11:00"), end=when("11:01")))
    venue.withdraw(venue.trade("50"))
    venue.emit(events.MistradeDecided, case=venue.mistrade(venue.trade(qty=1), "MM").case)
    venue.at("23:59:59").list(isin=APPLE, class_="bond", quoted="percent", maker="OTHER", reference_market=None)
    venue.trade("99", qty=1000, order=venue.order(qty=1000, peak=100))
    venue.quote()
    venue.wait(1).order()
    venue.at("2026-04-01 00:00").order()
    return venue


@pytest.fixture(scope="module")
def report(postgres, tmp_path_factory):
    venue, url, data = a_month(), postgres.create(), tmp_path_factory.mktemp("venue")

    async def fill():
        async with Host(Settings(data=data, postgres=url, partitions=1)) as host:
            store = await host.start("store", create)
            members = checked(Participant, name="A", lei=LEI), checked(Participant, name="B")
            host.context("test").send_all([*members, *venue.events, *venue.findings(Finding)])
            await host.settle()
            await store.flush()

    def run(*words):
        result = CliRunner().invoke(
            app, ["report", *map(str, words), "--data", str(data), "--postgres", url], catch_exceptions=False
        )
        assert result.exit_code == 0, result.output
        return result.stdout

    asyncio.run(fill())
    return run


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def column(table, name):
    return [row[name] for row in table]


@pytest.mark.rule("S8")
def test_an_orders_life_in_the_codes_of_rts_24(report):
    life = rows(report("orders", "--from", "2026-03-02", "--participant", "A", "--isin", SAP))
    assert column(life, "21_event") == ["NEWO", "TRIG", "REME", "REMA", "PARF", "FILL"]
    assert column(life, "33_order_status") == ["INAC", "ACTI", "ACTI", "ACTI", "ACTI", ""]
    assert column(life, "37_remaining_quantity") == ["100", "100", "100", "100", "60", "0"]
    expected = {
        "1_submitting_entity": LEI,
        "3_client": "'=1+1",
        "9_date_and_time": "2026-03-02T09:00:00.000000Z",
        "10_validity_period": "GTDV",
        "12_validity_time": "2026-03-06T22:59:59.999999Z",
        "16_segment_mic": "SKON",
        "23_order_type_class": "STOP",
        "28_transaction_price": "100.5",
        "32_side": "BUYI",
        "39_traded_quantity": "60",
        "49_trading_phase": "open",
        "51_indicative_auction_volume": "",
    }
    assert {name: life[-1][name] for name in expected} == expected


@pytest.mark.rule("S8")
def test_cancels_expiries_and_rejected_orders_are_on_record(report):
    table = rows(report("orders", "--from", "02.03.2026", "--participant", "B"))
    assert column(table, "21_event") == ["NEWO", "CAME", "NEWO", "CAMO", "NEWO", "EXPI", "REMO", "REMO"]
    assert [(row["cause"], row["participant_order_id"], row["36_initial_quantity"]) for row in table[-2:]] == [
        ("bad_quantity", "'@x", "-1"),
        ("throttled", "'@x", "-1"),
    ]
    assert len(set(column(table, "20_order_id")) - {""}) == 5


@pytest.mark.rule("S8")
def test_days_are_the_venues_own_and_bonds_are_in_percent(report, tmp_path):
    report("orders", "--from", "2026-03-02", "--isin", APPLE, "--out", tmp_path / "orders.csv")
    first, _ = rows((tmp_path / "orders.csv").read_text())
    assert [first[it] for it in ("31_price_notation", "34_quantity_notation", "38_displayed_quantity")] == [
        "PERC",
        "NOML",
        "100",
    ]
    assert len(rows(report("orders", "--from", "2026-03-03", "--to", "2026-03-31"))) == 1


@pytest.mark.rule("S1", "S2")
def test_each_market_makers_month(report):
    ours, other = map(json.loads, report("makers", "--month", "2026-03", "--json").splitlines())
    assert [period["ground"] for period in ours.pop("declarations")] == ["waiver"]
    assert ours == {
        "maker": "MM",
        "month": "2026-03",
        "owed": 3,
        "answered": 2,
        "share": "66.66",
        "required": "95",
        "met": False,
        "exempt": {"waiver": 1},
        "requests": 4,
        "quotes": 2,
        "median_answer_ms": "0.0",
        "slowest_answer_ms": "0.0",
        "mean_spread_bp": "10.0",
        "trades": {"done": 3, "withdrawn": 1},
        "turnover": {"EUR": "10130"},
        "mistrades": {"referred": 1},
        "alerts": {"quote_size": 1, "withdrawal": 1, "obligation_at_risk": 1, "obligation_missed": 1},
    }
    assert (other["maker"], other["met"], other["turnover"]) == ("OTHER", True, {"EUR": "990"})
    table = rows(report("makers", "--month", "2026-03", "--maker", "MM"))
    assert {"maker": "MM", "month": "2026-03", "figure": "exempt", "of": "waiver", "value": "1"} in table
    assert rows(report("makers", "--month", "2026-04")) == []


@pytest.mark.parametrize(
    ("words", "named"),
    [
        (("makers", "--month", "2026-13"), "no month"),
        (("orders", "--from", "2026-03-02", "--to", "2026-03-01"), "no period"),
        (("orders", "--participant", "NOBODY"), "no participant NOBODY"),
    ],
)
def test_what_cannot_be_reported_is_refused_by_name(report, words, named):
    with pytest.raises(UserError, match=named):
        report(*words)


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1", "\r=1"])
def test_users_text_never_starts_a_formula(text):
    assert cell(text) == f"'{text}"
