from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from skontro_inside_match.core import InsideMatch
from skontro_records.codec import to_record
from skontro_records.structs.control import Participant
from skontro_records.structs.events import FeedUpdated, MatchRequested
from skontro_records.structs.trading import OrderState
from skontro_rules.reference_data import ReferenceData
from skontro_schemas import trading

WHERE = {"partition": 0, "seq": 9, "at": 5, "isin": "DE0007164600", "maker": "MM"}


def order(number, qty, limit=None, **fields):
    defaults = {"participant": number, "side": "sell", "filled": 0, "status": "open", "tif": "day", "priority": 0}
    terms = {"order_number": number, "order_id": number, "login": "L", "qty": qty, "limit": limit}
    return to_record(trading.OrderState(**terms | defaults | fields), OrderState)


def decide(arriving, *candidates, step_in="never"):
    reference_data = ReferenceData()
    reference_data.apply(Participant(name="MM", role="maker", step_in=step_in))
    request = MatchRequested(
        **WHERE, match_id="m", arriving=arriving, candidates=candidates, least_value=500, least_share=10, timeout=1
    )
    [decision] = InsideMatch(reference_data).handle(request, 7)
    return decision


def pairs(arriving, *candidates):
    return [(pair.order_number, pair.qty, pair.price) for pair in decide(arriving, *candidates).pairs]


@pytest.mark.rule("I2")
def test_candidates_are_taken_in_turn_each_at_its_own_limit():
    found = pairs(order("in", 50), order("a", 30, 100, filled=10), order("b", 40, 101), order("c", 40, 102))
    assert found == [("a", 20, 100), ("b", 30, 101)]


@pytest.mark.rule("I2", "O9")
@pytest.mark.parametrize(
    ("qty", "resting", "taken"),
    [
        (10, order("a", 100, 50), True),
        (10, order("a", 101, 50), False),
        (10, order("a", 100, "49.99"), False),
        (10, order("a", 1000, 1, filled=990), True),
        (10, order("a", 101, 50, filled=50), False),
        (10, order("a", 11, 100, flags=("all_or_none",)), False),
        (10, order("a", 10, 100, flags=("all_or_none",)), True),
    ],
)
def test_a_resting_order_is_filled_in_part_only_where_that_is_economic_and_allowed(qty, resting, taken):
    assert pairs(order("in", qty), resting) == ([("a", qty, resting.limit)] if taken else [])


@pytest.mark.rule("I2")
@pytest.mark.parametrize(
    ("participant", "mine", "theirs", "taken"),
    [("P", "x", "x", False), ("P", "x", "y", True), ("P", None, None, True), ("Q", "x", "x", True)],
)
def test_one_named_account_never_meets_itself(participant, mine, theirs, taken):
    arriving = order("in", 10, participant="P", account=mine)
    assert bool(pairs(arriving, order("a", 10, 100, participant=participant, account=theirs))) is taken


@pytest.mark.rule("I3", "O4")
@pytest.mark.parametrize(
    ("arriving", "stands"),
    [
        (order("in", 100), True),
        (order("in", 100, tif="ioc"), True),
        (order("in", 101), False),
        (order("in", 100, tif="fok"), False),
        (order("in", 100, flags=("all_or_none",)), False),
        (order("in", 10, tif="fok"), True),
    ],
)
def test_the_pairs_count_as_one_fill_of_the_arriving_order(arriving, stands):
    assert len(pairs(arriving, order("a", 5, 49), order("b", 5, 51))) == (2 if stands else 0)


@pytest.mark.rule("I3")
def test_a_sum_worth_a_cent_too_little_does_not_stand():
    assert pairs(order("in", 20), order("a", 9, 50), order("b", 1, "49.99")) == []


@pytest.mark.rule("I4")
@pytest.mark.parametrize("step_in", ["always", "never", "ask"])
def test_the_decision_carries_the_makers_choice(step_in):
    decision = decide(order("in", 1), order("a", 1, 100), step_in=step_in)
    assert (decision.isin, decision.match_id, decision.at, decision.step_in) == (WHERE["isin"], "m", 7, step_in)


def test_other_events_get_no_answer():
    assert InsideMatch(ReferenceData()).handle(FeedUpdated(**WHERE), 7) == ()


@given(st.integers(1, 300), st.lists(st.tuples(st.integers(1, 300), st.integers(1, 60)), max_size=8))
def test_no_order_is_overfilled_or_left_with_an_uneconomic_fill(qty, book):
    resting = {str(number): order(str(number), *entry) for number, entry in enumerate(book)}
    found = pairs(order("in", qty), *resting.values())
    for number, part, price in found:
        whole = resting[number].qty
        assert part == whole or (whole / 10 <= part < whole and part * price >= 500)
    total = sum(part for _, part, _ in found)
    assert total in (0, qty) or (Decimal(qty) / 10 <= total < qty and sum(q * p for _, q, p in found) >= 500)
