"""The duty to answer, and each of its exceptions."""

from datetime import date
from random import Random

import pytest

from skontro_records.structs.findings import Declaration
from skontro_schemas import events
from skontro_schemas.actions.oversight import VoidDeclaration, Waive
from skontro_schemas.base import DAY, SECOND
from tests.surveillance.watched import APPLE, NASDAQ, SAP, TICK, Watched, trading, when


def ground(venue, qty=10):
    """Why an unanswered request does not count just now, or None if it does."""
    venue.miss(qty, "halted")
    before = venue.duty()
    venue.miss(qty)
    after = venue.duty()
    changed = [name for name, count in after.exempt.items() if count != before.exempt.get(name)]
    assert len(changed) + after.owed - before.owed == 1
    return changed[0] if changed else None


def answer(venue, answered, missed):
    for _ in range(answered):
        venue.quote()
    for _ in range(missed):
        venue.miss()


@pytest.mark.rule("S1")
@pytest.mark.parametrize(
    ("answered", "missed", "warned", "failed"), [(97, 3, 0, 0), (96, 4, 1, 0), (95, 5, 1, 0), (94, 5, 1, 1)]
)
def test_the_figure_warns_before_it_is_missed(answered, missed, warned, failed):
    venue = trading()
    answer(venue, answered, missed)
    assert venue.figure() == (answered + missed, answered)
    assert (len(venue.alerts("obligation_at_risk")), len(venue.alerts("obligation_missed"))) == (warned, failed)


@pytest.mark.rule("S1")
def test_a_month_with_few_requests_is_judged_when_it_ends():
    venue = trading()
    answer(venue, 1, 1)
    assert not venue.at("2026-03-31 23:59:59.999999").alerts("obligation_missed")
    [alert] = venue.wait(TICK).alerts("obligation_missed")
    assert alert.evidence == {"month": "2026-03", "owed": 2, "answered": 1, "required": "95", "final": True}


@pytest.mark.rule("S1")
def test_each_market_maker_and_month_has_its_own_figure():
    venue = trading()
    venue.miss(cause="declined")
    venue.at("2026-04-01 10:00").quote()
    venue.list(maker="OTHER")
    answer(venue, 2, 1)
    assert [venue.figure(), venue.figure(month="2026-04")] == [(1, 0), (1, 1)]
    assert venue.figure(maker="OTHER", month="2026-04") == (3, 2)


@pytest.mark.rule("S2")
@pytest.mark.parametrize(
    ("profile", "class_", "at", "expected"),
    [
        ("lsx", "dax", "07:45:00", "opening"),
        ("lsx", "dax", "07:45:00.000001", None),
        ("eix", "dax", "08:15:00", "opening"),
        ("eix", "dax", "08:15:00.000001", None),
        ("lsx", "dax", "08:49:59.999999", None),
        ("lsx", "dax", "08:50:00", "reference_opening"),
        ("lsx", "dax", "09:15:00", "reference_opening"),
        ("lsx", "dax", "09:15:00.000001", None),
        ("lsx", "etf", "09:00:00", None),
        ("lsx", "dax", "2026-03-30 07:45:00", "opening"),
        ("lsx", "dax", "2026-03-30 07:45:01", None),
    ],
)
def test_times_of_day_without_a_duty(profile, class_, at, expected):
    assert ground(trading(profile, class_=class_).at(at)) == expected


@pytest.mark.rule("S2")
@pytest.mark.parametrize(("day", "opens"), [("2026-03-02", "15:30"), ("2026-03-09", "14:30"), ("2026-03-30", "15:30")])
def test_a_foreign_reference_market_opens_by_its_own_clock(day, opens):
    venue = trading(isin=APPLE, class_="dow", reference_market=NASDAQ).at(f"{day} {opens}")
    assert [ground(venue.wait(step)) for step in (-601, 1, 1500, 1)] == [None, *["reference_opening"] * 2, None]


