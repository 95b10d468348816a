"""An index of the keys of today and the day before, in a tenth of a dict's memory."""

from collections import defaultdict
from hashlib import blake2b
from struct import Struct

_BUCKET = Struct("<HI")
_COUNT = Struct("<I")

Generation = defaultdict[int, bytearray]


class RecentIndex:
    """Maps keys to texts with no NUL in them. A record is a NUL, 12 bytes of the key's hash, and the text."""

    __slots__ = ("_current", "_previous")

    def __init__(self) -> None:
        self._current: Generation = defaultdict(bytearray)
        self._previous: Generation = defaultdict(bytearray)

    def put(self, key: str, text: str = "") -> None:
        bucket, mark = _locate(key)
        self._current[bucket] += mark + text.encode()

    def get(self, key: str) -> str | None:
        """The text that was put last."""
        bucket, mark = _locate(key)
        for generation in (self._current, self._previous):
            if (records := generation.get(bucket)) and (start := records.rfind(mark)) >= 0:
                start += len(mark)
                end = records.find(0, start)
                return records[start : end if end >= 0 else None].decode()
        return None

    def is_new(self, key: str) -> bool:
        """Whether the key is unknown. From now on it is known."""
        bucket, mark = _locate(key)
        records = self._current[bucket]
        if records.find(mark) >= 0 or self._previous.get(bucket, b"").find(mark) >= 0:  # `in` is slower on bytes
            return False
        records += mark
        return True

    def end_day(self) -> None:
        """Forget the day before. A day on which nothing was put does not count."""
        if any(self._current.values()):
            self._previous, self._current = self._current, defaultdict(bytearray)

    def dump(self) -> bytes:
        parts: list[bytes | bytearray] = []
        for generation in (self._current, self._previous):
            parts.append(_COUNT.pack(len(generation)))
            for bucket, records in generation.items():
                parts += _BUCKET.pack(bucket, len(records)), records
        return b"".join(parts)

    def load(self, data: bytes) -> None:
        at = 0
        for generation in (self._current, self._previous):
            (count,) = _COUNT.unpack_from(data, at)
            at += _COUNT.size
            for _ in range(count):
                bucket, size = _BUCKET.unpack_from(data, at)
                at += _BUCKET.size + size
                generation[bucket] = bytearray(data[at - size : at])


def _locate(key: str) -> tuple[int, bytes]:
    digest = blake2b(key.encode(), digest_size=14).digest()
    return digest[0] << 5 | digest[1] >> 3, b"\0" + digest[2:]
