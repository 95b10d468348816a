"""The reference market. The LOM puts it in order with the trades, and itself uses only the exchange rates."""

from skontro_lom.partition_state import PartitionState
from skontro_records.structs.events import ReferenceUpdated
from skontro_records.structs.reference import AnyReference, ExchangeRates


def handle(venue: PartitionState, update: AnyReference) -> None:
    """Gives `reference_updated`."""
    venue.emit(ReferenceUpdated(**venue.header(), update=update))
    if isinstance(update, ExchangeRates) and venue.engine >= 2:
        _take_rates(venue, update)


def _take_rates(venue: PartitionState, update: ExchangeRates) -> None:
    if update.offset is not None:
        if update.offset <= venue.rates_offset:
            return
        venue.rates_offset = update.offset
    venue.rates.update(update.rates)
    for market in venue.markets.values():
        if market.instrument.currency in update.rates:
            market.derive()
