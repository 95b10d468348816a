from datetime import date, datetime, time, timedelta
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from skontro_rules.calendar import Calendar, to_micros, to_utc
from skontro_rules.profiles import BadSetting, load_rules
from skontro_rules.ticks import Ticks, band_table

STEP = Decimal("0.01")


@pytest.mark.rule("V3", "O3")
@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.dictionaries(st.integers(1, 150), st.integers(1, 25), max_size=4), st.integers(1, 25), st.integers(0, 1700))
def test_rounding_agrees_with_a_search_over_every_price(rows, first, thousandths):
    table = sorted({0: first, **rows}.items())
    ticks, price = Ticks(tuple((start * STEP, tick * STEP) for start, tick in table)), Decimal(thousandths) / 1000
    valid = [n * STEP for n in range(1, 250) if n % [tick for start, tick in table if start <= n][-1] == 0]
    assert ticks.is_valid(price) == (price in valid)
    assert all(ticks.is_spread(bid, price) == (price in valid and bid <= price) for bid in valid)
    assert not ticks.is_spread(Decimal(0), valid[0])
    assert ticks.round_up(price) == min(each for each in valid if each >= price)
    assert ticks.above(price) == min(each for each in valid if each > price)
    assert ticks.round_down(price) == max((each for each in valid if each <= price), default=0)
    assert ticks.below(price) == max((each for each in valid if each < price), default=0)


@pytest.mark.rule("V3")
def test_a_row_of_rts_11_begins_at_its_own_price():
    ticks = Ticks(band_table(6))
    assert (ticks.below(Decimal(100)), ticks.above(Decimal(100))) == (Decimal("99.99"), Decimal("100.02"))


@pytest.mark.rule("V4")
def test_the_weekdays_without_trading_in_2027():
    calendar, days = Calendar(load_rules("lsx")), [date(2027, 1, 1) + timedelta(n) for n in range(365)]
    closed = [f"{day:%d.%m}" for day in days if day.isoweekday() <= 5 and not calendar.is_trading_day(day)]
    assert closed == ["01.01", "26.03", "29.03", "24.12", "31.12"]


@pytest.mark.rule("V4")
@pytest.mark.parametrize(("at", "opens"), [("2026-03-27 12:00", time(6, 30)), ("2026-03-28 12:00", time(5, 30))])
def test_the_open_follows_the_local_clock(at, opens):
    rules = load_rules("lsx")
    assert to_utc(Calendar(rules).session_at(to_micros(datetime.fromisoformat(at)), rules.hours).open).time() == opens


@pytest.mark.parametrize(
    ("override", "named"),
    [
        ({"dynamic_coridor": 5}, "dynamic_corridor"),
        ({"quote_validity": -1}, "quote_validity"),
        ({"kassa_price": "09:00"}, "kassa_price"),
    ],
)
def test_a_wrong_setting_is_refused_by_name(override, named):
    with pytest.raises(BadSetting, match=named):
        load_rules("eix", override)


def test_looking_back_ends_where_the_calendar_begins():
    calendar = Calendar(load_rules("lsx", {"weekdays": [5]}))
    assert calendar.before(date.min) == calendar.on_or_before(date(1, 1, 3)) == date.min
