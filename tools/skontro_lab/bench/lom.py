"""A LOM with one open instrument, for the benchmarks that need no log."""

import gc
import time
from collections.abc import Callable
from datetime import datetime
from decimal import Decimal

from skontro_lom.partition import Partition
from skontro_records.codec import to_record
from skontro_records.structs.actions import Admit, SetRules
from skontro_records.structs.inputs import Command, FromParticipant
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.requests import AnyRequest, NewOrder
from skontro_records.structs.rules import Rules
from skontro_rules.calendar import to_micros
from skontro_rules.profiles import load_rules
from skontro_schemas.terms import Side

ISIN = "DE0007164600"
START = to_micros(datetime(2026, 3, 2, 10))


def open_partition() -> Partition:
    partition = Partition(0)
    for action in (
        SetRules(rules=to_record(load_rules("lsx"), Rules)),
        Admit(instrument=Instrument(isin=ISIN, class_="dax", band=6)),
    ):
        partition.apply(Command(at=START, command_id=action.action, by="bench", why="bench", action=action))
    return partition


def resting(number: int) -> tuple[Side, Decimal]:
    """Buys from 90 down and sells from 110 up, at a thousand prices each."""
    away = Decimal(number // 2 % 1000 * 2).scaleb(-2)
    return ("sell", 110 + away) if number % 2 else ("buy", 90 - away)


def resting_order(number: int) -> FromParticipant:
    side, limit = resting(number)
    return sent(
        NewOrder(
            request_id=f"r{number}", order_id=f"order-{number:012}", isin=ISIN, side=side, qty=Decimal(10), limit=limit
        )
    )


def sent(request: AnyRequest) -> FromParticipant:
    return FromParticipant(at=START, isin=ISIN, participant="BROKER", login="BROKER", request=request)


def rate(count: int, work: Callable[[], object]) -> float:
    """By processor time, which other programs disturb less. The set-up's objects are kept from the collector."""
    gc.collect()
    gc.freeze()
    try:
        began = time.process_time()
        work()
        return count / (time.process_time() - began)
    finally:
        gc.unfreeze()
