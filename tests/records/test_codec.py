"""What holds for the bytes of every record."""

import json
from decimal import Decimal
from random import Random

import pytest

from schemas.make_records import ROOTS, members
from skontro_records import codec
from skontro_records.topics import RECORDS
from skontro_schemas import codec as model_codec
from skontro_schemas.topics import EVENTS, INPUT, REFERENCE, TOPICS
from tests.records.samples import sample

MESSAGES = list(dict.fromkeys(model for root in ROOTS for model in members(root)))
OWN_TOPICS = [topic for topic in RECORDS if topic != REFERENCE]
FEED = b'{"type":"feed_updated","partition":0,"seq":1,"at":2,"isin":"DE0007164600","maker":"MM","bid":%s}'
ORDER = (
    b'{"type":"from_participant","at":1,"participant":"A","login":"A","request":{"type":"new_order",'
    b'"request_id":"NaN","order_id":"Infinity","isin":"DE0007164600","side":"buy","qty":%s}}'
)


@pytest.mark.parametrize("model", MESSAGES, ids=lambda model: model.__name__)
def test_a_struct_writes_the_bytes_of_its_model_and_reads_them_back(model):
    dice = Random(1)
    for _ in range(300 if "action" in model.model_fields else 40):
        as_model, as_struct = sample(model, dice)
        data = model_codec.encode(as_model)
        assert codec.encode(as_struct) == data
        assert codec.encode_lines([as_struct]) == [data]
        assert codec.decode_as(type(as_struct), data) == as_struct


def with_unknown_fields(value, struct):
    """The JSON of a struct, with one more field in it and in each struct within it."""
    if hasattr(struct, "__struct_fields__"):
        inner = dict(zip(struct.__struct_encode_fields__, struct.__struct_fields__, strict=True))
        known = {
            name: with_unknown_fields(each, getattr(struct, inner.get(name, name))) for name, each in value.items()
        }
        return {"added_later": {"type": "other", "list": [1.5, None]}} | known
    return list(map(with_unknown_fields, value, struct)) if isinstance(struct, tuple) else value


@pytest.mark.parametrize("topic", OWN_TOPICS)
def test_a_reader_passes_over_unknown_fields(topic):
    dice = Random(2)
    for model in members(TOPICS[topic].messages) * 5:
        _, record = sample(model, dice)
        newer = with_unknown_fields(json.loads(codec.encode(record)), record)
        assert codec.decode(topic, json.dumps(newer).encode()) == record


def test_an_unknown_field_is_refused_on_the_topic_that_vendors_write():
    quote = b'{"type":"reference_quote","isin":"DE0007164600","asks":[["2","10"]]%s}'
    assert codec.decode(REFERENCE, quote % b"").asks == ((2, 10),)
    with pytest.raises(codec.Undecodable, match="aks"):
        codec.decode(REFERENCE, quote % b',"aks":"2"')


@pytest.mark.parametrize("topic", RECORDS)
@pytest.mark.parametrize("data", [b"", b"\xff", b"null", b"[]", b"{}", b'{"type":"other"}', b'{"a":' + b"[" * 9999])
def test_what_is_no_message_is_undecodable(topic, data):
    with pytest.raises(codec.Undecodable):
        codec.decode(topic, data)


@pytest.mark.parametrize(("topic", "record"), [(EVENTS, FEED), (INPUT, ORDER)], ids=[EVENTS, INPUT])
@pytest.mark.parametrize(
    "number",
    [b'"NaN"', b'"-snan1"', b'"\\u004eaN"', b'"Infinity"', b'"-inf"', b"NaN", b"1e999", b'"1e5"', b'"1E-999999"'],
)
def test_a_number_that_cannot_be_written_out_is_undecodable(topic, record, number):
    assert b'"50.5"' in codec.encode(codec.decode(topic, record % b'"50.5"'))
    with pytest.raises(codec.Undecodable):
        codec.decode(topic, record % number)


def test_a_text_may_look_like_such_a_number():
    request = codec.decode(INPUT, ORDER % b'"0.0000001"').request
    assert (request.request_id, request.order_id, request.qty) == ("NaN", "Infinity", Decimal("1E-7"))
