"""`skontro simulate --tape`, judged by the venue's own file."""

import csv
import gzip
import os
import subprocess
import sys
from collections import Counter
from decimal import Decimal

import pytest

from tests.files.samples import BOND, EXAMPLES, SHARE, SMALL
from tests.support.parts import real

HEADER = "isin;tradeTime;quotation;price;currency;size;TVTIC;mic;flags;publishedTime"


def simulate(*arguments):
    command = [sys.executable, "-m", "skontro", "simulate", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True)


def rows_of(text):
    return list(csv.DictReader(text.splitlines(), delimiter=";"))


def facts(row):
    price, size = (Decimal(row[name].replace(",", ".")) for name in ("price", "size"))
    return row["isin"], row["tradeTime"], row["quotation"], price, row["currency"], size


@pytest.mark.rule("P1")
@pytest.mark.timeout(900)
def test_a_real_day_comes_out_to_the_cent(tmp_path):
    tape = real("lsx_trades_2026-06-19.csv.gz")
    done = simulate("--tape", tape, "--out", tmp_path)
    assert done.returncode == 0, done.stderr
    ours = rows_of((tmp_path / "trades.csv").read_text())
    theirs = [row for row in rows_of(gzip.decompress(tape.read_bytes()).decode()) if row["flags"] == "ALGO;"]

    assert len(ours) == len({row["TVTIC"] for row in ours}) == 86_566
    assert Counter(map(facts, ours)) == Counter(map(facts, theirs))
    worth = sum(
        price * size / (100 if notation == "PERC" else 1) for _, _, notation, price, _, size in map(facts, ours)
    )
    assert worth == Decimal("328537489.2412")
    assert "worth EUR 328,537,489.2412.\nSkipped 31 rows." in done.stdout
    assert (done.stderr.count("(CANC)"), done.stderr.count("(AMND)")) == (30, 1)


def test_the_odd_trades_of_other_days(tmp_path):
    trades = [
        (SHARE, "2026-04-02T21:59:59.999999Z", "MONE", "100", "EUR", "1"),  # the day's last instant
        (SHARE, "2026-04-02T22:00:00.000000Z", "MONE", "0,000001", "EUR", "0,000123"),  # Good Friday's first
        (SHARE, "2026-04-02T22:00:00.000000Z", "MONE", "0,000001", "EUR", "9000000000"),
        (SHARE, "2026-03-28T09:30:00.000000Z", "MONE", "700000,5", "EUR", "5000"),  # a Saturday
        (SMALL, "2026-03-29T01:00:00.000000Z", "MONE", "18,42", "EUR", "3"),  # the clocks change
        (SMALL, "2026-03-29T17:00:00.000000Z", "MONE", "21,5", "USD", "3"),
        (SMALL, "2026-03-29T17:00:00.000000Z", "MONE", "18,4", "EUR", "3"),
        (BOND, "2026-03-30T03:00:00.000000Z", "PERC", "98,765", "EUR", "1234,56"),
        *[(BOND, "2026-03-30T10:00:00.000000Z", "PERC", "99", "EUR", "1")] * 1200,  # faster than the throttle
    ]
    lines = [";".join((*trade, f"T{number:04}", "HAML", "", trade[1])) for number, trade in enumerate(trades)]
    text = "\n".join([HEADER, *lines])
    (tmp_path / "tape.csv").write_text(f"{text}\n{SHARE};yesterday;MONE;1;EUR;1;X;HAML;;")
    done = simulate("--tape", tmp_path / "tape.csv", "--out", tmp_path / "out")

    ours = rows_of((tmp_path / "out" / "trades.csv").read_text())
    assert list(map(facts, ours)) == sorted(map(facts, rows_of(text)), key=lambda trade: trade[1])
    assert "Skipped line 1210: tradeTime 'yesterday' is no date with a time" in done.stderr
    assert "and USD 64.50.\nSkipped 1 row." in done.stdout


def test_the_venues_own_file_plays_again_to_the_same_bytes(tmp_path):
    simulate("--tape", EXAMPLES / "tape.csv", "--out", tmp_path / "first")
    done = simulate("--tape", tmp_path / "first" / "trades.csv", "--out", tmp_path / "second")
    assert "7 trades in 6 instruments" in done.stdout
    assert os.listdir(tmp_path / "second") == ["trades.csv"]
    assert (tmp_path / "first" / "trades.csv").read_bytes() == (tmp_path / "second" / "trades.csv").read_bytes()


def test_a_day_without_trades(tmp_path):
    (tmp_path / "tape.csv").write_text(HEADER)
    assert simulate("--tape", tmp_path / "tape.csv", "--out", tmp_path).returncode == 0
    assert (tmp_path / "trades.csv").read_text() == HEADER + "\n"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "one of --tape, --bars and --lobster"),
        (["--bars", "bars"], "go together"),
        (["--tape", EXAMPLES / "instruments.csv"], "the header lacks tradeTime"),
        (["--tape", "trades.csv"], "would overwrite trades.csv"),
    ],
)
def test_mistakes_are_named_and_nothing_is_written(tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    done = simulate(*arguments, "--out", ".")
    assert (done.returncode, cause in done.stderr, "Traceback" in done.stderr, os.listdir()) == (1, True, False, [])
