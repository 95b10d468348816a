"""A partition's state as bytes: a header, the state as JSON, and the two `RecentIndex`es as they are."""

import zlib
from dataclasses import dataclass
from decimal import Decimal
from struct import Struct

import msgspec

from skontro_lom.errors import BadSnapshot
from skontro_lom.instrument_state import InstrumentFields, InstrumentState
from skontro_lom.models import MODELS
from skontro_lom.order import Order
from skontro_lom.partition_state import PartitionState
from skontro_lom.shared_state import SharedFields
from skontro_records import codec

SNAPSHOT_VERSION = 1
"""A new field with a default needs no new version. Any other change does, with a migration in `load`."""

_MAGIC = b"skontro-lom\n"
_HEADER = Struct("<12sHI")
"""Magic, version, and CRC-32 of the rest, seeded with the version."""
_SIZES = Struct("<QQ")
"""The lengths of the JSON and of the first index."""


@dataclass(slots=True)
class _SavedInstrument:
    state: InstrumentFields
    orders: list[Order]
    arrivals: list[int]
    model: msgspec.Raw


@dataclass(slots=True)
class _Saved:
    venue: SharedFields
    markets: list[_SavedInstrument]


def dump(venue: PartitionState) -> bytes:
    markets = [
        _SavedInstrument(
            market, list(market.orders.values()), _waiting(market), msgspec.Raw(_json(market.model.dump()))
        )
        for market in venue.markets.values()
    ]
    text = _json(_Saved(venue, markets))
    seen = venue.seen.dump()
    body = b"".join((_SIZES.pack(len(text), len(seen)), text, seen, venue.orders.finished.dump()))
    return _HEADER.pack(_MAGIC, SNAPSHOT_VERSION, zlib.crc32(body, SNAPSHOT_VERSION)) + body


def load(data: bytes) -> PartitionState:
    if len(data) < _HEADER.size + _SIZES.size or not data.startswith(_MAGIC):
        raise BadSnapshot("this is no snapshot of the LOM")
    _, version, checksum = _HEADER.unpack_from(data)
    if version > SNAPSHOT_VERSION:
        raise BadSnapshot(f"the LOM's snapshot has format {version}; this Skontro reads up to {SNAPSHOT_VERSION}")
    if zlib.crc32(memoryview(data)[_HEADER.size :], version) != checksum:
        raise BadSnapshot("the LOM's snapshot is damaged: its checksum is wrong")
    text_size, seen_size = _SIZES.unpack_from(data, _HEADER.size)
    body = data[_HEADER.size + _SIZES.size :]
    try:
        saved = codec.decode_as(_Saved, body[:text_size])
        venue = PartitionState(saved.venue)
        for market in saved.markets:
            _load_market(venue, market)
    except codec.Undecodable as error:
        raise BadSnapshot(f"the LOM's snapshot is damaged: {error}") from None
    venue.seen.load(body[text_size : text_size + seen_size])
    venue.orders.finished.load(body[text_size + seen_size :])
    return venue


def _waiting(market: InstrumentState) -> list[int]:
    return [order.seq for order in market.arrivals if order.status == "open"]


def _load_market(venue: PartitionState, saved: _SavedInstrument) -> None:
    market = venue.markets[saved.state.instrument.isin] = InstrumentState(
        venue, saved.state, MODELS[saved.state.model_name]
    )
    for order in saved.orders:
        market.register(order)
        if order.untriggered:
            market.put_back(order)
    market.arrivals.extend(market.orders[seq] for seq in saved.arrivals)
    waiting = set(saved.arrivals)
    market.model.load(
        bytes(saved.model), [order for order in saved.orders if not order.untriggered and order.seq not in waiting]
    )


def _json(state: object) -> bytes:
    """Unlike on the log, 1E+2 keeps its exponent, which decides how many places a later product has."""
    data = msgspec.json.encode(state)
    return msgspec.json.Encoder(decimal_format=_exact_text).encode(state) if b"E-" in data else data


def _exact_text(number: Decimal) -> str:
    return str(number) if "E+" in str(number) else format(number, "f")
