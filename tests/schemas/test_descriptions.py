import json
from itertools import chain
from pathlib import Path

import jsonschema
import pytest
import quickfix

from skontro.descriptions import files
from skontro_lom.partition import Partition
from skontro_records import codec
from tests.lom.flows import MODELS, Flow

FOLDER = Path(__file__).parents[2] / "schemas"


@pytest.fixture(scope="module")
def asyncapi():
    return json.loads((FOLDER / "asyncapi.json").read_text("utf-8"))


def check(asyncapi, channel, message):
    payload = asyncapi["channels"][channel]["messages"][message["type"]]["payload"]
    jsonschema.Draft7Validator({"allOf": [payload], "components": asyncapi["components"]}).validate(message)


def test_the_published_descriptions_are_current():
    stale = [name for name, text in files().items() if (FOLDER / name).read_text("utf-8") != text]
    assert not stale, "run: skontro schemas"


@pytest.mark.parametrize("model", MODELS)
def test_inputs_and_events_fit_their_description_and_decode_to_themselves(asyncapi, model):
    seen = {}
    for flow, partition in ((Flow(seed, model), Partition(0)) for seed in range(3)):
        for record in chain(flow.start(), (flow.next() for _ in range(300))):
            for message in (record, *partition.apply(record)):
                flow.see(message)
                seen[message.type] = message
    assert "trade_made" in seen
    for message in seen.values():
        check(asyncapi, message.topic, json.loads(codec.encode(message)))
        assert codec.decode(message.topic, codec.encode(message)) == message


def test_the_description_refuses_an_order_with_a_float(asyncapi):
    order = {"type": "new_order", "request_id": "r", "order_id": "o", "isin": "DE0007164600", "side": "buy", "qty": "1"}
    check(asyncapi, "requests", order)
    with pytest.raises(jsonschema.ValidationError):
        check(asyncapi, "requests", order | {"limit": 50.5})


def test_quickfix_takes_the_dictionary_and_finds_our_tags():
    dictionary = quickfix.DataDictionary(str(FOLDER / "skontro-fix44.xml"))
    assert dictionary.isMsgField("D", 20001)
    assert not dictionary.isMsgField("F", 20001)
    assert dictionary.isRequiredField("D", 11)
