"""Quick checks for the short ways that plain orders and prices take. What fails one goes to the model, which judges."""

from decimal import Decimal
from functools import lru_cache

from skontro_fix import Message
from skontro_schemas.base import MAX_DIGITS, MAX_ID_LENGTH


def is_plain_id(text: str) -> bool:
    return len(text) <= MAX_ID_LENGTH and text.isprintable()


@lru_cache(maxsize=4096)
def plain_number(text: str | None) -> Decimal | None:
    """Of a field whose form the parser has checked."""
    return None if text is None or len(text) > MAX_DIGITS else Decimal(text)


def plain_isin(message: Message) -> str:
    """It is the instrument's only if it is listed as it stands."""
    return (message.get(48) or message.get(55, "")) if message.get(22, "4") == "4" else ""
