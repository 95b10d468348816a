"""Positions in the log, kept in a session store, so that they are committed with the reports that they stand for."""

from skontro_connectivity.fix import SessionStore
from skontro_log import TopicPartition
from skontro_runtime import Position, Positions


def save_position(store: SessionStore, source: TopicPartition, position: Position) -> None:
    topic, partition = source
    for field, value in zip(Position._fields, position, strict=True):
        store.set_position(f"{field}/{topic}/{partition}", value)


def saved_positions(store: SessionStore) -> Positions:
    """Skontro 0.1.0 saved no fingerprint."""
    saved = store.positions()
    sources = [name.split("/")[1:] for name in saved if name.startswith("offset/")]
    return {
        (topic, int(partition)): Position(*(saved.get(f"{field}/{topic}/{partition}", 0) for field in Position._fields))
        for topic, partition in sources
    }
