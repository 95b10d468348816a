"""The gateway's own rules, at their boundaries, with no socket and no log."""

from datetime import datetime
from decimal import Decimal
from itertools import count

import pytest
from hypothesis import given
from hypothesis import strategies as st

from skontro_gateway.core import Gateway
from skontro_gateway.reporter import Reporter
from skontro_records.codec import to_record
from skontro_records.structs import events, requests
from skontro_records.structs.control import Bar, ForcedTier, LetBack, Listing, Login, Participant, RuleSettings
from skontro_records.structs.inputs import FromParticipant, LoginDropped
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.records import Refusal, TierChanged
from skontro_records.structs.rules import Rules
from skontro_records.structs.trading import OrderState
from skontro_rules.calendar import to_micros
from skontro_rules.reference_data import ReferenceData
from skontro_schemas import rules as models
from skontro_schemas.base import DAY, SECOND

SAP = "DE0007164600"
NOON = to_micros(datetime(2026, 3, 10, 12))
KINDS = {
    "status": (requests.AskStatus, {"order_id": "first"}),
    "order": (requests.NewOrder, {"isin": SAP, "side": "buy", "qty": Decimal(1)}),
    "rfq": (requests.RequestQuote, {"rfq_id": "q", "isin": SAP, "qty": Decimal(1)}),
    "amend": (requests.AmendOrder, {"order_id": "first", "qty": Decimal(2)}),
    "cancel": (requests.CancelOrder, {"order_id": "first"}),
    "accept": (requests.AcceptQuote, {"quote_id": f"{SAP}Q1", "side": "buy"}),
}


class Door:
    def __init__(self, **rules):
        self.core = Gateway(ReferenceData())
        self.now, self.out, self.ids = NOON, [], count(1)
        self.control(
            RuleSettings(rules=to_record(models.Rules(**rules), Rules)),
            Listing(instrument=Instrument(isin=SAP, class_="dax")),
        )
        self.control(Participant(name="A"), Participant(name="B"))
        for name, more in {
            "A": {},
            "A2": {"cancel_on_disconnect": True},
            "AC": {"access": "drop_copy"},
            "B": {},
        }.items():
            self.control(Login(name=name, participant=name[0], username=name, password_hash="", **more))

    def control(self, *records):
        for record in records:
            self.core.reference_data.apply(record)
            self.out += self.core.handle(record, self.now)

    def send(self, kind="order", login="A", request_id=None, **fields):
        """`passed`, `nothing`, or the reason."""
        model, defaults = KINDS[kind]
        request_id = request_id or f"r{next(self.ids)}"
        defaults = defaults | ({"order_id": request_id} if kind == "order" else {})
        out = self.core.submit(login, model(request_id=request_id, **defaults | fields), self.now)
        self.out += out
        own = [m for m in out if not isinstance(m, TierChanged) and m.request.request_id == request_id]
        return getattr(own[0], "reason", "passed") if own else "nothing"

    def wait(self, micros):
        end = self.now + micros
        while (due := self.core.due()) is not None and due <= end:
            self.now = max(self.now, due)
            self.out += self.core.tick(self.now)
        self.now = end

    def answer(self, order_id, status="open"):
        order = state(order_id, status)
        about = {"partition": 0, "seq": 1, "at": self.now, "isin": SAP, "order": order}
        accepted = events.OrderAccepted(request_id=order_id, **about)
        self.out += self.core.handle(accepted if status == "open" else events.OrderExpired(**about), self.now)

    def tiers(self, participant="A"):
        return [m.tier for m in self.out if isinstance(m, TierChanged) and m.participant == participant]

    def passed(self):
        return [m.request.request_id for m in self.out if isinstance(m, FromParticipant)]


def state(order_id, status="open"):
    names = {"order_number": f"0-{order_id}", "order_id": order_id, "participant": "A", "login": "A"}
    return OrderState(**names, side="buy", qty=Decimal(1), filled=Decimal(0), status=status, tif="gtc", priority=0)


@pytest.mark.rule("G1")
def test_a_tier_begins_with_the_message_that_exceeds_its_threshold():
    door = Door(throttle_per_second=(2, 4, 6))
    seen = [(door.send(), door.core.throttle.tier("A")) for _ in range(7)]
    assert seen == [("passed", 0)] * 2 + [("passed", 1)] * 2 + [("throttled", 2)] * 2 + [("throttled", 3)]
    assert door.tiers() == [1, 2, 3]
    assert door.send(login="B") == "passed"


@pytest.mark.rule("G1")
def test_a_message_counts_for_exactly_one_second_and_the_fall_is_announced():
    door = Door(throttle_per_second=(1, 2, 3))
    door.send(), door.send(), door.send()
    door.wait(SECOND - 1)
    assert door.tiers() == [1, 2]
    door.wait(1)
    assert door.tiers() == [1, 2, 0]


