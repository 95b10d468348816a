"""Chromium under Playwright. A page that throws, breaks its content policy or leaves the venue fails the test."""

import contextlib
from urllib.parse import urlsplit

from playwright.async_api import async_playwright, expect

WIDE = {"width": 1440, "height": 900}
NARROW = {"width": 375, "height": 740}
PATIENCE_MS = 30_000

expect.set_options(timeout=PATIENCE_MS)


@contextlib.asynccontextmanager
async def browser(chromium):
    """`chromium` is the fixture of that name."""
    async with async_playwright() as playwright:
        running = await playwright.chromium.launch(executable_path=chromium)
        try:
            yield running
        finally:
            await running.close()


@contextlib.asynccontextmanager
async def page_of(running, url, viewport=WIDE, **options):
    """A page with cookies of its own, on which paths are relative to the venue's `url`."""
    context = await running.new_context(base_url=url, viewport=viewport, **options)
    context.set_default_timeout(PATIENCE_MS)
    page, faults = await context.new_page(), []

    def check_request(request):
        if request.url.startswith("http") and urlsplit(request.url).netloc != urlsplit(url).netloc:
            faults.append(f"an outside resource: {request.url}")

    page.on("request", check_request)
    page.on("pageerror", lambda error: faults.append(f"uncaught: {error.stack or error}"))
    page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
    try:
        yield page
    finally:
        await context.close()
        assert not faults, faults


async def fits_its_screen(page):
    """Also with fields twice as wide, since the width of a field depends on the machine's fonts."""
    return await page.evaluate(
        """() => {
            const fits = () => document.documentElement.scrollWidth <= window.innerWidth;
            const asItIs = fits(), fields = [...document.querySelectorAll("input")];
            for (const field of fields) field.size *= 2;
            const widened = fits();
            for (const field of fields) field.size /= 2;
            return asItIs && widened;
        }"""
    )
