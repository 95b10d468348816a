"""The log: topics of ordered, durable records, on Kafka, in a SQLite file, or in memory."""

from skontro_log.base import Assignment, Log, Reader
from skontro_log.kafka_settings import KafkaSettings
from skontro_log.memory import MemoryLog, MemoryStorage
from skontro_log.records import (
    Chunk,
    ProducerBatch,
    Record,
    RecordsDropped,
    RecordUnreadable,
    TopicPartition,
    TopicSpec,
    Unavailable,
)

__all__ = [
    "Assignment",
    "Chunk",
    "KafkaSettings",
    "Log",
    "MemoryLog",
    "MemoryStorage",
    "ProducerBatch",
    "Reader",
    "Record",
    "RecordUnreadable",
    "RecordsDropped",
    "TopicPartition",
    "TopicSpec",
    "Unavailable",
]
