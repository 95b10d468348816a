"""Opens the log that the settings name."""

from skontro_log import KafkaSettings, Log
from skontro_runtime.settings import Settings


async def open_log(settings: Settings, *, read_only: bool = False) -> Log:
    """Kafka if the settings name a broker, else the embedded log. Read-only, that opens beside a running venue."""
    if settings.kafka:
        from skontro_log.kafka import KafkaLog

        return await KafkaLog.connect(kafka_settings(settings))
    from skontro_log.embedded import EmbeddedLog

    return EmbeddedLog(settings.data, read_only=read_only)


def kafka_settings(settings: Settings) -> KafkaSettings:
    assert settings.kafka
    return KafkaSettings(
        brokers=tuple(settings.kafka.split(",")),
        prefix=settings.kafka_prefix,
        replication=settings.kafka_replication,
        username=settings.kafka_username,
        password=settings.kafka_password,
        mechanism=settings.kafka_mechanism,
        tls=settings.kafka_tls,
        ca_file=settings.kafka_ca_file,
        connect_seconds=settings.connect_timeout,
        session_seconds=settings.claim_timeout,
    )
