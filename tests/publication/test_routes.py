import asyncio
import re

import pytest

from skontro_publication.public.instrument_view import CHART_POINTS
from skontro_publication.public.market_view import DelayedMarketView
from skontro_runtime import LoopClock, MemoryStorage, virtual
from skontro_runtime.passwords import hash_password, hash_token
from skontro_schemas import events
from skontro_schemas.base import SECOND
from skontro_schemas.control import Bar, Login, Operator
from skontro_schemas.market_data import Price
from tests.publication.rig import BMW, MONDAY, SAP, Lom, instrument, publication, rows
from tests.support.checked import checked

SETTLEMENT = "/settlement/ALPHA/2026-03-02.csv"


def virtually(test):
    """Runs on a virtual clock, with a `lom` that follows it."""

    def run(tmp_path):
        async def main():
            clock, lom = LoopClock(MONDAY), Lom()

            async def wait(seconds):
                await asyncio.sleep(seconds)
                lom.at = clock.now()

            lom.sleep = wait
            await test(lambda storage=None: publication(tmp_path, clock, storage), lom)

        virtual.run(main())

    return run


async def all_that_is_public(venue):
    """The answers of every public route there is, so that a new one cannot be forgotten."""
    paths = [path for path in venue.host.app.openapi()["paths"] if path.startswith("/public")]
    filled = {
        path.format(isin=SAP, day="2026-03-02", series=series)
        for path in [*paths, "/", "/public/list", "/public/downloads", "/ticket"]
        for series in ("post-trade", "pre-trade", "statistics")
    }
    texts = {path: (await venue.web.get(path)).text for path in filled}
    return {path: re.sub(r'"as_of":\d+', "", text) for path, text in texts.items()}


@pytest.mark.rule("P2")
@virtually
async def test_no_public_route_changes_before_the_delay_has_passed(start, lom):
    storage = MemoryStorage()
    async with start(storage) as venue:
        await venue.set_up(instrument())
        await venue.send(lom.phase("open"), lom.feed("99", "100"), first := lom.trade("5", "100"))
        await lom.sleep(1000)
        before = await all_that_is_public(venue)
        assert first.trade.code in before["/public/files/post-trade/2026-03-02.csv"]

        call = lom.phase("call"), lom.event(events.AuctionIndicated, price="7", volume="1", surplus="0")
        await venue.send(*call, lom.bust(first), lom.trade("3", "77"), lom.depth([("76", "1")]), lom.feed("1", "2"))
        await lom.sleep(400)
        assert (await venue.market_data())[-1].turnover == 231  # participants know
        assert await all_that_is_public(venue) == before
    async with start(storage) as venue:
        await lom.sleep(499.9)
        assert await all_that_is_public(venue) == before

        await lom.sleep(1)
        after = await all_that_is_public(venue)
    assert {path for path in before if before[path] == after[path]} == {
        "/",
        "/public/list",
        "/public/downloads",
        "/ticket",
    }
    assert len(rows(after["/public/files/post-trade/2026-03-02.csv"])) == 3
    assert rows(after["/public/files/statistics/2026-03-02.csv"])[0]["turnover"] == "231,00"


@pytest.mark.rule("P2")
@virtually
async def test_a_file_is_unknown_until_its_first_row_is_public_and_a_new_delay_holds_at_once(start, lom):
    async with start() as venue:
        await venue.set_up(instrument())
        await venue.send(lom.trade("5", "100"))
        await lom.sleep(60)
        assert await venue.json("/public/files") == await venue.json("/public/trades") == []
        assert (await venue.web.get("/public/files/post-trade/2026-03-02.csv")).status_code == 404

        await venue.set_up(public_delay=30)
        await lom.sleep(2)
        assert [file["series"] for file in await venue.json("/public/files")] == ["post-trade", "statistics"]
        assert [line["price"] for line in await venue.json("/public/trades")] == ["100"]


@virtually
async def test_more_waits_out_the_delay_than_a_follower_keeps_in_memory(start, lom):
    async with start() as venue:
        await venue.set_up(instrument(), public_delay=20)
        for _ in range(12):
            await venue.send(*[lom.feed("1", "2") for _ in range(2000)])
            await lom.sleep(1)
        await venue.send(lom.feed("3", "4"))
        await lom.sleep(19)
        assert (await venue.json(f"/public/instruments/{SAP}"))["bid"] == "1"
        await lom.sleep(2)
        assert (await venue.json(f"/public/instruments/{SAP}"))["bid"] == "3"


