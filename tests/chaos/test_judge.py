"""The judge finds each kind of wrong that is planted in a clean record."""

from decimal import Decimal
from itertools import islice

import pytest

from skontro_lab.chaos import plan
from skontro_lab.chaos.judge import Told
from skontro_lab.chaos.load import Load, Request
from skontro_lab.chaos.member import Member

SAP = "DE0007164600"
ORDER = {35: "8", 11: "o1", 37: "0-1", 48: SAP, 54: "1", 38: "10"}
TAKEN = ORDER | {17: "e1", 150: "0", 39: "0", 14: "0"}
PART = ORDER | {17: "T1B", 150: "F", 39: "1", 14: "4", 32: "4", 31: "50.1", 527: "T1"}
CANCELLED = ORDER | {11: "c2", 41: "o1", 17: "e3", 150: "4", 39: "4", 14: "4"}
CLEAN = [TAKEN, PART, CANCELLED]
STORED_ORDER = ("A", "o1", "0-1", Decimal(10), Decimal(4), "cancelled")
STORED_TRADE = ("T1", SAP, Decimal(4), Decimal("50.10"), "A", "MM")
ROW = f'"{SAP}";"50,1000";"4";"T1";"now"\n'


def told(reports, *more):
    member = Member("A", "a", "secret")
    for message in [*(report | {34: str(number)} for number, report in enumerate(reports, 1)), *more]:
        member.take(message)
    order = Request(member, SAP, "1", 10, 0)
    return Told([member], {"o1": order, "c2": order._replace(cancels="o1")})


def test_a_clean_record_and_a_faithful_resend_pass():
    record = told(CLEAN, PART | {34: "2", 43: "Y", 122: "then"})
    assert record.problems + record.against_store([STORED_ORDER], [STORED_TRADE]) == []


@pytest.mark.parametrize(
    ("reports", "problem"),
    [
        ([], "o1 had 0 answers"),
        ([TAKEN, PART], "c2 had 0 answers"),
        ([PART, CANCELLED], "o1 went through the states 1 4"),
        ([TAKEN, TAKEN | {17: "e2", 37: "0-2"}, PART, CANCELLED], "o1 had 2 answers"),
        ([TAKEN, CANCELLED], "o1: the report under number 2 does not follow"),
        ([TAKEN, PART, PART, CANCELLED], "A got ExecID T1B 2 times"),
        ([TAKEN, PART | {38: "11"}, CANCELLED], "o1: the report under number 2 does not follow"),
        ([TAKEN, CANCELLED | {14: "0"}, PART], "o1 went through the states 0 4 1"),
        ([TAKEN | {150: "8", 39: "8", 58: "duplicate_id: o1"}], "o1 was refused: duplicate_id"),
        ([TAKEN, {35: "9", 11: "c2", 58: "unknown_order: o1"}], "c2 was refused: unknown_order"),
        ([*CLEAN, TAKEN | {11: "o9"}], "A was told of 'o9', which it never sent"),
    ],
)
def test_a_lost_doubled_or_changed_report_is_found(reports, problem):
    assert any(found.startswith(problem) for found in told(reports).problems)


@pytest.mark.parametrize(
    ("message", "problem"),
    [
        (PART | {34: "2", 43: "Y", 31: "50.2"}, "number 2 was"),
        ({35: "4", 34: "1", 43: "Y", 123: "Y", 36: "2"}, "number 1 was"),
        ({35: "A", 34: "3"}, "number 3 was used again"),
        ({35: "3", 34: "4", 45: "7", 58: "no"}, "message 7 was rejected"),
    ],
)
def test_a_number_that_comes_again_with_something_else_is_found(message, problem):
    assert told(CLEAN, message).problems[0].startswith(f"A: {problem}")


@pytest.mark.parametrize(
    ("orders", "trades", "problems"),
    [
        ([], [STORED_TRADE], ["lacks Order"]),
        ([STORED_ORDER], [], ["lacks Fill"]),
        ([STORED_ORDER] * 2, [STORED_TRADE] * 2, ["has one too many of Order", "has one too many of Fill"]),
        ([(*STORED_ORDER[:5], "open")], [STORED_TRADE], ["lacks Order", "has one too many of Order"]),
        ([STORED_ORDER], [(*STORED_TRADE[:4], "MM", "A")], ["lacks Fill", "has one too many of Fill"]),
    ],
)
def test_a_store_that_differs_is_found(orders, trades, problems):
    found = told(CLEAN).against_store(orders, trades)
    assert [text.removeprefix("the store ").partition("(")[0] for text in found] == problems


@pytest.mark.parametrize(
    ("rows", "problems"), [(ROW, 0), (ROW + ROW[:20], 0), ("", 1), (ROW * 2, 1), (ROW.replace("50,1", "50,2"), 2)]
)
def test_a_published_file_that_differs_is_found(tmp_path, rows, problems):
    (tmp_path / "2026-03-02.csv").write_text("isin;price;size;TVTIC;publishedTime\n" + rows)
    assert len(told(CLEAN).against_files(tmp_path)) == problems


def test_a_pause_runs_from_the_last_fill_before_the_blow(monkeypatch):
    member = Member("A", "a", "secret")
    load = Load([member], [SAP], seed=1)
    load.requests["o1"] = Request(member, SAP, "1", 10, 0)
    for number, at in enumerate([1, 20, 21, 28, 29], 1):
        monkeypatch.setattr("skontro_lab.chaos.load.time.monotonic", lambda at=at: at)
        member.take(PART | {34: str(number)})
    monkeypatch.undo()
    assert load.longest_pause(since=21.5) == 7


def test_a_seed_gives_the_same_blows_and_every_kind_comes_early():
    first, again, other = (list(islice(plan.rounds(seed, plan.TARGETS, 2), 20)) for seed in (1, 1, 2))
    assert first == again != other
    assert len({planned.fault for planned in first}) == 2 * len(plan.TARGETS)
    assert all(len({fault.target for fault in (planned.fault, *planned.beside)}) == 3 for planned in first)
