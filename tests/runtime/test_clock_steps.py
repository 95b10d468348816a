"""A step of the machine's clock, with a host for each service on one log. Both sources of time are the test's."""

import asyncio
import contextlib
from datetime import datetime

import pytest

from skontro.launch.services import creator
from skontro_records import codec
from skontro_records.structs import events
from skontro_records.structs.inputs import FromParticipant
from skontro_records.structs.requests import NewOrder
from skontro_rules.calendar import local_day, to_micros
from skontro_runtime import Host, LoopClock, MemoryLog, MemoryStorage, Settings, UserError, clock_watch, virtual
from skontro_runtime.clock import SteadyClock
from skontro_schemas import topics
from skontro_schemas.actions.market import AcceptClockStep, Admit
from skontro_schemas.base import DAY, HOUR, SECOND
from skontro_schemas.instruments import Instrument

pytestmark = pytest.mark.rule("V12")

SAP = "DE0007164600"
MONDAY = to_micros(datetime.fromisoformat("2026-03-02 10:00"))
TO_SATURDAY = 5 * DAY


class Machine:
    def __init__(self, folder):
        self.true, self.step, self.slept = LoopClock(MONDAY), 0, 0
        self.storage, self.folder, self.hosts = MemoryStorage(), folder, {}

    def clock(self):
        return SteadyClock(5, lambda: self.now() + self.step, lambda: self.now() - MONDAY)

    def now(self):
        return self.true.now() + self.slept

    async def start(self, *names, **settings):
        for name in names or ("lom", "inside-match", "console"):
            options = Settings(data=self.folder, partitions=1, **settings)
            host = Host(options, MemoryLog(self.storage), self.clock())
            self.hosts[name] = await host.__aenter__()
            await host.start(name, creator(name))

    async def kill(self, *names):
        for name in names or list(self.hosts):
            await self.hosts.pop(name).abort()

    async def set_clock(self, step):
        self.step = step
        await asyncio.sleep(1)

    async def act(self, action):
        outcome = await self.hosts["console"].services["console"].act(action, "anna", "a reason")
        await asyncio.sleep(1)
        return outcome

    async def order(self, name, wrong_by=0):
        """Returns how far its acknowledgement's time is from the true time, in seconds."""
        host, true = self.hosts["inside-match"], self.now()
        order = NewOrder(request_id=name, order_id=name, isin=SAP, side="buy", qty=1, limit=1)
        at = host.clock.now() + wrong_by
        host.context("gateway").send(FromParticipant(at=at, isin=SAP, participant="A", login="A", request=order))
        await asyncio.sleep(1)
        return round((self.last(events.OrderAccepted).at - true) / SECOND)

    def last(self, kind):
        made = [
            codec.decode(topics.EVENTS, record.value) for record in self.storage.partition((topics.EVENTS, 0)).records
        ]
        return [event for event in made if isinstance(event, kind)][-1]

    def steps(self):
        value = lambda host: host.metrics.registry.get_sample_value("skontro_clock_step_seconds")  # noqa: E731
        return {round(value(host)) for host in self.hosts.values()}

    def problems(self):
        return {text for host in self.hosts.values() for text in host.problems().values() if text}


@pytest.fixture
def play(tmp_path, monkeypatch):
    (boot := tmp_path / "boot_id").write_text("one-boot\n")
    monkeypatch.setattr(clock_watch, "BOOT_ID", boot)

    async def run(scenario):
        async with contextlib.AsyncExitStack() as stack:
            machine = Machine(tmp_path)
            stack.push_async_callback(machine.kill)
            await machine.start()
            await machine.act(Admit(instrument=Instrument(isin=SAP, class_="dax", tick="0.01")))
            await scenario(machine)

    return lambda scenario: virtual.run(run(scenario))


