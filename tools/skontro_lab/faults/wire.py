"""A member's connection to the gateway. Cutting it loses whatever is on its way, in both directions."""

import asyncio
from collections import deque
from typing import Any

from skontro_base.signals import Pulse, Signal
from skontro_lab.faults.dice import Dice


class Direction:
    def __init__(self, dice: Dice) -> None:
        self.closed = False
        self._dice = dice
        self._frames: deque[bytes] = deque()
        self._changed = Pulse()

    def put(self, frame: bytes) -> None:
        if not self.closed:
            self._frames.append(frame)
            self._changed.fire()

    def close(self, *, lose: bool = False) -> None:
        self.closed = True
        if lose:
            self._frames.clear()
        self._changed.fire()

    async def get(self) -> bytes | None:
        """None once it is closed."""
        while not self._frames and not self.closed:
            await self._changed.wait()
            await self._dice.pause(0.0002, 0.01)
        return self._frames.popleft() if self._frames else None


class Wire:
    def __init__(self, open_wires: list["Wire"], dice: Dice) -> None:
        self.to_venue, self.to_member = Direction(dice), Direction(dice)
        self._open_wires = open_wires
        open_wires.append(self)

    def cut(self) -> None:
        self.to_venue.close(lose=True)
        self.to_member.close(lose=True)
        if self in self._open_wires:
            self._open_wires.remove(self)


class Socket:
    """The gateway's end of a wire, as a WebSocket."""

    client = None

    def __init__(self, wire: Wire) -> None:
        self._wire = wire

    async def accept(self) -> None:
        pass

    async def receive(self) -> dict[str, Any]:
        frame = await self._wire.to_venue.get()
        return {"type": "websocket.disconnect"} if frame is None else {"type": "websocket.receive", "bytes": frame}

    async def send_text(self, text: str) -> None:
        self._wire.to_member.put(text.encode())

    async def close(self) -> None:
        self._wire.to_member.close()


class Transport(asyncio.Transport):
    """The gateway's end of a wire, as a TCP connection."""

    def __init__(self, wire: Wire) -> None:
        super().__init__()
        self._wire = wire
        self._reading = Signal()

    async def serve(self, protocol: asyncio.Protocol) -> None:
        protocol.connection_made(self)
        while (frame := await self._wire.to_venue.get()) is not None:
            await self._reading.wait()
            if not self.is_closing():
                protocol.data_received(frame)
        protocol.connection_lost(ConnectionResetError())

    def write(self, data: bytes | bytearray | memoryview) -> None:
        self._wire.to_member.put(bytes(data))

    def get_write_buffer_size(self) -> int:
        return 0

    def pause_reading(self) -> None:
        self._reading.block(self, "paused")

    def resume_reading(self) -> None:
        self._reading.unblock(self)

    def can_write_eof(self) -> bool:
        return True

    def write_eof(self) -> None:
        self._wire.to_member.close()

    def is_closing(self) -> bool:
        return self._wire.to_venue.closed

    def abort(self) -> None:
        self._wire.cut()
        self.resume_reading()