@pytest.mark.rule("S2", "S3")
@pytest.mark.parametrize(
    ("profile", "instrument", "at", "largest"),
    [
        ("lsx", {"class_": "dax"}, "17:29:59", 1000),
        ("lsx", {"class_": "dax"}, "17:30:00", 500),
        ("lsx", {"class_": "eurostoxx50"}, "10:00", 500),
        ("eix", {"class_": "eurostoxx50"}, "10:00", 1000),
        ("lsx", {"class_": "dax_etf"}, "10:00", 10_000),
        ("eix", {"class_": "dax_etf"}, "20:00", 1000),
        ("lsx", {"class_": "etf", "leverage": 4}, "10:00", 250),
        ("eix", {"class_": "etp"}, "20:00", 200),
        ("lsx", {"class_": "foreign_other"}, "20:00", 100),
        ("lsx", {"class_": "bond", "quoted": "percent"}, "10:00", 250_000),
        ("lsx", {"class_": "etf", "currency": "USD", "euro_rate": "1.2"}, "10:00", 1200),
    ],
)
def test_an_answer_is_owed_up_to_the_guaranteed_volume(profile, instrument, at, largest):
    venue = trading(profile, **instrument).at(at)
    assert [ground(venue, largest), ground(venue, largest + 1)] == [None, "above_guarantee"]


@pytest.mark.rule("S3")
@pytest.mark.parametrize(("profile", "class_"), [("lsx", "warrant"), ("lsx", "etp"), ("eix", "bond")])
def test_with_no_guaranteed_volume_any_size_is_owed_an_answer_and_no_firm_size(profile, class_):
    venue = trading(profile, class_=class_)
    assert ground(venue, 10**9) is None
    venue.quote(size=1)
    assert not venue.alerts("quote_size")


@pytest.mark.rule("S2")
def test_a_halt_of_the_reference_market_frees_until_three_minutes_after():
    venue = trading()
    venue.reference_state("halted")
    assert ground(venue.wait(600)) == "reference_halted"
    venue.reference_state("trading")
    venue.wait(60).reference_state("trading")
    assert [ground(venue.wait(120)), ground(venue.wait(TICK))] == ["reference_halted", None]


@pytest.mark.rule("S2")
@pytest.mark.parametrize("quote", [{"indicative": True}, {"bids": []}, {"asks": []}])
def test_no_tradable_reference_quote_frees_only_while_that_market_is_open(quote):
    venue = trading()
    venue.reference(**quote)
    assert [ground(venue), ground(venue.at("17:30"))] == ["no_reference_quote", None]


@pytest.mark.rule("S2")
@pytest.mark.parametrize(("profile", "evening"), [("lsx", "20:00"), ("eix", "19:55")])
def test_the_evening_of_the_last_cum_day(profile, evening):
    venue = trading(profile)
    days = {"ex_date": date(2026, 3, 4), "last_cum_day": date(2026, 3, 3)}
    venue.emit(events.CorporateActionAnnounced, kind="dividend", **days)
    assert ground(venue.at("21:00")) is None
    assert [ground(venue.at(f"2026-03-03 {evening}")), ground(venue.wait(TICK))] == [None, "last_cum_day"]
    assert ground(venue.at("2026-03-04 21:00")) is None


@pytest.mark.rule("S2")
def test_a_request_that_the_venue_ends_counts_on_neither_side():
    venue = trading()
    venue.miss(cause="halted")
    assert (venue.figure(), venue.duty().exempt) == ((0, 0), {"ended_by_venue": 1})


@pytest.mark.rule("S2")
def test_a_backdated_waiver_takes_answered_and_missed_requests_out():
    venue = trading()
    for second in range(4):
        answer(venue.at(f"10:00:0{second}"), 10, second)
    assert "is below" in venue.alerts("obligation_missed")[0].text
    assert venue.at("12:00").command(Waive(start=when("10:00:02"), end=when("10:00:03"))).reason is None
    assert (venue.figure(), venue.duty().exempt) == ((21, 20), {"waiver": 25})
    assert "no longer below" in venue.alerts("obligation_missed")[0].text


