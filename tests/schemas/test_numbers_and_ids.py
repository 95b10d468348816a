from datetime import date
from decimal import Decimal

import pytest
from pydantic import ValidationError

from skontro_schemas import codec, ids
from skontro_schemas.requests import NewOrder

ORDER = {"request_id": "r", "order_id": "o", "isin": "DE0007164600", "side": "buy"}


@pytest.mark.parametrize("qty", ["1e2", "NaN", "1_0", "50,51", " 5", "", "1" * 19, 1.5, True, "٣"])
def test_what_is_no_plain_number_is_refused(qty):
    with pytest.raises(ValidationError):
        NewOrder(**ORDER, qty=qty)


@pytest.mark.parametrize("sign", ["", "-"])
def test_digits_are_counted_as_the_log_writes_them(sign):
    longest = NewOrder(**ORDER, qty=f"{sign}.{'1' * 17}")
    assert NewOrder.model_validate_json(codec.encode(longest)) == longest
    with pytest.raises(ValidationError, match="more than 18 digits"):
        NewOrder(**ORDER, qty=f"{sign}.{'1' * 18}")


def test_a_small_number_is_written_with_no_exponent():
    assert b'"qty":"0.00000001"' in codec.encode(NewOrder(**ORDER, qty=Decimal("1e-8")))


def test_a_misspelt_limit_makes_no_market_order():
    with pytest.raises(ValidationError, match="limt"):
        NewOrder(**ORDER, qty=1, limt="5")


@pytest.mark.rule("P1")
def test_a_trade_code_leads_back_to_its_instrument_and_event():
    code = ids.trade_code("SKON", "DE0007164600", date(2026, 3, 2), 17)
    assert code.isalnum() and len(code) <= 52
    assert (ids.isin_of(code), ids.seq_of_trade(code)) == ("DE0007164600", 17)
    assert ids.isin_of("made up") is None
