"""The archive's files: TOPIC.PARTITION/START-END.gz, each a stretch of one partition, which `zcat` can show.

The first line is a header in JSON. Each further line is an offset, a key and a value, with tabs between them.
"""

import gzip
import os
import re
import zlib
from base64 import b64decode, b64encode
from pathlib import Path
from typing import NamedTuple

from pydantic import BaseModel

from skontro_base.folders import private_folder, sync
from skontro_log import Record, TopicPartition
from skontro_runtime import UserError

FORMAT = 1
_NAME = re.compile(r"(\d{15})-(\d{15})\.gz")
_ABSENT, _ENCODED = b"-", b"="


class _Envelope(BaseModel):
    format: int


class _Header(_Envelope):
    log: str
    """The log's identity, so that two venues' archives are never mixed."""
    topic: str
    partition: int
    start: int
    end: int


class Segment(NamedTuple):
    start: int
    end: int
    path: Path


class Segments:
    def __init__(self, folder: Path, log_id: str) -> None:
        self.folder = folder
        self._log_id = log_id

    def of(self, tp: TopicPartition) -> list[Segment]:
        names = ((_NAME.fullmatch(path.name), path) for path in self._folder(tp).glob("*.gz"))
        return sorted(Segment(int(name[1]), int(name[2]), path) for name, path in names if name)

    def write(self, tp: TopicPartition, records: list[Record]) -> Segment:
        """Returns when the file is on disk, and has been read back."""
        start, end = records[0].offset, records[-1].offset + 1
        segment = Segment(start, end, private_folder(self._folder(tp)) / f"{start:015}-{end:015}.gz")
        lines = [self._header(tp, segment).model_dump_json().encode()]
        lines += [b"%d\t%s\t%s" % (offset, _pack(key), _pack(value)) for offset, key, value in records]
        draft = segment.path.with_suffix(".new")
        try:
            with open(draft, "wb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
                file.write(gzip.compress(b"\n".join(lines) + b"\n", 6))
            sync(draft)
            if self.read(tp, segment._replace(path=draft)) != records:
                raise _damaged(draft, "it does not read back as it was written")
            draft.replace(segment.path)
        finally:
            draft.unlink(missing_ok=True)
        for folder in segment.path.absolute().parents[:3]:
            sync(folder)
        return segment

    def read(self, tp: TopicPartition, segment: Segment) -> list[Record]:
        try:
            first, *lines, _ = gzip.decompress(segment.path.read_bytes()).split(b"\n")
            self._check(first, tp, segment)
            fields = (line.split(b"\t") for line in lines)
            records = [Record(int(offset), _unpack(key), _unpack(value)) for offset, key, value in fields]
        except (gzip.BadGzipFile, EOFError, zlib.error, ValueError):
            raise _damaged(segment.path, "it cannot be unpacked") from None
        except OSError as error:
            raise UserError(f"Cannot read the archive's file {segment.path}: {error.strerror}.") from None
        if [record.offset for record in records] != list(range(segment.start, segment.end)):
            raise _damaged(segment.path, "it does not hold the records that its name says")
        return records

    def _check(self, line: bytes, tp: TopicPartition, segment: Segment) -> None:
        if (found := _Envelope.model_validate_json(line).format) > FORMAT:
            raise UserError(
                f"{segment.path} has archive format {found}, and this Skontro reads up to {FORMAT}. "
                "It was left as it is; upgrade Skontro to open it."
            )
        header = _Header.model_validate_json(line)
        if header.log != self._log_id:
            raise UserError(f"{self.folder} is another venue's archive. Name this one's with --archive.")
        if header != self._header(tp, segment):
            raise _damaged(segment.path, "it was renamed or moved")

    def _header(self, tp: TopicPartition, segment: Segment) -> _Header:
        topic, partition = tp
        return _Header(
            format=FORMAT, log=self._log_id, topic=topic, partition=partition, start=segment.start, end=segment.end
        )

    def _folder(self, tp: TopicPartition) -> Path:
        return self.folder / f"{tp[0]}.{tp[1]}"


def _pack(field: bytes | None) -> bytes:
    if field is None:
        return _ABSENT
    is_plain = b"\t" not in field and b"\n" not in field and not field.startswith((_ABSENT, _ENCODED))
    return field if is_plain else _ENCODED + b64encode(field)


def _unpack(field: bytes) -> bytes | None:
    return None if field == _ABSENT else b64decode(field[1:]) if field.startswith(_ENCODED) else field


def _damaged(path: Path, cause: str) -> UserError:
    return UserError(f"The archive's file {path} is damaged: {cause}. It was left as it is; bring back a copy.")
