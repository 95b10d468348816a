"""Operators' tokens, sessions and sign-in links. The last two live in memory, so a restart signs everyone out."""

import hmac
from dataclasses import dataclass

from skontro_records.structs.control import Operator
from skontro_rules.reference_data import ReferenceData
from skontro_runtime import Clock
from skontro_runtime.passwords import hash_token, new_secret
from skontro_schemas.base import HOUR

SESSION_LIFE_MICROS = 12 * HOUR
LINK_LIFE_MICROS = HOUR
MAX_TOKENS = 1000


def operator_with(token: str, reference_data: ReferenceData) -> Operator | None:
    hashed = hash_token(token)
    operators = (operator for operator in reference_data.operators.values() if not operator.revoked)
    return next((operator for operator in operators if hmac.compare_digest(operator.token_hash, hashed)), None)


@dataclass(frozen=True, slots=True)
class _Grant:
    operator: str
    token_hash: str
    until: int


class TokenStore:
    """Temporary secrets that stand for an operator. Each ends with its time, or when the operator's token changes."""

    def __init__(self, clock: Clock, life_micros: int) -> None:
        self._clock = clock
        self._life_micros = life_micros
        self._grants: dict[str, _Grant] = {}

    def issue(self, operator: Operator) -> str:
        secret = new_secret()
        self._grants[hash_token(secret)] = _Grant(
            operator.name, operator.token_hash, self._clock.now() + self._life_micros
        )
        if len(self._grants) > MAX_TOKENS:
            del self._grants[next(iter(self._grants))]
        return secret

    def holder(self, secret: str, reference_data: ReferenceData) -> Operator | None:
        found = self._grants.get(hash_token(secret))
        if found is None or found.until < self._clock.now():
            return None
        operator = reference_data.operators[found.operator]
        return operator if operator.token_hash == found.token_hash and not operator.revoked else None

    def revoke(self, secret: str) -> None:
        self._grants.pop(hash_token(secret), None)
