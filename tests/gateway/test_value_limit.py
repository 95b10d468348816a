"""How a participant hears that the value limit has cancelled its order."""

import json

import pytest

from skontro_gateway.fix import executions
from skontro_gateway.reporter import Reporter
from skontro_records import codec
from skontro_records.structs import events
from tests.lom.rig import Rig, only


@pytest.mark.rule("O10")
def test_the_reason_comes_in_fields_and_values_that_the_first_release_knows():
    lom = Rig(settings={"max_order_value": 5000})
    [asked] = only(events.QuoteRequested, lom.order("a", "buy", 2000))
    [cancelled] = only(events.OrderCancelled, lom.quote(asked.quote_id, "44.90", "45.10", size=2000))
    [(_, report)] = Reporter(1).reports(cancelled)
    sent = json.loads(codec.encode(report))
    assert (sent["event"], sent["cause"], sent["cancel_id"]) == ("cancelled", "management", "limit_exceeded")
    fields = dict(pair.split("=") for pair in executions.of_order(report, "", user_tags=False).split("\x01")[:-1])
    assert [fields.get(tag) for tag in ("150", "39", "11", "41", "58")] == ["4", "4", "a", None, "limit_exceeded"]
