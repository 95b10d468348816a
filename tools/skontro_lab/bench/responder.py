"""The whole gateway, on a log in memory where every order is accepted: `responder FOLDER PORT PASSWORD_HASH`."""

import sys
from itertools import count
from pathlib import Path
from typing import Any

import uvloop

from skontro.demo.shares import SHARES
from skontro.launch.services import creator, serve
from skontro_log.memory import MemoryLog
from skontro_records.codec import to_record
from skontro_records.structs.control import Listing, Login, Participant, RuleSettings
from skontro_records.structs.events import OrderAccepted
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.rules import Rules
from skontro_records.structs.trading import OrderState
from skontro_rules.amounts import ZERO
from skontro_rules.profiles import load_rules
from skontro_runtime import Context, Host, Settings
from skontro_schemas import ids, topics

LOGIN = "BROKER1"
OUT_OF_REACH = {"throttle_per_second": [10**9], "venue_throttle_per_second": [10**9], "max_live_orders": 10**8}
"""The throttle counts each message, and refuses none."""


async def respond(context: Context) -> None:
    """Stands in for the LOM, and accepts every order."""
    numbers = [count(1) for _ in range(context.partitions)]
    async for batch in context.follow(topics.INPUT, control=False):
        events = [_accepted(entry, batch.partition, next(numbers[batch.partition])) for entry in batch.messages]
        context.send_to((topics.EVENTS, batch.partition), events)


def _accepted(entry: Any, partition: int, seq: int) -> OrderAccepted:
    request = entry.request
    order = OrderState(
        order_number=ids.order_number(partition, seq),
        order_id=request.order_id,
        participant=entry.participant,
        login=entry.login,
        side=request.side,
        qty=request.qty,
        filled=ZERO,
        status="open",
        tif=request.tif,
        priority=entry.at,
        limit=request.limit,
    )
    return OrderAccepted(
        partition=partition, seq=seq, at=entry.at, isin=entry.isin, request_id=request.request_id, order=order
    )


async def main(folder: str, port: str, password_hash: str) -> None:
    async with Host(Settings(data=Path(folder), fix_port=int(port)), MemoryLog()) as host:
        context = host.context("responder")
        context.send_all(Listing(instrument=to_record(share, Instrument)) for share in SHARES)
        context.send_all(
            [RuleSettings(rules=to_record(load_rules("lsx", OUT_OF_REACH), Rules)), Participant(name=LOGIN)]
        )
        context.send(Login(name=LOGIN, participant=LOGIN, username=LOGIN, password_hash=password_hash))
        await context.flush()
        host.spawn(respond(context))
        await host.start("gateway", creator("gateway"))
        await serve(host)


if __name__ == "__main__":
    uvloop.run(main(*sys.argv[1:]))
