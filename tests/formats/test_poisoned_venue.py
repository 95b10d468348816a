"""A venue that Skontro 0.1.0 has poisoned with overlong numbers and a date that overflows opens, and loses nothing."""

import asyncio
from datetime import timedelta
from decimal import Decimal

from skontro.backup.restore import restore
from skontro.launch.postgres import EmbeddedPostgres
from skontro_records import codec
from skontro_schemas import topics
from tests.formats.opening import as_broker, running
from tests.formats.test_released_venues import audited
from tests.formats.write_poisoned import FAR, FIXTURE, OVERLONG
from tests.support.venue import query
from tests.venue import brokers


async def test_it_opens_trades_on_and_audits_clean(tmp_path):
    data = tmp_path / "data"
    made_at = (await asyncio.to_thread(restore, FIXTURE, data)).made_at
    with EmbeddedPostgres(data / "postgres") as postgres:
        for minutes in (1, 2):
            async with running(data, made_at + timedelta(minutes=minutes), postgres=postgres.url, partitions=2) as host:
                assert not any(host.problems().values())
                reference_data = host.services["console"].reference_data
                assert FAR not in reference_data.instruments
                assert reference_data.instruments[brokers.SAP].first_day is None
                await host.settle()
                in_force = {
                    worker.partition.venue.rules.price_collar for worker in host.services["lom"].workers.values()
                }
                assert in_force == {reference_data.rules.price_collar} == {Decimal(OVERLONG)}
                assert (await as_broker(host, brokers.fill))[527]
                chunks = [chunk async for chunk in host.log.scan(topics.ACTIONS, 0)]
                actions = [codec.decode(topics.ACTIONS, it.value) for chunk in chunks for it in chunk.records]
        assert not [it for it in {it.command_id: it for it in actions}.values() if it.outcome == "sent" and not it.text]

        resting = query(postgres.url, "SELECT order_id FROM orders WHERE status = 'open' AND tif = 'gtc'")
        names = {f"{run}-{name}" for run in ("stopped", "killed") for name in ("before", "limit", "after")}
        assert {row["order_id"] for row in resting} == names | {"waiting"}
        refused = query(postgres.url, "SELECT request_id FROM order_events WHERE event = 'rejected'")
        names = [f"{run}-{name}" for run in ("killed", "stopped") for name in ("qty", "unlisted")]
        assert sorted(row["request_id"] for row in refused) == names
        checked = await audited(data, postgres.url)
        assert checked["replayed events"] == checked["events"]
