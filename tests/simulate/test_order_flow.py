"""LOBSTER's order flow in the order book."""

import csv

from skontro.simulate.order_flow import BEFORE_THE_FILE, KNOCK_ON, OLDER_ID, PASSED_OVER, play_order_flow
from skontro_files.lobster import read_lobster
from tests.files.samples import EXAMPLES, upload


def play(source, out):
    return play_order_flow(read_lobster(source).items, out, lambda done, total: None)


def test_a_reduced_order_keeps_its_place_and_is_hit(tmp_path):
    result = play(EXAMPLES / "order-flow.csv", tmp_path)
    assert (result.executions, result.hidden, result.refused) == (3, 1, [])
    assert result.lines()[0].startswith("2 of 3 executions (66.7%) hit")
    trades = csv.DictReader((tmp_path / "trades.csv").read_text().splitlines(), delimiter=";")
    assert [(trade["size"], trade["price"]) for trade in trades] == [("60", "50,0000"), ("30", "50,0200")]


def test_each_miss_has_its_reason(tmp_path):
    events = [(1, 20), (1, 10), (4, 10), (4, 20), (1, 30), (1, 40), (4, 40), (3, 30), (4, 5)]
    result = play(upload(*(f"36000,{kind},{order},100,500000,1" for kind, order in events)), tmp_path)
    assert list(csv.reader((tmp_path / "misses.csv").read_text().splitlines()))[1:] == [
        ["3", "10", "20", OLDER_ID],
        ["4", "20", "10", KNOCK_ON],
        ["7", "40", "30", PASSED_OVER],
        ["9", "5", "40", BEFORE_THE_FILE],
    ]
    assert result.unknown_changes == 1
