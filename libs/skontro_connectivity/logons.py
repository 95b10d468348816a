"""Who may log on, and stay. The gateway and the market-maker adapter check alike, on FIX and on WebSockets."""

import asyncio
import contextlib
import hmac
from collections.abc import Callable

from prometheus_client import Counter

from skontro_records.structs.control import Login
from skontro_runtime.consumer import Consumer
from skontro_runtime.context import Context

_SYNC_SECONDS = 1

Bars = Callable[[Login, str | None, int], str | None]
"""The reason why a login with this software may not be connected at this time, or None."""


class Denied(Exception):
    """A logon is refused. The text is for the client."""


class Authenticator:
    def __init__(self, context: Context, consumer: Consumer, bars: Bars, attempts: Counter) -> None:
        self._context = context
        self._consumer = consumer
        self._logins = consumer.reference_data.logins
        self._bars = bars
        self._attempts = attempts

    async def authenticate(
        self, transport: str, name: str, username: str | None, password: str, software: str | None, peer: str
    ) -> Login:
        """Returns the login, or raises `Denied`. `username` is None on a transport that has none."""
        login = await self._find(name)
        if login and username is not None and not hmac.compare_digest(username.encode(), login.username.encode()):
            login = None
        right = await self._context.passwords.check(name, password, login.password_hash if login else None, peer)
        wrong = "not_allowed: unknown login, or wrong user name or password"
        objection = self.objection(login, software) if login and right else wrong
        self._attempts.labels(transport, "refused" if objection else "accepted").inc()
        if objection:
            raise Denied(objection)
        return self._logins[name]

    def objection(self, shown: Login, software: str | None) -> str | None:
        """Why a client that has shown the credentials of this login may not be connected now."""
        login = self._logins[shown.name]
        if text := self._bars(login, software, self._context.clock.now()):
            return text
        if (login.participant, login.password_hash) != (shown.participant, shown.password_hash):
            return "not_allowed: this login's credentials have changed"
        return None

    async def _find(self, name: str) -> Login | None:
        if name not in self._logins and self._context.available.is_set():  # It may have been added a moment ago.
            with contextlib.suppress(TimeoutError):
                async with asyncio.timeout(_SYNC_SECONDS):
                    await self._consumer.sync_control()
        return self._logins.get(name)
