"""Boundary values through the services' cores, on a virtual clock, so that days pass and each field gets many."""

import json
import os
from datetime import datetime
from decimal import Inexact, localcontext
from random import Random
from typing import get_args

import pytest

from skontro.virtual import VirtualVenue
from skontro_console.catalog import SECRET_FIELDS
from skontro_gateway.fix.answers import Answers
from skontro_gateway.reporter import Reporter
from skontro_lom.partition import Partition
from skontro_records.base import Message
from skontro_records.codec import encode
from skontro_records.structs.control import Control
from skontro_records.structs.events import Event, TradeMade
from skontro_records.structs.inputs import Input
from skontro_records.structs.market_data import MarketData
from skontro_records.structs.records import ActionRecorded
from skontro_rules.calendar import to_micros
from skontro_schemas import codec
from skontro_schemas.actions.access import AddOperator
from skontro_schemas.actions.floor import CalculatePrice
from skontro_schemas.actions.market import Admit
from skontro_schemas.base import DAY, MINUTE, SECOND
from skontro_schemas.rules import Rules
from skontro_schemas.terms import TradingModel
from skontro_store.batch import RowBatch
from tests.bounds.scene import BROKERS, FIELDS, MAKER, SPARE, USUAL_RULES, Scene, candidates, read
from tests.store.events import text_of

SEEDS = int(os.environ.get("SKONTRO_SEEDS", "1"))
FIELDS_IN_A_VENUE = 12
START = to_micros(datetime(2026, 3, 27, 10))
UNCHECKED = dict.fromkeys(["max_order_value", "price_collar", "dynamic_corridor", "static_corridor"])


class Run:
    """One venue. Each record must pass its model's checks, and give the same bytes again."""

    def __init__(self, random, folder):
        self.random, self.steps, self.trades = random, [], []
        self.scene = scene = Scene(random, START)
        rules = Rules.model_validate(USUAL_RULES | random.choice([{}, UNCHECKED]))
        self.venue = venue = VirtualVenue(rules, START, folder, walk=True)
        self._reporter, self._answers = Reporter(1), Answers(venue.gateway)
        venue.watch(Message, self._read_back)
        venue.watch(TradeMade, self.trades.append)
        for name in (*BROKERS, SPARE):
            venue.join(name)
        venue.join(MAKER, role="maker", step_in=random.choice(["never", "always", "ask"]))
        venue.join("MM", role="maker", built_in=True)
        venue.act(AddOperator(name=SPARE, roles=("surveillance",)))
        scene.new_instrument(model=random.choice(get_args(TradingModel)))
        self.take("operator", Admit, scene.usual(Admit))

    def take(self, sender, model, body):
        if (message := read(model, body)) is None:
            return
        self.steps.append(f"{self.venue.now} {ascii(body)[:400]}")
        match sender:
            case "broker":
                self.venue.submit(self.random.choice(BROKERS), message)
            case "maker":
                self.venue.from_maker(MAKER, message)
            case "vendor":
                self.venue.from_vendor(message)
            case "operator":
                self.venue.act(message)

    def trade(self):
        for step in self.scene.trading():
            self.take(*step)
        if self.scene.instruments[self.scene.isin].get("model") == "floor":
            self.take("operator", CalculatePrice, self.scene.usual(CalculatePrice))

    def wait(self, span):
        """The built-in market maker streams only for the first second, or its prices would take all the time."""
        venue, end = self.venue, self.venue.now + span
        venue.run_until(venue.now + SECOND)
        venue.now = self.scene.now = end
        venue.send(*venue.lom.tick(end))
        for core in (venue.maker, venue.surveillance, venue.publication, venue.gateway):
            venue.send(*core.tick(end))

    def restart(self):
        saved = self.venue.lom.partition.snapshot()
        assert Partition.restore(saved).snapshot() == saved
        self.venue.surveillance.save()
        self.venue.write_files()

    def _read_back(self, message):
        data = encode(message)
        again = codec.encode(codec.decode(message.topic, data, strict=True))
        if isinstance(message, ActionRecorded):  # its details may hold a float: pydantic writes 1e+308, msgspec 1e308
            assert json.loads(again) == json.loads(data)
        else:
            assert again == data
        if not isinstance(message, Input | Control | MarketData) and message.topic != "reference":
            batch = RowBatch()
            batch.add([message])
            assert all(text_of(batch))
        if isinstance(message, Event):
            self.scene.hear(data.decode())
            for participant, report in self._reporter.reports(message):
                self._answers.to(participant, report)


def play(random, fields, folder):
    run = Run(random, folder)
    try:
        with run.venue, localcontext() as context:
            context.traps[Inexact] = True  # Python's default of 28 digits must never round a price or a quantity
            run.trade()
            for field in fields:
                for _ in range(3):
                    run.take(*run.scene.boundary(*field))
                run.trade()
                run.wait(random.choice([SECOND, SECOND, 3 * MINUTE, DAY]))
            run.restart()
    except Exception as error:
        error.add_note("\n".join(run.steps[-40:]))
        raise
    return len(run.trades)


def test_every_value_that_the_edge_takes_reads_back_from_its_bytes_unchanged():
    scene = Scene(Random(0), START)
    scene.new_instrument()
    for _, model, name in FIELDS:
        usual = scene.around(model)
        for value in candidates(model, name):
            if (taken := read(model, usual | {name: value})) and name not in SECRET_FIELDS:
                assert model.model_validate_json(codec.encode(taken)) == taken, (model, name, value)


@pytest.mark.parametrize("seed", range(SEEDS))
def test_no_value_stops_a_core_or_makes_a_record_that_cannot_be_read(seed, tmp_path):
    fields = Random(seed).sample(FIELDS, len(FIELDS))
    starts = range(0, len(fields), FIELDS_IN_A_VENUE)
    trades = [play(Random(f"{seed}/{at}"), fields[at:][:FIELDS_IN_A_VENUE], tmp_path / str(at)) for at in starts]
    assert sum(trades) > len(fields) / 4
