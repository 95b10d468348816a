"""Tapes, bars, rates and order flow."""

from datetime import date
from decimal import Decimal as D

import pytest

from skontro_files.bars import read_bars
from skontro_files.lobster import read_lobster
from skontro_files.rates import read_rates
from skontro_files.tapes import read_tape
from skontro_files.text import BadFile
from skontro_rules.calendar import to_utc
from tests.files.samples import EXAMPLES, SHARE, causes, upload
from tests.support.parts import real

TAPE = "isin;tradeTime;quotation;price;currency;size;TVTIC;flags;publishedTime"
BARS = "ISIN,Date,Time,StartPrice,MaxPrice,MinPrice,EndPrice,TradedVolume"


def row(code, price, flags="", traded="16T10", published="16T10"):
    return f'{SHARE};2026-03-{traded}:00:00Z;MONE;{price};EUR;1;{code};"{flags}";2026-03-{published}:00:00Z'


def test_the_last_report_of_a_trade_decides_whatever_the_order_of_the_rows():
    rows = [
        row("A", 1),
        row("A", 1, "CANC;", published="16T11"),
        row("B", 2),
        row("B", 2, "CANC;", published="16T11"),
        row("B", 3, "ALGO;;AMND;", published="16T11"),
        row("C", 4, "AMND;", traded="13T10"),
        row("D", 5, "AMND;", published="16T11"),
        row("D", 5, "CANC;", published="16T12"),
        row("E", 6, traded="16T09"),
        row("E", 6, traded="16T09"),
        row("F", 7, "AMND;", traded="16T12", published="16T13"),
    ]
    reading = read_tape(upload(TAPE, *rows))
    assert causes(reading) == [
        "line 2: cancelled in line 3",
        "line 3: a cancelled trade (CANC)",
        "line 4: amended in line 6",
        "line 5: a cancelled trade (CANC)",
        "line 7: amends a trade of an earlier day, 2026-03-13 (AMND)",
        "line 8: cancelled in line 9",
        "line 9: a cancelled trade (CANC)",
        "line 11: repeats line 10",
    ]
    for order in rows, rows[::-1]:
        assert [trade.price for trade in read_tape(upload(TAPE, *order)).items] == [6, 3, 7]


def test_a_tapes_bad_rows_are_named():
    good = row("A", 1)
    bad = row("B", 0), row("C", "-2"), good.replace("MONE", "YIEL"), good.replace("2026", "2062", 1), good[:40]
    assert causes(read_tape(upload(TAPE, good, row("G", 2), *bad))) == [
        "line 4: price is zero",
        "line 5: price '-2' is negative",
        "line 6: quotation 'YIEL' is neither MONE nor PERC",
        "line 7: its time lies more than a year from the rest",
        "line 8: shifted columns: 4 cells where the header has 9",
    ]


def test_a_folder_of_bars(tmp_path):
    (tmp_path / "a.csv").write_text(f"{BARS}\n{SHARE},2026-03-16,09:01,2,4,1,3,70\n{SHARE},2026-03-16,09:02,5,4,1,3,1")
    (tmp_path / "b.CSV").write_text(f"{BARS}\n{SHARE},2026-03-16,09:00,1,1,1,1,0\n{SHARE},2026-03-16,09:01,1,1,1,1,0")
    (tmp_path / "c.csv").write_text(BARS)
    (tmp_path / "notes.txt").write_text("mine")
    reading = read_bars(tmp_path)
    assert [(f"{to_utc(bar.at):%H:%M}", *bar[2:7]) for bar in reading.items] == [
        ("09:00", 1, 1, 1, 1, 0),
        ("09:01", 2, 4, 1, 3, 70),
    ]
    assert causes(reading) == [
        "a.csv, line 3: StartPrice and EndPrice do not lie between MinPrice and MaxPrice",
        f"b.CSV, line 3: {SHARE} already has a bar for this minute",
    ]
    assert reading.notes == ["notes.txt is no CSV file, and is not read"]


def test_the_real_bars():
    reading = read_bars(real("xetra-bars"))
    assert (len(reading.items), len({bar.isin for bar in reading.items}), reading.skipped) == (64_769, 1_352, [])


def test_the_real_rates():
    day, rates = read_rates(real("eurofxref.csv"))
    assert (day, len(rates), rates["USD"], rates["CZK"]) == (date(2026, 2, 6), 29, D("1.1794"), D("24.24"))


def test_rates_of_many_days():
    history = upload("Date,USD,CYP,", "2026-03-16,1.25,N/A,", "2026-03-13,1.2,0.5,")
    assert read_rates(history) == (date(2026, 3, 16), {"USD": D("1.25")})
    assert read_rates(history, date(2026, 3, 15)).rates == {"USD": D("1.2"), "CYP": D("0.5")}
    with pytest.raises(BadFile, match="no rates for 2026-03-12 or before"):
        read_rates(history, date(2026, 3, 12))
    with pytest.raises(BadFile, match="line 2: USD is zero"):
        read_rates(upload("Date,USD", "2026-03-16,0", "2026-03-13,1.2"))


def test_order_flow():
    first = read_lobster(EXAMPLES / "order-flow.csv").items[0]
    assert first == (1, 34_200_100_000, "add", "101", 100, 50, "buy")
    reading = read_lobster(upload("time;type", "34200,1;1;101;100;500000;1", "34201;7;0;0;-1;-1"))
    assert (reading.items, [row.line for row in reading.skipped]) == ([first._replace(line=2)], [1, 3])


def test_order_flow_says_why_a_row_is_not_played():
    rows = ["6;-1;900;500000;-1", "7;0;0;-1;-1", "1;-1;5;500000;1", "8;1;5;500000;1", "5;-1;5;500000;1"]
    reading = read_lobster(upload(*(f"34200.5;{row}" for row in rows)))
    assert [event.kind for event in reading.items] == ["hidden_fill"]
    assert [row.cause for row in reading.skipped] == [
        "a cross, such as an auction's trade, is not played",
        "a halt or its end is not played",
        "it lacks an order id, a size or a price",
        "8 is no type of event",
    ]
