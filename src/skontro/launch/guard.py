"""Runs a server for exactly as long as this script's standard input is open: `guard.py SIGNAL COMMAND...`.

The pipe closes however the parent ends, even by SIGKILL, so no server is ever left behind. Prints the server's id.
"""

import contextlib
import os
import signal
import subprocess
import sys
import threading

GRACE_SECONDS = 20


def main(stop_signal: int, command: list[str]) -> int:
    server = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=sys.stderr)

    def stop_with_parent() -> None:
        os.read(0, 1)
        server.send_signal(signal.SIGCONT)
        server.send_signal(stop_signal)
        threading.Event().wait(GRACE_SECONDS)
        server.kill()

    threading.Thread(target=stop_with_parent, daemon=True).start()
    # A service manager sends SIGTERM to all processes at once, and means a clean stop.
    clean_stop = signal.SIGTERM if stop_signal == signal.SIGKILL else stop_signal
    signal.signal(signal.SIGTERM, lambda *_: server.send_signal(clean_stop))
    with contextlib.suppress(BrokenPipeError):
        os.write(1, b"%d\n" % server.pid)
    code = server.wait()
    return code if code >= 0 else 128 - code  # as a shell reports a signal


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]), sys.argv[2:]))
