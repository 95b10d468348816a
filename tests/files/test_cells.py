from datetime import UTC, date, datetime, time
from decimal import Decimal

import pytest

from skontro_files import cells
from skontro_rules.calendar import to_micros


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *((text, "1234.5") for text in ("1234.5", "1234,50", "1.234,5", "1,234.5", "1 234,5", "1'234.5", "+1234.500")),
        *((text, "0.001") for text in ("0.001", "0,001", ".001", "1E-03", "1,00E-03")),
        ("1.205e+02", "120.5"),
        ("1.234.567", "1234567"),
    ],
)
def test_numbers(text, value):
    assert cells.number(text) == Decimal(value)


@pytest.mark.parametrize("text", ["NaN", "1_0", "-1", "1E+11", "1.2.3", "12,34,5", ".", "٣", "1" * 19, "1e-30"])
def test_what_is_no_number(text):
    with pytest.raises(cells.BadCell):
        cells.number(text)


@pytest.mark.parametrize(
    "text",
    ["2026-03-16", "16.03.2026", "16.3.26", "16. März 2026", "16-Mar-26", "March 16, 2026", "3/16/2026", "16/03/2026"],
)
def test_dates(text):
    assert cells.day(text) == cells.day(f"{text} 00:00:00") == date(2026, 3, 16)


@pytest.mark.parametrize(
    "text", ["2026-03-16T13:05:00Z", "2026-03-16 14:05+01:00", "16.03.2026 13:05:00,000", "3/16/2026 1:05:00 PM"]
)
def test_moments(text):
    assert cells.moment(text) == to_micros(datetime(2026, 3, 16, 13, 5, tzinfo=UTC))


def test_twelve_o_clock():
    assert (cells.clock("12:30 AM"), cells.clock("12:30 PM")) == (time(0, 30), time(12, 30))


@pytest.mark.parametrize("text", ["30:00.1", "2026-03-16", "2026-03-16Z", "2026-02-30T10:00:00Z", "0001-01-01T00:00Z"])
def test_what_is_no_moment(text):
    with pytest.raises(cells.BadCell):
        cells.moment(text)
