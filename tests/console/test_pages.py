"""The operators' flows, in Chromium."""

import contextlib

import pytest
from playwright.async_api import expect

from skontro_console import catalog
from skontro_console.views import VIEWS
from skontro_runtime.passwords import verify_password
from skontro_schemas.maker import Declare
from skontro_schemas.requests import RequestMistrade
from tests.console.venue import SAP
from tests.support.browser import NARROW, WIDE, browser, fits_its_screen, page_of

MARKUP = "<script>alert(1)</script><img src=x>"


@pytest.fixture
def visit(venue_with_store, chromium):
    @contextlib.asynccontextmanager
    async def signed_in(operator="owner", viewport=WIDE):
        await venue_with_store.settle()
        async with browser(chromium) as running, page_of(running, venue_with_store.url, viewport) as page:
            await page.goto(venue_with_store.console.sign_in_path(operator))
            yield page

    return signed_in


def button(within, name):
    return within.get_by_role("button", name=name, exact=True)


async def follow(page, link, path):
    """Until the next page's scripts have run, so that no press is lost."""
    await page.get_by_role("link", name=link).press("Enter")
    await page.wait_for_url(f"/console/{path}")


async def fill_in(page, **fields):
    for name, value in fields.items():
        await page.locator(f"dialog [name={name}]").fill(value)
    await page.locator("dialog [name=why]").press("Enter")


async def test_management_halts_by_keyboard_and_is_asked_before_what_cannot_be_undone(venue_with_store, visit):
    await venue_with_store.order("A", "a", "buy", 10, "99")
    async with visit("mia") as page:
        await expect(page.get_by_role("heading", level=1)).to_have_text("The venue is well")
        await expect(page.get_by_role("link", name="Alerts")).to_have_count(0)
        await follow(page, "Instruments", "instruments")
        row = page.locator(f"#instrument-{SAP}")
        await button(row, "Interrupt").press("Enter")
        await expect(page.locator("dialog [name=why]")).to_be_focused()
        await page.keyboard.type("ad-hoc news\n")
        await expect(row).to_contain_text("interrupted")

        await button(row, "Suspend").click()
        await fill_in(page, why="no prospectus")
        await expect(page.get_by_role("dialog")).to_contain_text("This cannot be undone")
        await expect(button(page, "Back")).to_be_focused()
        await page.keyboard.press("Escape")
        assert [order["status"] for order in await venue_with_store.rows("orders")] == ["open"]
        await button(row, "Suspend").click()
        await fill_in(page, why="no prospectus")
        await button(page, "Yes, suspend").click()
        await expect(page.get_by_role("status")).to_contain_text("1 order cancelled")

        await follow(page, "Record", "record")
        await expect(page.locator("tbody tr").first).to_contain_text("no prospectus")
        await button(page, "Sign out").click()
        await page.get_by_label("Operator's token").fill("wrong")
        await page.keyboard.press("Enter")
        await expect(page.get_by_role("alert")).to_contain_text("belongs to no operator")
        await page.get_by_label("Operator's token").fill(venue_with_store.tokens["sam"])
        await page.keyboard.press("Enter")
        await expect(page.get_by_role("link", name="Alerts", exact=True)).to_be_visible()
        await expect(button(page, "Interrupt trading")).to_have_count(0)


