"""Whatever is done to a scenario, it plays or its mistake is named. Nothing else may come of it."""

import copy
from contextlib import suppress
from pathlib import Path
from random import Random

from skontro.scenario.documents import parse_documents
from skontro.scenario.expectation import to_json
from skontro.scenario.mistakes import Mistake
from skontro.scenario.player import play
from skontro.scenario.scenario import parse_scenario

FOLDER = Path(__file__).parents[2] / "scenarios"
TEXTS = [text for file in sorted(FOLDER.glob("*.yaml")) for text in file.read_text("utf-8").split("---\n")]
ODD_VALUES = [
    None,
    True,
    0,
    -1,
    10**17,
    "0.000000000000000001",
    "",
    "MM",
    "B",
    "all",
    "é",
    "x" * 99,
    [],
    {},
    [[]],
    {1: 2},
]
ODD_VALUES += ["0001-01-01", "2098-12-31", "1990-01-01", "9999-12-31 23:59:59", "DE0007236101", "23:59"]
ODD_BYTES = [
    b"",
    b"\t",
    b"\n",
    b"\0",
    b"\xff",
    b"&a ",
    b"*a",
    b"!!int ",
    b"!!set ",
    b"!!binary ",
    b'"\\ud800"',
    b"? ",
    b"<<: ",
]
ODD_BYTES += [bytes([mark]) for mark in b"{}[]:,-#'\"%@"]
ROUNDS = 150


def places(value):
    for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
        yield value, key
        if isinstance(inner, dict | list):
            yield from places(inner)


def test_an_odd_value():
    random, played = Random(1), 0
    for _ in range(ROUNDS):
        (document,) = parse_documents(random.choice(TEXTS).encode(), "scenario")
        table, key = random.choice(list(places(document)))
        table[key] = copy.deepcopy(random.choice(ODD_VALUES))
        with suppress(Mistake):
            to_json(play(parse_scenario(document, "scenario")).outcome)
            played += 1
    assert 0 < played < ROUNDS


def test_an_odd_byte():
    random, read = Random(1), 0
    for _ in range(ROUNDS):
        data = random.choice(TEXTS).encode()
        at = random.randrange(len(data))
        with suppress(Mistake):
            for document in parse_documents(
                data[:at] + random.choice(ODD_BYTES) + data[at + random.randrange(3) :], "scenario"
            ):
                parse_scenario(document, "scenario")
            read += 1
    assert 0 < read < ROUNDS
