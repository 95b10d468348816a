"""Structs check nothing, so what is written from them is compared with the public models."""

from contextlib import closing
from itertools import chain

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import TypeAdapter

from skontro_gateway.reporter import Reporter
from skontro_lom.partition import Partition
from skontro_publication.core import Publication
from skontro_publication.database import PublicationDatabase
from skontro_records import codec as record_codec
from skontro_records.structs.market_data import MarketData
from skontro_rules.reference_data import ReferenceData
from skontro_schemas import codec
from skontro_schemas.inputs import FromMaker, FromParticipant
from skontro_schemas.maker import Quote
from skontro_schemas.market_data import AnyMarketData
from skontro_schemas.reports import AnyReport
from skontro_schemas.requests import NewOrder
from tests.lom.flows import Flow

IDS = st.text(st.characters(exclude_categories=["Cs", "Cc"]), min_size=1, max_size=64)
NUMBERS = (
    st.from_regex(r"-?[0-9]{1,9}\.?[0-9]{0,9}", fullmatch=True)
    | st.integers(-(10**17), 10**17)
    | st.decimals(-1000, 1000, places=9).map(lambda number: number.normalize())
)


def assert_same_bytes(model):
    data = codec.encode(model)
    assert record_codec.encode(record_codec.decode(model.topic, data)) == data


@settings(max_examples=40, derandomize=True, deadline=None)
@given(IDS, NUMBERS, st.none() | NUMBERS)
def test_an_input_has_the_same_bytes_as_a_model_and_as_a_struct(name, qty, price):
    order = NewOrder(request_id=name, order_id=name, isin=name, side="buy", qty=qty, limit=price, flags=["hidden"])
    assert_same_bytes(FromParticipant(at=1, participant="A", login="A", request=order))
    assert_same_bytes(FromMaker(at=1, maker="MM", message=Quote(quote_id=name, bid=price, bid_size=qty)))


def events_of(model):
    for seed in range(4):
        flow, partition = Flow(seed, model), Partition(0)
        for record in chain(flow.start(), (flow.next() for _ in range(200))):
            for event in partition.apply(record):
                flow.see(event)
                yield event


@pytest.mark.parametrize("model", ["order_book", "market_maker"])
def test_reports_and_market_data_pass_their_models_checks(model):
    reporter, kinds, models = Reporter(1), set(), {False: TypeAdapter(AnyReport), True: TypeAdapter(AnyMarketData)}
    with closing(PublicationDatabase()) as database:
        publication = Publication(ReferenceData(), database)
        for event in events_of(model):
            for message in (*(row[1] for row in reporter.reports(event)), *publication.handle(event, event.at)):
                kinds.add(message.type)
                data = record_codec.encode(message)
                assert codec.encode(models[isinstance(message, MarketData)].validate_json(data)) == data
    assert {"order", "trade", "public_trade"} <= kinds
