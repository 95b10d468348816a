"""However the partitions and `refusals` interleave, the alerts are the same."""

import json
import sqlite3
from random import Random

import pytest

from skontro_records import codec
from skontro_records.structs.control import RuleSettings
from skontro_records.structs.findings import Alert, Duty
from skontro_runtime import LoopClock, MemoryLog, MemoryStorage, virtual
from skontro_runtime.host import Host
from skontro_runtime.settings import Settings
from skontro_schemas import events, topics
from skontro_schemas.actions.oversight import VoidDeclaration, Waive
from skontro_schemas.base import DAY, SECOND
from skontro_schemas.records import Refusal
from skontro_schemas.requests import RequestQuote
from skontro_surveillance import service
from skontro_surveillance.core import Surveillance
from skontro_surveillance.database import SurveillanceDatabase
from tests.support.checked import checked
from tests.surveillance.test_service import TIGHT
from tests.surveillance.watched import APPLE, SAP, Watched, trading

pytestmark = pytest.mark.rule("S1", "S6")

ISINS = (SAP, APPLE, "DE0007236101")


def refusal(venue, name):
    request = RequestQuote(request_id=name, rfq_id=name, isin=SAP, qty=1)
    return checked(
        Refusal, refusal_id=name, at=venue.now, participant="A", login="A", reason="throttled", text="", request=request
    )


def history(seed):
    """Three partitions and the refusals, over the end of a month."""
    random, refusals, declared = Random(seed), [], []
    venue = Watched(settings=TIGHT | {"obligation_min_requests": 5}).at("2026-03-31 10:00")

    def turn_to(partition):
        venue.partition, venue.isin = partition, ISINS[partition]

    def everywhere(step):
        for partition in range(len(ISINS)):
            turn_to(partition)
            step()

    def declare():
        declared.append(f"d{len(declared)}")
        until = venue.now + random.choice((5, 60)) * SECOND
        everywhere(lambda: venue.declare("system_failure", declared[-1], until=until))

    def waive():
        action, name = Waive(start=venue.now - 30 * SECOND, end=venue.now), f"w{len(venue.events)}"
        everywhere(lambda: venue.command(action, name))

    everywhere(lambda: venue.emit(events.RulesSet, rules=venue.reference_data.rules))
    everywhere(lambda: (venue.list(isin=venue.isin), venue.feed()))
    everywhere(lambda: venue.reference(currency="USD" if venue.partition else "EUR"))
    declare()
    often = [
        lambda: venue.quote(ask=random.choice(("100", "101")), size=random.choice((10, 1000))),
        lambda: venue.quote(),
        lambda: venue.end(venue.request(by="A")),
        lambda: refusals.append(refusal(venue, f"x{len(refusals)}")),
        lambda: venue.cancel(venue.order()),
        lambda: venue.trade(side=random.choice(("buy", "sell")), account="x"),
    ]
    seldom = [
        declare,
        waive,
        lambda: everywhere(lambda: venue.end_declaration(declared[-1])),
        lambda: everywhere(lambda: venue.command(VoidDeclaration(maker="MM", declaration_id=declared[-1]))),
    ]
    for day in ("2026-03-31", "2026-04-01"):
        venue.at(f"{day} 10:00")
        for _ in range(200):
            turn_to(random.randrange(len(ISINS)))
            venue.wait(random.choice(("0", "0.3", "1", "2", "40")))
            random.choice(often * 4 + seldom)()
    return venue, [*([it for it in venue.events if it.partition == number] for number in range(len(ISINS))), refusals]


def outcome(findings):
    return {it.finding_id: it for it in findings if isinstance(it, Alert | Duty)}


def read(venue, streams, random, longest_run):
    """As the service does: it lets time pass only as far as every stream has been read, in whole seconds."""
    core, findings, left = (
        Surveillance(venue.reference_data, SurveillanceDatabase()),
        [],
        [list(stream) for stream in streams],
    )
    while left := [stream for stream in left if stream]:
        findings += core.tick(min(stream[0].at for stream in left) // SECOND * SECOND - 1)
        stream, count = random.choice(left), random.randint(1, longest_run)
        findings += [it for message in stream[:count] for it in core.handle(message, venue.now)]
        del stream[:count]
    return outcome([*findings, *core.tick(venue.now + DAY)])


@pytest.mark.parametrize("seed", range(8))
def test_any_interleaving_gives_the_same_alerts_and_figures(seed):
    venue, streams = history(seed)
    first, *others = (read(venue, streams, Random(seed + run), run) for run in (1, 5, 50, 51, 1000, 1001))
    kinds = {it.kind for it in first.values() if isinstance(it, Alert)}
    assert kinds >= {"request_flood", "quick_cancels", "obligation_missed", "missing_rate", "quote_size"}
    for other in others:
        assert other == first


@pytest.mark.parametrize("backwards", [False, True])
def test_the_service_catches_up_to_the_same_alerts(backwards, tmp_path, monkeypatch):
    venue, streams = history(0)
    monkeypatch.setattr(service, "MAX_RESULTS", 1)  # so that it commits, and judges, between partitions

    async def catch_up():
        storage = MemoryStorage()
        async with Host(Settings(data=tmp_path, partitions=3), MemoryLog(storage), LoopClock(venue.now + DAY)) as host:
            context = host.context("lom")
            context.send(RuleSettings(rules=venue.reference_data.rules))
            await context.flush()
            await host.start("surveillance", service.create)
            for stream in reversed(streams) if backwards else streams:
                context.send_all(stream)
            await host.clock.sleep(5)
        return [codec.decode(topics.FINDINGS, it.value) for it in storage.partition((topics.FINDINGS, 0)).records]

    assert outcome(virtual.run(catch_up())) == read(venue, streams, Random(0), 1)


def test_a_flood_that_reaches_the_log_after_a_later_request_was_judged_alerts_once():
    venue = trading()
    venue.at("10:02").request(by="A")
    assert not venue.alerts("request_flood")
    venue.at("10:00").partition = 1
    for _ in range(6):
        for _ in range(1000):
            venue.wait("0.005").request(by="A")
        venue.results += venue.core.tick(venue.now + 120 * SECOND)
    assert [alert.evidence["count"] for alert in venue.alerts("request_flood")] == [601]


def test_a_file_of_format_1_keeps_the_flood_that_was_under_way(tmp_path):
    venue, path = trading(settings={"abuse_requests_per_minute": 2}), tmp_path / "surveillance.db"
    SurveillanceDatabase(path).close()
    with sqlite3.connect(path) as old:
        old.executescript("DROP TABLE messages; PRAGMA user_version = 1")
        episode = {"latest": [[venue.now - 2, "a"], [venue.now - 1, "b"]], "exceeded_at": None}
        old.execute("INSERT INTO state VALUES ('request_floods', 'A', ?)", [json.dumps(episode).encode()])
    old.close()
    venue.core = Surveillance(venue.reference_data, database := SurveillanceDatabase(path))
    venue.show(refusal(venue, "c"))
    assert [alert.evidence["latest"] for alert in venue.alerts("request_flood")] == [["a", "b", "c"]]
    database.close()
