"""The lines of a user's file, packed or not, within the limits."""

import bz2
import gzip
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from io import BufferedIOBase, BytesIO
from pathlib import Path
from typing import IO, NamedTuple

from skontro_files.text import BadFile, Decoder

MEGABYTE = 1_000_000
MAX_BYTES = 200 * MEGABYTE
MAX_LINE = MEGABYTE
_PIECE = 1 << 18
_DAMAGE = (OSError, EOFError, ValueError, RuntimeError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)


class Upload(NamedTuple):
    name: str
    data: bytes


Source = Path | Upload


class File:
    """It is measured before anything is parsed, so that one past the limit or damaged is refused quickly."""

    def __init__(self, source: Source, limit: int = MAX_BYTES) -> None:
        self.name = source.name if isinstance(source, Upload) else str(source)
        self._limit = limit
        self._data = source.data if isinstance(source, Upload) else self._load(source)
        size = 0
        for piece in self._pieces():
            if (size := size + len(piece)) > limit:
                raise self._too_large()

    def lines(self) -> Iterator[str]:
        decoder, rest = Decoder(self.name), ""
        for piece in self._pieces():
            *whole, rest = (rest + decoder.decode(piece)).split("\n")
            if len(rest) > MAX_LINE:
                raise BadFile(f"{self.name} has a line of more than {MAX_LINE:,} characters, so it is no CSV file.")
            for line in whole:
                yield line + "\n"
        yield from (line + "\n" for line in (rest + decoder.decode(b"", final=True)).rstrip("\x1a").split("\n"))

    def _load(self, path: Path) -> bytes:
        try:
            if path.stat().st_size > self._limit:
                raise self._too_large()
            with path.open("rb") as file:
                return file.read(self._limit + 1)  # a pipe has no size
        except OSError as error:
            raise BadFile(f"Cannot read {self.name}: {error.strerror}.") from None

    def _pieces(self) -> Iterator[bytes]:
        try:
            with self._unpacked() as stream:
                while piece := stream.read(_PIECE):
                    yield piece
        except BadFile:
            raise
        except _DAMAGE:
            raise BadFile(f"{self.name} is packed, but damaged, cut short or encrypted. Fetch it again.") from None

    def _unpacked(self) -> IO[bytes] | BufferedIOBase:
        data, stream = self._data, BytesIO(self._data)
        if data.startswith(b"\x1f\x8b"):
            return gzip.GzipFile(fileobj=stream)
        if data.startswith(b"BZh") and data[4:10] == b"1AY&SY":
            return bz2.BZ2File(stream)
        if data.startswith(b"\xfd7zXZ"):
            return lzma.LZMAFile(stream)
        if data.startswith(b"PK\x03\x04"):
            return self._only_member(zipfile.ZipFile(stream))
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise self._workbook()
        if data.startswith(b"%PDF"):
            raise BadFile(f"{self.name} is a PDF. Convert its table to CSV.")
        return stream

    def _only_member(self, archive: zipfile.ZipFile) -> IO[bytes]:
        names = [name for name in archive.namelist() if not name.endswith("/") and not name.startswith("__MACOSX/")]
        if {"[Content_Types].xml", "mimetype"} & set(names):
            raise self._workbook()
        if len(names) != 1:
            raise BadFile(f"{self.name} holds {len(names)} files. Unpack it, and name the one to read.")
        return archive.open(names[0])

    def _workbook(self) -> BadFile:
        return BadFile(f"{self.name} is a workbook. Save its sheet as CSV.")

    def _too_large(self) -> BadFile:
        return BadFile(f"{self.name} is larger than the limit of {self._limit / MEGABYTE:g} MB, unpacked. Split it.")