@pytest.mark.parametrize(("step", "words"), [(TO_SATURDAY, "5 days, 0:00:00 ahead of"), (-HOUR, "1:00:00 behind")])
def test_a_step_is_not_followed_and_its_alert_stands_until_the_clock_is_back(play, step, words):
    async def scenario(machine):
        await machine.set_clock(step)
        assert await machine.order("a") == 0
        assert machine.last(events.PhaseChanged).phase == "open"
        [problem] = machine.problems()
        assert words in problem and machine.steps() == {step // SECOND}
        await machine.set_clock(0)
        assert (await machine.order("b"), machine.problems(), machine.steps()) == (0, set(), {0})

    play(scenario)


@pytest.mark.parametrize(("step", "followed"), [(5, 5), (-5, -5), (5.01, 0), (-5.01, 0)])
def test_a_small_correction_is_followed(play, step, followed):
    async def scenario(machine):
        await asyncio.sleep(10)
        await machine.set_clock(round(step * SECOND))
        assert (await machine.order("a"), bool(machine.problems())) == (followed, not followed)

    play(scenario)


def test_time_that_the_machine_slept_or_the_venue_was_stopped_has_passed(play):
    async def scenario(machine):
        machine.slept = DAY
        assert (await machine.order("a"), machine.problems()) == (0, set())
        await machine.kill()
        machine.step = DAY
        await machine.start()
        assert (await machine.order("b"), machine.problems()) == (86_400, set())

    play(scenario)


@pytest.mark.parametrize("step", [TO_SATURDAY, -HOUR])
@pytest.mark.parametrize("names", [("inside-match",), ()], ids=["one", "all"])
def test_a_process_that_restarts_while_a_step_stands_keeps_the_venues_time(play, step, names):
    async def scenario(machine):
        await machine.set_clock(step)
        await machine.kill(*names)
        await asyncio.sleep(60)
        await machine.start(*names)
        assert (await machine.order("a"), machine.steps()) == (0, {step // SECOND})

    play(scenario)


def test_an_accepted_step_forwards_reaches_every_process(play):
    async def scenario(machine):
        assert (await machine.act(AcceptClockStep())).outcome == "refused"
        await machine.set_clock(TO_SATURDAY)
        assert (await machine.act(AcceptClockStep())).outcome == "done"
        assert (machine.last(events.PhaseChanged).phase, machine.problems()) == ("closed", set())
        assert await machine.order("a") == 5 * 86_400
        await machine.kill("inside-match")
        await machine.start("inside-match")
        assert (await machine.order("b"), machine.problems()) == (5 * 86_400, set())

    play(scenario)


def test_after_an_accepted_step_backwards_time_runs_slow_until_it_meets_the_clock(play):
    async def scenario(machine):
        await machine.set_clock(-20 * SECOND)
        assert "10 % slow for 0:03:20" in (await machine.act(AcceptClockStep())).text
        assert (await machine.order("a"), machine.problems()) == (0, set())
        await asyncio.sleep(98)
        await machine.kill("inside-match")
        await machine.start("inside-match")
        assert await machine.order("b") == -10
        await asyncio.sleep(150)
        assert (await machine.order("c"), machine.problems()) == (-20, set())

    play(scenario)


def test_a_start_behind_the_log_names_the_gap_and_a_way_out_that_works(play):
    async def scenario(machine):
        await machine.order("a", wrong_by=TO_SATURDAY)
        await machine.kill()
        for settings in ({}, {"accept_clock": local_day(MONDAY - DAY)}):
            with pytest.raises(
                UserError, match=r"4 days, 23:59:59 behind.*Sat 2026-03-07.*--accept-clock 2026-03-02"
            ) as error:
                await machine.start(**settings)
            assert ("2026-03-01 is not today" in str(error.value)) == bool(settings)
        await machine.start(accept_clock="2026-03-02")
        assert (await machine.order("b"), machine.last(events.PhaseChanged).phase) == (0, "open")
        await machine.kill()
        await machine.start()
        assert (await machine.order("c"), machine.problems()) == (0, set())

    play(scenario)


def test_a_stamp_from_the_future_raises_an_alert_and_management_can_set_the_log_back(play):
    async def scenario(machine):
        await machine.order("a", wrong_by=TO_SATURDAY)
        [problem] = machine.problems()
        assert "4 days, 23:59:59 ahead" in problem
        assert (await machine.act(AcceptClockStep())).outcome == "done"
        assert (await machine.order("b"), machine.problems()) == (0, set())

    play(scenario)
