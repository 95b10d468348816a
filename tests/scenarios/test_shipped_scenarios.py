"""Every scenario in scenarios/, and every one in the manual, comes out as it expects."""

import re
from pathlib import Path

import pytest

from skontro.scenario.documents import parse_documents
from skontro.scenario.player import play
from skontro.scenario.scenario import parse_scenario, read_scenarios

ROOT = Path(__file__).parents[2]
SCENARIOS, MISTAKES = read_scenarios([ROOT / "scenarios"])


def assert_passes(scenario):
    assert scenario.expect is not None
    differences = play(scenario).differences
    assert not differences, "\n".join(map(str, [scenario.place, *differences]))


def test_every_scenario_can_be_read():
    assert MISTAKES == []
    assert SCENARIOS


@pytest.mark.parametrize(
    "scenario",
    [pytest.param(scenario, id=scenario.title, marks=pytest.mark.rule(*scenario.rules)) for scenario in SCENARIOS],
)
def test_scenario(scenario):
    assert_passes(scenario)


@pytest.mark.parametrize("page", ["scenarios.md", "trading-models.md"])
def test_the_manuals_examples_pass(page):
    examples = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.DOTALL)
    assert examples
    for example in examples:
        (document,) = parse_documents(example.encode(), page)
        assert_passes(parse_scenario(document, page))
