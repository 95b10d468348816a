"""State by key, read from the archive when it is first needed, and written back only where it was touched."""

from typing import Generic, TypeVar

from skontro_records import codec
from skontro_surveillance.archive import Archive

T = TypeVar("T")


class Shelf(Generic[T]):
    def __init__(self, archive: Archive, name: str, kind: type[T]) -> None:
        self._archive = archive
        self._name = name
        self._kind = kind
        self._held: dict[str, T] = {}
        self._touched: dict[str, T] = {}

    def get(self, key: str) -> T | None:
        """For reading only."""
        value = self._held.get(key)
        if value is None and (data := self._archive.read(self._name, key)) is not None:
            value = self._held[key] = self._parse(data)
        return value

    def edit(self, key: str) -> T:
        """The value, or an empty one, which the next `save` writes."""
        value = self._touched.get(key)
        if value is None:
            value = self.get(key) or self._kind()
            self.put(key, value)
        return value

    def put(self, key: str, value: T) -> None:
        self._held[key] = self._touched[key] = value

    def remove(self, key: str) -> None:
        self._held.pop(key, None)
        self._touched.pop(key, None)
        self._archive.delete(self._name, key)

    def load_all(self) -> dict[str, T]:
        """At the start, for what is few and must be searched."""
        self._held = {key: self._parse(data) for key, data in self._archive.read_all(self._name)}
        return dict(self._held)

    def save(self, *, release: bool = False) -> None:
        """With `release`, the values leave memory too."""
        if self._touched:
            self._archive.write(self._name, {key: codec.encode(value) for key, value in self._touched.items()})
            self._touched.clear()
        if release:
            self._held.clear()

    def _parse(self, data: bytes) -> T:
        try:
            return codec.decode_as(self._kind, data)
        except codec.Undecodable:
            raise self._archive.damaged(f"an entry of {self._name} cannot be read") from None