@pytest.mark.rule("S2")
def test_a_declaration_holds_until_it_ends_and_not_once_it_is_voided():
    venue = trading()
    venue.wait(1).declare("fast_market")
    venue.wait(1).miss()
    venue.wait(1).end_declaration()
    venue.wait(TICK).quote()
    assert venue.figure() == (1, 1)
    venue.command(VoidDeclaration(maker="MM", declaration_id="d"))
    assert (venue.figure(), venue.findings(Declaration)[0].voided_by) == ((2, 1), "anna")


@pytest.mark.rule("S2")
def test_a_conformity_check_ends_by_itself():
    venue = trading()
    venue.declare("conformity_check", until=venue.now + DAY)
    assert [ground(venue.wait(60)), ground(venue.wait(TICK))] == ["conformity_check", None]


@pytest.mark.rule("S2")
def test_a_system_failure_alerts_once_although_each_partition_passes_it_on():
    venue = trading()
    for venue.partition in range(4):
        assert venue.declare("system_failure").reason is None
    assert [result.type for result in venue.results].count("alert") == 1
    assert venue.declare("system_failure").reason == "duplicate_id"


@pytest.mark.rule("S2")
def test_a_halt_at_home_frees_foreign_paper_only():
    venue = trading()
    assert venue.declare("home_market_halted", isin=SAP).reason == "no_ground"
    venue.declare("home_market_halted")
    assert ground(venue) is None
    venue.list(isin=APPLE, reference_market=None)
    assert ground(venue) == "home_market_halted"


@pytest.mark.rule("S2")
def test_what_cannot_be_declared_or_waived_is_refused():
    venue = trading()
    now = venue.now
    assert Watched("eix").declare("sanctions").reason is None
    assert venue.declare("sanctions").reason == "unsupported"
    assert venue.declare("fast_market", until=now - 1).reason == "bad_expiry"
    assert venue.declare("fast_market", isin=APPLE).reason == "unknown_instrument"
    assert venue.end_declaration("never").reason == "no_ground"
    assert venue.command(Waive(start=now, end=now - 1)).reason == "bad_expiry"
    assert venue.command(Waive(start=now - 63 * DAY, end=now)).reason == "too_late"
    venue.maker = "OTHER"
    assert venue.declare("fast_market", isin=SAP).reason == "not_allowed"
    assert not venue.findings(Declaration)


@pytest.mark.rule("S1", "S2")
@pytest.mark.parametrize("seed", range(20))
def test_the_live_figure_equals_a_recount_however_periods_overlap(seed):
    random, venue, requests, names = Random(seed), trading(), [], []
    for step in range(150):
        venue.wait(random.choice((0, 1, 2)))
        match random.randrange(12):
            case 0:
                start = venue.now + random.randint(-30, 5) * SECOND
                venue.command(Waive(start=start, end=start + random.randint(0, 9) * SECOND))
            case 1:
                names.append(f"d{step}")
                venue.declare("fast_market", names[-1], until=venue.now + 9 * SECOND, isin=random.choice((None, SAP)))
            case 2 if names:
                venue.end_declaration(random.choice(names))
            case 3 if names:
                venue.command(VoidDeclaration(maker="MM", declaration_id=random.choice(names)))
            case roll:
                venue.quote() if roll % 2 else venue.miss()
                requests.append((venue.now, roll % 2))
    periods = [period for period in venue.findings(Declaration) if not period.voided_by]
    owed = [answered for at, answered in requests if not any(p.start <= at <= p.end for p in periods)]
    assert venue.figure() == (len(owed), sum(owed))
    assert sum(venue.duty().exempt.values()) == len(requests) - len(owed)
