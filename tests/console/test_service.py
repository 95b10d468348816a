"""The console on the log: setting a venue up, and stopping at any moment."""

import asyncio
import contextlib
import stat

import pytest

from skontro.launch.services import creator
from skontro_records.structs.events import CommandAnswered
from skontro_runtime import Host, LoopClock, MemoryLog, MemoryStorage, Settings, UserError
from skontro_schemas import topics
from skontro_schemas.actions.access import ChangeInstrument, ChangeRules, ImportInstruments
from skontro_schemas.actions.market import Interrupt
from tests.console.venue import LISTED, MONDAY, SAP


@pytest.fixture
def start(tmp_path):
    """Each start is on the same log, and at the same instant."""
    storage = MemoryStorage()

    @contextlib.asynccontextmanager
    async def started(*others, **settings):
        async with Host(Settings(data=tmp_path, **settings), MemoryLog(storage), LoopClock(MONDAY)) as host:
            for name in others:
                await host.start(name, creator(name))
            yield host, await host.start("console", creator("console"))

    return started


async def read(host, topic):
    await host.settle()
    consumer = host.context("test").follow(topic, control=False)
    return [message async for batch in consumer.history() for message in batch.messages]


async def test_a_new_venue_gets_its_rules_and_an_owner_whose_token_only_it_can_read(start, tmp_path):
    async with start(profile="eix", rules={"quote_validity": 7}) as (_, console):
        token = console.owner_token
        assert (console.reference_data.rules.throttle, console.reference_data.rules.quote_validity) == ("stages", 7)
        assert console.reference_data.operators["owner"].roles == ("management", "surveillance")
    assert stat.S_IMODE((tmp_path / "console/owner.token").stat().st_mode) == 0o600
    async with start() as (_, console):
        assert (console.owner_token, console.reference_data.rules.profile) == (token, "eix")


async def test_a_lost_token_is_replaced_by_one_given_at_the_start(start):
    async with start() as (_, console):
        old = console.owner_token
    async with start(sections={"console": {"owner_token": "n" * 24}}) as (_, console):
        assert console.owner_token == "n" * 24 != old
    async with start() as (_, console):
        assert console.owner_token is None


async def test_changed_settings_outlast_a_restart_unless_the_start_says_otherwise(start):
    async with start("lom") as (_, console):
        await console.ensure(ChangeRules(settings={"dynamic_corridor": 5, "static_corridor": 6}), "calm")
    async with start("lom", rules={"static_corridor": 7}) as (_, console):
        assert (console.reference_data.rules.dynamic_corridor, console.reference_data.rules.static_corridor) == (5, 7)
    async with start("lom", profile="eix") as (_, console):
        assert (console.reference_data.rules.profile, console.reference_data.rules.dynamic_corridor) == ("eix", 10)


async def test_an_action_left_open_is_finished_once_after_a_restart(start):
    async with start() as (host, console):
        waiting = await console.act(Interrupt(), "mia", "news", timeout=0.2)
        assert waiting.outcome == "sent"
        await host.abort()
    async with start("lom") as (host, console):
        records = [it.outcome for it in await read(host, topics.ACTIONS) if it.command_id == waiting.command_id]
        answers = [it for it in await read(host, topics.EVENTS) if isinstance(it, CommandAnswered)]
        assert records == ["sent", "done"]
        assert sorted(it.partition for it in answers if it.command_id == waiting.command_id) == [0, 1, 2, 3]


@pytest.mark.parametrize("turns", range(0, 30, 3))
async def test_after_a_crash_at_any_moment_record_and_reference_data_agree_with_the_lom(start, turns):
    async with start("lom") as (host, console):
        await console.ensure(ImportInstruments(instruments=LISTED), "listing")
        acting = asyncio.create_task(console.act(ChangeInstrument(isin=SAP, terms={"name": "New"})))
        for _ in range(turns):
            await asyncio.sleep(0)
        await host.abort()
        acting.cancel()
    async with start("lom") as (host, console):
        outcomes = [it.outcome for it in await read(host, topics.ACTIONS) if it.action == "change_instrument"]
        listed = [
            it.instrument.name
            for it in await read(host, topics.EVENTS)
            if it.type == "instrument_listed" and it.isin == SAP
        ]
        found = outcomes, listed, console.reference_data.instruments[SAP].name
        assert found in [([], ["SAP SE"], "SAP SE"), (["sent", "done"], ["SAP SE", "New"], "New")]


async def test_actions_at_the_same_time_see_each_other(start):
    async with start("lom") as (_, console):
        changes = [{"dynamic_corridor": 1}, {"static_corridor": 2}, {"quote_validity": 3}]
        await asyncio.gather(*(console.ensure(ChangeRules(settings=it), "at once") for it in changes))
        rules = console.reference_data.rules
        assert (rules.dynamic_corridor, rules.static_corridor, rules.quote_validity) == (1, 2, 3)
        with pytest.raises(UserError, match="unknown_instrument"):
            await console.ensure(Interrupt(isin=SAP), "it is not listed")
