"""A command that takes an action exits as the manual's table of outcomes says."""

import re
import sys

import httpx
import pytest

from skontro.cli import instruments, main
from tests.files.samples import EXAMPLES, ROOT

TABLE = re.findall(r"^\| `(\w+)` \|.*\| (\d{3}) \| (\d) \|$", (ROOT / "docs/management.md").read_text(), re.MULTILINE)
OUTCOMES = {outcome: (int(status), int(code)) for outcome, status, code in TABLE}
IMPORT = ["instruments", "import", str(EXAMPLES / "instruments.csv")]


@pytest.fixture
def exit_code(monkeypatch):
    def run(words, *outcomes):
        answers = [httpx.Response(OUTCOMES[it][0], json={"outcome": it, "text": "so"}) for it in outcomes]
        monkeypatch.setattr(httpx, "request", lambda *_, **__: answers.pop(0))
        monkeypatch.setattr(sys, "argv", ["skontro", *words, "--url", "http://127.0.0.1", "--token", "t"])
        with pytest.raises(SystemExit) as ended:
            main()
        assert not answers
        return ended.value.code

    return run


@pytest.mark.parametrize("outcome", ["done", "refused", "sent"])
@pytest.mark.parametrize("words", [["admin", "interrupt", "--why", "news"], IMPORT], ids=["admin", "import"])
def test_each_outcome_has_its_exit_code(exit_code, words, outcome):
    assert exit_code(words, outcome) == OUTCOMES[outcome][1]


def test_an_import_is_unconfirmed_if_any_part_is(exit_code, monkeypatch):
    monkeypatch.setattr(instruments, "AT_ONCE", 3)
    assert exit_code(IMPORT, "sent", "done") == 3
