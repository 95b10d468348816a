"""The public pages, when a wrong stamp has carried a partition into the future (V12)."""

import copy
from decimal import Decimal

import pytest

from skontro_publication.public.instrument_view import InstrumentView
from skontro_records.structs.market_data import Price
from skontro_runtime import LoopClock, virtual
from skontro_schemas.base import DAY, SECOND
from tests.publication.rig import MONDAY, SAP, Lom, instrument, publication

pytestmark = pytest.mark.rule("V12", "P2")


@pytest.fixture
def play(tmp_path):
    """The scenario gets the venue, its clock, and one partition's events with the right stamps and with wrong ones."""

    async def run(scenario):
        clock, right = LoopClock(MONDAY), Lom()
        wrong = copy.copy(right)
        wrong.wait(2 * 86_400)
        async with publication(tmp_path, clock) as venue:
            await venue.set_up(instrument(), public_delay=60)
            await scenario(venue, clock, right, wrong)

    return lambda scenario: virtual.run(run(scenario))


async def shown(venue):
    return await venue.json(f"/public/instruments/{SAP}")


def test_a_stamp_from_the_future_waits_out_the_delay_and_holds_up_nothing_longer(play):
    async def scenario(venue, clock, right, wrong):
        await venue.send(wrong.feed("1", "9"))
        await clock.sleep(50)
        await venue.send(wrong.feed("2", "9"))
        assert (await shown(venue))["bid"] is None
        await clock.sleep(59)
        assert (await shown(venue))["bid"] == "1"
        right.wait(109)
        await venue.send(right.feed("3", "9"))
        await clock.sleep(15)
        assert (await shown(venue))["bid"] == "2"
        await clock.sleep(47)
        assert (await shown(venue))["bid"] == "3"

    play(scenario)


def test_todays_statistics_return_after_setting_back(play):
    async def scenario(venue, clock, right, wrong):
        first, early = right.trade("5", "100"), wrong.trade("7", "150")
        for event in (first, early, right.trade("1", "101"), right.bust(early)):
            await venue.send(event)
            await clock.sleep(1)
        await clock.sleep(125)
        statistics = (await shown(venue))["statistics"]
        assert (statistics["day"], statistics["volume"], statistics["close"]) == ("2026-03-02", "6", "101")

    play(scenario)


def test_the_chart_goes_on_after_setting_back():
    view = InstrumentView()
    for at, bid in ((MONDAY + 2 * DAY, "1"), (MONDAY, "2"), (MONDAY + SECOND, "3")):
        view.take_price(Price(isin=SAP, number=1, at=at, bid=Decimal(bid), ask=None, bid_size=None, ask_size=None))
    assert view.points() == [f"{MONDAY},2,,", f"{MONDAY + SECOND},3,,"]
