"""A FastStream subscriber, for readers off the order's path that want one record at a time."""

from collections.abc import AsyncIterator

from faststream.kafka import KafkaBroker, TopicPartition
from faststream.security import BaseSecurity, SASLPlaintext, SASLScram256, SASLScram512

from skontro_log.kafka_settings import KafkaSettings

MECHANISMS = {"PLAIN": SASLPlaintext, "SCRAM-SHA-256": SASLScram256, "SCRAM-SHA-512": SASLScram512}


async def subscribe(settings: KafkaSettings, topic: str, offsets: dict[int, int]) -> AsyncIterator[bytes]:
    """The values from these offsets on, by partition. It joins no group, so it leaves no trace on the broker."""
    broker = KafkaBroker(
        list(settings.brokers),
        security=_security(settings),
        client_id="skontro",
        consumer_only=True,
        logger=None,
    )
    subscriber = broker.subscriber(partitions=[TopicPartition(settings.prefix + topic, n) for n in offsets])
    try:
        await broker.start()
        assert subscriber.consumer
        for place in subscriber.consumer.assignment():
            subscriber.consumer.seek(place, offsets[place.partition])
        async for message in subscriber:
            yield message.body
    finally:
        await broker.stop()


def _security(settings: KafkaSettings) -> BaseSecurity:
    context = settings.tls_context()
    if not settings.username:
        return BaseSecurity(context, settings.tls)
    mechanism = MECHANISMS[settings.mechanism]
    return mechanism(settings.username, settings.password or "", context, settings.tls)
