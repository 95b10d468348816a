"""How to reach and trust Kafka."""

import contextlib
import ssl
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from skontro_base.errors import UserError

if TYPE_CHECKING:
    from skontro_log.kafka_tokens import Tokens

REQUEST_TIMEOUT_MS = 5000


@dataclass(frozen=True, slots=True, kw_only=True)
class KafkaSettings:
    brokers: tuple[str, ...]
    """Each as HOST:PORT."""
    prefix: str
    """Stands before the name of each topic and group."""
    replication: int | None
    username: str | None
    password: str | None = field(repr=False)
    mechanism: str
    tokens: "Tokens | None"
    """For OAUTHBEARER."""
    tls: bool
    ca_file: Path | None
    certificate: Path | None
    key: Path | None
    key_password: str | None = field(repr=False)
    connect_seconds: float
    session_seconds: float
    """The silence after which a group gives a member's partitions to others."""

    def client_options(self) -> dict[str, Any]:
        """The keywords that every aiokafka client takes."""
        protocol = "SSL" if self.tls else "PLAINTEXT"
        options: dict[str, Any] = {"bootstrap_servers": list(self.brokers), "client_id": "skontro"}
        if self.tokens:
            protocol = f"SASL_{protocol}"
            options["sasl_mechanism"] = self.mechanism
            options["sasl_oauth_token_provider"] = self.tokens
        elif self.username:
            protocol = f"SASL_{protocol}"
            options["sasl_mechanism"] = self.mechanism
            options["sasl_plain_username"] = self.username
            options["sasl_plain_password"] = self.password or ""
        return options | {"security_protocol": protocol, "ssl_context": self.tls_context()}

    def tls_context(self) -> ssl.SSLContext | None:
        if not self.tls:
            return None
        context = trusting(self.ca_file)
        context.sslobject_class = _PromptClose
        if self.certificate:
            try:
                # Without a password, OpenSSL would ask for one at the terminal.
                context.load_cert_chain(self.certificate, self.key, self.key_password or "")
            except (OSError, ValueError) as error:
                raise UserError(
                    f"Cannot use kafka_tls_certificate and kafka_tls_key: {error}. Name PEM files that belong "
                    "together, and give kafka_tls_key_password if the key is encrypted."
                ) from None
        return context


class _PromptClose(ssl.SSLObject):
    """Sends close_notify, and does not wait for the broker's. A broker may send none, and uvloop would wait 30 s."""

    def unwrap(self) -> None:
        with contextlib.suppress(ssl.SSLWantReadError):
            super().unwrap()


def trusting(ca_file: Path | None) -> ssl.SSLContext:
    """A client's context that trusts the authorities in this file, or else the system's."""
    try:
        return ssl.create_default_context(cafile=ca_file)
    except OSError as error:
        raise UserError(f"Cannot read kafka_ca_file {ca_file}: {error}. Name a PEM file.") from None
