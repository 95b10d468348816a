"""A real venue whose wall clock steps, as a broker and an operator see it."""

import sys
import time
from pathlib import Path

import pytest

from skontro_fix import parse_timestamp
from tests.support.venue import Venue, skontro
from tests.support.waiting import until
from tests.venue import brokers

DAY = 86_400


@pytest.mark.rule("V12")
def test_trading_goes_on_through_a_step_and_a_log_that_is_ahead_is_set_back(tmp_path):
    venue, file = Venue(tmp_path), tmp_path / "step"
    venue.program = (sys.executable, Path(__file__).with_name("stepped.py"), file)

    def set_clock(seconds):
        file.with_suffix(".new").write_text(str(seconds))
        file.with_suffix(".new").replace(file)

    def assert_trades_at_the_true_time():
        with brokers.plain(venue) as client:
            assert abs(parse_timestamp(brokers.fill(client)[60]) / 1e6 - time.time()) < 60

    set_clock(0)
    with venue:
        for step in (-3600, 5 * DAY):
            set_clock(step)
            until(lambda step=step: round(venue.metric("skontro_clock_step_seconds")) == step)
            assert_trades_at_the_true_time()
        health = venue.get("/healthz")
        assert (health.status_code, health.json()["status"]) == (200, "warning")
        assert "5 days, 0:00:00 ahead" in health.json()["parts"]["clock"]
        assert "clock" in {check["name"] for check in venue.get("/api/status").json()["checks"]}
        assert 'data-action="accept_clock_step"' in venue.get("/console", follow_redirects=True).text
        accepted = skontro("admin", "accept-clock-step", "--data", venue.data, "--why", "a mistake", "--yes")
        assert accepted.returncode == 0, accepted.stderr
        until(lambda: venue.get("/healthz").json()["status"] == "ok")
        assert venue.stop() == 0

        set_clock(0)
        assert venue.launch().process.wait(60) == 1
        assert "The clock is 4 days, 23:5" in venue.output
        venue.arguments += ["--accept-clock", venue.output.rpartition("--accept-clock ")[2][:10]]
        venue.start()
        assert_trades_at_the_true_time()
        until(lambda: venue.healthy)
    audited = skontro("audit", "--data", venue.data)
    assert audited.returncode == 0, audited.stdout + audited.stderr
