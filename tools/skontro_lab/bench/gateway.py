"""Limit orders acknowledged over FIX, by our gateway and by a QuickFIX acceptor. Each run has a new process."""

import signal
from collections.abc import Iterator
from contextlib import ExitStack, closing
from functools import partial

from skontro.demo.shares import SHARES
from skontro.launch.process import answers, free_ports
from skontro_lab.bench import responder
from skontro_lab.bench.driver import ACKNOWLEDGED, Driver, Line
from skontro_lab.bench.harness import Bench, Figure
from skontro_lab.bench.servers import START_SECONDS, command, launch
from skontro_runtime.passwords import hash_password, new_secret

ORDERS = 60_000


def measure(bench: Bench) -> Iterator[Figure]:
    ours = partial(_rate, bench, responder.__name__)
    peer = (
        partial(_rate, bench, "skontro_lab.bench.quickfix_peer") if bench.has_peer("quickfix", "quickfix-py") else None
    )
    yield bench.compare("gateway", "orders/s", ours, peer, "quickfix-py")


def _rate(bench: Bench, module: str) -> float:
    folder, (port,), password, count = bench.folder(), free_ports(1), new_secret(), bench.sized(ORDERS)
    with ExitStack() as stack:
        words = command(module, folder, port, hash_password(password))
        launch(stack, folder, "acceptor", words, signal.SIGKILL).wait_until(lambda: answers(port), START_SECONDS)
        line = stack.enter_context(closing(Line(port, responder.LOGIN, (responder.LOGIN, password))))
        driver = Driver(line, [share.isin for share in SHARES], ACKNOWLEDGED, limit="10.5")
        driver.run(count // 10 + 1)
        return driver.run(count).rate
