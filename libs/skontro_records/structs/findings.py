"""Generated from `skontro_schemas.findings` by `make records`. Change the models, not this."""

from decimal import Decimal
from typing import Any, ClassVar, Literal

from skontro_records.base import Message, written
from skontro_schemas.terms import DeclarationGround


class Finding(Message, frozen=True, kw_only=True):
    topic: ClassVar[str] = "findings"
    finding_id: str
    at: int

    @property
    def key(self) -> str:
        return self.finding_id


class Alert(Finding, frozen=True, kw_only=True, tag_field="type", tag="alert"):
    type: ClassVar[Literal["alert"]] = "alert"
    kind: str
    text: str
    participant: str | None = None
    isin: str | None = None
    evidence: dict[str, Any] = written({})


class Duty(Finding, frozen=True, kw_only=True, tag_field="type", tag="duty"):
    """A market maker's share of owed requests answered, so far in one month (S1)."""

    type: ClassVar[Literal["duty"]] = "duty"
    maker: str
    month: str
    owed: int
    answered: int
    required: Decimal
    exempt: dict[str, int] = written({})


class Declaration(Finding, frozen=True, kw_only=True, tag_field="type", tag="declaration"):
    """A period that a market maker declared, or that management waived (S2)."""

    type: ClassVar[Literal["declaration"]] = "declaration"
    declaration_id: str
    maker: str | None = None
    ground: DeclarationGround | Literal["waiver"]
    isin: str | None = None
    start: int
    end: int | None = None
    text: str = written("")
    voided_by: str | None = None


AnyFinding = Alert | Duty | Declaration
