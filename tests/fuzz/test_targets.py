"""The fuzzers' own checks, on seeded mutations, so that they hold without atheris too."""

from random import Random

import pytest

from tests.fuzz.mutation import swap_a_value
from tests.fuzz.targets import TARGETS


@pytest.mark.parametrize("name", TARGETS)
def test_a_sample_is_understood_and_a_mutation_is_understood_or_refused(name):
    (target, samples), dice = TARGETS[name], Random(name)
    assert all(map(target, samples[:6]))
    understood = [
        bool(target(swap_a_value(dice.choice(samples), dice))) for _ in range(30 if "scenario" in name else 300)
    ]
    assert True in understood and False in understood
