"""Who is signed in. All of it lives in memory, so a restart signs everyone out."""

import hmac
from dataclasses import dataclass

from skontro_records.structs.control import Operator
from skontro_rules.reference_data import ReferenceData
from skontro_runtime import Clock
from skontro_runtime.passwords import hash_token, new_secret
from skontro_schemas.base import HOUR

SESSION_LIFE = 12 * HOUR
LINK_LIFE = HOUR
MAX_PASSES = 1000


def operator_with(token: str, reference_data: ReferenceData) -> Operator | None:
    hashed = hash_token(token)
    operators = (operator for operator in reference_data.operators.values() if not operator.revoked)
    return next((operator for operator in operators if hmac.compare_digest(operator.token_hash, hashed)), None)


@dataclass(frozen=True, slots=True)
class _Pass:
    operator: str
    token_hash: str
    until: int


class Passes:
    """Secrets that stand for an operator for a time, and end with its token."""

    def __init__(self, clock: Clock, life: int) -> None:
        self._clock = clock
        self._life = life
        self._passes: dict[str, _Pass] = {}

    def give(self, operator: Operator) -> str:
        secret = new_secret()
        self._passes[hash_token(secret)] = _Pass(operator.name, operator.token_hash, self._clock.now() + self._life)
        if len(self._passes) > MAX_PASSES:
            del self._passes[next(iter(self._passes))]
        return secret

    def holder(self, secret: str, reference_data: ReferenceData) -> Operator | None:
        found = self._passes.get(hash_token(secret))
        if found is None or found.until < self._clock.now():
            return None
        operator = reference_data.operators[found.operator]
        return operator if operator.token_hash == found.token_hash and not operator.revoked else None

    def end(self, secret: str) -> None:
        self._passes.pop(hash_token(secret), None)
