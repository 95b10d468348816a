"""A feed that zeros make one-sided, from the market maker's client to a participant's."""

from decimal import Decimal

import pytest

from skontro.client import AsyncClient, AsyncMaker
from skontro_schemas.maker import Feed
from tests.client.test_trading import PRICES, next_of
from tests.support.members import PASSWORD


@pytest.mark.rule("L1", "P2")
async def test_a_withdrawn_side_reaches_participants_as_absent(venue):
    name, customer = venue.member(role="maker"), venue.member()
    isin = venue.instrument(maker=name)
    async with AsyncMaker(venue.url, name, PASSWORD) as maker, AsyncClient(venue.url, customer, PASSWORD) as client:
        await client.subscribe(isin)
        for zeros, left in [
            ({}, (50, 100, Decimal("50.10"), 100)),
            ({"ask": 0, "ask_size": 0}, (50, 100, None, None)),
            (dict.fromkeys(PRICES, 0), (None, None, None, None)),
        ]:
            await maker.send(Feed(isin=isin, **PRICES | zeros))
            price = await next_of(client, "price")
            assert (price.bid, price.bid_size, price.ask, price.ask_size) == left
