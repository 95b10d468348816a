"""The real parts that tests run on, and what happens where one is missing."""

import asyncio
import contextlib
import os
import shutil
import tempfile
import uuid
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from skontro.launch.kafka import LocalKafka
from skontro.launch.maven import JavaMissing, class_path
from skontro.launch.postgres import EmbeddedPostgres

SHARED_DATA = Path(__file__).parents[3] / "shared" / "data"


def missing(reason):
    """Skip, saying what to install. Where every part must be there, fail."""
    if os.environ.get("SKONTRO_REQUIRE_PARTS") == "1":
        pytest.fail(f"a required part is missing: {reason}", pytrace=False)
    pytest.skip(reason)


def program(*names, package):
    """The path of the first of these programs that is installed."""
    found = next(filter(None, map(shutil.which, names)), None)
    return found or missing(f"{names[0]} is not installed; on Debian: apt-get install {package}")


def real(name):
    """A file or folder that belongs to its publisher, and so lies beside the checkout."""
    path = SHARED_DATA / name
    return path if path.exists() else missing(f"{name} belongs to its publisher, and is not in ../shared/data")


def jars(*artifacts):
    """A class path with these Maven artifacts, each GROUP:NAME:VERSION."""
    try:
        return class_path(*artifacts)
    except JavaMissing as error:
        missing(str(error))


@cache
def docker_answers():
    try:
        import docker

        with contextlib.closing(docker.from_env(timeout=60)) as client:
            return client.ping()
    except Exception:
        return False


@contextlib.contextmanager
def local_kafka(folder, **options):
    """A broker of one's own, to kill or to secure."""
    try:
        kafka = LocalKafka(folder, **options).start()
    except JavaMissing as error:
        missing(f"no Kafka to test on. {error}")
    try:
        yield kafka
    finally:
        kafka.stop()


@dataclass
class Broker:
    address: str
    claim_timeout: float = 6


def _in_memory(folder):
    """A single broker syncs each write, which costs nothing in memory. Without room there, it is `folder`."""
    if os.access("/dev/shm", os.W_OK) and shutil.disk_usage("/dev/shm").free > 4 * 2**30:
        return tempfile.TemporaryDirectory(prefix="skontro-kafka-", dir="/dev/shm")
    return contextlib.nullcontext(folder)


@contextlib.contextmanager
def broker(folder):
    if address := os.environ.get("SKONTRO_TEST_KAFKA"):
        yield Broker(address)
    elif docker_answers():
        from tests.support import containers

        with containers.kafka() as address:
            yield Broker(address)
    else:
        with _in_memory(folder) as place, local_kafka(Path(place)) as kafka:
            yield Broker(kafka.address, claim_timeout=3)


@dataclass
class Database:
    url: str

    def create(self):
        """The URL of a new, empty database on this server."""
        name = f"test_{uuid.uuid4().hex[:12]}"
        self._execute(f"CREATE DATABASE {name}")
        parts = urlsplit(self.url)
        return f"{parts.scheme}://{parts.netloc}/{name}" + (f"?{parts.query}" if parts.query else "")

    def _execute(self, statement):
        from concurrent.futures import ThreadPoolExecutor

        import asyncpg

        async def execute():
            connection = await asyncpg.connect(self.url)
            await connection.execute(statement)
            await connection.close()

        with ThreadPoolExecutor(1) as pool:  # the caller may be inside an event loop
            pool.submit(asyncio.run, execute()).result()


@contextlib.contextmanager
def database(folder):
    if url := os.environ.get("SKONTRO_TEST_POSTGRES"):
        yield Database(url)
    elif docker_answers():
        from tests.support import containers

        with containers.postgres() as url:
            yield Database(url)
    else:
        with EmbeddedPostgres(folder) as postgres:
            yield Database(postgres.url)
