"""The settings of a FIX port, which the gateway and the market-maker adapter each have in their own section."""

import ssl
from pathlib import Path

from pydantic import Field

from skontro_base.errors import UserError
from skontro_fix import Limits
from skontro_runtime.settings import Options
from skontro_schemas.base import DAY, SECOND


class FixOptions(Options):
    fix_tls_certificate: Path | None = Field(None, description="A PEM certificate chain, which switches TLS on for FIX")
    fix_tls_key: Path | None = Field(None, description="Its private key, unless the certificate's file holds that too")
    max_message_bytes: int = Field(64 * 1024, ge=1024, le=256 * 1024, description="The longest message")
    max_connections: int = Field(2_000, ge=1, description="Connections at once, logged on or not")
    logon_timeout: float = Field(10, gt=0, le=3_600, description="Seconds that a new connection has to log on")
    send_buffer_bytes: int = Field(
        4 * 1024 * 1024, ge=64 * 1024, description="What may wait for a peer that has stopped reading"
    )
    max_requests_in_flight: int = Field(
        500, ge=1, description="A participant's unanswered requests, at which its connections are not read"
    )
    resend_days: int = Field(7, ge=1, le=3_650, description="How long delivered messages can still be resent")

    def limits(self) -> Limits:
        return Limits(
            max_message_bytes=self.max_message_bytes,
            max_connections=self.max_connections,
            logon_timeout=round(self.logon_timeout * SECOND),
            send_buffer_bytes=self.send_buffer_bytes,
            resend_retention=self.resend_days * DAY,
        )

    def tls(self) -> ssl.SSLContext | None:
        certificate, key = self.fix_tls_certificate, self.fix_tls_key
        if certificate is None:
            if key is not None:
                raise UserError("fix_tls_key is set without fix_tls_certificate. Set both, or neither.")
            return None
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.minimum_version = ssl.TLSVersion.TLSv1_2
        try:
            context.load_cert_chain(certificate, key, password="")  # without one, OpenSSL would ask at the terminal
        except OSError as error:
            raise UserError(
                f"Cannot use the certificate {certificate} with the key {key or certificate} ({error.strerror}). "
                "Both must be PEM files that belong together, and the key must have no passphrase."
            ) from None
        return context
