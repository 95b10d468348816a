"""Opens the log that the settings name."""

from typing import TYPE_CHECKING

from skontro_base.errors import UserError
from skontro_log import KafkaSettings, Log
from skontro_log.kafka_settings import trusting
from skontro_runtime.settings import Settings

if TYPE_CHECKING:
    from skontro_log.kafka_tokens import Tokens

NEEDS = {
    "kafka_tls_certificate": ["kafka_tls"],
    "kafka_tls_key": ["kafka_tls_certificate"],
    "kafka_tls_key_password": ["kafka_tls_certificate"],
    "kafka_token_url": ["kafka_client_id", "kafka_client_secret"],
    "kafka_client_id": ["kafka_token_url"],
    "kafka_client_secret": ["kafka_token_url"],
    "kafka_token_scope": ["kafka_token_url"],
}
"""Settings that would have no effect without others."""


async def open_log(settings: Settings, *, read_only: bool = False) -> Log:
    """Kafka if the settings name a broker, else the embedded log. Read-only, that opens beside a running venue."""
    if settings.kafka:
        from skontro_log.kafka import KafkaLog

        return await KafkaLog.connect(kafka_settings(settings))
    from skontro_log.embedded import EmbeddedLog

    return EmbeddedLog(settings.data, read_only=read_only)


def kafka_settings(settings: Settings) -> KafkaSettings:
    """Raises `UserError` for settings that do not go together."""
    assert settings.kafka
    for name, others in NEEDS.items():
        if getattr(settings, name) and (missing := [other for other in others if not getattr(settings, other)]):
            raise UserError(f"{name} is set without {' and '.join(missing)}. Set that too, or leave {name} out.")
    return KafkaSettings(
        brokers=tuple(settings.kafka.split(",")),
        prefix=settings.kafka_prefix,
        replication=settings.kafka_replication,
        username=settings.kafka_username,
        password=settings.kafka_password,
        mechanism=settings.kafka_mechanism,
        tokens=_tokens(settings),
        tls=settings.kafka_tls,
        ca_file=settings.kafka_ca_file,
        certificate=settings.kafka_tls_certificate,
        key=settings.kafka_tls_key,
        key_password=settings.kafka_tls_key_password,
        connect_seconds=settings.connect_timeout,
        session_seconds=settings.claim_timeout,
    )


def _tokens(settings: Settings) -> "Tokens | None":
    file, url, pairs = settings.kafka_token_file, settings.kafka_token_url, settings.kafka_token_extensions
    if settings.kafka_mechanism != "OAUTHBEARER":
        if file or url or pairs:
            raise UserError("The kafka_token_* settings need kafka_mechanism=OAUTHBEARER. Set it, or leave them out.")
        return None
    if bool(file) == bool(url):
        raise UserError("OAUTHBEARER needs either kafka_token_file or kafka_token_url. Set one of the two.")
    if settings.kafka_username or settings.kafka_password:
        raise UserError("OAUTHBEARER takes no kafka_username or kafka_password: the token names the user.")
    from skontro_log.kafka_tokens import ClientCredentials, TokenFile

    extensions = dict(pair.split("=", 1) for pair in pairs.split(",")) if pairs else {}
    if file:
        return TokenFile(file, extensions)
    assert url and settings.kafka_client_id and settings.kafka_client_secret
    trust = trusting(settings.kafka_ca_file)
    if settings.kafka_ca_file:
        trust.load_default_certs()  # a private broker's tokens often come from a public provider
    client, secret = settings.kafka_client_id, settings.kafka_client_secret
    return ClientCredentials(url, client, secret, settings.kafka_token_scope, trust, extensions)
