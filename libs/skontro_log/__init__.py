"""The log: topics of ordered, durable records, on Kafka, in a SQLite file, or in memory."""

from skontro_log.base import Claim, Log, Reader
from skontro_log.memory import MemoryLog, MemoryStorage
from skontro_log.records import Chunk, ProducerBatch, Record, RecordsDropped, TopicPartition, TopicSpec, Unavailable
from skontro_runtime.settings import Settings

__all__ = [
    "Chunk",
    "Claim",
    "Log",
    "MemoryLog",
    "MemoryStorage",
    "ProducerBatch",
    "Reader",
    "Record",
    "RecordsDropped",
    "TopicPartition",
    "TopicSpec",
    "Unavailable",
    "open_log",
]


async def open_log(settings: Settings, *, read_only: bool = False) -> Log:
    """Kafka if the settings name a broker, else the embedded log. Read-only, that opens beside a running venue."""
    if settings.kafka:
        from skontro_log.kafka import KafkaLog

        return await KafkaLog.connect(settings)
    from skontro_log.embedded import EmbeddedLog

    return EmbeddedLog(settings.data, read_only=read_only)
