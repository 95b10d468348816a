"""A file as a download, up to the length that its reader may see."""

import asyncio
from collections.abc import AsyncIterator

from fastapi.responses import StreamingResponse

from skontro_publication.catalogue import DayFile
from skontro_web import HEADERS

BLOCK_BYTES = 256 * 1024
CSV = "text/csv; charset=utf-8"


def attachment(name: str) -> dict[str, str]:
    return HEADERS | {"Content-Disposition": f'attachment; filename="{name}.csv"'}


def download(entry: DayFile, name: str) -> StreamingResponse:
    headers = attachment(f"{name}-{entry.day}") | {"Content-Length": str(entry.length)}
    return StreamingResponse(_blocks(entry), media_type=CSV, headers=headers)


async def _blocks(entry: DayFile) -> AsyncIterator[bytes]:
    left = entry.length
    with open(entry.path, "rb") as file:
        while left and (block := await asyncio.to_thread(file.read, min(left, BLOCK_BYTES))):
            left -= len(block)
            yield block
