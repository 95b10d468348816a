"""The reference market from a file."""

from decimal import Decimal as D
from pathlib import Path

import pytest

from skontro_files.reference import read_reference
from skontro_files.source import Upload
from skontro_files.text import BadFile
from tests.surveillance.watched import APPLE, SAP

SAMPLE = Path(__file__).parents[2] / "examples/data/reference.csv"
HEADER = "isin,level,bid,bid_size,ask,ask_size,state\n"


def test_rows_become_quotes_with_depth_trades_and_states():
    deep, trade, quote, state = (record.update for record in read_reference(SAMPLE))
    assert (deep.isin, deep.asks) == (SAP, ((D("171.26"), 250), (D("171.30"), 1200)))
    assert (trade.price, quote.currency, state.isin, state.state) == (D("262.44"), "USD", APPLE, "halted")


def test_a_file_from_a_german_spreadsheet_reads_the_same():
    saved = "Kurse\r\n\r\n" + SAMPLE.read_text().replace(",", ";").replace(".", ",").upper()
    assert read_reference(Upload("kurse.csv", saved.encode("utf-16"))) == read_reference(SAMPLE)


def test_a_row_with_no_price_ends_the_quote():
    [(_, quote)] = read_reference(Upload("a.csv", f"remarks,{HEADER}gone,{SAP},,,,,,".encode()))
    assert (quote.bids, quote.asks) == ((), ())


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (f"{HEADER}{SAP},2,1,1,2,1,", "line 2: a further level must follow"),
        (f"{HEADER}{SAP},1,1,1,3,1,\n{SAP},2,2,1,4,1,", "line 3: the best price comes first"),
        (f"{HEADER}{SAP},1,1,,2,1,", "line 2: bid_size is empty"),
        (f"{HEADER}{SAP},,,,,,paused", "line 2: state: .*'halted' or 'trading'"),
        (f"isin,bid,bid_size,ask,ask_size,curency\n{SAP},1,1,2,1,USD", "unknown column 'curency'"),
        (HEADER, "holds no quotes"),
    ],
)
def test_a_fault_refuses_the_whole_file_by_name(text, named):
    with pytest.raises(BadFile, match=named):
        read_reference(Upload("a.csv", text.encode()))
