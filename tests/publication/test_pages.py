"""The public pages in Chromium, on events that the test chooses."""

import re

import pytest
from playwright.async_api import expect

from skontro_schemas import events
from skontro_schemas.control import Listing
from tests.publication.rig import BMW, SAP, Lom, instrument, publication, rows
from tests.support.browser import NARROW, browser, fits_its_screen, page_of
from tests.support.checked import checked

HOSTILE = "<script>throw 'ran'</script><img src=x>"
OTHER = "DE000BASF111"


@pytest.fixture
def lom():
    return Lom()


@pytest.fixture
async def venue(tmp_path, lom):
    async with publication(tmp_path, lom, commit_seconds=0.1) as venue:
        listed = (
            instrument(wkn="716460", last="100"),
            instrument(BMW, "BMW", model="order_book"),
            instrument(OTHER, HOSTILE),
        )
        await venue.set_up(*listed, public_delay=0)
        await venue.send(
            lom.phase("open"), lom.feed("101.5", "102"), lom.trade("30", "102"), lom.trade("1", "5", OTHER)
        )
        lom.wait(1)
        yield venue


@pytest.fixture
async def page(chromium, venue):
    async with (
        browser(chromium) as running,
        page_of(running, f"http://127.0.0.1:{await venue.host.serve_http()}") as page,
    ):
        yield page


@pytest.mark.rule("P2")
async def test_the_market_page_follows_prices_trades_and_halts(page, venue, lom):
    await page.goto("/")
    await expect(page.locator("#name")).to_have_text("SAP")
    await expect(page.locator("#last")).to_have_text("102.00")
    await expect(page.locator("#change")).to_have_text("+2.00%")
    await expect(page.locator("#overview")).to_contain_text("3,065")
    await expect(page.locator("#connection")).to_have_text("Live")
    await expect(page.locator("#chart path.price")).to_have_attribute("d", re.compile(r"^M[\d. HV]+$"))

    made = lom.trade("7", "99.125")
    await venue.send(made, lom.feed("98", "99.125"), lom.bust(made), lom.phase("interrupted", cause="volatility"))
    await expect(page.locator("#instruments tr").first).to_contain_text("98.00099.125")
    await expect(page.locator("#trades tr").first).to_contain_text("cancelled799.125")
    await expect(page.locator("#notice")).to_have_text("Trading is interrupted (volatility).")

    await venue.set_up(public_delay=900)
    await expect(page.locator("#connection")).to_have_text("Delayed by 15 min")
    await page.context.set_offline(True)
    await expect(page.locator("#connection")).to_have_text("No connection")


@pytest.mark.rule("B1")
async def test_the_keyboard_leads_to_a_book_and_its_auction(page, venue, lom):
    await venue.send(
        lom.phase("call", BMW, stage="opening_call"),
        lom.depth([("85.1", "300"), ("85", "200")], [("84.9", "100"), ("85.2", "400")], BMW),
        lom.depth([("85", "0")], isin=BMW),
        lom.event(events.AuctionIndicated, BMW, price="85.1", volume="100", surplus="200", surplus_side="buy"),
    )
    await page.goto("/")
    await page.keyboard.press("/")
    await page.keyboard.type("bmw")
    await page.keyboard.press("Enter")

    await expect(page.locator("#phase")).to_have_text("Opening call")
    await expect(page.locator("#book td")).to_have_text(["300", "85.10", "84.90", "100", "", "", "85.20", "400"])
    await expect(page.locator("#notice")).to_contain_text("100 would trade at 85.10, with 200 left to buy")
    await expect(page.locator("#curves path:is(.demand, .supply, .indicative):not(.area)")).to_have_count(3)

    await page.locator("#instruments a").focus()
    await venue.send(lom.depth([("85.3", "1")], isin=BMW))
    await expect(page.locator("#instruments tr")).to_contain_text("85.30")
    await expect(page.locator("#instruments a")).to_be_focused()


@pytest.mark.rule("V1")
async def test_on_a_narrow_screen_each_page_fits_and_a_name_stays_text(page, venue, lom):
    await page.set_viewport_size(NARROW)
    await page.goto(f"/#{OTHER}")
    for place in ("#name", "#instruments", "#trades"):
        await expect(page.locator(place)).to_contain_text(HOSTILE)
    await expect(page.locator("main :is(script, img)")).to_have_count(0)
    assert await fits_its_screen(page)

    await venue.send(*[checked(Listing, instrument=instrument(f"XS{n:010}", f"Zinc {n}")) for n in range(60)])
    await page.get_by_role("link", name="Instruments").click()
    await expect(page.locator("#instruments tr").first).to_contain_text(HOSTILE)
    await expect(page.locator("#instruments tr", has_text="716460")).to_contain_text("EUR 50,000")
    await page.get_by_role("button", name="Next").click()
    await expect(page.locator("#count")).to_have_text("51 to 63 of 63")
    assert await fits_its_screen(page)

    await page.get_by_role("link", name="Files").click()
    async with page.expect_download() as download:
        await page.get_by_role("link", name="post-trade-2026-03-02.csv").click()
    assert {row["isin"] for row in rows((await (await download.value).path()).read_text())} == {SAP, OTHER}
    assert await fits_its_screen(page)
