"""The generated structs are current, and write and read the JSON of their models."""

import json
from decimal import Decimal

import pytest
from rich.pretty import pretty_repr

from schemas import make_records
from skontro_records import codec
from skontro_records.structs.control import Login, Operator
from skontro_records.structs.events import FeedUpdated
from skontro_records.structs.rules import Rules
from skontro_schemas import codec as model_codec
from skontro_schemas import rules, topics


def test_the_structs_are_current():
    found = {path: path.read_text() for path in make_records.FOLDER.glob("*.py")}
    assert found == make_records.files(), "run make records"


@pytest.mark.parametrize("show", [repr, str, pretty_repr])
def test_a_hash_is_written_but_never_shown(show):
    login = Login(name="ANNA", participant="BANK", username="anna", password_hash="s3cret")
    for record in login, Operator(name="ANNA", roles=("management",), token_hash="s3cret"):
        assert "name='ANNA'" in show([record])
        assert "s3cret" not in show([record])
        assert b"s3cret" in codec.encode(record)


def test_rules_keep_their_defaults_and_their_nulls():
    model = rules.Rules(price_collar=None)
    assert codec.to_record(model, Rules) == Rules(price_collar=None)
    assert json.loads(codec.encode(Rules(price_collar=None))) == json.loads(model_codec.encode(model))
    assert codec.to_model(Rules(price_collar=None), rules.Rules) == model


@pytest.mark.parametrize("price", ["0.0000001", "1E+3", "50.510"])
def test_a_number_has_no_exponent(price):
    event = FeedUpdated(partition=0, seq=1, at=2, isin="DE0007164600", maker="MM", bid=Decimal(price))
    assert json.loads(codec.encode(event))["bid"] == format(Decimal(price), "f")
    assert codec.encode_lines([event, event]) == [codec.encode(event)] * 2
    assert codec.decode(topics.EVENTS, codec.encode(event)) == event
    assert model_codec.encode(model_codec.decode(topics.EVENTS, codec.encode(event))) == codec.encode(event)
