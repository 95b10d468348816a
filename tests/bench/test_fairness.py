from contextlib import closing

from skontro_lab.bench import fairness
from skontro_lab.bench.harness import Bench


def test_each_request_of_a_flood_is_answered_once(monkeypatch):
    monkeypatch.setattr(fairness, "VARIANTS", {"throttled": fairness.VARIANTS["throttled"]})
    with closing(Bench(burst=0.01)) as bench:
        figures = {figure.work: figure for figure in fairness.measure_fix(bench)}
    assert figures.keys() == {"fix_throttled_wait", "fix_throttled_growth", "fix_throttled_answers"}
    answers = figures["fix_throttled_answers"]
    assert answers.ours == answers.baseline > 0