@pytest.mark.rule("G1")
@given(st.lists(st.tuples(st.sampled_from([0, 1, 100_000, 499_999, 500_000, SECOND]), st.sampled_from(["A", "A2"]))))
def test_the_tier_agrees_with_a_plain_count_over_all_logins(steps):
    door, times = Door(throttle_per_second=(2, 3, 5)), []
    for pause, login in steps:
        door.wait(pause)
        door.send(login=login)
        times.append(door.now)
        recent = sum(time > door.now - SECOND for time in times)
        assert door.core.throttle.tier("A") == sum(recent > threshold for threshold in (2, 3, 5))


@pytest.mark.rule("G1")
def test_null_switches_the_load_tiers_off_but_not_a_forced_one():
    door = Door(throttle_per_second=None, venue_throttle_per_second=(1, 2, 3), venue_throttle_backlog=(1, 2, 3))
    assert {door.send() for _ in range(20)} == {"passed"}
    door.control(ForcedTier(tier=2), ForcedTier(participant="A", tier=1))
    assert (door.send(), door.core.throttle.tier("A")) == ("throttled", 2)
    door.control(ForcedTier(tier=0))
    assert (door.send(), door.tiers(None)) == ("passed", [2, 0])


@pytest.mark.rule("G1")
def test_the_backlog_raises_the_venues_tier_which_holds_for_a_second():
    door = Door(venue_throttle_backlog=(1, 2, 9))
    assert [door.send(request_id=name) for name in "abcd"] == ["passed"] * 3 + ["throttled"]
    for name in "abc":
        door.answer(name)
    door.wait(SECOND - 1)
    assert door.tiers(None) == [1, 2]
    door.wait(1)
    assert (door.tiers(None), door.send()) == ([1, 2, 0], "passed")


@pytest.mark.rule("G1")
def test_one_participants_flood_does_not_throttle_the_venue():
    door = Door(throttle_per_second=(1, 2, 3), venue_throttle_per_second=(5, 6, 7))
    for _ in range(100):
        door.send()
    assert (door.tiers(None), door.send(login="B")) == ([], "passed")


@pytest.mark.rule("G2", "G3")
@pytest.mark.parametrize(
    ("throttle", "tier", "refused"),
    [
        ("tiers", 1, {"status"}),
        ("tiers", 2, {"status", "order", "rfq"}),
        ("tiers", 3, set(KINDS)),
        ("stages", 1, set()),
        ("stages", 2, {"status", "order", "rfq"}),
        ("stages", 3, set(KINDS)),
    ],
)
def test_what_each_tier_refuses(throttle, tier, refused):
    door = Door(throttle=throttle)
    door.send(order_id="first")
    door.control(ForcedTier(participant="A", tier=tier))
    assert {kind for kind in KINDS if door.send(kind) == "throttled"} == refused


