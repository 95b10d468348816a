"""The quick set of seeds, and proof that a seed reproduces and that the judge can fail."""

import json
import os
import subprocess
import sys
from collections import Counter

import pytest
from typer.testing import CliRunner

from skontro_connectivity.positions import save_position
from skontro_gateway import instance
from skontro_lab.cli import faults as command
from skontro_lab.faults import setup
from skontro_lab.faults.run import run_seed
from skontro_lom.recovery import Tail

QUICK = (1, 0, 3)
IN_ONE_PROCESS = 3
KINDS = {
    *("crash", "crash in a torn write", "freeze", "stale write", "outage", "clock jump"),
    *("failed write", "repeated write", "delayed write", "delayed read", "dropped connection"),
}


@pytest.fixture(scope="module")
def outcomes():
    return {seed: run_seed(seed) for seed in QUICK}


@pytest.mark.parametrize("seed", QUICK)
def test_nothing_is_lost_or_doubled(outcomes, seed):
    assert outcomes[seed].findings == []


def test_the_quick_set_has_the_frequent_faults_and_every_trading_model(outcomes):
    seen = sum((outcome.faults + outcome.crashes + outcome.work for outcome in outcomes.values()), Counter())
    trades = {f"trades, {instrument.model}" for instrument in setup.INSTRUMENTS}
    assert (KINDS | trades | {"of the LOM in an auction's call", "of gateway"}) - set(seen) == set()


def test_a_seed_gives_the_same_run_in_another_process(outcomes):
    arguments = [sys.executable, "-m", "skontro", "faults", "--seed", str(IN_ONE_PROCESS), "--json"]
    done = subprocess.run(arguments, env=os.environ | {"PYTHONHASHSEED": "7"}, capture_output=True, check=True)
    assert json.loads(done.stdout) == vars(outcomes[IN_ONE_PROCESS])
    assert len({outcome.fingerprint for outcome in outcomes.values()}) == len(QUICK)


def test_it_catches_a_lom_that_skips_an_event_after_a_replay(monkeypatch):
    lacking = Tail.lacking

    async def but_the_first(tail, events):
        return (await lacking(tail, events))[1:]

    monkeypatch.setattr(Tail, "lacking", but_the_first)
    result = CliRunner().invoke(command.app, ["--seed", str(QUICK[0]), "--seeds", str(len(QUICK))])
    assert result.exit_code == 1
    assert "EventGap" in result.stderr and "To see it again: skontro faults --seed" in result.stderr


def test_it_catches_a_gateway_that_saves_its_position_one_batch_late(monkeypatch):
    save, previous = save_position, {}

    def late(store, place, position):
        save(store, place, previous.get((store, place), position))
        previous[store, place] = position

    monkeypatch.setattr(instance, "save_position", late)
    findings = next(filter(None, (run_seed(seed).findings for seed in QUICK)))
    assert "got a second answer" in findings[0] or "came 2 times" in findings[0]
