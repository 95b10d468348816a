"""A server process that cannot outlive this one."""

import contextlib
import os
import signal
import socket
import subprocess
import sys
import time
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from skontro_base.errors import UserError

GUARD = Path(__file__).with_name("guard.py")

_given: deque[int] = deque(maxlen=5000)
"""The latest ports handed out. They look free until their servers have started, and during a restart."""


class Server:
    """Runs in a session of its own, so that Ctrl-C reaches only us and we choose the order of stopping.

    It gets `stop_signal` from `stop`, and when this process dies. Without a `log` it writes to our standard error.
    """

    def __init__(
        self,
        name: str,
        command: Sequence[str | Path],
        log: Path | None,
        stop_signal: int,
        environment: Mapping[str, str] | None = None,
    ) -> None:
        self.name = name
        self.log = log
        self._stop_signal = stop_signal
        with open(log, "ab", opener=_open_private) if log else contextlib.nullcontext() as output:
            self._guard = subprocess.Popen(
                [sys.executable, "-I", "-S", GUARD, str(int(stop_signal)), *command],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=output,
                env=environment,
                start_new_session=True,
            )
        assert self._guard.stdout
        with self._guard.stdout as answer:
            pid = answer.readline()
        if not pid:
            self.stop()
            raise self._failure("cannot be started")
        self.pid = int(pid)

    @property
    def running(self) -> bool:
        return self.exit_code is None

    @property
    def exit_code(self) -> int | None:
        return self._guard.poll()

    def wait_until(self, ready: Callable[[], bool], seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while not ready():
            if not self.running or time.monotonic() > deadline:
                problem = f"is not ready after {seconds:.0f} s" if self.running else "stopped as it started"
                self.stop()
                raise self._failure(problem)
            time.sleep(0.03)

    def signal(self, number: int) -> None:
        if self.running:
            with contextlib.suppress(ProcessLookupError):
                os.kill(self.pid, number)

    def kill(self) -> None:
        self.signal(signal.SIGKILL)
        self.stop()

    def stop(self) -> None:
        assert self._guard.stdin
        is_first = not self._guard.stdin.closed
        self._guard.stdin.close()
        if self._guard.wait() < 0 and is_first:  # a guard that was killed has left its server running
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self._guard.pid, self._stop_signal)

    def _failure(self, problem: str) -> UserError:
        if self.log is None:
            return UserError(f"{self.name} {problem}.")
        last = "\n".join(self.log.read_text(errors="replace").splitlines()[-5:])
        return UserError(f"{self.name} {problem}. The end of its log, {self.log}, says:\n{last}")


def _open_private(path: str, flags: int) -> int:
    return os.open(path, flags, 0o600)


def free_ports(count: int) -> list[int]:
    """Loopback ports for servers that must be told theirs, and must get the same ones after a restart.

    They lie below the range from which the system serves port 0 and outgoing connections.
    """
    ports: list[int] = []
    while len(ports) < count:
        port = 10_000 + int.from_bytes(os.urandom(2)) % 22_000
        if port not in _given:
            with contextlib.suppress(OSError), socket.create_server(("127.0.0.1", port)):
                ports.append(port)
                _given.append(port)
    return ports


def answers(port: int) -> bool:
    with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port), timeout=1):
        return True
    return False
