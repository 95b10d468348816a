"""The second process itself: `python -m skontro.launch.annex SOCKET_NUMBER`."""

import asyncio
import ctypes
import os
import signal
import socket
import sys
import traceback
from typing import NoReturn

import uvloop

from skontro.launch.annex.line import SERVICES, Line
from skontro.launch.failures import explain
from skontro.launch.services import creator, launch, naming_a_full_disk, serve
from skontro_base.errors import first_cause
from skontro_publication.service import Publishing
from skontro_runtime import Host, Settings
from skontro_runtime.clock import SteadyClock
from skontro_runtime.logging import configure_logging

REPORT_SECONDS = 0.25
PR_SET_PDEATHSIG = 1
CREATORS = {name: Publishing if name == "publication" else creator(name) for name in SERVICES}


class _Host(Host):
    async def _catch_up(self) -> None:
        """The main process has asked for that already. What time is left goes to saving."""


class Annex:
    def __init__(self, line: Line, settings: Settings) -> None:
        self._line = line
        clock = SteadyClock(settings.max_clock_step)
        self._host = _Host(settings, clock=clock)
        self._work = asyncio.create_task(self._run())
        self._work.add_done_callback(self._say_stopped)  # it may be cancelled before its first step

    async def attend(self) -> None:
        while heard := await self._line.hear():
            if heard[0] == "metrics":
                self._line.say("metrics", list(self._host.metrics.collect()))
            elif heard[0] == "settle":
                self._host.spawn(self._settle())
            elif heard[0] == "stop":
                self._work.cancel()

    async def _run(self) -> None:
        try:
            with naming_a_full_disk(self._host.settings.data):
                await self._serve()
        except Exception as error:
            if (text := explain(error)) is None:
                traceback.print_exception(first_cause(error))
            self._line.say("failed", text or f"A service has failed: {first_cause(error)!r}")

    def _say_stopped(self, work: asyncio.Task[None]) -> None:
        if work.cancelled():
            self._line.say("stop")

    async def _serve(self) -> None:
        async with self._host as host:
            for name, create in CREATORS.items():
                host.add(name, create)
            await launch(host, SERVICES)
            self._line.say("problems", host.problems())
            self._line.say("start")
            host.spawn(self._report())
            await serve(host)

    async def _report(self) -> None:
        while True:
            await asyncio.sleep(REPORT_SECONDS)
            self._line.say("problems", self._host.problems())

    async def _settle(self) -> None:
        await self._host.settle()
        self._line.say("settle")


async def main(end: socket.socket) -> NoReturn:
    line = await Line.over(end)
    if heard := await line.hear():
        configure_logging(heard[1])
        await Annex(line, heard[1]).attend()
    os._exit(0)  # It has stopped cleanly by now, or else the main process has crashed, and so does this one.


if __name__ == "__main__":
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):  # the main process chooses the order of stopping
        signal.signal(number, signal.SIG_IGN)
    if sys.platform == "linux":  # a frozen process does not hear the line close, and would keep the venue's files open
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
    uvloop.run(main(socket.socket(fileno=int(sys.argv[1]))))
