"""Plays a scenario on a venue of its own."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from skontro.scenario.expectation import Difference, Outcome, compare
from skontro.scenario.mistakes import within
from skontro.scenario.scenario import Scenario
from skontro.scenario.stage import Stage
from skontro.virtual import VirtualVenue


class Result(NamedTuple):
    outcome: Outcome
    differences: list[Difference]


def play(scenario: Scenario) -> Result:
    set_up = scenario.set_up
    with TemporaryDirectory() as folder, VirtualVenue(set_up.rules, set_up.start, Path(folder)) as venue:
        stage = Stage(venue, set_up)
        for stage.recorder.step, (place, step) in enumerate(scenario.steps, 1):
            with within(place):
                step.play(stage)
            venue.run_until(venue.now)
        outcome = stage.recorder.outcome()
    final = compare(scenario.expect, outcome, final=True) if scenario.expect else []
    return Result(outcome, stage.differences + final)