async def test_management_admits_a_member_imports_a_list_and_changes_a_setting(venue_with_store, visit):
    reference_data = venue_with_store.console.reference_data
    async with visit("mia") as page:
        await page.goto("/console/participants")
        await button(page, "Add participant").click()
        await fill_in(page, name="a", title="Acme Bank", why="signed")
        await expect(page.get_by_role("dialog")).to_contain_text("'A' exists already")
        await fill_in(page, name="ACME")
        await button(page.locator("#participant-ACME"), "Add login").click()
        await fill_in(page, name="ACME1", why="go-live")
        assert verify_password(await page.locator(".secret").inner_text(), reference_data.logins["ACME1"].password_hash)
        assert reference_data.participants["ACME"].title == "Acme Bank"

        await page.goto("/console/instruments")
        await page.get_by_label("ISIN, WKN").fill("half typed")
        await button(page, "Import a list").click()
        content = b"isin,name,class\nDE0008404005,Allianz SE,dax\nDE0008404006,Misprint,dax\n"
        await page.get_by_label("File").set_input_files({"name": "list.csv", "mimeType": "text/csv", "buffer": content})
        await fill_in(page, why="new listings")
        await expect(page.get_by_role("dialog")).to_contain_text("line 3")
        await button(page, "Yes, import").click()
        await expect(page.get_by_role("link", name="Allianz SE")).to_be_visible()
        await expect(page.get_by_label("ISIN, WKN")).to_have_value("half typed")

        await page.goto("/console/settings")
        await button(page.locator("#setting-dynamic_corridor"), "Change").click()
        await expect(page.locator("[name=settings]")).to_have_value("dynamic_corridor=10")
        await fill_in(page, settings="dynamic_corridor=2.5", why="calm market")
        await expect(page.locator("#setting-dynamic_corridor")).to_contain_text("2.5")


async def test_surveillance_follows_an_alert_an_order_and_a_case(venue_with_store, visit):
    code = await venue_with_store.trade("a")
    await venue_with_store.request("A", RequestMistrade, trade_code=code, reference="80")
    await venue_with_store.from_maker(
        Declare(declaration_id="d1", ground="system_failure", text="power cut"), isin=None
    )
    async with visit() as page:
        await follow(page, "wait for management", "mistrades")
        await button(page, "Decide").click()
        await page.locator("[name=grant]").select_option("yes")
        await fill_in(page, why="far off the market")
        await button(page, "Yes, decide mistrade").click()
        await expect(page.locator("tbody")).to_contain_text("granted by owner")

        await page.goto("/console/alerts?kind=system_failure")
        await page.locator("summary").click()
        await venue_with_store.from_maker(Declare(declaration_id="d2", ground="system_failure", isin=SAP))
        await expect(page.locator("tbody tr")).to_have_count(2)
        await expect(page.locator("tbody tr").last.get_by_text("power cut")).to_be_visible()

        await page.goto("/console/duty")
        await expect(page.locator("#duty-2026-03-MM")).to_contain_text("100.00 %")
        async with page.expect_download() as download:
            await page.get_by_role("link", name="Monthly report").click()
        assert (await download.value).suggested_filename == "market-makers-2026-03.csv"

        await page.goto(f"/console/orders?id={code}")
        await page.locator("tbody a").click()
        history = ["Accepted", "Quote requested", "Quoted", "Filled", "Mistrade referred", "Mistrade granted", "Busted"]
        await expect(page.locator(".timeline strong")).to_have_text(history)


async def test_markup_stays_text_and_every_page_and_form_fits_a_phone(venue_with_store, visit):
    await venue_with_store.act("change_instrument", why=MARKUP, isin=SAP, terms={"name": MARKUP})
    await venue_with_store.act("change_participant", participant="A", title=MARKUP + "'\"")
    await venue_with_store.act("bar_software", software=MARKUP)
    await venue_with_store.trade(MARKUP)
    await venue_with_store.from_maker(Declare(declaration_id=MARKUP, ground="system_failure", text=MARKUP), isin=None)
    [order] = await venue_with_store.rows("orders")
    async with visit(viewport=NARROW) as page:
        for view in VIEWS:
            assert (await page.goto("/console" + view.path.format(isin=SAP, number=order["order_number"]))).ok
            assert await page.locator("main script, main img").count() == 0, view.path
            shown = "<script>alert(1)" in await page.locator("main").text_content()
            assert shown == (view.template not in ("mistrades", "settings")), view.path
            assert await fits_its_screen(page), view.path
        await page.goto("/console/settings")
        for action in catalog.ACTIONS:
            await page.locator(f"details [data-action={action}]").dispatch_event("click")
            dialog = page.get_by_role("dialog", name=catalog.title(action))
            assert await dialog.evaluate(
                "it => { const fits = it.scrollWidth <= it.clientWidth; it.close(); return fits }"
            ), action
