"""What the core asks of the store that it is handed, and a cached table on top of that."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Generic, NamedTuple, Protocol, TypeVar

from skontro_records.structs.trading import Trade

T = TypeVar("T")

Spread = tuple[Decimal, Decimal]
RequestRow = tuple[int, str, str, str, str, bool]
"""Time, quote id, market maker, month, ISIN, and whether it was answered."""


class StoredTrade(NamedTuple):
    trade: Trade
    seq: int
    spread: Spread | None
    """The reference market's bid and ask when the trade was made, in the trade's currency."""
    cancelled: bool


class StateStore(Protocol):
    """State by key, and the trades, quote requests and flood messages that are too many for memory."""

    horizon: int
    """Older trades and requests may be forgotten."""

    def read(self, table: str, key: str, kind: type[T]) -> T | None: ...
    def read_all(self, table: str, kind: type[T]) -> dict[str, T]: ...
    def write(self, table: str, values: dict[str, T]) -> None: ...
    def delete(self, table: str, key: str) -> None: ...

    def add_trade(self, trade: Trade, seq: int, spread: Spread | None) -> None: ...
    def add_reference_trade(self, isin: str, at: int, seq: int, price: Decimal) -> None: ...
    def trade(self, code: str) -> StoredTrade | None: ...
    def cancel_trade(self, code: str) -> None: ...
    def prices_before(self, stored: StoredTrade, since: int, count: int) -> tuple[Decimal, ...]: ...

    def add_request(self, row: RequestRow) -> None: ...
    def count_requests(self, start: int, end: int) -> Iterator[tuple[str, str, str, bool, int]]: ...

    def add_message(self, sender: str, at: int, name: str) -> None: ...
    def messages(self, sender: str, start: int, end: int) -> Iterator[tuple[int, str]]: ...
    def messages_before(self, sender: str, at: int, count: int) -> list[tuple[int, str]]: ...
    def has_messages(self, sender: str, start: int, end: int, count: int) -> bool: ...
    def next_message(self, sender: str, after: int) -> int | None: ...
    def forget_messages(self, sender: str, before: int) -> None: ...


class StateTable(Generic[T]):
    """Values by key, read from the store when first needed, and written back only if they were edited."""

    def __init__(self, store: StateStore, name: str, kind: type[T]) -> None:
        self._store = store
        self._name = name
        self._kind = kind
        self._cached: dict[str, T] = {}
        self._edited: dict[str, T] = {}

    def get(self, key: str) -> T | None:
        """A change to this value is not saved; use `edit` for that."""
        value = self._cached.get(key)
        if value is None and (value := self._store.read(self._name, key, self._kind)) is not None:
            self._cached[key] = value
        return value

    def edit(self, key: str) -> T:
        """The value, or an empty one, which the next `save` writes."""
        value = self._edited.get(key)
        if value is None:
            value = self.get(key) or self._kind()
            self.put(key, value)
        return value

    def put(self, key: str, value: T) -> None:
        self._cached[key] = self._edited[key] = value

    def remove(self, key: str) -> None:
        self._cached.pop(key, None)
        self._edited.pop(key, None)
        self._store.delete(self._name, key)

    def load_all(self) -> dict[str, T]:
        """Read the whole table, which must be small. Call it before any edit."""
        self._cached = self._store.read_all(self._name, self._kind)
        return dict(self._cached)

    def save(self, *, release: bool = False) -> None:
        """With `release`, the values leave memory too."""
        if self._edited:
            self._store.write(self._name, self._edited)
            self._edited.clear()
        if release:
            self._cached.clear()
