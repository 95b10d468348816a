"""Passwords and tokens. Only their hashes are kept, and hashing never holds up the event loop."""

import asyncio
import hashlib
import hmac
import secrets
from collections import Counter, OrderedDict
from dataclasses import dataclass, field

from skontro_runtime.clock import Clock
from skontro_schemas.base import SECOND

COST, BLOCK_SIZE, LANES = 2**14, 8, 1
HASHES_AT_ONCE = 2
FIRST_DELAY_SECONDS, LONGEST_DELAY_SECONDS = 0.25, 4.0
FORGOTTEN_AFTER_MICROS = 300 * SECOND
REMEMBERED_LOGINS = 10_000
NO_LOGIN = f"scrypt${COST}${BLOCK_SIZE}${LANES}$00$00"


def new_secret() -> str:
    """Letters and digits only, so that it survives any shell, URL and configuration file."""
    return secrets.token_hex(20)


def hash_token(token: str) -> str:
    """For secrets that we made at random, which need no slow hash."""
    return hashlib.sha256(_encode(token)).hexdigest()


def hash_password(password: str) -> str:
    salt = secrets.token_bytes(16)
    digest = hashlib.scrypt(_encode(password), salt=salt, n=COST, r=BLOCK_SIZE, p=LANES, dklen=32)
    return f"scrypt${COST}${BLOCK_SIZE}${LANES}${salt.hex()}${digest.hex()}"


def verify_password(password: str, hashed: str) -> bool:
    try:
        scheme, n, r, p, salt, expected = hashed.split("$")
        digest = hashlib.scrypt(
            _encode(password), salt=bytes.fromhex(salt), n=int(n), r=int(r), p=int(p), maxmem=2**28, dklen=32
        )
        return scheme == "scrypt" and hmac.compare_digest(digest, bytes.fromhex(expected))
    except ValueError:
        return False


def _encode(secret: str) -> bytes:
    return secret.encode(errors="surrogatepass")


@dataclass(eq=False, slots=True)
class _Attempt:
    password: str = field(repr=False)
    peer: str
    verdict: asyncio.Future[bool]


class Passwords:
    """Checks logons. Each failure of a login is answered later than the last; the right password's answer is not.

    Every password that is tried costs a whole slow hash, one at a time for each login. A flood under a member's name
    cannot be told from the member, so the order of the checks protects it: first the address with the fewest failures
    in this flood, then the one that last had the right password, then the newest attempt.
    """

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._hash_slots = asyncio.Semaphore(HASHES_AT_ONCE)
        self._queues: dict[str, list[_Attempt]] = {}
        """The waiting attempts, by password hash. All unknown logins share one queue."""
        self._workers: set[asyncio.Task[None]] = set()
        self._known_peers: dict[str, str] = {}
        self._failures: OrderedDict[str, tuple[float, int]] = OrderedDict()

    async def hash(self, password: str) -> str:
        async with self._hash_slots:
            return await asyncio.to_thread(hash_password, password)

    async def check(self, login: str, password: str, hashed: str | None, peer: str = "") -> bool:
        """An unknown login, given as no hash, takes as long as a wrong password. `peer` is the sender's address."""
        hashed = hashed or NO_LOGIN
        if hashed not in self._queues:
            self._queues[hashed] = []
            self._workers.add(worker := asyncio.create_task(self._check_queue(hashed)))
            worker.add_done_callback(self._workers.discard)
        attempt = _Attempt(password, peer, asyncio.get_running_loop().create_future())
        self._queues[hashed].append(attempt)
        right = await attempt.verdict
        if right:
            self._failures.pop(login, None)
        else:
            await self._clock.sleep(self._note_failure(login[:256]))
        return right

    async def _check_queue(self, hashed: str) -> None:
        """A task of its own, so that a peer who hangs up does not free the slot while its hash still runs."""
        queue, failures = self._queues[hashed], Counter[str]()
        try:
            while queue:
                async with self._hash_slots:
                    known = self._known_peers.get(hashed)
                    chosen = min(reversed(queue), key=lambda it: (failures[it.peer], it.peer != known))
                    right = await asyncio.to_thread(verify_password, chosen.password, hashed)
                if right:
                    self._known_peers[hashed] = chosen.peer
                else:
                    failures[chosen.peer] += 1
                for attempt in queue:  # An engine that keeps trying an old password costs one check.
                    if attempt.password == chosen.password and not attempt.verdict.done():
                        attempt.verdict.set_result(right)
                queue[:] = [attempt for attempt in queue if not attempt.verdict.done()]
        finally:
            for attempt in self._queues.pop(hashed):
                attempt.verdict.cancel()

    def _note_failure(self, login: str) -> float:
        now = self._clock.now()
        delay, last = self._failures.pop(login, (0.0, 0))
        delay = (
            min(2 * delay, LONGEST_DELAY_SECONDS)
            if delay and now - last < FORGOTTEN_AFTER_MICROS
            else FIRST_DELAY_SECONDS
        )
        self._failures[login] = delay, now
        if len(self._failures) > REMEMBERED_LOGINS:
            self._failures.popitem(last=False)
        return delay
