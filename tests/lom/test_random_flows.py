"""No input stops the LOM or breaks an invariant, and a snapshot taken anywhere continues as the original does."""

import json
import os
from collections import Counter

import pytest

from skontro_lom.partition import Partition
from skontro_lom.timekeeper import Timekeeper
from skontro_records import codec
from skontro_records.structs import inputs
from skontro_schemas import codec as model_codec
from skontro_schemas.base import DAY
from tests.lom.flows import ISIN, MODELS, Flow
from tests.lom.invariants import Invariants

SEEDS = int(os.environ.get("SKONTRO_SEEDS", "6"))
EXPECTED = {
    "market_maker": {"lom", "quote", "inside", "step_in", "trade_cancelled"},
    "order_book": {"book", "auction", "midpoint"},
}


def play(seed, model, steps=500):
    flow, partition, held = Flow(seed, model, ("EUR", "CHF")[seed % 2]), Partition(0), Invariants()
    twin, timekeeper = Partition(0), Timekeeper(partition)

    def apply(record):
        held.sent(record)
        made = partition.apply(record)
        assert list(map(codec.encode, twin.apply(record))) == list(map(codec.encode, made))
        timekeeper.published(made, record.at)
        for event in made:
            data = codec.encode(event)
            assert codec.decode(event.topic, data) == event
            checked = model_codec.decode(event.topic, data)  # a struct checks no limits
            assert json.loads(model_codec.encode(checked)) == json.loads(data)
            held.see(event)
            flow.see(event)
        if (market := partition.venue.markets.get(ISIN)) and market.model_name in ("order_book", "floor"):
            assert held.at_rest(), "the book is crossed"

    def run_until(at):
        while (due := timekeeper.due()) is not None and due <= at:
            for record in timekeeper.tick(max(due, partition.now)):
                apply(record)

    for record in flow.start():
        apply(record)
    for _ in range(steps):
        record = flow.next()
        if flow.chance(0.97):  # otherwise the time records come late, as after an outage
            run_until(record.at)
        apply(record)
        if flow.chance(0.03) and not isinstance(record, inputs.FromMaker):
            apply(record)
        if flow.chance(0.05):
            twin = Partition.restore(partition.snapshot())
    run_until(flow.now + DAY)
    held.at_end()
    return held.kinds


@pytest.mark.parametrize("model", MODELS)
def test_invariants_hold_and_snapshots_continue_alike(model):
    kinds = Counter()
    for seed in range(SEEDS):
        try:
            kinds += play(seed, model)
        except Exception as error:
            error.add_note(f"seed {seed}")
            raise
    assert EXPECTED.get(model, {"auction"}) | {"limit_exceeded"} <= set(kinds)
