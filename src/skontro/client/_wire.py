"""One WebSocket: how to open it, and how to read what a later version of the venue may send."""

import logging
import ssl
from collections.abc import Awaitable
from typing import Any
from urllib.parse import urlsplit

from pydantic import TypeAdapter, ValidationError
from websockets.asyncio.client import ClientConnection, connect

from skontro_schemas.base import Message, as_stored
from skontro_schemas.codec import describe

logger = logging.getLogger("skontro.client")
_frames = logging.getLogger("skontro.client.frames")
_frames.setLevel(logging.INFO)  # at DEBUG the frames are logged, and the first holds the password

_SCHEMES = {"http": "ws", "https": "wss", "ws": "ws", "wss": "wss"}
_LOOPBACK = ("127.0.0.1", "::1", "localhost")
_MOST_BYTES = 16 * 1024 * 1024


def address(url: str, path: str) -> str:
    parts = urlsplit(url)
    if parts.scheme not in _SCHEMES or not parts.hostname or parts.username:
        raise ValueError("Give the venue's HTTP address with no user in it, such as http://127.0.0.1:8080")
    return f"{_SCHEMES[parts.scheme]}://{parts.netloc}{parts.path.rstrip('/').removesuffix(path)}{path}"


def dial(uri: str, tls: ssl.SSLContext | None) -> Awaitable[ClientConnection]:
    options: dict[str, Any] = {"ssl": tls} if tls else {}
    if urlsplit(uri).hostname in _LOOPBACK:
        options["proxy"] = None
    return connect(
        uri, compression=None, max_size=_MOST_BYTES, open_timeout=None, close_timeout=2, logger=_frames, **options
    )


@as_stored()
def read(adapter: TypeAdapter[Any], data: str | bytes) -> Message | None:
    """New fields are ignored. A message that this version cannot read is passed over with a warning."""
    try:
        message: Message = adapter.validate_json(data, extra="ignore")
    except ValidationError as error:
        logger.warning("A message was passed over; a newer skontro may read it. %s", describe(error))
        return None
    return message