@pytest.mark.rule("G3")
def test_high_priority_overtakes_the_slow_queue_but_never_its_own_order():
    door = Door(throttle="stages", slow_queue_per_second=10)
    door.send(order_id="first", request_id="first")
    door.control(ForcedTier(participant="A", tier=1))
    door.send(order_id="slow", request_id="slow")
    door.send("cancel", request_id="cancel first")
    door.send("cancel", order_id="slow", request_id="cancel slow")
    door.wait(SECOND // 10 - 1)
    assert door.passed() == ["first", "cancel first"]
    door.wait(SECOND)
    assert door.passed() == ["first", "cancel first", "slow", "cancel slow"]


@pytest.mark.rule("G3")
def test_the_slow_queue_is_bounded_and_empties_when_the_stage_ends():
    door = Door(throttle="stages", slow_queue_length=2)
    door.control(ForcedTier(participant="A", tier=1))
    assert [door.send() for _ in range(3)] == ["nothing", "nothing", "throttled"]
    door.control(ForcedTier(participant="A", tier=0))
    assert door.passed() == ["r1", "r2"]


@pytest.mark.rule("G3")
def test_too_long_at_stage_3_cuts_off_until_an_operator_lets_back():
    door = Door(throttle="stages", throttle_per_second=(1, 2, 3), disconnect_after=2)
    for _ in range(4):
        door.send()
    for _ in range(20):
        door.wait(SECOND // 10)
        door.send()
    assert door.tiers()[-1] == 3
    door.wait(1)
    assert door.tiers()[-1] == 4
    door.wait(DAY)
    login = door.core.login("A2")
    assert door.core.bars(login, None, door.now).startswith("throttled: stage 4")
    door.control(LetBack(name="A", at=door.now))
    assert (door.core.bars(login, None, door.now), door.send()) == (None, "passed")


@pytest.mark.rule("G4")
def test_an_exclusion_includes_its_last_instant_and_spares_other_logins():
    door = Door()
    door.control(Bar(kind="exclusion", target="A/A2", until=NOON + SECOND))
    door.wait(SECOND)
    assert (door.send(login="A2"), door.send(login="A")) == ("excluded", "passed")
    door.wait(1)
    assert door.send(login="A2") == "passed"
    door.control(Bar(kind="exclusion", target="A"))
    assert [door.send(login=login) for login in ("A", "A2", "kafka:A", "B")] == ["excluded"] * 3 + ["passed"]


@pytest.mark.rule("O8")
def test_an_id_is_free_again_on_the_next_local_day_unless_its_order_lives():
    door = Door()
    for name in ("lives", "ends"):
        door.send(request_id=name)
        door.answer(name)
    door.answer("ends", "expired")
    door.wait(DAY // 2 - 1)
    assert door.send(order_id="ends") == "duplicate_id"
    door.wait(1)
    assert (door.send(order_id="ends"), door.send(order_id="lives")) == ("passed", "duplicate_id")


@pytest.mark.rule("O8")
def test_ids_belong_to_the_participant():
    door = Door()
    door.send(order_id="first")
    assert door.send(login="A2", order_id="first") == "duplicate_id"
    assert door.send("amend", new_order_id="first") == "duplicate_id"
    assert [door.send(kind, "B") for kind in ("cancel", "amend", "status")] == ["unknown_order"] * 3
    assert door.send(login="B", order_id="first") == "passed"


def test_a_repeated_request_id_has_no_second_effect_whatever_its_fate():
    door = Door()
    assert [door.send(request_id="x"), door.send(request_id="x")] == ["passed", "nothing"]
    door.answer("x")
    assert door.send(request_id="x", order_id="another") == "nothing"
    assert [door.send(request_id="y", isin="?"), door.send(request_id="y")] == ["unknown_instrument", "nothing"]


def test_orders_on_their_way_count_towards_the_live_limit():
    door = Door(max_live_orders=2)
    assert [door.send(request_id=name) for name in "abc"] == ["passed", "passed", "limit_exceeded"]
    door.answer("a")
    door.answer("a", "expired")
    assert door.send() == "passed"


def test_a_drop_copy_only_reads():
    door = Door()
    door.send(order_id="first")
    assert {kind for kind in KINDS if door.send(kind, "AC") != "not_allowed"} == {"status"}


@pytest.mark.rule("O11")
def test_cancel_on_disconnect_sets_the_default_and_releases_nothing_from_the_slow_queue():
    door = Door(throttle="stages")
    door.send(login="A"), door.send(login="A2"), door.send(login="A2", persistent=True)
    assert [entry.request.persistent for entry in door.out] == [None, False, True]
    assert door.core.dropped("A", door.now) == []
    door.control(ForcedTier(participant="A", tier=1))
    door.out.clear()
    door.send(login="A", request_id="other's"), door.send(login="A2", request_id="persistent", persistent=True)
    assert [message.__class__ for message in door.core.dropped("A2", door.now)] == [LoginDropped]

    door.send(login="A2", request_id="too late"), door.send(login="A", request_id="last")
    refusal, dropped = door.core.dropped("A2", door.now)
    assert (refusal.request.request_id, refusal.reason, dropped.__class__) == ("too late", "throttled", LoginDropped)
    assert ("A", "too late") not in door.core.tracker.waiting
    door.wait(SECOND)
    passed = [(entry.request.request_id, entry.at - NOON) for entry in door.out]
    assert passed == [("other's", 5_000), ("persistent", 10_000), ("last", 15_000)]

    door.send(login="A"), door.send(login="A2", request_id="always persistent", stop=60)
    assert door.core.is_queued("A", "always persistent")
    assert [message.__class__ for message in door.core.dropped("A2", door.now)] == [LoginDropped]


def test_with_the_log_down_requests_are_refused_and_their_ids_stay_free():
    door = Door()
    door.core.available = False
    assert door.send(order_id="first") == "unavailable"
    assert isinstance(door.out[-1], Refusal)
    door.core.available = True
    assert door.send(order_id="first") == "passed"


def test_a_mass_status_ends_once_every_partition_has_answered():
    reporter, request = Reporter(2), requests.AskAllStatus(request_id="r")
    about = {"seq": 1, "at": NOON, "login": "A", "request": request}
    told = []
    for partition, order_id in enumerate("ab"):
        told += reporter.reports(events.StatusGiven(partition=partition, isin=SAP, order=state(order_id), **about))
        told += reporter.reports(events.MassRequestDone(partition=partition, participant="A", count=1, **about))
    *statuses, done = (report for _, report in told)
    assert [(report.order.order_id, report.last) for report in statuses] == [("a", False), ("b", True)]
    assert (done.count, reporter.mass_requests) == (2, {})


@pytest.mark.rule("G1")
@pytest.mark.parametrize("throttle", ["tiers", "stages"])
def test_a_clock_that_is_set_back_throttles_nobody(throttle):
    door = Door(throttle=throttle, throttle_per_second=(3, 4, 5), venue_throttle_per_second=(3, 4, 5))
    door.send()
    door.now -= 3600 * SECOND
    for _ in range(20):
        door.now += SECOND // 2
        assert door.send() == "passed"
    assert door.tiers() == []


@pytest.mark.rule("G3")
def test_a_tier_and_the_slow_queue_end_in_time_although_the_clock_is_set_back():
    door = Door(throttle="stages", throttle_per_second=(1, 9, 9), slow_queue_per_second=10)
    assert [door.send(), door.send()] == ["passed", "nothing"]
    door.now -= 3600 * SECOND
    door.out += door.core.tick(door.now)
    door.wait(SECOND // 10)
    assert door.passed() == ["r1", "r2"]
    door.wait(SECOND)
    assert door.tiers() == [1, 0]
