"""The line between the two processes: a pair of sockets that nobody else holds."""

import asyncio
import pickle
import socket
from typing import Any, Literal, Self

SERVICES = ("store", "publication", "surveillance")
"""Of publication, the pages stay in the main process, which has the HTTP port."""

Word = Literal["start", "settle", "metrics", "stop", "problems", "failed"]
"""The main process says the first four, and each is said back when it is done."""


class Line:
    def __init__(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        self._reader = reader
        self._writer = writer

    @classmethod
    async def over(cls, end: socket.socket) -> Self:
        return cls(*await asyncio.open_connection(sock=end))

    def say(self, word: Word, value: object = None) -> None:
        if not self._writer.is_closing():
            data = pickle.dumps((word, value))
            self._writer.write(len(data).to_bytes(4) + data)

    async def hear(self) -> tuple[Word, Any] | None:
        """None when the other process has ended, however it did."""
        try:
            size = int.from_bytes(await self._reader.readexactly(4))
            heard: tuple[Word, Any] = pickle.loads(await self._reader.readexactly(size))
        except (asyncio.IncompleteReadError, ConnectionError):
            return None
        return heard

    def close(self) -> None:
        self._writer.close()
