"""What the LOM gets in the place of an input that cannot be decoded."""

from skontro_records.structs.inputs import Unreadable

KEPT_BYTES = 65_536


def unreadable(partition: int, offset: int, value: bytes, at: int) -> Unreadable:
    return Unreadable(at=at, partition=partition, offset=offset, text=value[:KEPT_BYTES].decode(errors="replace"))
