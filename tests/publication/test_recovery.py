import asyncio
import contextlib
import errno
import random
import shutil
import sqlite3
from collections import Counter

import pytest

from skontro_publication import files
from skontro_publication.database import PublicationDatabase
from skontro_publication.formats import post_trade_row
from skontro_runtime import LoopClock, MemoryStorage, UserError, virtual
from tests.publication.rig import BMW, MONDAY, SAP, Lom, instrument, publication, rows
from tests.support.waiting import eventually

POST_TRADE = "publication/post-trade/2026-03-02.csv"
KINDS = {
    "feed_updated": "price",
    "depth_changed": "depth",
    "trade_made": "public_trade",
    "trade_cancelled": "public_trade",
}


class Flow:
    """Seeded events, and what must have been published of them."""

    def __init__(self, seed):
        self.rng, self.lom = random.Random(seed), Lom()
        self.sent, self.standing = [], []

    def more(self, count):
        fresh = [self._event() for _ in range(count)]
        self.sent += fresh
        return fresh

    def _event(self):
        rng, lom, isin = self.rng, self.lom, self.rng.choice([SAP, BMW])
        if (draw := rng.random()) < 0.1 and self.standing:
            return lom.bust(self.standing.pop(rng.randrange(len(self.standing))))
        if draw < 0.6:
            self.standing.append(lom.trade(rng.randint(1, 9), rng.randint(90, 110), isin))
            return self.standing[-1]
        return lom.feed("99", "101", isin) if draw < 0.8 else lom.depth([(rng.randint(90, 95), 5)], isin=isin)

    def check(self, data, folder):
        for isin in (SAP, BMW):
            own = [it for it in data if it.isin == isin]
            assert [it.number for it in own] == list(range(1, len(own) + 1))
            kinds = [it.type for it in own if it.type != "day_statistics"]
            assert kinds == [KINDS[event.type] for event in self.sent if event.isin == isin]
            day = [it for it in own if it.type == "day_statistics"][-1]
            standing = [it.trade for it in self.standing if it.isin == isin]
            assert (day.turnover, day.high) == (sum(t.qty * t.price for t in standing), max(t.price for t in standing))
        reports = [it for it in data if it.type == "public_trade"]
        assert sorted((folder / POST_TRADE).read_text().splitlines(True)[1:]) == sorted(map(post_trade_row, reports))
        settled = rows((folder / "publication/settlement/ALPHA/2026-03-02.csv").read_text())
        assert Counter(row["TVTIC"] for row in settled) == Counter(it.code for it in reports)


@pytest.mark.rule("P1")
@pytest.mark.parametrize("seed", range(4))
def test_kills_at_any_moment_lose_and_double_nothing(tmp_path, monkeypatch, seed):
    monkeypatch.setattr(files, "BUFFERED_ROWS", 7)  # so that rows reach the disk between commits
    flow, storage = Flow(seed), MemoryStorage()

    async def main():
        clock = LoopClock(MONDAY)
        for _ in range(8):
            async with publication(tmp_path, clock, storage) as venue:
                await venue.set_up(instrument(), instrument(BMW), public_delay=0)
                for _ in range(flow.rng.randint(1, 4)):
                    await asyncio.sleep(flow.rng.choice([0, 0.1, 3, 70]))
                    venue.host.context("test").send_all(flow.more(flow.rng.randint(1, 30)))
                    await venue.host.log.durable()
                for _ in range(flow.rng.randrange(12)):
                    await asyncio.sleep(0)
                await venue.host.abort()
        async with publication(tmp_path, clock, storage) as venue:
            await asyncio.sleep(5)
            flow.check(await venue.market_data(), tmp_path)
            assert (await venue.json("/public/overview"))["trades"] == len(flow.standing)

    virtual.run(main())


async def test_a_kill_on_kafka_loses_and_doubles_nothing(tmp_path, kafka_settings):
    flow = Flow(1)
    for killed in (False, True, False):
        async with publication(tmp_path, flow.lom, settings=kafka_settings) as venue:
            await venue.send(*flow.more(200))
            if killed:
                await venue.host.abort()
    async with publication(tmp_path, flow.lom, settings=kafka_settings) as venue:
        flow.check(await venue.market_data(), tmp_path)


async def test_a_lost_folder_is_written_again_and_nothing_is_sent_twice(tmp_path):
    flow, storage = Flow(1), MemoryStorage()
    async with publication(tmp_path, flow.lom, storage) as venue:
        await venue.send(*flow.more(100))
    shutil.rmtree(tmp_path / "publication")
    flow.lom.wait(60)

    async with publication(tmp_path, flow.lom, storage) as venue:
        await venue.send(*flow.more(10))
    async with publication(tmp_path, flow.lom, storage) as venue:
        flow.check(await venue.market_data(), tmp_path)


def test_a_full_disk_is_reported_and_outlived(tmp_path, monkeypatch):
    flow = Flow(2)

    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    async def main():
        async with publication(tmp_path, LoopClock(MONDAY)) as venue:
            with monkeypatch.context() as patch:
                patch.setattr(PublicationDatabase, "commit", full)  # the files have their rows by then
                await venue.send(*flow.more(60))
                assert "No space left" in await eventually(lambda: venue.host.problems()["publication"])
                venue.host.context("test").send_all(flow.more(60))
                await asyncio.sleep(10)
            await eventually(lambda: venue.host.problems()["publication"] is None)
            flow.check(await venue.market_data(), tmp_path)

    virtual.run(main())


def make_newer(path):
    with contextlib.closing(sqlite3.connect(path)) as connection:
        connection.execute("PRAGMA user_version = 3")


@pytest.mark.parametrize("name", ["publication.db", "board.db"])
@pytest.mark.parametrize(
    ("spoil", "cause"), [(make_newer, "has format 3"), (lambda path: path.write_bytes(b"?" * 4096), "is damaged")]
)
async def test_a_newer_or_damaged_state_is_refused_and_left(tmp_path, name, spoil, cause):
    async with publication(tmp_path, Lom()):
        pass
    spoil(path := tmp_path / "publication" / name)
    before = path.read_bytes()

    with pytest.raises(UserError, match=f"{name} {cause}"):
        async with publication(tmp_path, Lom()):
            pass
    assert path.read_bytes() == before


async def test_a_file_that_has_lost_rows_is_not_written_on(tmp_path):
    flow, storage = Flow(1), MemoryStorage()
    async with publication(tmp_path, flow.lom, storage) as venue:
        await venue.send(*flow.more(20))
    (tmp_path / POST_TRADE).write_text("short")

    with pytest.raises(UserError, match=r"2026-03-02\.csv is damaged"):
        async with publication(tmp_path, flow.lom, storage) as venue:
            await venue.send(flow.lom.trade(1, 100))
    assert (tmp_path / POST_TRADE).read_text() == "short"
