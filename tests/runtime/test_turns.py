"""The order and size of participants' turns. The clock moves only when a test says so."""

import asyncio
from itertools import groupby

from skontro_connectivity.turns import TURN_MICROS, Turns, rest_seconds


async def read(turns, participant, name, count, order):
    lane = turns.lane(participant)
    for _ in range(count):
        await lane.wait()
        order.append(name)
        lane.spend(1, 0)


def runs(order):
    return [(name, len(list(run))) for name, run in groupby(order)]


async def test_a_flood_gets_one_turn_before_the_other_participant_is_read():
    turns, order = Turns(lambda: 0, messages=10), []
    await asyncio.gather(read(turns, "A", "A", 1_000, order), read(turns, "B", "B", 1, order))
    assert runs(order) == [("A", 10), ("B", 1), ("A", 990)]


async def test_more_connections_bring_no_more_turns_and_take_theirs_in_order():
    turns, order = Turns(lambda: 0, messages=10), []
    await asyncio.gather(*(read(turns, "A", name, 30, order) for name in ("A1", "A2", "A3")))
    assert runs(order) == [("A1", 20), ("A2", 10), ("A3", 10), ("A1", 10), *[("A2", 10), ("A3", 10)] * 2]


async def test_an_expensive_message_is_a_whole_turn():
    turns, order = Turns(lambda: TURN_MICROS, messages=10), []
    await asyncio.gather(read(turns, "A", "A", 2, order), read(turns, "B", "B", 2, order))
    assert order[:2] == ["A", "B"]


async def test_nothing_is_read_beyond_the_room():
    order, answered = [], []
    turns = Turns(lambda: 0, lambda _: 25 - len(order) + len(answered), messages=10)
    reading = asyncio.create_task(read(turns, "A", "A", 30, order))
    while not turns.lane("A").is_full:
        await asyncio.sleep(0)
    assert len(order) == 25
    answered += order[:5]
    turns.review()
    await reading
    assert len(order) == 30


def test_a_rest_is_as_long_as_the_work_unless_the_lane_was_idle_or_the_clock_jumped():
    assert [rest_seconds(10_000), rest_seconds(10_000, 4_000), rest_seconds(10_000, 50_000)] == [0.01, 0.006, 0]
    assert [rest_seconds(-5), rest_seconds(10**12)] == [0, 1]
