"""Which structs each topic holds, and where a message goes."""

from typing import Any

from skontro_records.base import Message
from skontro_records.structs.control import AnyControl
from skontro_records.structs.events import AnyEvent, Event
from skontro_records.structs.findings import AnyFinding
from skontro_records.structs.inputs import AnyInput, Input
from skontro_records.structs.market_data import AnyMarketData
from skontro_records.structs.records import ActionRecorded, AnyRefusal, DeadLetter
from skontro_records.structs.reference import AnyReference
from skontro_schemas import topics

RECORDS: dict[str, Any] = {
    topics.INPUT: AnyInput,
    topics.EVENTS: AnyEvent,
    topics.CONTROL: AnyControl,
    topics.REFUSALS: AnyRefusal,
    topics.ACTIONS: ActionRecorded,
    topics.FINDINGS: AnyFinding,
    topics.REFERENCE: AnyReference,
    topics.MARKET_DATA: AnyMarketData,
    topics.DEAD_LETTERS: DeadLetter,
}


def partitions_of(message: Message, count: int) -> range:
    """The partitions of its topic that get the message. An input that names no partition or ISIN goes to all."""
    number = 0
    if isinstance(message, Event | Input) and message.partition is not None:
        number = message.partition
    elif isinstance(message, Input):
        if message.isin is None:
            return range(count)
        number = topics.partition_of(message.isin, count)
    return range(number, number + 1)
