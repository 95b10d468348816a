"""A scenario, read and checked in full before any of it is played."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import Field

from skontro.scenario.documents import read_documents
from skontro.scenario.expectation import Expectation
from skontro.scenario.mistakes import Mistake, parse, within
from skontro.scenario.setup import LoginTerms, SetUp, instrument_of, rules_of
from skontro.scenario.steps import parse_step
from skontro.scenario.steps.base import Step
from skontro.scenario.values import Moment, Who, Words
from skontro_schemas.base import Model
from skontro_schemas.instruments import Instrument


class _Written(Model):
    title: Words | None = None
    rules: list[Words] | None = None
    profile: Words = "lsx"
    start: Moment = Field(default="2026-03-02 10:00:00", validate_default=True)
    settings: dict[Words, Any] | None = None
    instrument: Any = None
    other_instruments: list[Any] | None = None
    logins: dict[Who, LoginTerms] | None = None
    steps: list[Any]
    expect: Expectation | None = None


class Placed(NamedTuple):
    place: str
    """File, line and number, for a mistake that shows only in playing."""
    step: Step


@dataclass(frozen=True, slots=True)
class Scenario:
    title: str
    place: str
    rules: tuple[str, ...]
    set_up: SetUp
    steps: tuple[Placed, ...]
    expect: Expectation | None


def read_scenarios(paths: Iterable[Path]) -> tuple[list[Scenario], list[str]]:
    """The scenarios of these files and folders, and the first mistake of each that cannot be read."""
    scenarios, mistakes = [], []
    for file in (file for path in paths for file in _files(path)):
        try:
            documents = read_documents(file)
        except Mistake as mistake:
            mistakes.append(str(mistake))
            continue
        for number, document in enumerate(documents, 1):
            try:
                scenarios.append(parse_scenario(document, str(file), number))
            except Mistake as mistake:
                mistakes.append(str(mistake))
    return scenarios, mistakes


def _files(path: Path) -> list[Path]:
    inside = [file for file in path.glob("*") if file.suffix.lower() in (".yaml", ".yml")]
    return sorted(inside) or [path]


def parse_scenario(document: object, file: str, number: int = 1) -> Scenario:
    place = _place(file, document)
    with within(f"{place}: scenario {number}"):
        if not isinstance(document, dict):
            raise Mistake("a scenario is a table with `title`, `steps` and `expect`")
        written = parse(_Written, document)
        set_up = SetUp(
            rules_of(written.profile, written.settings or {}),
            written.start,
            _instruments(written),
            written.logins or {},
        )
    steps = []
    for count, step in enumerate(written.steps, 1):
        with within(where := f"{_place(file, step)}: scenario {number}, step {count}"):
            steps.append(Placed(where, parse_step(step)))
    title = written.title or f"Scenario {number}"
    return Scenario(title, place, tuple(written.rules or ()), set_up, tuple(steps), written.expect)


def _instruments(written: _Written) -> dict[str, Instrument]:
    with within("instrument"):
        first = instrument_of({} if written.instrument is None else written.instrument)
    listed = {first.isin: first}
    for number, given in enumerate(written.other_instruments or (), 1):
        with within(f"other_instruments {number}"):
            other = instrument_of(given)
            if listed.setdefault(other.isin, other) is not other:
                raise Mistake(f"{other.isin} is already listed; give it an isin of its own")
    return listed


def _place(file: str, written: object) -> str:
    line = getattr(written, "line", None)
    return f"{file}:{line}" if line else file
