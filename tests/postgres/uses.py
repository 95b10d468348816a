import asyncio
import csv
import os
import subprocess
import sys
from pathlib import Path

import pytest
from sqlalchemy import exc, text

from skontro.audit import audit
from skontro_console.database import StoreDown, StoreReader
from skontro_reports.rts24 import order_records
from skontro_rules.reference_data import ReferenceData
from skontro_runtime import MemoryLog
from skontro_store.rebuild import rebuild
from tests.store.conftest import Bench
from tests.store.events import DAY, EventFactory

ORDERS = 6


async def run(*command, url):
    environment = os.environ | {"SKONTRO_POSTGRES": url}
    options = {"capture_output": True, "text": True, "env": environment, "cwd": Path(__file__).parents[2]}
    done = await asyncio.to_thread(subprocess.run, [sys.executable, "-m", *command], **options)
    return done.returncode, done.stdout + done.stderr


async def use_for_everything(url, folder):
    """Migrate, store, rebuild, audit, and read as the console does."""
    bench, events = Bench(url, folder), EventFactory()
    async with bench.running():
        for _ in range(ORDERS):
            for half in (order := events.filled_order())[:2], order[2:]:  # the second half updates stored rows
                await bench.put(*half)
        assert bench.store._errors._value.get() == 0
    assert await _differences_in_the_store(bench) == []
    async with bench.host() as host:
        assert await rebuild(host, lambda done, total: None) == 4 * ORDERS
    assert await _differences_in_the_store(bench) == []

    reader = StoreReader(url)
    try:
        filled = text("SELECT count(*) FROM orders_v1 WHERE status = :status").bindparams(status="filled")
        for _ in range(3):
            assert await asyncio.gather(*(reader.rows(filled, 60) for _ in range(4))) == [[{"count": ORDERS}]] * 4
        async with reader.connection() as connection:
            exported = "".join([part async for part in order_records(connection, ReferenceData(), DAY, DAY)])
        assert len(list(csv.DictReader(exported.splitlines()))) == 2 * ORDERS
        async with reader.connection() as connection:
            with pytest.raises(exc.DBAPIError, match="read-only transaction"):
                await connection.execute(text("DELETE FROM orders"))
    finally:
        await reader.close()


async def _differences_in_the_store(bench):
    """The made-up events have no inputs, which the rest of the audit would find."""
    report = await audit(MemoryLog(bench.storage), postgres=bench.url)
    assert report.checked["store rows"] >= 4 * ORDERS
    return [difference for difference in report.differences if difference.source == "store"]


async def console_says(url):
    reader = StoreReader(url)
    try:
        with pytest.raises(StoreDown) as raised:
            await reader.rows(text("SELECT 1"), 60)
    finally:
        await reader.close()
    return str(raised.value)
