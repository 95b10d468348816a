"""The volume up to which a market maker must quote (S3; LSX 7, EIX 7)."""

from decimal import Decimal
from typing import NamedTuple

from skontro_records.structs.instruments import Instrument
from skontro_records.structs.rules import Rules
from skontro_rules.amounts import mean


class GuaranteedVolume(NamedTuple):
    """In euros, with the reference market open and closed."""

    open: Decimal
    closed: Decimal


def guaranteed_volume(rules: Rules, instrument: Instrument) -> GuaranteedVolume | None:
    """None if its class has none. An instrument with no reference market always has the lower figure."""
    volumes = rules.guaranteed_volumes.get(instrument.class_)
    if not volumes:
        return None
    while_open, while_closed = (mean(volume, instrument.leverage) for volume in volumes)
    return GuaranteedVolume(while_open if instrument.reference_market else while_closed, while_closed)
