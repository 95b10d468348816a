"""Bytes to messages: the same wherever the stream is split, and a named fault for whatever is wrong."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from skontro_fix import Damage, Dictionary, Framer, Parser, RejectReason, format_timestamp, parse_timestamp
from skontro_fix.encoding import checksum
from tests.support.fix_client import frame

PARSER = Parser(Dictionary())
HEADER = [(49, "A"), (56, "B"), (34, 2), (52, "20260619-10:00:00")]
ORDER = {11: "o1", 55: "SAP", 54: 1, 60: "20260619-10:00:00", 38: 10, 40: 2, 44: "50.51"}


def order(changes=(), more=()):
    return frame([(35, "D"), *HEADER, *(ORDER | dict(changes)).items(), *more])


def parse(data):
    (body,) = Framer(65_536).feed(data)
    return PARSER.parse(body)


with_data = st.binary(min_size=1, max_size=30).map(lambda data: order(more=[(354, len(data)), (355, data)]))
splinters = st.sampled_from(
    [b"8=FIX", b"8=FIX.4.4\x019=", b"8=FIX.4.2\x019=5\x01", b"-5\x01", b"12\x01", b"10=000\x01"]
)
pieces = st.one_of(with_data, st.just(order()), st.just(order()[:40]), splinters, st.binary(max_size=12))


@given(st.lists(pieces, max_size=8).map(b"".join), st.lists(st.integers(0, 1000), max_size=6))
def test_a_stream_reads_the_same_wherever_it_is_split(stream, cuts):
    whole = Framer(512).feed(stream)
    for ends in ([*sorted(cuts), 2000], range(1, len(stream) + 1)):
        framer = Framer(512)
        assert [found for a, b in zip([0, *ends], ends, strict=False) for found in framer.feed(stream[a:b])] == whole


@given(st.binary(min_size=1, max_size=200))
def test_a_data_field_holds_any_bytes(data):
    message = parse(order(more=[(354, len(data)), (355, data), (1, "account")]))
    assert (message.fault, message[355].encode("latin-1"), message[1]) == (None, data, "account")


@given(
    st.lists(st.tuples(st.integers(0, 200), st.sampled_from([b"", b"=", b"\x01", b"\x00", b"\xff", b"-", b"9" * 30])))
)
def test_a_mutated_message_parses_or_has_a_fault(edits):
    (body,) = Framer(512).feed(order(more=[(453, 1), (448, "P"), (452, 1), (354, 3), (355, b"a\x01b")]))
    for at, new in edits:
        body = body[: 3 + at] + new + body[4 + at :]
    message = PARSER.parse(body + b"\x01" * (not body.endswith(b"\x01")))
    assert message.fault is not None or (message.seq >= 0 and {49, 56, 52} <= message.keys())


(FAMILIAR,) = Framer(512).feed(order(more=[(18, "G"), (432, "20260620"), (453, 1), (448, "P"), (452, 1)]))
odd_values = ["", "0", "1", "2", "01", "-1", "1.", "1e2", "G 6", "9" * 18, "9" * 19, "a=b", "a\x00", "1\n", "20260231"]


def test_what_was_parsed_before_changes_no_judgement():
    dictionary = Dictionary()
    assert PARSER.parse(FAMILIAR).fault is None
    fields = [field.partition(b"=") for field in FAMILIAR.split(b"\x01")[:-1]]
    for changed in range(len(fields)):
        for value in [*odd_values, "20260231-10:00:00", "20260619-10:00:01.5", "20260619-10:00:01.500"]:
            body = b"".join(
                b"%s=%s\x01" % (f[0], value.encode() if n == changed else f[2]) for n, f in enumerate(fields)
            )
            used, new = PARSER.parse(body), Parser(dictionary).parse(body)
            assert (used, used.fault, used.seq, used.group(453)) == (new, new.fault, new.seq, new.group(453))


def test_a_bad_last_price_in_a_familiar_mass_quote_is_found():
    def mass_quote(last_price):
        entries = [field for n in range(20) for field in [(299, n), (55, "SAP"), (134, 1000), (135, 1000)]]
        return frame(
            [(35, "i"), *HEADER, (117, "q"), (296, 1), (302, 1), (304, 20), (295, 20), *entries, (132, last_price)]
        )

    good = mass_quote("1")
    assert not any(parse(good).fault for _ in range(600))
    assert parse(mass_quote("1" * 60_000 + "x")).fault[:2] == (RejectReason.INCORRECT_DATA_FORMAT, 132)


@given(st.binary(max_size=2000) | st.integers(0, 2000).map(lambda size: b"\xff" * size))
def test_the_checksum_is_the_sum_of_the_bytes(data):
    assert checksum(data) == sum(data) % 256


@pytest.mark.parametrize(
    "garbage", [b"8=FIX.4.4\x019=-5\x0135=D\x01", order()[:-4] + b"999\x01", b"GET / HTTP/1.1\r\n"]
)
def test_garbage_is_passed_over_up_to_the_next_message(garbage):
    damage, body = Framer(512).feed(garbage + order())
    assert (damage, PARSER.parse(body)[11]) == (Damage.GARBLED, "o1")


def test_a_length_past_the_limit_is_refused_before_its_bytes_come():
    assert Framer(65_536).feed(b"8=FIX.4.4\x019=999999999\x01") == [Damage.TOO_LARGE]


@pytest.mark.parametrize("text", ["1e2", "NaN", "1_0", "50,51", "+1", " 1", ".", "²", "1.2.3"])
def test_what_is_no_number(text):
    assert parse(order({44: text})).fault[:2] == (RejectReason.INCORRECT_DATA_FORMAT, 44)


def test_a_number_has_at_most_18_digits_that_count():
    assert parse(order({38: "9" * 18, 44: "0050.510000000000000000000"})).fault is None
    assert "at most 18 digits" in parse(order({38: "9" * 19})).fault.text


@pytest.mark.parametrize(
    ("fraction", "micros"), [("", 0), (".123", 123_000), (".123456", 123_456), (".123456789", 123_456)]
)
def test_timestamps(fraction, micros):
    assert parse(order({60: f"20260619-10:00:00{fraction}"})).fault is None
    assert parse_timestamp(f"19700101-00:00:01{fraction}") == 1_000_000 + micros
    assert format_timestamp(1_000_000 + micros, 6) == f"19700101-00:00:01.{micros:06}"


@pytest.mark.parametrize("text", ["20260230-10:00:00", "20260619-24:00:00", "20260619-10:00:00.1", "00000000-00:00:00"])
def test_what_is_no_timestamp(text):
    assert parse(order({60: text})).fault[:2] == (RejectReason.INCORRECT_DATA_FORMAT, 60)


@pytest.mark.parametrize(
    ("more", "reason"),
    [
        ([(1, b"a\x01no equals sign")], RejectReason.INVALID_TAG_NUMBER),
        ([(1, b"a\x00b")], RejectReason.INCORRECT_DATA_FORMAT),
        ([(355, "no length")], RejectReason.INCORRECT_DATA_FORMAT),
        ([(354, 9999), (355, "short")], RejectReason.INCORRECT_DATA_FORMAT),
        ([(453, 999_999_999), (448, "P")], RejectReason.INCORRECT_NUM_IN_GROUP_COUNT),
        ([(453, 1), (452, 1), (448, "P")], RejectReason.REPEATING_GROUP_FIELDS_OUT_OF_ORDER),
    ],
)
def test_a_fault_has_its_reason_and_the_messages_number(more, reason):
    message = parse(order(more=more))
    assert (message.fault.reason, message.seq) == (reason, 2)


def test_groups_nest_and_text_may_hold_an_equals_sign_or_any_letter():
    message = parse(order(more=[(453, 2), (448, "P"), (802, 1), (523, "desk"), (448, "Q"), (58, b"a=b \xff")]))
    first, second = message.group(453)
    assert (first.group(802)[0][523], second[448], message[58]) == ("desk", "Q", "a=b ÿ")
