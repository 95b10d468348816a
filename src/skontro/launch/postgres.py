"""The embedded Postgres: a real server, reachable only through a socket in a private folder."""

import contextlib
import hashlib
import os
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Self
from urllib.parse import quote

from skontro.launch.postgres_programs import find_programs
from skontro.launch.process import Server
from skontro_base.errors import UserError
from skontro_base.folders import FolderLock, private_folder, sync

USER = "skontro"
DATABASE = "postgres"
NEW_MAJOR = "18"
LONGEST_SOCKET_FOLDER = 85  # a socket's whole path has about 100 bytes
NOBODY = "65534"
AS_NON_ROOT = (
    ["unshare", "--user", "--map-user=1000", "--map-group=1000"],
    [
        *("setpriv", f"--reuid={NOBODY}", f"--regid={NOBODY}", "--clear-groups"),
        *("--inh-caps=+dac_override", "--ambient-caps=+dac_override"),
    ],
)
"""Postgres refuses to run as root. Both ways let it into a private folder without opening that to anyone else."""


class EmbeddedPostgres:
    """Keeps its data in `folder`, which for a venue is DATA/postgres."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder.absolute()
        self.server: Server | None = None
        self._cluster = self.folder / "cluster"
        self._sockets = _socket_folder(self.folder)
        self._lock: FolderLock | None = None

    @property
    def url(self) -> str:
        return self.url_of(DATABASE)

    def url_of(self, database: str) -> str:
        return f"postgresql://{USER}@/{database}?host={quote(str(self._sockets))}"

    @property
    def running(self) -> bool:
        """Whether it takes connections, whichever process has started it."""
        lines = self._pid_file()
        return len(lines) > 7 and lines[7].strip() == "ready" and self._alive(int(lines[0]))

    def program(self, name: str) -> Path:
        """One of Postgres's programs, in the major version that made the data."""
        major = self._major()
        if (folder := find_programs(major)) is None:
            raise UserError(
                f"The database in {self._cluster} needs Postgres {major}, which is not installed. "
                "It was left as it is. Install that version, or move the folder away to rebuild the store."
            )
        return folder / name

    def start(self) -> Self:
        self._lock = self._lock or FolderLock(self.folder, "postgres")
        try:
            postgres = self.program("postgres")
            prefix = _non_root_prefix()
            if not self._cluster.exists():
                self._create(prefix)
            self._stop_orphan()
            self._prepare_sockets(prefix)
            options = ["-c", "listen_addresses=", "-c", f'unix_socket_directories="{self._sockets}"']
            command = [*prefix, str(postgres), "-D", str(self._cluster), *options]
            self.server = Server("The embedded Postgres", command, self.folder / "postgres.log", signal.SIGINT)
            self.server.wait_until(lambda: self.running, 120)
        except BaseException:
            self.stop()
            raise
        return self

    def kill(self) -> None:
        """As in a crash: the next start recovers from the write-ahead log."""
        if self.server:
            self.server.signal(signal.SIGQUIT)
            self.server.stop()

    def stop(self) -> None:
        if self.server:
            self.server.stop()
            self.server = None
            with contextlib.suppress(OSError):
                self._sockets.rmdir()
        if self._lock:
            self._lock.release()
            self._lock = None

    def __enter__(self) -> Self:
        return self.start()

    def __exit__(self, *error: object) -> None:
        self.stop()

    def _major(self) -> str:
        if not self._cluster.exists():
            return NEW_MAJOR
        with contextlib.suppress(OSError, ValueError):
            return str(int((self._cluster / "PG_VERSION").read_text()))
        raise UserError(
            f"The database in {self._cluster} is damaged: PG_VERSION cannot be read. It was left as it is. "
            "Restore a backup, or move the folder away to rebuild the store from the log."
        )

    def _create(self, prefix: list[str]) -> None:
        """Under another name first, so that an interrupted start leaves no half-made database."""
        draft = self._cluster.with_suffix(".new")
        shutil.rmtree(draft, ignore_errors=True)
        options = ["--username", USER, "--auth=trust", "--encoding=UTF8", "--locale=C"]
        done = subprocess.run([*prefix, self.program("initdb"), "-D", draft, *options], capture_output=True, text=True)
        if done.returncode:
            raise UserError(f"Cannot create the embedded Postgres in {self.folder}: {done.stderr.strip()}")
        draft.rename(self._cluster)
        sync(self._cluster.parent)

    def _prepare_sockets(self, prefix: list[str]) -> None:
        status = private_folder(self._sockets).lstat()
        if status.st_uid != os.geteuid() or status.st_mode & 0o077:
            raise UserError(
                f"{self._sockets} is open to other users, so the database's socket cannot go there. Remove it."
            )
        for stale in self._sockets.glob(".s.PGSQL.*"):
            stale.unlink()
        self._cluster.chmod(0o700)  # a copy may have come with other permissions, or with another owner
        if prefix and self._cluster.stat().st_uid != (owner := int(NOBODY) if prefix[0] == "setpriv" else 0):
            for path in [self._cluster, *self._cluster.rglob("*")]:
                os.lchown(path, owner, owner)

    def _stop_orphan(self) -> None:
        """We hold the lock, so a server that still runs here has lost its venue, and is probably stopping already."""
        if lines := self._pid_file():
            pid, deadline = int(lines[0]), time.monotonic() + 30
            if self._alive(pid):
                os.kill(pid, signal.SIGINT)
            while self._alive(pid):
                if time.monotonic() > deadline:
                    raise UserError(f"An earlier Postgres (process {pid}) still runs on {self._cluster}. End it first.")
                time.sleep(0.05)
        (self._cluster / "postmaster.pid").unlink(missing_ok=True)

    def _pid_file(self) -> list[str]:
        try:
            lines = (self._cluster / "postmaster.pid").read_text(errors="replace").splitlines()
        except OSError:
            return []
        return lines if lines and lines[0].isdecimal() else []

    def _alive(self, pid: int) -> bool:
        """The id alone proves nothing: it may have been given to another process, or the folder may be a copy."""
        try:
            if Path("/proc/self").exists():
                command = Path(f"/proc/{pid}/cmdline").read_text(errors="replace").replace("\0", " ")
            else:
                command = subprocess.run(
                    ["ps", "-ww", "-o", "args=", "-p", str(pid)], capture_output=True, text=True
                ).stdout
        except OSError:
            return False
        return f"-D {self._cluster} " in command


def _socket_folder(folder: Path) -> Path:
    inside = folder / "socket"
    if len(os.fsencode(inside)) <= LONGEST_SOCKET_FOLDER and not set(str(inside)) & set('",:'):
        return inside
    name = f"skontro-{os.geteuid()}-{hashlib.sha256(os.fsencode(folder)).hexdigest()[:16]}"
    temporary = Path(tempfile.gettempdir()) / name
    return temporary if len(os.fsencode(temporary)) <= LONGEST_SOCKET_FOLDER else Path("/tmp") / name


def _non_root_prefix() -> list[str]:
    if os.geteuid() != 0:
        return []
    for prefix in AS_NON_ROOT:
        if shutil.which(prefix[0]) and subprocess.run([*prefix, "true"], capture_output=True).returncode == 0:
            return prefix
    raise UserError(
        "Postgres does not run as root, and neither `unshare` nor `setpriv` works here. "
        "Run Skontro as another user, or name a database with --postgres."
    )
