"""Whether the venue is well, and if not, why."""

import asyncio
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

import httpx
from sqlalchemy import select

from skontro_console import selects
from skontro_console.activity import KINDS
from skontro_console.backend import Backend
from skontro_console.database import StoreDown
from skontro_rules.calendar import to_local
from skontro_runtime import stops
from skontro_schemas import topics
from skontro_schemas.base import SECOND
from skontro_schemas.views import log_positions

Level = Literal["good", "warn", "bad"]
CHECK_SECONDS = 5
OVERDUE_MICROS = 5 * SECOND
STORE_LAG_RECORDS = 50_000


@dataclass(frozen=True, slots=True)
class Check:
    name: str
    level: Level
    text: str


@dataclass(frozen=True, slots=True)
class Status:
    level: Level
    checks: list[Check]
    profile: str
    instruments: int
    participants: int
    phases: dict[str, int] | None
    """Instruments by phase; null while the store cannot say."""
    venue_tier: int
    last_five_minutes: dict[str, int]
    last_event: str | None
    stopped: list[stops.Stop]
    """The partitions that have stopped. `set_aside` lets one go on."""


async def status(backend: Backend, own_problems: Mapping[str, str | None]) -> Status:
    now, reference_data, activity = backend.context.clock.now(), backend.reference_data, backend.activity
    (store, phases), others = await asyncio.gather(_store(backend), _others(backend.options.peer_urls))
    problems = {**others, **own_problems}
    checks = [Check(name, "bad" if problem else "good", problem or "works") for name, problem in problems.items()]
    tier = max(activity.tier(None), reference_data.forced_tiers.get(None, 0))
    counts = {kind: sum(activity.series(kind, now)) for kind in KINDS.values()}
    checks += [store, _throttle(backend, tier), *_troubles(backend, phases or {}, counts["dead_letters"], now)]
    stopped = await _stopped(backend)
    checks += [Check(f"partition {it.partition}", "bad", f"has stopped at input {it.offset}") for it in stopped]
    levels = {check.level for check in checks}
    return Status(
        level="bad" if "bad" in levels else "warn" if "warn" in levels else "good",
        checks=checks,
        profile=reference_data.rules.profile,
        instruments=len(reference_data.instruments),
        participants=len(reference_data.participants),
        phases=phases,
        venue_tier=tier,
        last_five_minutes=counts,
        last_event=to_local(activity.last_event).isoformat() if activity.last_event else None,
        stopped=stopped,
    )


async def _stopped(backend: Backend) -> list[stops.Stop]:
    """The overview must answer while the log is down too."""
    with suppress(TimeoutError):
        async with asyncio.timeout(CHECK_SECONDS if backend.context.available.is_set() else 0):
            return await stops.read(backend.context.snapshots)
    return []


async def _store(backend: Backend) -> tuple[Check, dict[str, int] | None]:
    read_to = {
        partition: at.offset
        for (topic, partition), at in backend.activity_consumer.positions.items()
        if topic == topics.EVENTS
    }
    try:
        positions = await backend.database.rows(select(log_positions).filter_by(topic=topics.EVENTS))
        phases = await backend.database.rows(selects.phase_counts())
    except StoreDown as error:
        return Check("postgres", "bad", str(error)), None
    stored = {row["partition"]: row["next_offset"] for row in positions}
    lag = sum(max(0, offset - stored.get(partition, 0)) for partition, offset in read_to.items())
    check = Check("postgres", "warn", f"{lag:,} events behind") if lag > STORE_LAG_RECORDS else None
    return check or Check("postgres", "good", "works"), {row["phase"]: row["count"] for row in phases}


def _throttle(backend: Backend, tier: int) -> Check:
    reference_data = backend.reference_data
    slowed = [
        name
        for name in reference_data.participants
        if backend.activity.tier(name) or reference_data.forced_tiers.get(name)
    ]
    if tier:
        return Check("throttle", "warn", f"the venue is at tier {tier}")
    if slowed:
        return Check("throttle", "warn", f"holds back {', '.join(slowed[:5])}{' and more' * (len(slowed) > 5)}")
    return Check("throttle", "good", "holds nobody back")


def _troubles(backend: Backend, phases: Mapping[str, int], dead_letters: int, now: int) -> list[Check]:
    overdue = sum(now - waiting.record.at > OVERDUE_MICROS for waiting in backend.processor.core.open.values())
    counted: list[tuple[int, str, Level, str]] = [
        (overdue, "actions", "bad", "not answered yet; the LOM or surveillance is down or behind"),
        (dead_letters, "dead letters", "bad", "in the last five minutes; see the topic dead-letters"),
        (phases.get("interrupted", 0), "trading", "warn", f"of {sum(phases.values()):,} instruments interrupted"),
    ]
    return [Check(name, level, f"{count:,} {text}") for count, name, level, text in counted if count]


async def _others(urls: Sequence[str]) -> dict[str, str | None]:
    """What the venue's other processes say of themselves."""
    if not urls:
        return {}
    async with httpx.AsyncClient(timeout=CHECK_SECONDS, trust_env=False) as client:
        reports = await asyncio.gather(*(_health(client, url) for url in urls))
    return {name: problem for report in reports for name, problem in report.items() if name != "log"}


async def _health(client: httpx.AsyncClient, url: str) -> dict[str, str | None]:
    try:
        parts = dict((await client.get(f"{url}/healthz")).json()["parts"])
    except (httpx.HTTPError, ValueError, KeyError, TypeError):
        return {httpx.URL(url).netloc.decode(): "does not answer"}
    return {name: None if state == "ok" else str(state) for name, state in parts.items()}
