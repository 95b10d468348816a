"""How to reach and trust Kafka."""

import ssl
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from skontro_base.errors import UserError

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
    tls: bool
    ca_file: Path | None
    connect_seconds: float
    session_seconds: float
    """The silence after which a group gives a member's partitions to others."""

    def client_options(self) -> dict[str, Any]:
        """The keywords that every aiokafka client takes."""
        protocol = "SSL" if self.tls else "PLAINTEXT"
        options: dict[str, Any] = {"bootstrap_servers": list(self.brokers), "client_id": "skontro"}
        if self.username:
            protocol = f"SASL_{protocol}"
            options["sasl_mechanism"] = self.mechanism
            options["sasl_plain_username"] = self.username
            options["sasl_plain_password"] = self.password or ""
        return options | {"security_protocol": protocol, "ssl_context": self.tls_context()}

    def tls_context(self) -> ssl.SSLContext | None:
        try:
            return ssl.create_default_context(cafile=self.ca_file) if self.tls else None
        except OSError as error:
            raise UserError(f"Cannot read kafka_ca_file {self.ca_file}: {error}. Name a PEM file.") from None
