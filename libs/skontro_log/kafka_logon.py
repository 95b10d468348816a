"""A trial logon, which says why a broker does not let us in. aiokafka's clients report each cause as an outage."""

import asyncio
import ssl
from collections.abc import Iterable
from typing import Any

from aiokafka import errors
from aiokafka.conn import AIOKafkaConnection, OAuthAuthenticator, collect_hosts
from aiokafka.protocol.metadata import MetadataRequest

from skontro_base.errors import UserError
from skontro_log.base import RETRY_SECONDS
from skontro_log.kafka_settings import REQUEST_TIMEOUT_MS, KafkaSettings
from skontro_log.records import Unavailable

Address = tuple[str, int]

WRONG_NAME = (62, 64)
"""OpenSSL's codes for a certificate that lacks the host name, or the IP address."""


async def try_logon(settings: KafkaSettings) -> None:
    """Raises `UserError`: at once for a refusal, and after `connect_seconds` for an outage."""
    if not (settings.tls or settings.username or settings.tokens):
        return
    outage = "no answer"
    try:
        async with asyncio.timeout(settings.connect_seconds):
            while True:
                try:
                    named = [(host, port) for host, port, _ in collect_hosts(list(settings.brokers))]
                    advertised = await _log_on_to_any(settings, named)
                    if not set(advertised) <= set(named):  # clients go on under these names
                        await _log_on_to_any(settings, advertised)
                    return
                except Unavailable as error:
                    outage = str(error)
                    await asyncio.sleep(RETRY_SECONDS)
    except TimeoutError:
        raise UserError(
            f"Cannot reach Kafka at {','.join(settings.brokers)}: {outage}. Check that the broker runs and listens "
            "there, and that it takes this user name, password or token, and TLS setting."
        ) from None


async def _log_on_to_any(settings: KafkaSettings, brokers: Iterable[Address]) -> list[Address]:
    """One broker that lets us in is enough. If none does, a refusal says more than an outage."""
    trials = [asyncio.create_task(_log_on(settings, *broker)) for broker in brokers]
    failures: list[Exception] = []
    try:
        for trial in asyncio.as_completed(trials):
            try:
                return await trial
            except (UserError, Unavailable) as error:
                failures.append(error)
    finally:
        for task in trials:
            task.cancel()
        await asyncio.gather(*trials, return_exceptions=True)
    raise next((failure for failure in failures if isinstance(failure, UserError)), failures[0])


async def _log_on(settings: KafkaSettings, host: str, port: int) -> list[Address]:
    """The brokers' addresses, as this one advertises them."""
    if settings.tokens:
        await settings.tokens.current()  # inside aiokafka, its error would become a connection error
    options = settings.client_options()
    del options["bootstrap_servers"]
    connection = _Connection(host, port, **options, request_timeout_ms=REQUEST_TIMEOUT_MS)
    try:
        await connection.connect()
        metadata = await connection.send(MetadataRequest([]))
    except (errors.KafkaError, OSError, EOFError) as error:
        raise _meaning(error, settings, f"{host}:{port}") from None
    finally:
        connection.close()
    return [(broker["host"], broker["port"]) for broker in metadata.to_object()["brokers"]]


def _meaning(error: BaseException, settings: KafkaSettings, broker: str) -> Exception:
    while error.__cause__ and not isinstance(error, ssl.SSLError | TimeoutError):
        error = error.__cause__
    match error:
        case ssl.SSLCertVerificationError():
            advice = (
                "Use a name that the certificate holds, in kafka and in the broker's advertised.listeners."
                if error.verify_code in WRONG_NAME
                else "Check the certificate, and that kafka_ca_file holds the authority which signed it."
            )
            return UserError(f"Cannot trust Kafka at {broker}: {error.verify_message.rstrip('.')}. {advice}")
        case ssl.SSLError() if "CERTIFICATE" in str(error.reason) or "UNKNOWN_CA" in str(error.reason):
            problem = "refuses the client certificate in" if settings.certificate else "needs a client certificate in"
            return UserError(
                f"Kafka at {broker} {problem} kafka_tls_certificate ({error.reason}). "
                "Give one that has not expired, from an authority that the broker trusts."
            )
        case errors.SaslAuthenticationFailed():
            what = f"token from {settings.tokens.setting}" if settings.tokens else "kafka_username or kafka_password"
            return UserError(f"Kafka at {broker} refuses the {what}: {' '.join(map(str, error.args))[:300]}")
        case errors.UnsupportedSaslMechanismError():
            return UserError(f"Kafka at {broker} does not offer {settings.mechanism}. Check kafka_mechanism.")
        case errors.IllegalSaslStateError():
            return UserError(f"Kafka at {broker} takes no SASL on this port. Check the port and kafka_mechanism.")
        case ssl.SSLError():
            return Unavailable(f"TLS with {broker} fails ({error.reason})")
        case EOFError() | ConnectionResetError() | BrokenPipeError():
            return Unavailable(f"{broker} hangs up, as it does if it expects other TLS, SASL or a client certificate")
    return Unavailable(f"{broker} does not answer ({type(error).__name__})")


class _Bearer(OAuthAuthenticator):  # type: ignore[misc]
    """A broker refuses a token by a challenge (RFC 7628, section 3.2.2), which aiokafka takes for a welcome."""

    async def step(self, payload: bytes | None) -> Any:
        if payload:
            raise errors.SaslAuthenticationFailed(payload.decode(errors="replace"))
        return await super().step(payload)


class _Connection(AIOKafkaConnection):  # type: ignore[misc]
    def authenticator_oauth(self) -> _Bearer:
        return _Bearer(sasl_oauth_token_provider=self._sasl_oauth_token_provider)
