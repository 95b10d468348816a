import csv
import json
import subprocess
import sys
from datetime import date, time
from decimal import Decimal as D

import pytest

from skontro_files.instruments import read_instruments
from skontro_rules.ticks import band_table
from tests.files.samples import BOND, EXAMPLES, SHARE, SMALL, causes, upload
from tests.support.parts import real

LSX = "WKN,ISIN,Name,Shortcode,Gattung,Indexzugehörigkeit,Referenzmarkt,Endfälligkeit,Mindestschlussgröße,Stückelung"
XETRA = "XETRA (09:00 Uhr - 17:30 Uhr)"


def check(*arguments):
    command = [sys.executable, "-m", "skontro", "instruments", "check", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.rule("V1")
def test_our_own_columns():
    columns = {
        "isin": SHARE.lower(),
        "class": "DAX ETF",
        "ticks": "0=0,001 10=0.01",
        "open": "8:00",
        "close": "22:00",
        "model": "order book",
        "maker": "LS",
        "leverage": "2",
        "one_sided_quotes": "WAHR",
        "home_market": "NYSE",
        "home_open": "09:30",
        "home_close": "16:00",
        "home_zone": "America/New_York",
        "home_currency": "usd",
        "last_day": "31.12.2030",
        "remarks": "mine",
    }
    reading = read_instruments(upload(";".join(columns), ";".join(columns.values())))
    [it] = reading.items
    assert (it.isin, it.class_, it.model, it.maker, it.leverage) == (SHARE, "dax_etf", "order_book", "LS", 2)
    assert it.ticks == ((0, D("0.001")), (10, D("0.01")))
    assert (it.hours.open, it.one_sided_quotes, it.last_day) == (time(8), True, date(2030, 12, 31))
    assert (it.home_market.zone, it.home_market.currency, it.reference_market) == ("America/New_York", "USD", None)
    assert reading.notes == ["the column 'remarks' is not read"]


def test_each_bad_row_is_named_with_its_line():
    wrong = SMALL[:-1] + str((int(SMALL[-1]) + 1) % 10)
    rows = [f'{SHARE},"Two\nlines",dax,1', f"{wrong},A,dax,1", f"{SMALL},A, B,dax,1", f"{SMALL},A,dax,0"]
    reading = read_instruments(upload("Title", "", "isin,name,class,lot", *rows, f"{SHARE},A,dax,1", f"{BOND},bond,1"))
    assert [it.name for it in reading.items] == ["Two lines"]
    assert causes(reading) == [
        f"line 6: isin '{wrong}' has a wrong check digit",
        "line 7: shifted columns: 5 cells where the header has 4",
        "line 8: lot is zero",
        f"line 9: {SHARE} already stands in line 4",
        "line 10: shifted columns: 3 cells where the header has 4",
    ]


def test_lsx_shifts_are_seen_even_when_a_spreadsheet_has_evened_the_rows():
    reading = read_instruments(
        upload(
            LSX + ",",
            f'SKN005,{BOND},HAFEN 31,N/A,BONDS,Anleihen,,01.02.2031,"100,000","1,000",',
            f"SKN001,{SHARE},NORDLICHT,XXX,AKTIE,DAX 30,{XETRA},,null,null,",
            f"SKN002,{SMALL},MUELLER,,MUE,AKTIE,SDAX,{XETRA},1,1,",
            f"SKN002,{SMALL},MUELLER,MUE,AKTIE,SDAX,{XETRA},1,1,,",
            f"SKN002,{SMALL},MUELLER,MUE,AKTIE,SDAX,{XETRA},null,null,,",
            f"SKN002,{SMALL},MUELLER,MUE,AKTIE,SDAX,1,1,,,",
        )
    )
    assert [(it.ticker, it.class_, it.quoted, it.lot) for it in reading.items] == [
        (None, "bond", "percent", 1000),
        (None, "dax", "piece", 1),
    ]
    assert [(row.line, row.cause[:15]) for row in reading.skipped] == [(n, "shifted columns") for n in (4, 5, 6, 7)]


@pytest.mark.rule("V3")
def test_xetras_real_list_of_2019():
    reading = read_instruments(real("xetra-instruments-2019.csv"))
    assert (len(reading.items), reading.skipped) == (2665, [])
    assert all(it.ticks for it in reading.items)
    [sap] = [it for it in reading.items if it.isin == "DE0007164600"]
    assert (sap.wkn, sap.ticker, sap.class_, sap.currency, sap.lot) == ("716460", "SAP", "dax", "EUR", 1)
    assert sap.ticks == band_table(6)


def test_xetras_real_list_of_2024():
    reading = read_instruments(real("xetra-instruments-2024-excerpt.csv"))
    assert [(it.wkn, it.ticks) for it in reading.items] == [("A0M23V", band_table(3)), ("A1147K", band_table(3))]


def test_lsxs_real_list_loses_no_row_silently_and_misreads_none():
    path = real("lsx-instruments-2021-ragged.csv")
    _, *rows = csv.reader(path.read_text("utf-8").splitlines())
    whole = {n: r for n, r in enumerate(rows, 2) if len(r) == 10 and r[4] in ("AKTIE", "BONDS", "FONDS", "EXCHANGE")}
    reading = read_instruments(path)
    assert [(it.wkn, it.isin) for it in reading.items] == [(row[0], row[1]) for row in whole.values()]
    assert [row.line for row in reading.skipped] == [n for n in range(2, 11860) if n not in whole]
    assert {it.lot for it in reading.items if it.class_ != "bond"} == {1}


def test_check_prints_one_object_a_line():
    done = check(EXAMPLES / "instruments.csv", "--json")
    rows = [json.loads(line) for line in done.stdout.splitlines()]
    wanted = {"isin": SMALL, "wkn": "SKN002", "name": "Müller & Söhne Mühlen SE", "class": "sdax", "lot": "1"}
    assert (done.returncode, len(rows), rows[1]["currency"]) == (0, 6, "EUR")
    assert wanted.items() <= rows[1].items()


def test_check_fails_on_a_bad_row_and_explains_a_bad_file(tmp_path):
    (tmp_path / "list.csv").write_text(f"isin,class\n{SHARE},dax\n{SMALL},shares\n")
    done = check(tmp_path / "list.csv")
    assert (done.returncode, "Skipped line 3: class 'shares' is none of dax" in done.stderr) == (1, True)
    assert check(tmp_path / "list.csv", "--skip-bad").returncode == 0
    done = check(tmp_path)
    assert (done.returncode, done.stderr) == (1, f"Error: Cannot read {tmp_path}: Is a directory.\n")


def test_a_foreign_currency_without_a_rate_is_noted():
    xetra = upload("Instrument;ISIN;Instrument Type;Currency", f"A;{SHARE};CS;SEK", f"B;{SMALL};CS;EUR")
    assert read_instruments(xetra).notes[0].startswith("no euro_rate is given for SEK: one unit counts as one euro")
    assert read_instruments(upload("isin,class,currency,euro_rate", f"{SHARE},dax,SEK,11")).notes == []
