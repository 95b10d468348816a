"""A server is not left behind when only its guard is killed, which `ps` shows with the same words."""

import os
import signal
import sys

from skontro.launch.process import Server, answers, free_ports
from tests.support.waiting import until

LISTEN = "import socket, sys, time; held = socket.create_server(('127.0.0.1', int(sys.argv[1]))); time.sleep(60)"


def test_a_server_ends_although_its_guard_was_killed():
    (port,) = free_ports(1)
    server = Server("The listener", [sys.executable, "-c", LISTEN, str(port)], None, signal.SIGKILL)
    server.wait_until(lambda: answers(port), 30)
    os.kill(os.getpgid(server.pid), signal.SIGKILL)
    until(lambda: not server.running, 10, what="the guard's end")
    assert answers(port)
    server.kill()
    until(lambda: not answers(port), 10, what="the server's end")
