"""Alerts with an id that depends only on their cause, so that one written twice replaces itself."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

from skontro_records.structs.findings import Alert
from skontro_rules.amounts import mean, text
from skontro_rules.calendar import to_utc
from skontro_schemas.findings import AlertKind


def alert(
    kind: AlertKind, cause: str, at: int, words: str, participant: str | None, isin: str | None, /, **evidence: object
) -> Alert:
    return Alert(
        finding_id=f"{kind}/{cause}",
        at=at,
        kind=kind,
        text=words,
        participant=participant,
        isin=isin,
        evidence=_plain(evidence),
    )


def stamp(at: int) -> str:
    return to_utc(at).strftime("%Y-%m-%dT%H:%M:%S.%fZ")


def decimal(number: Fraction) -> Decimal:
    return mean(Decimal(number.numerator), number.denominator)


def _plain(value: Any) -> Any:
    """The evidence in the types that JSON has, so that an alert equals its copy on the log."""
    match value:
        case Decimal():
            return text(value)
        case dict():
            return {key: _plain(item) for key, item in value.items() if item is not None}
        case list() | tuple():
            return [_plain(item) for item in value]
    return value
