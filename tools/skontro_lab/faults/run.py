"""One seed: a trading day under faults, time to recover, and the verdict."""

import asyncio
import hashlib
import logging
import tempfile
from collections import Counter
from collections.abc import Awaitable, Callable, Coroutine, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import structlog

from skontro.audit import audit
from skontro_base.signals import cancel
from skontro_lab.faults import setup
from skontro_lab.faults.dice import Dice
from skontro_lab.faults.disk import faulty_disk
from skontro_lab.faults.fix_member import FixMember
from skontro_lab.faults.judge import judge
from skontro_lab.faults.loop import FaultLoop
from skontro_lab.faults.members import KafkaMember, Member, SocketMember
from skontro_lab.faults.mischief import Mischief
from skontro_lab.faults.world import APART, TOGETHER, World
from skontro_runtime import MemoryLog
from skontro_schemas.actions import floor, market, oversight
from skontro_schemas.actions.base import Action

T = TypeVar("T")
Script = Callable[[World, list[Member]], Awaitable[None]]

REQUESTS_PER_SECOND = 1.5
RECOVERY_SECONDS = 60
_MEMBERS: dict[str, type[Member]] = {"websocket": SocketMember, "fix": FixMember, "kafka": KafkaMember}
_MEMORY = Path("/dev/shm")


@dataclass(frozen=True)
class Outcome:
    seed: int
    findings: list[str]
    faults: Counter[str]
    crashes: Counter[str]
    work: Counter[str]
    fingerprint: str
    """Of all input, all events and all reports. The same seed and the same code give the same."""


def run_seed(seed: int) -> Outcome:
    with tempfile.TemporaryDirectory(prefix="skontro-faults-", dir=_MEMORY if _MEMORY.is_dir() else None) as folder:
        return simulate(_play_seed(seed, Path(folder)))


def simulate(main: Coroutine[Any, Any, T]) -> T:
    with _silence(), faulty_disk(), asyncio.Runner(loop_factory=FaultLoop) as runner:
        return runner.run(main)


async def play(world: World, script: Script) -> list[Member]:
    """Run the venue through a script, let it recover, and add the verdict to the world's findings."""
    members = [_MEMBERS[transport](name, world) for name, transport in setup.MEMBERS.items()]
    async with world.running():
        for member in members:
            world.spawn(member.listen())
        await asyncio.sleep(0.5)
        await script(world, members)
        await _recover(world, members)
    if not world.findings:
        report = await audit(MemoryLog(world.broker), files=world.settings.data / "publication", at_rest=True)
        world.findings += [*judge(world.record, members), *(f"audit: {it}" for it in report.differences)]
    return members


async def _play_seed(seed: int, folder: Path) -> Outcome:
    dice = Dice(seed)
    world = World(dice, setup.settings(dice, folder), TOGETHER if dice.chance(0.2) else APART)
    members = await play(world, _trade_under_faults)
    work = _work(world, members)
    return Outcome(seed, world.findings, dice.faults, +world.crashes, work, _fingerprint(world, members))


async def _trade_under_faults(world: World, members: list[Member]) -> None:
    work = [world.spawn(member.trade(REQUESTS_PER_SECOND)) for member in members] + [world.spawn(_manage(world))]
    world.dice.active = True
    mischief = world.spawn(Mischief(world, members).run())
    for _ in range(setup.DAY_SECONDS):
        await asyncio.sleep(0 if world.findings else 1)
    world.dice.active = False
    await cancel(work)
    await mischief


async def _recover(world: World, members: list[Member]) -> None:
    """Wait for the answers, halt trading so that the last report is the last, and have all reports sent again."""
    for _ in range(RECOVERY_SECONDS):
        await asyncio.sleep(1)
        if not await world.all_ready() or not any(member.unanswered for member in members):
            break
    await asyncio.sleep(3)
    if await world.all_ready() and (console := world.console):
        await console.act(market.Interrupt(), why="the simulation ends", timeout=RECOVERY_SECONDS)
        for member in members:
            member.read_all_again()
        await asyncio.sleep(3)


async def _manage(world: World) -> None:
    async def act(action: Action) -> None:
        if console := world.console:
            await console.act(action, why="the simulation")

    dice, trades = world.dice, world.record.trades
    while True:
        await dice.pause(0.5, 4)
        actions: list[Action] = [
            market.CancelOrders(participant=dice.choice(list(setup.MEMBERS))),
            floor.CalculatePrice(isin=setup.INSTRUMENTS[-1].isin),
            *[oversight.Bust(trade_code=dice.choice(trades[-9:])["code"]) for _ in trades[:2]],
        ]
        if world.console:
            world.process("console").spawn(act(dice.choice(actions)))


def _work(world: World, members: list[Member]) -> Counter[str]:
    world.record.catch_up()
    models = {instrument.isin: instrument.model for instrument in setup.INSTRUMENTS}
    work = Counter(f"trades, {models[trade['isin']]}" for trade in world.record.trades)
    work["requests"] = sum(len(member.requests) for member in members)
    work["reports"] = sum(len(member.reports) for member in members)
    work["inside matches that stood"] = sum(event.get("outcome") == "matched" for event in world.record.events)
    work["events"] = len(world.record.events)
    return work


def _fingerprint(world: World, members: list[Member]) -> str:
    shelves = [
        stored.records for (topic, _), stored in sorted(world.broker.partitions.items()) if topic in ("input", "events")
    ]
    return hashlib.sha256(repr([shelves, [member.reports for member in members]]).encode()).hexdigest()[:12]


@contextmanager
def _silence() -> Iterator[None]:
    """The services would report every fault."""
    before = structlog.get_config()
    structlog.configure(wrapper_class=structlog.make_filtering_bound_logger(logging.CRITICAL))
    try:
        yield
    finally:
        structlog.configure(**before)
