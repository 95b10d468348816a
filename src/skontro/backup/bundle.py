"""A backup's file: a gzipped tar. Its first entry names the format, and its last has each file's SHA-256."""

import gzip
import hashlib
import io
import json
import os
import tarfile
import zlib
from collections.abc import Iterable
from datetime import datetime
from pathlib import Path, PurePosixPath
from typing import IO

from pydantic import BaseModel, ValidationError

from skontro_base.folders import private_folder, sync
from skontro_runtime import UserError

FORMAT = 1
LABEL, CONTENTS = "backup.json", "contents.json"
BLOCK = 2**20
LONGEST_LABEL = 4096


class _Envelope(BaseModel):
    format: int = FORMAT


class Label(_Envelope):
    skontro: str
    made_at: datetime
    running: bool
    """Whether the venue ran meanwhile."""


class _Hashing:
    def __init__(self, source: IO[bytes]) -> None:
        self.digest = hashlib.sha256()
        self._source = source

    def read(self, size: int = -1) -> bytes:
        data = self._source.read(size)
        self.digest.update(data)
        return data


def pack(target: Path, label: Label, files: Iterable[tuple[str, Path]]) -> None:
    """Of a file that grows, it takes what was there when its turn came."""
    with (
        open(target, "xb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file,
        gzip.GzipFile("", "wb", 6, file) as packed,
        tarfile.open(fileobj=packed, mode="w|") as tar,
    ):

        def add(name: str, source: IO[bytes]) -> str:
            entry, hashing = tarfile.TarInfo(name), _Hashing(source)
            entry.size, entry.mode, entry.mtime = source.seek(0, os.SEEK_END), 0o600, int(label.made_at.timestamp())
            source.seek(0)
            tar.addfile(entry, hashing)
            return hashing.digest.hexdigest()

        digests = {LABEL: add(LABEL, io.BytesIO(label.model_dump_json().encode()))}
        for name, path in files:
            with path.open("rb") as source:
                digests[name] = add(name, source)
        add(CONTENTS, io.BytesIO(json.dumps(digests).encode()))
    sync(target)


def unpack(backup: Path, folder: Path | None) -> Label:
    """With no folder it only checks. What it has written is of no use if it raises."""
    try:
        with gzip.open(backup) as packed, tarfile.open(fileobj=packed, mode="r|") as tar:
            label = _unpack(backup, tar, folder)
            while packed.read(BLOCK):  # gzip's own checksum comes last
                pass
            return label
    except (gzip.BadGzipFile, tarfile.TarError, EOFError, zlib.error):
        raise _damaged(backup, "it is cut short, has changed, or is no backup") from None
    except (ValueError, FileExistsError):
        raise _damaged(backup, "its list of contents makes no sense") from None


def _unpack(backup: Path, tar: tarfile.TarFile, folder: Path | None) -> Label:
    label, digests = None, {}
    for entry in tar:
        name = PurePosixPath(entry.name)
        source = tar.extractfile(entry) if entry.isfile() else None
        if source is None or name.is_absolute() or ".." in name.parts or not name.parts:
            raise _damaged(backup, f"its entry {entry.name!r} is no file of a data folder")
        if label is None:
            text = source.read(LONGEST_LABEL) if entry.name == LABEL else b""
            label, digests[LABEL] = _label(backup, text), hashlib.sha256(text).hexdigest()
        elif entry.name == CONTENTS:
            _compare(backup, digests, json.load(source))
            return label
        else:
            digests[entry.name] = _extract(source, folder and folder / name)
    raise _damaged(backup, "its list of contents is missing")


def _extract(source: IO[bytes], path: Path | None) -> str:
    hashing = _Hashing(source)
    if path:
        private_folder(path.parent)
        path.touch(0o600, exist_ok=False)
    with open(path or os.devnull, "wb") as file:
        while data := hashing.read(BLOCK):
            file.write(data)
    if path:
        sync(path)
    return hashing.digest.hexdigest()


def _label(backup: Path, text: bytes) -> Label:
    try:
        if (found := _Envelope.model_validate_json(text).format) > FORMAT:
            raise UserError(
                f"{backup} has backup format {found}, and this Skontro reads up to {FORMAT}. "
                "It was left as it is; upgrade Skontro to open it."
            )
        return Label.model_validate_json(text)
    except ValidationError:
        raise _damaged(backup, f"it does not begin with a readable {LABEL}") from None


def _compare(backup: Path, found: dict[str, str], listed: object) -> None:
    if not isinstance(listed, dict):
        raise ValueError(CONTENTS)
    for name in found | listed:
        if found.get(name) != listed.get(name):
            cause = "is missing" if name not in found else "has changed" if name in listed else "does not belong to it"
            raise _damaged(backup, f"{name!r} {cause}")


def _damaged(backup: Path, cause: str) -> UserError:
    return UserError(f"The backup {backup} is damaged: {cause}. Nothing was restored; use another backup.")
