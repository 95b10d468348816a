"""The demo's background orders, on a virtual clock."""

from datetime import datetime

import pytest

from skontro.demo.crowd import DEPTH, Crowd
from skontro.demo.seeding import CROWD, RULES
from skontro.demo.shares import BOOK, FLOOR, OTHER_MODELS, SHARES
from skontro.virtual import VirtualVenue
from skontro_publication.public.market_view import DelayedMarketView
from skontro_records.structs.events import Event, PriceDetermined
from skontro_records.structs.market_data import MarketData
from skontro_rules.calendar import BERLIN, to_micros
from skontro_rules.profiles import load_rules
from skontro_schemas.base import MINUTE


@pytest.mark.parametrize("start", ["2026-03-02 10:00", "2026-03-07 23:59"])
def test_within_minutes_the_book_is_deep_the_floor_has_a_price_and_answers_are_owed(start):
    now = to_micros(datetime.fromisoformat(start).replace(tzinfo=BERLIN))
    with VirtualVenue(load_rules("lsx", RULES), now, walk=True) as venue:
        crowd, board, prices = Crowd(venue.reference_data, 1, now), DelayedMarketView(), []
        venue.watch(Event, lambda event: venue.send(*crowd.handle(event, venue.now)))
        venue.watch(MarketData, board.take)
        venue.watch(PriceDetermined, prices.append)
        for name in CROWD:
            venue.join(name)
        for share in (*SHARES[2:4], *OTHER_MODELS):
            venue.admit(share)
        while venue.now < now + 4 * MINUTE:
            venue.run_until(crowd.due())
            venue.send(*crowd.tick(venue.now))
        (duty,) = venue.surveillance.duties()
    ladder = board.instruments[BOOK.isin].ladder
    assert min(len(ladder.bids), len(ladder.asks)) >= len(DEPTH) - 3
    assert len([it for it in prices if it.isin == FLOOR.isin and it.volume and it.suffix]) >= 2
    assert duty.owed > 0
    assert "opening" not in duty.exempt
