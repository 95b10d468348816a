"""Brings a backup back, into a folder that is new or empty."""

import contextlib
import shutil
from pathlib import Path

from skontro.backup import bundle
from skontro.backup.create import DUMP, LOG, client
from skontro.launch.postgres import EmbeddedPostgres
from skontro_base.folders import FolderLock, sync
from skontro_base.sqlite import StorageError
from skontro_log import embedded_file
from skontro_runtime import UserError

DRAFT = "restoring.new"
"""Inside the folder, which may be a volume of its own."""


def restore(backup: Path, data: Path) -> bundle.Label:
    if data.is_dir() and {path.name for path in data.iterdir()} - {"lost+found", "venue.lock", DRAFT}:
        raise UserError(
            f"{data} is not empty, and a restore overwrites nothing. Move it away, or name a new folder with --data."
        )
    with contextlib.ExitStack() as undo:
        if not data.exists():
            undo.callback(shutil.rmtree, data, ignore_errors=True)
        with contextlib.closing(FolderLock(data)):
            draft = data / DRAFT
            shutil.rmtree(draft, ignore_errors=True)  # of an interrupted restore
            try:
                label = _prepare(backup, draft)
                data.chmod(0o700)
                for path in sorted(draft.iterdir(), key=lambda path: path.name.startswith(LOG)):
                    path.rename(data / path.name)
            finally:
                shutil.rmtree(draft, ignore_errors=True)
        sync(data)
        undo.pop_all()
    return label


def _prepare(backup: Path, draft: Path) -> bundle.Label:
    try:
        label = bundle.unpack(backup, draft)
        embedded_file.FORMAT.open(draft / LOG, "read").close()
    except StorageError as error:
        raise UserError(f"The backup {backup} holds no readable log, so nothing was restored. {error}") from None
    except OSError as error:
        raise UserError(f"Cannot restore {backup}: {error.strerror or error}. Nothing was restored.") from None
    if (dump := draft / DUMP).exists():
        with EmbeddedPostgres(draft / "postgres") as postgres:
            whole = "--single-transaction", "--set", "ON_ERROR_STOP=1"
            client(postgres, "psql", "--no-psqlrc", "--quiet", *whole, "--file", str(dump))
        dump.unlink()
    for folder in (path for path in draft.rglob("*") if path.is_dir()):
        sync(folder)
    return label
