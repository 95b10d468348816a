"""A stand-in must be its model in all but speed."""

import ast
import copy
import json
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import TypeAdapter

from skontro_rules import light as lightly
from skontro_rules.light import light
from skontro_schemas import codec, events, reports, topics
from skontro_schemas.inputs import AnyInput, FromMaker, FromParticipant
from skontro_schemas.maker import Quote
from skontro_schemas.requests import NewOrder
from skontro_schemas.trading import OrderState, Party, Trade

ISIN = "DE0007164600"
PLACE = {"partition": 1, "seq": 7, "at": 1_000, "isin": ISIN}
numbers = st.builds(lambda digits, power: Decimal(digits).scaleb(power), st.integers(0, 10**18), st.integers(-18, 6))
texts = st.text(max_size=20) | st.sampled_from(['1E+5"', "1E-7", ':"NaN"', "inf", "\x7f\u2028\x1f\\"])


def whole(model):
    return model


def trade_made(kind, qty=Decimal(10), text="A1", flags=()):
    order = kind(OrderState)(
        order_number="1-5",
        order_id=text,
        participant="A",
        login="A",
        side="buy",
        qty=qty,
        filled=qty,
        status="filled",
        tif="day",
        priority=900,
        until=date(2026, 3, 2),
        flags=flags,
    )
    trade = kind(Trade)(
        code="C",
        isin=ISIN,
        kind="lom",
        qty=qty,
        price=qty,
        currency="EUR",
        quoted="piece",
        made_at=1_000,
        trade_date=date(2026, 3, 2),
        buyer=kind(Party)(participant="A", account=text, order=order),
        seller=kind(Party)(participant="MM", is_maker=True),
    )
    return kind(events.TradeMade)(trade=trade, **PLACE)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(numbers, texts, st.sampled_from([(), ("all_or_none",)]))
def test_it_is_written_and_read_as_its_model(qty, text, flags):
    stand_in, model = trade_made(light, qty, text, flags), trade_made(whole, qty, text, flags)
    data = codec.encode(model)
    assert lightly.encode(stand_in) == codec.encode(stand_in) == lightly.encode(model) == data
    assert repr(lightly.decode(topics.EVENTS, data)) == repr(codec.decode(topics.EVENTS, data))


def test_it_passes_for_its_model():
    stand_in, model = trade_made(light), trade_made(whole)
    assert type(stand_in) is not events.TradeMade and stand_in.__class__ is events.TradeMade
    assert isinstance(stand_in, events.Event) and not isinstance(stand_in, events.TradeCancelled)
    assert (stand_in.type, stand_in.topic, stand_in.key) == ("trade_made", "events", ISIN)
    assert stand_in == model and model == stand_in and hash(stand_in) == hash(model)
    assert stand_in != model.model_copy(update={"seq": 8}) == stand_in.model_copy(update={"seq": 8})
    assert stand_in != 7
    assert (repr(stand_in), vars(stand_in)) == (repr(model), vars(model))
    assert (stand_in.model_dump(), stand_in.model_dump_json()) == (model.model_dump(), model.model_dump_json())
    assert copy.deepcopy(stand_in) == model
    with pytest.raises(AttributeError):
        stand_in.seq = 8


def test_models_and_stand_ins_hold_each_other():
    def rejected(kind):
        order = trade_made(kind).trade.buyer.order
        return reports.Rejected(at=1, reason="too_late", text="", order=order)

    def entered(kind):
        request = NewOrder(request_id="r", order_id="o", isin=ISIN, side="buy", qty="0.0000001")
        return kind(FromParticipant)(at=1, participant="A", login="A", request=request)

    def answered(kind):
        quote = kind(Quote)(quote_id="q", bid=Decimal("0.0000001"), bid_size=Decimal(5))
        return kind(FromMaker)(at=1, maker="MM", message=quote)

    for make in (rejected, entered, answered):
        assert lightly.encode(make(light)) == codec.encode(make(whole))
    union = TypeAdapter(list[AnyInput])
    assert union.dump_json([entered(light), answered(light)]) == union.dump_json([entered(whole), answered(whole)])


@pytest.mark.parametrize("model", get_args(get_args(events.AnyEvent)[0]))
def test_every_event_has_one_with_the_same_fields_in_the_same_order(model):
    required = {name: 0 for name, field in model.model_fields.items() if field.is_required()}
    assert list(vars(light(model)(**required)).items()) == list(vars(model.model_construct(**required)).items())


@pytest.mark.parametrize(
    ("good", "bad"),
    [
        (b'"price":"10"', b'"price":"NaN"'),
        (b'"price":"10"', b'"price": " -Infinity"'),
        (b'"price":"10"', b'"price":"\\u004eaN"'),
        (b'"price":"10"', b'"price":"N\\u0061N"'),
        (b'"price":"10"', b'"price":"N_aN"'),
        (b'"price":"10"', b'"price":"_-_s_n_a_n"'),
        (b'"price":"10"', b'"price":"_inf"'),
        (b'"price":"10"', '"price":"\N{NO-BREAK SPACE}NaN"'.encode()),
        pytest.param(b'{"type"', b'{"x":' + b"[" * 100_000, id="nested too deeply"),
        (b'"price":"10"', b'"price":"ten"'),
        (b'"price":"10",', b""),
        (b'"side":"buy"', b'"side":"both"'),
        (b'"seq":7', b'"seq":7,"more":1'),
        (b'"v":1', b'"v":2'),
        (b'"until":"2026-03-02"', b'"until":"2026-02-30"'),
        (b'"code":"C"', b'"code":"\xff"'),
        (b'"type":"trade_made",', b""),
        (b"}}}", b"}}"),
    ],
)
def test_what_the_model_refuses_is_refused_in_its_words(good, bad):
    data = codec.encode(trade_made(whole))
    assert type(lightly.decode(topics.EVENTS, data)) is light(events.TradeMade) and good in data
    with pytest.raises(codec.Undecodable) as by_model:
        codec.decode(topics.EVENTS, data.replace(good, bad))
    with pytest.raises(codec.Undecodable) as by_stand_in:
        lightly.decode(topics.EVENTS, data.replace(good, bad))
    assert str(by_stand_in.value) == str(by_model.value)


def test_only_models_with_no_checks_of_their_own_are_decoded_lightly():
    checks = ('"minimum"', '"maximum"', '"exclusiveMinimum"', '"maxLength"', '"minLength"', '"maxItems"', '"^[A-Z')
    for model in (model for models in lightly._FREQUENT.values() for model in models):
        schema = json.dumps(model.model_json_schema())
        assert not [check for check in checks if check in schema], model
        assert "'function-" not in str(model.__pydantic_core_schema__), model


def test_no_service_asks_a_message_for_its_type():
    """`type(x)` would name the stand-in, and the message would be passed over in silence."""
    root, no_messages = Path(__file__).parents[2], {"error", "state", "value", "question", "action"}
    asked = [
        f"{path.relative_to(root)}:{node.lineno}"
        for path in (root / "services").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Call)
        and (ast.unparse(node.func) == "type" or ast.unparse(node).startswith("map(type,"))
        and ast.unparse(node.args[-1]) not in no_messages
    ]
    assert asked == []
