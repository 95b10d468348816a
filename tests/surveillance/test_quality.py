"""Quotes and withdrawals, held against the reference market."""

import pytest

from skontro_schemas.reference import ReferenceQuote
from tests.surveillance.watched import APPLE, NASDAQ, SAP, Watched, trading

DEPTH = {"bids": [("99.90", 100), ("99.70", 100)], "asks": [("100.00", 100), ("100.20", 100)]}


def abroad(profile="lsx"):
    venue = Watched(profile, isin=APPLE, class_="dow", reference_market=NASDAQ).at("16:00")
    venue.reference("124.875", "125", currency="USD")
    return venue


@pytest.mark.rule("S4")
@pytest.mark.parametrize(("at", "enough"), [("10:00", 1000), ("18:00", 500)])
def test_the_firm_size_is_worth_the_guaranteed_volume_at_the_ask(at, enough):
    venue = trading().at(at)
    venue.quote(size=enough)
    venue.quote(size=enough, bid_size=enough - 1)
    assert [alert.evidence["firm_size"] for alert in venue.alerts("quote_size")] == [str(enough - 1)]


@pytest.mark.rule("S4")
@pytest.mark.parametrize(
    ("qty", "bid", "ask", "alerts"),
    [
        (100, "99.90", "100.00", 0),
        (100, "99.89", "100.00", 1),
        (100, "99.90", "100.01", 1),
        (200, "99.80", "100.10", 0),
        (200, "99.79", "100.10", 1),
        (200, "99.80", "100.11", 1),
        (201, "90", "110", 0),
        (100, None, "100.01", 1),
    ],
)
def test_a_quote_is_no_worse_than_the_depth_of_the_reference_market(qty, bid, ask, alerts):
    venue = trading()
    venue.reference(**DEPTH)
    venue.quote(qty, bid, ask)
    assert len(venue.alerts("quote_quality")) == alerts
    assert venue.figure() == (1, 1)


@pytest.mark.rule("S4")
@pytest.mark.parametrize(("ask", "alerts"), [("100.05", 0), ("100.06", 1)])
def test_eix_first_allows_the_cost_of_trading(ask, alerts):
    venue = trading("eix")
    venue.quote(ask=ask)
    assert len(venue.alerts("quote_quality")) == alerts


@pytest.mark.rule("S4", "S5")
@pytest.mark.parametrize(("profile", "highest", "above"), [("lsx", "100", "100.01"), ("eix", "100.15", "100.16")])
def test_a_foreign_reference_quote_is_converted_and_the_formula_is_on_record(profile, highest, above):
    venue = abroad(profile)
    venue.rates(USD="1.25")
    venue.quote(ask=highest)
    venue.quote(ask=above)
    [alert] = venue.alerts("quote_quality")
    assert (alert.evidence["ask"], alert.evidence["formula"]) == (above, "EUR = USD / 1.25")


@pytest.mark.rule("S4")
def test_a_missing_rate_is_reported_once_a_day_and_blames_nobody():
    venue = abroad()
    venue.quote(ask="200")
    venue.quote(ask="200")
    assert [(alert.kind, alert.participant) for alert in venue.results] == [("missing_rate", None)]


@pytest.mark.rule("S4")
@pytest.mark.parametrize(
    ("instrument", "ask", "judged"),
    [({}, "4.99", 0), ({}, "5.00", 1), ({"class_": "etf"}, "4.99", 1), ({"reference_market": None}, "5.00", 0)],
)
def test_cheap_shares_and_paper_without_a_reference_market_are_not_judged(instrument, ask, judged):
    venue = trading(**instrument)
    venue.reference("4.90", "4.91")
    venue.quote(bid="4", ask=ask, size=10)
    assert (len(venue.alerts("quote_size")), len(venue.alerts("quote_quality"))) == (judged, judged)


@pytest.mark.rule("S4")
def test_a_voluntary_quote_is_not_judged_nor_the_prices_of_one_after_the_reference_market_has_closed():
    venue = trading()
    venue.quote(1001, "90", "110", size=1)
    venue.at("17:30").quote(10, "90", "110")
    assert not venue.results


@pytest.mark.rule("Q1")
def test_an_answer_out_of_order_alerts_and_still_counts():
    venue = trading()
    venue.quote(out_of_order=True)
    assert (len(venue.alerts("answer_out_of_order")), venue.figure()) == (1, (1, 1))


@pytest.mark.rule("Q4", "Q6")
@pytest.mark.parametrize(("price", "unfounded"), [("99.89", 0), ("99.90", 1), ("100.00", 1), ("100.01", 0)])
def test_a_withdrawal_is_unfounded_if_the_price_lay_within_the_spread_at_acceptance(price, unfounded):
    venue = trading()
    trade = venue.trade(price)
    venue.wait(5).reference("105", "106")
    venue.withdraw(trade)
    assert (len(venue.alerts("withdrawal")), len(venue.alerts("withdrawal_unfounded"))) == (1, unfounded)


@pytest.mark.rule("Q4", "Q6")
def test_a_withdrawal_for_the_firm_size_or_with_no_reference_spread_is_only_reported():
    venue = trading()
    venue.withdraw(venue.trade(), "firm_size")
    venue.withdraw(venue.at("18:00").trade())
    assert [alert.kind for alert in venue.results] == ["withdrawal"] * 2


@pytest.mark.rule("Q4")
def test_a_withdrawal_is_held_against_a_foreign_spread_in_euros():
    venue = abroad()
    venue.rates(USD="1.25")
    venue.withdraw(venue.trade("99.95"))
    assert venue.alerts("withdrawal_unfounded")[0].evidence["reference_ask"] == "100"


def test_a_reference_record_that_was_passed_on_twice_counts_once():
    venue = trading()
    old = ReferenceQuote(isin=SAP, bids=[("50", 100)], asks=[("51", 100)], offset=7)
    venue.vendor(old)
    venue.reference(offset=8)
    venue.vendor(old)
    venue.quote()
    assert not venue.results


def test_the_evidence_keeps_the_order_of_its_fields_and_so_its_bytes():
    venue = trading()
    venue.quote(ask="101")
    (alert,) = venue.alerts("quote_quality")
    assert " ".join(alert.evidence) == "bid ask quote_id qty least_bid highest_ask cost_allowed reference"
