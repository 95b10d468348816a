"""Messages are passed on within a process without being decoded, and some are built without being validated."""

from contextlib import closing
from itertools import chain

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from skontro_gateway.reporter import Reporter
from skontro_lom.partition import Partition
from skontro_publication.core import Publication
from skontro_publication.database import PublicationDatabase
from skontro_rules.reference_data import ReferenceData
from skontro_schemas import codec
from skontro_schemas.inputs import FromMaker, FromParticipant
from skontro_schemas.maker import Quote
from skontro_schemas.requests import NewOrder
from tests.lom.flows import Flow

IDS = st.text(st.characters(exclude_categories=["Cs", "Cc"]), min_size=1, max_size=64)
NUMBERS = (
    st.from_regex(r"-?[0-9]{1,9}\.?[0-9]{0,9}", fullmatch=True)
    | st.integers(-(10**17), 10**17)
    | st.decimals(-1000, 1000, places=9).map(lambda number: number.normalize())
)


def assert_survives_json(message):
    # By repr, since 1.0 equals 1 and is written differently.
    assert repr(message.__class__.model_validate_json(codec.encode(message))) == repr(message)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(IDS, NUMBERS, st.none() | NUMBERS)
def test_the_lom_gets_the_same_input_with_and_without_decoding(name, qty, price):
    order = NewOrder(request_id=name, order_id=name, isin=name, side="buy", qty=qty, limit=price, flags=["hidden"])
    assert_survives_json(FromParticipant(at=1, participant="A", login="A", request=order))
    assert_survives_json(FromMaker(at=1, maker="MM", message=Quote(quote_id=name, bid=price, bid_size=qty)))


def events_of(model):
    for seed in range(4):
        flow, partition = Flow(seed, model), Partition(0)
        for record in chain(flow.start(), (flow.next() for _ in range(200))):
            for event in partition.apply(record):
                flow.see(event)
                yield event


@pytest.mark.parametrize("model", ["order_book", "market_maker"])
def test_reports_and_market_data_are_what_validation_would_make(model):
    reporter, kinds = Reporter(1), set()
    with closing(PublicationDatabase()) as database:
        publication = Publication(ReferenceData(), database)
        for event in events_of(model):
            for message in (*(row[1] for row in reporter.reports(event)), *publication.handle(event, event.at)):
                kinds.add(message.type)
                assert message.__class__.model_validate_json(codec.encode(message)) == message
    assert {"order", "trade", "public_trade"} <= kinds
