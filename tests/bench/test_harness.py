import json
import socket
import threading
from contextlib import closing

import pytest

from skontro_lab.bench import harness
from skontro_lab.bench.driver import RELAYED, Driver, Line
from skontro_lab.bench.harness import Bench
from skontro_lab.bench.relay import frame
from skontro_runtime import UserError
from tests.support.venue import skontro


def test_the_sides_take_turns_and_the_medians_count():
    figures = iter([10, 1, 90, 2, 20, 4])
    figure = Bench().compare("work", "a second", figures.__next__, figures.__next__, "peer")
    assert (figure.ours, figure.baseline, figure.ratio) == (20, 2, 10)


def test_a_missing_peer_gives_no_baseline_and_a_hint(monkeypatch):
    from skontro_lab.bench import gateway

    monkeypatch.setattr(harness, "find_spec", lambda name: None)
    said = []
    with closing(Bench(rounds=1, scale=0.005, say=said.append)) as bench:
        (figure,) = gateway.measure(bench)
    assert figure.ours > 0
    assert (figure.baseline, figure.baseline_name) == (None, "quickfix-py")
    assert "quickfix-py is not installed" in said[0] and "pip install" in said[0]


def test_an_unknown_work_is_refused_by_name():
    done = skontro("bench", "gatway")
    assert done.returncode == 1
    assert "no work 'gatway'" in done.stderr and "Traceback" not in done.stderr


def test_the_venue_is_measured_against_the_relay_and_audited(kafka_settings):
    done = skontro("bench", "venue", "--kafka", kafka_settings["kafka"], "--rounds", 1, "--scale", 0.005, "--json")
    assert done.returncode == 0, done.stderr
    figure = json.loads(done.stdout)
    assert figure.keys() == {"work", "unit", "ours", "baseline", "baseline_name"}
    assert figure["work"] == "venue" and figure["ours"] > 0 and figure["baseline"] > 0
    assert "Auditing" in done.stderr


def drive(count, answer, rate):
    """Against a server that says nothing until it has all orders."""

    def serve():
        with listener.accept()[0] as link:
            data = b""
            while data.count(b"\x0110=") < count:
                data += link.recv(65536)
            link.sendall(b"".join(frame(answer % rest[:32]) for rest in data.split(b"\x0111=")[1:]))

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=serve, daemon=True).start()
        with closing(Line(listener.getsockname()[1], "A", None)) as line:
            return Driver(line, ["DE0007164600"], RELAYED).run(count, rate)


def test_a_silent_server_slows_no_order_down_and_its_stall_counts():
    timing = drive(11, b"35=8\x0111=%s\x01150=F\x0139=2\x01", rate=100)
    assert len(timing.waits) == 11
    assert timing.percentile(100) >= 100  # the first order waited for the last to be due


def test_a_refused_order_is_never_counted_as_done():
    with pytest.raises(UserError, match="throttled"):
        drive(3, b"35=8\x0111=%s\x01150=8\x0158=throttled\x01", rate=None)
