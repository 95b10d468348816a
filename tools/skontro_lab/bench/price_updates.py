"""Feed updates that trigger nothing: through the LOM, and through nautilus-trader's backtest engine."""

import random
from collections.abc import Iterator
from decimal import Decimal

from skontro_lab.bench import lom
from skontro_lab.bench.harness import Bench, Figure
from skontro_lom.partition import Partition
from skontro_records import codec
from skontro_records.structs.events import FeedUpdated
from skontro_records.structs.inputs import FromMaker
from skontro_records.structs.maker import Feed
from skontro_schemas import topics

UPDATES = 100_000
FEW, MANY = 100, 100_000
SIZE = Decimal(500)


def measure(bench: Bench) -> Iterator[Figure]:
    flow = prices(bench.sized(UPDATES))
    records, partition = _records(flow), _with_orders(FEW)
    peer = None
    if bench.has_peer("nautilus_trader", "nautilus-trader"):
        from skontro_lab.bench.nautilus_peer import price_updates

        peer = lambda: price_updates(flow, FEW)  # noqa: E731
    yield bench.compare("price_updates", "updates/s", lambda: _run(partition, records), peer, "nautilus-trader")


def measure_scaling(bench: Bench) -> Iterator[Figure]:
    records = _records(prices(bench.sized(UPDATES)))
    few, many = _with_orders(FEW), _with_orders(bench.sized(MANY))
    yield bench.compare(
        "price_updates_scaling",
        "updates/s",
        lambda: _run(many, records),
        lambda: _run(few, records),
        f"ours with {FEW} resting orders",
    )


def prices(count: int) -> list[tuple[Decimal, Decimal]]:
    """A seeded walk between 95 and 105, which reaches no resting order."""
    walk, cents, flow = random.Random(1), 10_000, []
    for _ in range(count):
        cents = min(10_500, max(9_500, cents + walk.choice((-2, 2))))
        flow.append((Decimal(cents).scaleb(-2), Decimal(cents + 10).scaleb(-2)))
    return flow


def _records(flow: list[tuple[Decimal, Decimal]]) -> list[bytes]:
    feeds = (Feed(isin=lom.ISIN, bid=bid, ask=ask, bid_size=SIZE, ask_size=SIZE) for bid, ask in flow)
    return [
        codec.encode(FromMaker(at=lom.START + number, isin=lom.ISIN, maker="MM", message=feed))
        for number, feed in enumerate(feeds)
    ]


def _with_orders(count: int) -> Partition:
    partition = lom.open_partition()
    for number in range(count):
        partition.apply(lom.resting_order(number))
    assert partition.live_orders == count
    return partition


def _run(partition: Partition, encoded: list[bytes]) -> float:
    """Decoded anew for each run, so that no run finds what an earlier one has cached in a record."""
    records = [record for data in encoded if isinstance(record := codec.decode(topics.INPUT, data), FromMaker)]
    before = partition.seq

    def work() -> None:
        for record in records:
            events = partition.apply(record)
        assert isinstance(events[0], FeedUpdated)

    rate = lom.rate(len(records), work)
    assert partition.seq - before == len(encoded)
    return rate
