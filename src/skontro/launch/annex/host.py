"""The main process's side: a host that starts, watches and stops the second process along with its own services."""

import asyncio
import contextlib
import os
import socket
import subprocess
import sys
import time
from collections import defaultdict
from typing import Self

from prometheus_client import Metric

from skontro.launch.annex.line import SERVICES, Line, Word
from skontro_base.signals import Pulse
from skontro_runtime import Clock, Host, Settings, UserError
from skontro_runtime.host import CLOSE_SECONDS, DRAIN_SECONDS

SILENT_SECONDS, SCRAPE_SECONDS = 5, 2


def is_wanted(settings: Settings) -> bool:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return bool(settings.kafka) and (cores > 1 if settings.annex is None else settings.annex)


class HostWithAnnex(Host):
    def __init__(self, settings: Settings, clock: Clock | None = None) -> None:
        super().__init__(settings, clock=clock)
        self._answers: defaultdict[Word, Pulse] = defaultdict(Pulse)
        self._asked_to_start = False
        self._their_problems: dict[str, str | None] | None = None
        self._their_metrics: list[Metric] = []
        self._heard_at = 0.0
        self._their_end: UserError | None = None

    async def __aenter__(self) -> Self:
        ours, theirs = socket.socketpair()
        with theirs:  # It loads its modules while we load ours. The settings hold passwords, so they go by the line.
            command = [sys.executable, "-P", "-m", __package__, str(theirs.fileno())]
            self._process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, pass_fds=[theirs.fileno()], start_new_session=True
            )
        self._line = await Line.over(ours)
        try:
            await super().__aenter__()
        except BaseException:
            await self._dismiss()
            raise
        self.spawn(self._listen())
        return self

    async def start_annex(self) -> None:
        """We claim our own names meanwhile, since Kafka makes each round of claims wait, by default for 3 s."""
        self._asked_to_start = True
        await asyncio.gather(self._ask("start", self.settings), *map(self.claim, self.services))

    def problems(self) -> dict[str, str | None]:
        theirs = self._their_problems or dict.fromkeys(SERVICES, "starting")
        if self._their_problems and time.monotonic() - self._heard_at > SILENT_SECONDS:
            theirs = dict.fromkeys(SERVICES, "its process does not answer")
        ours = super().problems()
        return {name: ours.get(name) or theirs.get(name) for name in ("log", *SERVICES, *ours)}

    async def scrape(self) -> bytes:
        if self._their_problems:
            with contextlib.suppress(TimeoutError, UserError):  # then its last figures stand
                await asyncio.wait_for(self._ask("metrics"), SCRAPE_SECONDS)
        problems, well = self.problems(), Metric("skontro_service_healthy", "", "gauge")
        for name in SERVICES:
            well.add_sample(well.name, {"service": name}, problems[name] is None)
        return self.metrics.render([*self._their_metrics, well])

    async def settle(self) -> None:
        await super().settle()
        if self._their_problems:
            await self._ask("settle")
            await super().settle()  # surveillance's rulings, and the last market data
            await self._ask("settle")  # the events of those rulings

    async def drain(self) -> None:
        await asyncio.gather(super().drain(), self._stop_annex())

    async def abort(self) -> None:
        dismissed = asyncio.create_task(self._dismiss())
        try:
            await super().abort()
        finally:
            await dismissed

    async def _stop_annex(self) -> None:
        if self._asked_to_start:
            async with self._within(f"drain {', '.join(SERVICES)}", DRAIN_SECONDS):
                await self._ask("stop")

    async def _dismiss(self) -> None:
        self._line.close()
        try:
            await asyncio.to_thread(self._process.wait, CLOSE_SECONDS / 2)
        except subprocess.TimeoutExpired:
            self._process.kill()
            await asyncio.to_thread(self._process.wait)

    async def _ask(self, word: Word, value: object = None) -> None:
        if not self._their_end:
            self._line.say(word, value)
            await self._answers[word].wait()
        if self._their_end:
            raise self._their_end

    async def _listen(self) -> None:
        self._their_end = UserError(await self._hear_to_the_end())
        for answer in self._answers.values():
            answer.fire()
        raise self._their_end

    async def _hear_to_the_end(self) -> str:
        """Returns why no more will come."""
        while heard := await self._line.hear():
            word, value = heard
            self._heard_at = time.monotonic()
            if word == "failed":
                return str(value)
            if word == "problems":
                self._their_problems = value
            elif word == "metrics":
                self._their_metrics = value
            self._answers[word].fire()
        return (
            f"The process {self._process.pid}, which ran {', '.join(SERVICES)}, has ended. Start the venue again: "
            "they catch up from the log."
        )
