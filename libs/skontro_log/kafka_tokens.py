"""Tokens for Kafka's OAUTHBEARER: from a file, or for client credentials at a token URL (RFC 6749, section 4.4)."""

import asyncio
import re
import ssl
import time
from abc import abstractmethod
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote_plus, urlsplit

import httpx
import structlog
from aiokafka import errors
from aiokafka.abc import AbstractTokenProvider

from skontro_base.errors import UserError
from skontro_log.records import Unavailable

TOKEN = re.compile(r"[A-Za-z0-9._~+/-]+=*")
"""RFC 6750, section 2.1."""
MOST_BYTES = 64 * 1024
FETCH_SECONDS = 4
RENEW_AFTER = 0.75
"""The share of its lifetime for which a token is used."""
PAUSE_SECONDS = 1
"""The least time between two requests to a token URL."""
UNSTATED_LIFETIME_SECONDS = 60
OAUTH_ERRORS = (
    *("invalid_request", "invalid_client", "invalid_grant", "invalid_scope"),
    *("unauthorized_client", "unsupported_grant_type", "access_denied"),
)
"""Nothing else of a refusal is shown, since a server may repeat the secret in it."""

logger = structlog.get_logger()


class Tokens(AbstractTokenProvider):  # type: ignore[misc]
    """aiokafka asks for a token at each new connection."""

    setting: str
    """Where the tokens come from, for an error message."""

    def __init__(self, extensions: Mapping[str, str]) -> None:
        self._extensions = dict(extensions)
        self._problem = ""

    @abstractmethod
    async def current(self) -> str:
        """Raises `Unavailable` for what can pass, and `UserError` for what someone must put right."""

    async def token(self) -> str:
        """aiokafka tries again after a connection error. Any other error would end its background tasks."""
        try:
            token = await self.current()
        except (UserError, Unavailable) as error:
            if self._problem != str(error):
                self._problem = str(error)
                logger.warning("no token for Kafka", cause=self._problem)
            raise errors.KafkaConnectionError(str(error)) from None
        self._problem = ""
        return token

    def extensions(self) -> dict[str, str]:
        return self._extensions


class TokenFile(Tokens):
    """Another program keeps the file fresh, so it is read for each connection."""

    setting = "kafka_token_file"

    def __init__(self, path: Path, extensions: Mapping[str, str]) -> None:
        super().__init__(extensions)
        self._path = path

    async def current(self) -> str:
        try:
            with self._path.open("rb") as file:
                content = file.read(MOST_BYTES + 1)
        except OSError as error:  # the path is left out, as someone may have set the token in its place
            raise UserError(f"Cannot read kafka_token_file: {error.strerror}. Give the path of a file.") from None
        encoding = "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        token = content.decode(encoding, errors="replace").strip()
        if len(content) > MOST_BYTES or not TOKEN.fullmatch(token):
            raise UserError(f"kafka_token_file {self._path} must hold one token of up to 64 KB, and nothing else.")
        return token


class ClientCredentials(Tokens):
    """One token serves all connections until it is due. If its renewal fails, it serves until it expires."""

    setting = "kafka_token_url"

    def __init__(
        self,
        url: str,
        client: str,
        secret: str,
        scope: str | None,
        trust: ssl.SSLContext,
        extensions: Mapping[str, str],
    ) -> None:
        super().__init__(extensions)
        self._url, self._trust = url, trust
        self._login = quote_plus(client), quote_plus(secret)  # RFC 6749, section 2.3.1
        self._form = {"grant_type": "client_credentials"} | ({"scope": scope} if scope else {})
        self._lock = asyncio.Lock()
        self._token = ""
        self._failure: Exception | None = None
        self._due = self._expiry = 0.0

    async def current(self) -> str:
        async with self._lock:
            if time.monotonic() >= self._due:
                await self._renew()
            if self._failure and time.monotonic() >= self._expiry:
                raise self._failure.with_traceback(None)
            return self._token

    async def _renew(self) -> None:
        asked = time.monotonic()
        try:
            self._token, lifetime = _granted(await self._ask())
        except (UserError, Unavailable) as error:
            self._failure, self._due = error, time.monotonic() + PAUSE_SECONDS
        else:
            self._failure, self._expiry = None, asked + lifetime
            self._due = asked + max(RENEW_AFTER * lifetime, PAUSE_SECONDS)

    async def _ask(self) -> httpx.Response:
        by_proxy = urlsplit(self._url).scheme == "https"  # a proxy could read the secret in plain HTTP
        try:
            async with (
                asyncio.timeout(FETCH_SECONDS),
                httpx.AsyncClient(verify=self._trust, trust_env=by_proxy) as http,
            ):
                return await http.post(self._url, data=self._form, auth=self._login)
        except (httpx.HTTPError, TimeoutError) as error:
            if "CERTIFICATE_VERIFY_FAILED" in str(error):
                raise UserError(f"Cannot trust kafka_token_url: {error}. Check it, and kafka_ca_file.") from None
            raise Unavailable(f"kafka_token_url cannot be reached ({type(error).__name__})") from None


def _granted(answer: httpx.Response) -> tuple[str, float]:
    """The token, and its lifetime in seconds."""
    if answer.is_server_error or answer.status_code in (408, 429):
        raise Unavailable(f"kafka_token_url answers HTTP {answer.status_code}")
    fields = _fields(answer)
    if not answer.is_success:
        reason = f", {fields['error']}" if fields.get("error") in OAUTH_ERRORS else ""
        raise UserError(
            f"kafka_token_url gives no token (HTTP {answer.status_code}{reason}). "
            "Check it, kafka_client_id, kafka_client_secret and kafka_token_scope."
        )
    token, lifetime = fields.get("access_token"), str(fields.get("expires_in"))
    if not isinstance(token, str) or not TOKEN.fullmatch(token):
        raise UserError("The answer of kafka_token_url holds no access_token. Name the provider's token endpoint.")
    return token, float(lifetime) if re.fullmatch(r"[0-9]{1,9}(\.[0-9]+)?", lifetime) else UNSTATED_LIFETIME_SECONDS


def _fields(answer: httpx.Response) -> dict[str, Any]:
    try:
        fields = answer.json()
    except ValueError:
        return {}
    return fields if isinstance(fields, dict) else {}
