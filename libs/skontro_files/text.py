"""Text as editors and spreadsheets save it: UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a mark."""

import codecs
import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_FAMILIAR = bytes(range(128)) + "äöüÄÖÜßé€£°§«»„“”‚‘’–—…•\xa0".encode("cp1252")
_RUN = re.compile(rb"[\x80-\xff]{4,}|(?:[\x81-\xfe][\x40-\x7e\x80-\xfe]){3,}")
"""Western words have few special letters in a row. Other scripts have nothing else, in one byte each or in two."""


class BadFile(ValueError):
    """Names the file, the cause and the way out."""


class Decoder:
    """Decodes a file piece by piece. The first piece decides the encoding."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._decoder: codecs.IncrementalDecoder | None = None
        self._held = ""

    def decode(self, data: bytes, final: bool = False) -> str:
        """Every line ends in a plain newline."""
        self._decoder = self._decoder or _decoder_for(data)
        try:
            text = self._held + self._decoder.decode(data, final)
        except UnicodeError:
            raise self._unreadable() from None
        if "\0" in text:
            raise self._unreadable()
        whole = len(text) if final else max(len(text.rstrip("\r")), len(text) - 2)
        text, self._held = text[:whole].replace("\ufeff", ""), text[whole:]
        return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")

    def _unreadable(self) -> BadFile:
        return BadFile(f"{self._name} is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.")


def decode_text(data: bytes, name: str = "The file") -> str:
    return Decoder(name).decode(data, final=True)


def _decoder_for(head: bytes) -> codecs.IncrementalDecoder:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return codecs.getincrementaldecoder(encoding)()
    sample = head[:1024]
    for zeros, encoding in ((sample[1::2], "utf-16-le"), (sample[::2], "utf-16-be")):
        if zeros.count(0) * 2 > len(zeros):
            return codecs.getincrementaldecoder(encoding)()
    return _Utf8OrWindows()


class _Utf8OrWindows(codecs.BufferedIncrementalDecoder):
    """Line by line, as files get joined. Not letter by letter: the end of „Groß“ in Windows-1252 is valid UTF-8."""

    def _buffer_decode(self, data: "ReadableBuffer", errors: str, final: bool) -> tuple[str, int]:
        try:
            return codecs.utf_8_decode(data, errors, final)
        except UnicodeDecodeError:
            lines = [_line(line, final) for line in bytes(data).splitlines(keepends=True)]
            return "".join(text for text, _ in lines), sum(used for _, used in lines)


def _line(line: bytes, final: bool) -> tuple[str, int]:
    try:
        return codecs.utf_8_decode(line, "strict", final)
    except UnicodeDecodeError:
        if any(len(run.translate(None, _FAMILIAR)) >= 3 for run in _RUN.findall(line)):
            raise
        return line.decode("cp1252"), len(line)
