"""A wait lapses only through a record, and its time counts from publication."""

import pytest

from skontro_records.structs import events, inputs
from skontro_schemas.base import SECOND
from tests.lom.rig import Rig, clock, only, trades_of

pytestmark = pytest.mark.rule("Q1")


@pytest.fixture
def rig():
    return Rig()


def ask(rig, name="a"):
    (request,) = only(events.QuoteRequested, rig.order(name, "buy", 10))
    return request.quote_id


def test_a_wait_is_due_just_after_its_last_instant(rig):
    quote_id, deadline = ask(rig), rig.now + 5 * SECOND
    assert rig.timekeeper.due() == deadline + 1
    assert rig.timekeeper.tick(deadline) == []
    (record,) = rig.timekeeper.tick(deadline + 1)
    assert record.overdue == (quote_id,)
    assert [event.cause for event in rig.apply(record) + rig.apply(record)] == ["lapsed"]


def test_the_venues_backlog_does_not_count_against_the_maker(rig):
    made = rig.partition.apply(rig.new_order("a", "buy", 10))
    rig.timekeeper.published(made, rig.now + 60 * SECOND)
    assert rig.timekeeper.due() == rig.now + 65 * SECOND + 1


def test_time_alone_lets_nothing_lapse(rig):
    quote_id = ask(rig)
    rig.now += 60 * SECOND
    assert rig.apply(inputs.TimePassed(at=rig.now, partition=0)) == []
    assert trades_of(rig.quote(quote_id, 100, 101)) == [("a", "MM", 10, 101, "lom")]


def test_an_answered_request_leaves_only_the_schedule(rig):
    rig.quote(ask(rig), 100, 101)
    assert rig.timekeeper.due() == clock("23:00")


def test_after_a_restart_a_request_has_its_whole_time_again(rig):
    ask(rig)
    rig.now += 4 * SECOND
    rig.restart()
    assert rig.timekeeper.due() == rig.now + 5 * SECOND + 1


def test_a_timer_is_written_once_while_its_record_is_on_its_way(rig):
    (record,) = rig.timekeeper.tick(clock("23:00"))
    assert (rig.timekeeper.due(), rig.timekeeper.tick(clock("23:01"))) == (None, [])
    rig.apply(record)
    assert rig.timekeeper.due() > clock("23:01")


def test_many_overdue_waits_are_spread_over_records_in_their_order(rig, monkeypatch):
    monkeypatch.setattr("skontro_lom.timekeeper._MAX_OVERDUE", 2)
    asked = [ask(rig, name) for name in "abcde"]
    assert asked != sorted(asked), "the ids must pass from one digit to two"
    records = [record for _ in range(4) for record in rig.timekeeper.tick(rig.now + 6 * SECOND)]
    assert [len(record.overdue) for record in records] == [2, 2, 1]
    assert [key for record in records for key in record.overdue] == asked
