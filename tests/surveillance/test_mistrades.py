"""Mistrades, from the request to the decision."""

from decimal import Decimal as D

import pytest
from msgspec.structs import replace

from skontro_schemas.actions.oversight import Bust, DecideMistrade, ExcuseDelay, TreatAsSplit
from tests.surveillance.watched import TICK, Watched


def traded(reference, price, qty=10, at="10:00", **instrument):
    venue = Watched(**{"class_": "warrant", "tick": "0.001"} | instrument).at(at)
    venue.reference_trades(*[reference] * 3)
    return venue, venue.trade(price, qty)


def result(*args, **instrument):
    venue, trade = traded(*args, **instrument)
    ruling = venue.mistrade(trade)
    assert ruling.bust == (trade if ruling.case.result == "granted" else None)
    return ruling.case.result


@pytest.mark.rule("M3", "M6")
@pytest.mark.parametrize(
    ("reference", "just", "not_quite"),
    [
        ("2", "2.2", "2.199"),
        ("2", "1.8", "1.801"),
        ("50", "51", "50.999"),
        ("50", "49", "49.001"),
        ("0.41", "0.451", "0.450"),
        ("0.40", "0.80", "0.799"),
        ("0.40", "0.32", "0.321"),
        ("0.002", "0.005", "0.004"),
        ("0.010", "0.007", "0.008"),
    ],
)
def test_thresholds_per_piece(reference, just, not_quite):
    assert [result(reference, just), result(reference, not_quite)] == ["granted", "refused"]


@pytest.mark.rule("M4")
@pytest.mark.parametrize(
    ("reference", "points"),
    [("101.51", "4"), ("101.5", "4.06"), ("90", "3.6"), ("60.01", "3"), ("60", "2.4"), ("31", "2"), ("30", "2")],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_thresholds_in_percent(reference, points, sign):
    prices = [D(reference) + sign * (D(points) - less) for less in (0, D("0.001"))]
    assert [result(reference, price, quoted="percent") for price in prices] == ["granted", "refused"]


@pytest.mark.rule("M5")
@pytest.mark.parametrize(
    ("reference", "price", "qty", "instrument"),
    [
        ("5", "5.25", 80_000, {}),
        ("110", "112", 1_000_000, {"quoted": "percent"}),
        ("5", "5.25", 100_000, {"currency": "USD", "euro_rate": "1.25", "reference_market": None}),
    ],
)
def test_above_twenty_thousand_euros_the_thresholds_halve(reference, price, qty, instrument):
    def outcome(qty):
        venue = Watched(class_="warrant", **instrument)
        for _ in range(3):
            venue.trade(reference)
        return venue.mistrade(venue.trade(price, qty)).case.result

    assert [outcome(qty), outcome(qty + 1)] == ["refused", "granted"]


@pytest.mark.rule("M1", "M5")
@pytest.mark.parametrize(
    ("qty", "at", "deadline"),
    [
        (10, "10:00", "12:00"),
        (30_000, "10:00", "2026-03-03 11:00"),
        (30_000, "2026-03-27 10:00", "2026-03-30 11:00"),
        (30_000, "2026-04-02 10:00", "2026-04-07 11:00"),
    ],
)
def test_the_deadline_includes_its_last_instant(qty, at, deadline):
    for late, reason in ((0, None), (TICK, "too_late")):
        venue, trade = traded("5", "6", qty, at)
        assert venue.at(deadline).wait(late).mistrade(trade).reason == reason


@pytest.mark.rule("M1")
def test_only_a_party_can_ask_and_only_once():
    venue, trade = traded("5", "6")
    assert [venue.mistrade(trade, by).reason for by in ("B", "MM", "A")] == ["not_a_party", None, "too_late"]
    assert venue.mistrade(replace(trade, code="nothing")).reason == "unknown_trade"


@pytest.mark.rule("M1")
def test_a_recorded_ground_lifts_the_deadline_for_that_party():
    venue, trade = traded("5", "6")
    venue.at("2026-03-09 10:00").command(ExcuseDelay(trade_code=trade.code, participant="A", ground="system_fault"))
    assert venue.mistrade(trade, "MM").reason == "too_late"
    assert venue.mistrade(trade, "A").case.result == "granted"


@pytest.mark.rule("M2")
def test_the_reference_is_the_plain_mean_of_the_last_three_valid_trades_here_or_there():
    venue = Watched(class_="warrant")
    venue.rates(USD="1.25")
    venue.trade("9")
    venue.trade("1", 1000)
    venue.reference_trades("2.5", currency="USD")
    venue.withdraw(venue.trade("7"))
    venue.command(Bust(trade_code=venue.trade("8").code))
    venue.trade("2")
    trade = venue.trade("1.5")
    venue.trade("50")
    case = venue.mistrade(trade).case
    assert (case.reference_prices, case.reference) == ((1, 2, 2), D("1.6666666667"))
    assert case.result == "granted", "1.5 is exactly a tenth below five thirds"


@pytest.mark.rule("M2")
def test_yesterdays_trades_give_no_reference_and_management_sets_one():
    venue, _ = traded("5", "5", at="22:59")
    trade = venue.at("2026-03-03 08:00").trade("6")
    case = venue.mistrade(trade).case
    assert (case.result, case.reference) == ("referred", None)
    assert venue.mistrade(trade, "MM").reason == "request_running"
    assert venue.command(DecideMistrade(trade_code=trade.code)).reason == "no_ground"
    ruling = venue.command(DecideMistrade(trade_code=trade.code, reference="5"))
    assert (ruling.case.result, ruling.case.decided_by, ruling.bust) == ("granted", "anna", trade)
    assert venue.command(DecideMistrade(trade_code=trade.code, grant=True)).reason == "no_ground"


@pytest.mark.rule("M2")
@pytest.mark.parametrize(("set_to", "expected"), [(None, "granted"), ("5", "refused")])
def test_a_stated_reference_is_referred_and_then_confirmed_or_set(set_to, expected):
    venue, trade = traded("5", "5")
    assert venue.mistrade(trade, reference="0").reason == "bad_price"
    assert venue.mistrade(trade, reference="4").case.result == "referred"
    assert venue.command(DecideMistrade(trade_code=trade.code, reference=set_to)).case.result == expected


@pytest.mark.rule("M5")
def test_management_can_treat_trades_as_split():
    venue, trade = traded("5", "5.25")
    assert venue.mistrade(trade).case.result == "refused"
    venue.at("2026-03-03 11:00").command(TreatAsSplit(trade_codes=[trade.code]))
    case = venue.mistrade(trade).case
    assert (case.result, case.halved) == ("granted", True)


@pytest.mark.rule("M6")
def test_other_classes_are_referred_with_the_sums_as_advice():
    venue, trade = traded("100", "102", class_="dax")
    case = venue.mistrade(trade).case
    assert (case.result, case.deviation, case.deviation_value, case.meets_threshold) == ("referred", 2, 20, True)
    ruling = venue.command(DecideMistrade(trade_code=trade.code, grant=False))
    assert (ruling.case.result, ruling.bust) == ("refused", None)


@pytest.mark.rule("M6", "G4")
def test_a_trade_is_busted_once_and_only_by_its_own_partition():
    venue, trade = traded("5", "5")
    rulings = []
    for venue.partition in (1, 0, 2, 0):
        rulings.append(venue.command(Bust(trade_code=trade.code)))
    assert [(it.bust, it.reason) for it in rulings] == [(None, None), (trade, None), (None, None), (None, "too_late")]
