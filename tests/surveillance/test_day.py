"""A simulated day on minute bars."""

import csv
import json
import os
import re
import subprocess
import sys
from decimal import Decimal as D
from pathlib import Path
from random import Random

import pytest

from skontro.simulate.day import simulate_day
from skontro_base.errors import UserError
from skontro_files.bars import Bar, read_bars
from skontro_files.instruments import read_instruments
from skontro_schemas.base import DAY, MINUTE
from skontro_schemas.instruments import Instrument
from tests.support.parts import real
from tests.surveillance.watched import APPLE, SAP, when

ROOT = Path(__file__).parents[2]
FILES = ["alerts.jsonl", "report.html", "summary.json", "trades.csv"]
KINDS = ["request_flood", "quick_cancels", "reference_manipulation", "wash_trade", "order_to_trade"]
SHARE = Instrument(isin=SAP, name="<script>alert(1)</script>", class_="dax")


def bars(minutes=90, start="10:00"):
    random, price = Random(0), D(100)
    for minute in range(minutes):
        before, price = price, price + D(random.randint(-6, 6)) / 100
        prices = before, max(before, price), min(before, price), price
        yield Bar(SAP, when(start) + minute * MINUTE, *prices, D(100), 10, "EUR", "")


@pytest.fixture(scope="module")
def day(tmp_path_factory):
    out, one = tmp_path_factory.mktemp("day"), next(bars())
    strays = [one._replace(isin=APPLE), one._replace(at=one.at + DAY), *bars(2, "08:00")]
    return simulate_day([SHARE], [*strays, *bars()], 1, out), out


@pytest.mark.rule("S6")
def test_planted_abuse_is_caught_and_honest_flow_raises_nothing(day):
    summary, out = day
    assert {kind: (it.planted, it.caught) for kind, it in summary.abuse.items()} == dict.fromkeys(KINDS, (3, 3))
    assert summary.honest_alerts == summary.refused == {}
    assert len((out / "alerts.jsonl").read_text().splitlines()) == 15, "once for each episode"


def test_the_figures_agree_with_the_published_file_and_name_what_was_left_out(day):
    summary, out = day
    published = list(csv.DictReader((out / "trades.csv").read_text().splitlines(), delimiter=";"))
    planted_trades = 2 * 3 * 4
    assert summary.trades["inside"] and summary.savings > 0
    assert summary.trade_count <= len(published) <= summary.trade_count + planted_trades
    assert summary.bars_left_out == {
        "outside the reference market's hours": 2,
        "not in the list of instruments": 1,
        "of a later day": 1,
    }


def test_the_page_stands_alone_and_keeps_names_as_text(day):
    page = (day[1] / "report.html").read_text()
    assert "&lt;script&gt;" in page
    assert not re.search(r"<script|<link|src=|https?:|\bnan\b", page)
    assert len(re.findall(r'<path class="(?:line|bar) \w+" d="M', page)) == 7


def test_the_same_seed_gives_the_same_files_in_any_process(tmp_path):
    listed, folder = ROOT / "examples/data/instruments.csv", ROOT / "examples/data/bars"
    for seed in (1, 2):
        simulate_day(read_instruments(listed).items, read_bars(folder).items, seed, tmp_path / str(seed))
    words = ["simulate", "--instruments", listed, "--bars", folder, "--seed", "1", "--out", tmp_path / "again"]
    subprocess.run([sys.executable, "-m", "skontro", *words], check=True, env=os.environ | {"PYTHONHASHSEED": "random"})
    first, other, again = (
        {it.name: it.read_bytes() for it in (tmp_path / name).iterdir()} for name in ("1", "2", "again")
    )
    assert sorted(first) == FILES and json.loads(first["summary.json"])["orders"] > 300
    assert again == first
    assert other["trades.csv"] != first["trades.csv"]


@pytest.mark.parametrize(
    ("start", "cause"), [("2026-03-07 10:00", "reference market's"), ("2026-05-01 10:00", "venue's")]
)
def test_bars_of_no_trading_day_are_refused(start, cause, tmp_path):
    with pytest.raises(UserError, match=f"No bar can be used: 5 outside the {cause} hours"):
        simulate_day([SHARE], bars(5, start), 1, tmp_path)


@pytest.mark.rule("S4", "S6")
def test_a_real_hour_of_xetra(tmp_path):
    instruments = read_instruments(real("xetra-instruments-2019.csv")).items
    summary = simulate_day(instruments, read_bars(real("xetra-bars/2018-03-21_BINS_XETR16.csv")).items, 1, tmp_path)
    assert summary.caught == summary.planted == 15
    assert summary.orders > 1000 and sum(summary.honest_alerts.values()) <= 2
    assert 95 < summary.duty < 100