@pytest.mark.rule("V1", "S3")
@virtually
async def test_search_finds_instruments_with_their_guaranteed_volumes(start, lom):
    xetra = {"name": "Xetra", "hours": {"open": "09:00", "close": "17:30"}}
    sap = instrument(wkn="716460", ticker="SAP", name="Walldorf Software", reference_market=xetra)
    async with start() as venue:
        await venue.set_up(sap, instrument(BMW, "Münchener Sapphire", model="order_book"), public_delay=0)

        async def found(query):
            return [row["instrument"]["isin"] for row in (await venue.json(f"/public/instruments?{query}"))["rows"]]

        assert await found("q=sap") == [SAP, BMW]
        assert await found("q=SAPPH+MÜN") == await found("q=de00051") == await found("limit=1") == [BMW]
        assert await found("q=716460") == await found("offset=1") == [SAP]
        assert await found("q=%25") == []
        listed = (await venue.json("/public/instruments"))["rows"]
        assert [(it["guaranteed_open"], it["guaranteed_closed"]) for it in listed] == [
            (None, None),
            ("100000", "50000"),
        ]


@pytest.mark.rule("P2")
@virtually
async def test_a_new_day_starts_from_the_previous_close(start, lom):
    async with start() as venue:
        await venue.set_up(instrument(last="90"), public_delay=0)
        await venue.send(lom.trade("1", "100"))
        await lom.sleep(1)
        assert (await venue.json(f"/public/instruments/{SAP}"))["previous_close"] == "90"

        await lom.sleep(86_400)
        morning = await venue.json(f"/public/instruments/{SAP}")
        assert (morning["previous_close"], morning["statistics"]) == ("100", None)
        await venue.send(lom.trade("1", "105"))
        await lom.sleep(1)
        later = await venue.json(f"/public/instruments/{SAP}")
        assert (later["previous_close"], later["statistics"]["trades"], len(later["chart"])) == ("100", 1, 1)


def test_a_days_chart_is_bounded_and_keeps_both_ends():
    board = DelayedMarketView()
    for second in range(20_000):
        board.take(checked(Price, isin=SAP, number=second + 1, at=MONDAY + second * SECOND, bid=second, ask=second + 1))
    points = board.instruments[SAP].points()

    assert CHART_POINTS / 2 <= len(points) <= CHART_POINTS
    assert (points[0], points[-1]) == (f"{MONDAY},0,1,", f"{MONDAY + 19_999 * SECOND},19999,20000,")


@virtually
async def test_bad_requests_are_refused(start, lom):
    async with start() as venue:
        for path, status in {
            "/public/instruments/XX0000000000": 404,
            "/public/instruments?limit=101": 422,
            "/public/instruments?q=" + "x" * 101: 422,
            "/public/files/post-trade/2026-02-30.csv": 422,
            "/public/files/settlement/2026-03-02.csv": 422,
            "/public/files/statistics/2026-03-02.csv": 404,
        }.items():
            assert (await venue.web.get(path)).status_code == status, path


@pytest.mark.rule("P3")
@virtually
async def test_a_settlement_file_is_for_its_participant_and_management_only(start, lom):
    hashed = hash_password("right")
    logins = [
        checked(Login, name=name, participant=participant, username="u", password_hash=hashed, revoked=name == "OLD")
        for name, participant in {"A1": "ALPHA", "OLD": "ALPHA", "CUT": "ALPHA", "B1": "BETA"}.items()
    ]
    operators = [
        checked(Operator, name=name, roles=(role,), token_hash=hash_token(name), revoked=name == "gone")
        for name, role in {"boss": "management", "gone": "management", "watch": "surveillance"}.items()
    ]
    async with start() as venue:
        await venue.send(
            *logins, *operators, checked(Bar, kind="connection", target="ALPHA/CUT"), made := lom.trade("5", "100")
        )
        await lom.sleep(3)

        async def statuses(**how):
            return {(await venue.web.get(path, **how)).status_code for path in (SETTLEMENT, "/settlement/ALPHA")}

        for name, status in {"A1": 200, "B1": 403, "CUT": 403, "OLD": 401, "NOBODY": 401}.items():
            assert await statuses(auth=(name, "right")) == {status}, name
        assert await statuses(auth=("A1", "wrong")) == {401}
        headers = {
            "Bearer boss": 200,
            "Bearer watch": 403,
            "Bearer gone": 401,
            "Bearer ": 401,
            "Basic /w==": 401,
            "": 401,
        }
        for header, status in headers.items():
            assert await statuses(headers={"Authorization": header}) == {status}, header
        file = await venue.web.get(SETTLEMENT, auth=("A1", "right"))
        assert [row["TVTIC"] for row in rows(file.text)] == [made.trade.code]


@virtually
async def test_metrics_count_what_was_published(start, lom):
    async with start() as venue:
        await venue.send(lom.trade("5", "100"), lom.trade("5", "100"))
        metrics = (await venue.web.get("/metrics")).text
    assert 'skontro_market_data_total{type="public_trade"} 2.0' in metrics
    assert "skontro_publication_latency_seconds_count 1.0" in metrics
