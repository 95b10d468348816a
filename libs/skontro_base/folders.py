"""Private folders and files, and the lock that keeps a second process out of one."""

import fcntl
import math
import os
import shutil
from pathlib import Path

from skontro_base.errors import UserError


def private_folder(path: Path) -> Path:
    """Make a folder, and those above it that are missing, for its owner alone."""
    try:
        for folder in [*reversed(path.parents), path]:
            if not folder.is_dir():
                folder.mkdir(mode=0o700, exist_ok=True)
                sync(folder.parent)
    except OSError as error:
        cause = f"{error.filename} is a file" if isinstance(error, FileExistsError) else error.strerror
        raise UserError(f"Cannot use {path} as a folder: {cause}. Choose another with --data.") from None
    return path


def write_private(path: Path, text: str) -> None:
    """Replace a file in one step with one that only its owner can read."""
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    with open(draft, "w", encoding="utf-8", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
        file.write(text)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)
    sync(path.parent)


def sync(path: Path) -> None:
    """Of a file, or of the names in a folder. A new name survives a power cut only once its folder is synced."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def free_bytes(folder: Path) -> float:
    try:
        return shutil.disk_usage(folder).free
    except OSError:
        return math.nan


class FolderLock:
    """Held until it is released or its process ends, however that happens."""

    def __init__(self, folder: Path, name: str = "venue") -> None:
        try:
            self._file = open(private_folder(folder) / f"{name}.lock", "a+", encoding="utf-8")  # noqa: SIM115
        except OSError as error:
            raise UserError(f"Cannot write to {folder}: {error.strerror}. Choose another folder with --data.") from None
        try:
            fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            self._file.close()
            raise UserError(
                f"Another venue is already running on the data folder {folder}. "
                "Stop it first, or give this one a folder of its own with --data."
            ) from None

    def release(self) -> None:
        self._file.close()

    close = release
