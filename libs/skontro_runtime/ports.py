"""Listening sockets, and how many connections each may have."""

import contextlib
import errno
import resource
import socket

from skontro_base.errors import UserError

HTTP_SHARE_OF_FILES, FIX_SHARE_OF_FILES = 3 / 8, 1 / 4
"""With the HTTP port and both FIX ports full, an eighth is left for the process's own files."""
_FILES_WANTED = 16_384


def most_connections(setting: int, share: float) -> int:
    """The setting, unless that is more than this share of the files that the process may open."""
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY:
        return setting
    wanted = max(_FILES_WANTED, round(setting / share))
    if soft < (possible := wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)):
        with contextlib.suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (possible, hard))
            soft = possible
    return min(setting, int(soft * share))


def listen(host: str, port: int, label: str) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=512)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise UserError(
                f"Port {port} on {host} is taken. Stop what uses it, or choose another with --{label}-port "
                "(0 picks a free one)."
            ) from None
        raise UserError(f"Cannot listen on {host}, port {port}: {error}. Check --host and --{label}-port.") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    listener.setblocking(False)
    return listener
