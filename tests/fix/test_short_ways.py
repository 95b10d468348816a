"""Plain orders skip the models' validation. They must come out as if they had not."""

import random

import pytest

from skontro_fix import Dictionary, Parser
from skontro_fix.encoding import encode_fields
from skontro_gateway.core import Gateway
from skontro_gateway.fix import tags
from skontro_gateway.fix.plain_order import plain_order
from skontro_gateway.fix.requests import read_request
from skontro_rules import light
from skontro_rules.directory import Directory
from skontro_schemas import codec
from skontro_schemas.control import Listing
from skontro_schemas.instruments import Instrument

SAP, BMW = "DE0007164600", "DE0005190003"
TIME = "20260302-10:00:00"
NUMBERS = ["10", "0", "-1", "0.0000001", "10.", ".5", "007.50", "9" * 18, "0" * 19 + "1", "1." + "0" * 17, None]
IDS = ["A1", "x" * 64, "x" * 65, "tab\t", "\x7f", "\x85", "\xa0ä", " "]
NAMES = {48: [SAP, BMW, SAP.lower(), "716460", None], 22: ["4", "B", "1", None], 55: [SAP, BMW, "SAP", "[N/A]", None]}
ORDER = {
    **NAMES,
    11: IDS,
    1: [None, *IDS],
    38: NUMBERS,
    40: ["2", "1", "3", "4", "D", "K", "P"],
    44: NUMBERS,
    54: ["1", "2", "5"],
    59: [None, *"01234567"],
    60: [TIME],
    **{tag: [None, value] for tag, value in {15: "USD", 18: "G", 99: "5", 110: "1", 111: "2", 432: "20260303"}.items()},
    tags.STRIKE: [None, "5"],
}


@pytest.fixture(scope="module")
def directory():
    directory = Directory()
    directory.apply(Listing(instrument=Instrument(isin=SAP, wkn="716460", ticker="SAP", class_="dax")))
    directory.apply(Listing(instrument=Instrument(isin=BMW, class_="dax")))
    return directory


def messages(kind, choices):
    """Each field mostly has its first value, so that many messages are one step from a plain one."""
    dice, parser = random.Random(1), Parser(Dictionary(tags.USER_FIELDS))
    for _ in range(6_000):
        fields = [(tag, dice.choice(values) if dice.random() < 0.2 else values[0]) for tag, values in choices.items()]
        message = parser.parse(
            f"35={kind}\x0149=A\x0156=B\x0134=1\x0152={TIME}\x01{encode_fields(fields)}".encode("latin-1")
        )
        if message.fault is None:
            yield message


def test_a_plain_order_is_what_the_model_makes_of_it(directory):
    core, taken = Gateway(directory), []
    for message in messages("D", ORDER):
        if order := plain_order(message, "A:1:1:D", directory.instruments):
            assert light.encode(order) == codec.encode(read_request(core, "A", message, "A:1:1:D", 0)), message
            taken.append(order)
    assert len(taken) > 500 and {order.limit is None for order in taken} == {True, False}
