"""What can be struck, and how to tell that it is well again. Every signal goes to a process that we started."""

import asyncio
import contextlib
import re
import subprocess
from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any

import asyncpg
import httpx
from aiokafka.admin import AIOKafkaAdminClient
from aiokafka.errors import KafkaError

from skontro_lab.chaos.cluster import LOMS, NODES, PARTITIONS, Cluster
from skontro_schemas import topics

FREEZER = 'kill -STOP "$@"; read -r _; kill -CONT "$@"'
"""Its input closes however we end, so nothing stays frozen."""


class Target(ABC):
    def __init__(self, cluster: Cluster) -> None:
        self._cluster = cluster

    @abstractmethod
    async def aim(self, choice: int) -> list[int]:
        """The ids of its processes, once it is well. Where there are several candidates, `choice` picks one."""

    @abstractmethod
    async def kill(self) -> None:
        """Kill what was aimed at, and start it again at once."""

    @abstractmethod
    async def is_well(self) -> bool: ...


class Service(Target):
    def __init__(self, cluster: Cluster, http: httpx.AsyncClient, *names: str) -> None:
        super().__init__(cluster)
        self._http = http
        self._names = names

    async def aim(self, choice: int) -> list[int]:
        self._name = self._names[choice % len(self._names)]
        return [self._cluster.servers[self._name].pid]

    async def kill(self) -> None:
        self._cluster.servers[self._name].kill()
        self._cluster.launch(self._name)

    async def is_well(self) -> bool:
        return all([await self._cluster.page(self._http, name, "/healthz") for name in self._names])


class Loms(Service):
    def __init__(self, cluster: Cluster, http: httpx.AsyncClient) -> None:
        super().__init__(cluster, http, *LOMS)

    async def is_well(self) -> bool:
        share = re.compile(rf"^skontro_lom_partitions {PARTITIONS // len(LOMS)}\b", re.MULTILINE)
        pages = [await self._cluster.page(self._http, name, "/metrics") for name in LOMS]
        return all(share.search(page or "") for page in pages) and await super().is_well()


class Broker(Target):
    """The node that leads one of the input's partitions."""

    async def aim(self, choice: int) -> list[int]:
        self._node = self._leaders[choice % len(self._leaders)]
        return [self._cluster.kafka.servers[self._node].pid]

    async def kill(self) -> None:
        self._cluster.kafka.restart(self._node, wait=False)

    async def is_well(self) -> bool:
        described = await self._describe()
        self._leaders: list[int] = [partition["leader"] for partition in described.get(topics.INPUT, ())]
        in_sync = all(len(partition["isr"]) == NODES for some in described.values() for partition in some)
        return in_sync and min(self._leaders, default=-1) >= 0

    async def _describe(self) -> dict[str, list[dict[str, Any]]]:
        """The partitions of each topic, or nothing while a node is missing."""
        admin = AIOKafkaAdminClient(bootstrap_servers=self._cluster.kafka.address, request_timeout_ms=5000)
        try:
            await admin.start()
            if len((await admin.describe_cluster())["brokers"]) < NODES:
                return {}
            return {found["topic"]: found["partitions"] for found in await admin.describe_topics()}
        except (KafkaError, OSError):
            return {}
        finally:
            await admin.close()


class PostgresTarget(Target):
    async def aim(self, choice: int) -> list[int]:
        assert self._cluster.postgres.server
        workers = await fetch(self._cluster, "SELECT pid FROM pg_stat_activity WHERE pid <> pg_backend_pid()")
        return [self._cluster.postgres.server.pid, *(row["pid"] for row in workers)]

    async def kill(self) -> None:
        await asyncio.to_thread(self._cluster.postgres.kill)
        await asyncio.to_thread(self._cluster.postgres.start)

    async def is_well(self) -> bool:
        return self._cluster.postgres.running


def targets(cluster: Cluster, http: httpx.AsyncClient) -> dict[str, Target]:
    services: dict[str, Target] = {name: Service(cluster, http, name) for name in cluster.servers if name not in LOMS}
    return services | {"lom": Loms(cluster, http), "broker": Broker(cluster), "database": PostgresTarget(cluster)}


@contextlib.contextmanager
def frozen(pids: list[int]) -> Iterator[None]:
    command = ["sh", "-c", FREEZER, "freezer", *map(str, pids)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.DEVNULL, start_new_session=True):
        yield


async def fetch(cluster: Cluster, query: str) -> list[Any]:
    connection = await asyncpg.connect(cluster.postgres.url)
    try:
        return list(await connection.fetch(query))
    finally:
        await connection.close()
