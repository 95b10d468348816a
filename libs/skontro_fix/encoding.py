"""Fields to text, and text to a frame. The wire's character set is ISO-8859-1, so any bytes echo unchanged."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple
from zlib import adler32

from skontro_fix.message import Fault, Message
from skontro_fix.tags import Tag
from skontro_fix.values import format_date, format_decimal

SOH = "\x01"
BEGIN = b"8=FIX.4.4\x01"
TRAILERS = [b"10=%03d\x01" % value for value in range(256)]
TRAILER_LENGTH = 7
#: OnBehalfOf and DeliverTo change places in an answer.
_REVERSE_ROUTE = {
    Tag.ON_BEHALF_OF_COMP_ID: Tag.DELIVER_TO_COMP_ID,
    Tag.ON_BEHALF_OF_SUB_ID: Tag.DELIVER_TO_SUB_ID,
    Tag.ON_BEHALF_OF_LOCATION_ID: Tag.DELIVER_TO_LOCATION_ID,
    Tag.DELIVER_TO_COMP_ID: Tag.ON_BEHALF_OF_COMP_ID,
    Tag.DELIVER_TO_SUB_ID: Tag.ON_BEHALF_OF_SUB_ID,
    Tag.DELIVER_TO_LOCATION_ID: Tag.ON_BEHALF_OF_LOCATION_ID,
}

Value = str | int | Decimal | date | None


def clean(text: str) -> str:
    """Text that cannot end its field early, nor the string in an engine written in C."""
    return text.replace(SOH, " ").replace("\x00", " ")


def _text(value: Value) -> str:
    if isinstance(value, str):
        return clean(value)
    if isinstance(value, Decimal):
        return format_decimal(value)
    if isinstance(value, bool):
        return "Y" if value else "N"
    return format_date(value) if isinstance(value, date) else f"{value:d}"


def encode_fields(fields: Iterable[tuple[int, Value]]) -> str:
    """A message body. FIX has no empty values, so such fields are left out."""
    return "".join([f"{tag}={_text(value)}\x01" for tag, value in fields if value is not None and value != ""])


def checksum(data: bytes) -> int:
    # Adler-32's low half is the byte sum, computed in C. It wraps at 65,521, which so few bytes cannot reach.
    if len(data) <= (512 if data.isascii() else 256):
        return adler32(data, 0) & 255
    return sum([adler32(data[at : at + 256], 0) for at in range(0, len(data), 256)]) & 255


def encode_route(sender: str, target: str) -> str:
    return encode_fields([(Tag.SENDER_COMP_ID, sender), (Tag.TARGET_COMP_ID, target)])


def encode_frame(msg_type: str, route: str, seq: int, sending_time: str, body: str) -> bytes:
    """A whole message. `body` may begin with further header fields."""
    rest = f"35={msg_type}\x01{route}34={seq}\x0152={sending_time}\x01{body}"
    data = f"8=FIX.4.4\x019={len(rest)}\x01{rest}".encode("latin-1", "replace")
    return data + TRAILERS[checksum(data)]


def encode_reject(message: Message, fault: Fault) -> str:
    route = [(answer, message.get(asked)) for asked, answer in _REVERSE_ROUTE.items()]
    about: list[tuple[int, Value]] = [
        (Tag.REF_SEQ_NUM, message.seq),
        (Tag.REF_TAG_ID, fault.tag),
        (Tag.REF_MSG_TYPE, message.type[:8]),
    ]
    return encode_fields([*route, *about, (Tag.SESSION_REJECT_REASON, fault.reason), (Tag.TEXT, fault.text)])


class Sent(NamedTuple):
    """A frame that `encode_frame` made, taken apart again."""

    type: str
    seq: int
    sending_time: str
    body: str
    frame: bytes


def split_sent(frames: bytes) -> Iterator[Sent]:
    start = 0
    while start < len(frames):
        length_end = frames.index(1, start + len(BEGIN))
        body_end = length_end + 1 + int(frames[start + len(BEGIN) + 2 : length_end])
        msg_type, _, _, seq, time, body = frames[length_end + 1 : body_end].decode("latin-1").split(SOH, 5)
        yield Sent(msg_type[3:], int(seq[3:]), time[3:], body, frames[start : body_end + TRAILER_LENGTH])
        start = body_end + TRAILER_LENGTH
