"""What can go wrong in the LOM."""

from skontro_records.structs.trading import OrderState
from skontro_schemas.terms import Reason


class Refused(Exception):
    """A request cannot be met. Raised before anything has changed, and answered by an event."""

    def __init__(self, reason: Reason, text: str, order: OrderState | None = None) -> None:
        super().__init__(text)
        self.reason = reason
        self.text = text
        self.order = order


class BrokenInvariant(Exception):
    """A bug. The partition must stop, since going on could lose or double a trade."""


class BadSnapshot(Exception):
    """A snapshot is damaged, or newer than this program."""
