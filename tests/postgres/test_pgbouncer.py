"""Behind a real PgBouncer, everything works in session mode and in transaction mode."""

import contextlib
import signal

import pytest

from skontro.launch.postgres import _non_root_prefix
from skontro.launch.process import Server, free_ports
from skontro_runtime import UserError
from tests.postgres.conftest import PASSWORD
from tests.postgres.uses import console_says, use_for_everything
from tests.store.conftest import Bench
from tests.support import parts

MODES = {
    "session": "pool_mode = session",
    "transaction, sessions in turn": "pool_mode = transaction\nserver_round_robin = 1",
    "transaction, sessions wiped": "pool_mode = transaction\nserver_reset_query_always = 1",
}


@contextlib.contextmanager
def pgbouncer(hosted, folder, mode):
    """Gives its port. Apart from the mode and the addresses, it has the default settings."""
    program, [port] = parts.program("pgbouncer", "/usr/sbin/pgbouncer", package="pgbouncer"), free_ports(1)
    (users := folder / "users.txt").write_text(f'"owner" "{PASSWORD}"\n')
    (settings := folder / "pgbouncer.ini").write_text(
        f"[databases]\n* = host=127.0.0.1 port={hosted.port}\n"
        f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
        f"auth_type = scram-sha-256\nauth_file = {users}\nserver_tls_sslmode = require\n{mode}\n"
    )
    log = folder / "pgbouncer.log"
    server = Server("PgBouncer", [*_non_root_prefix(), program, settings], log, signal.SIGQUIT)
    try:
        server.wait_until(lambda: "process up" in log.read_text(), 60)
        yield port
    finally:
        server.stop()


@pytest.mark.parametrize("mode", MODES)
async def test_everything_works_behind_the_pooler(hosted, tmp_path, mode):
    with pgbouncer(hosted, tmp_path, MODES[mode]) as port:
        await use_for_everything(hosted.url(database=hosted.create(), port=port), tmp_path)


async def test_what_the_pooler_refuses_is_named(hosted, tmp_path):
    with pgbouncer(hosted, tmp_path, "pool_mode = statement") as port:
        url = hosted.url(database=hosted.create(), port=port)
        with_options = f"{url}options=-c%20jit%3Doff"
        for tried, said in (
            (with_options, "parameter: options.*direct connection"),
            (url, "statement.*direct connection"),
        ):
            with pytest.raises(UserError, match=said):
                async with Bench(tried, tmp_path).running():
                    pass
        assert "direct connection" in await console_says(with_options)
        assert "statement pooling mode" in await console_says(url)
