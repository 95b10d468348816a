"""Each field that a broker may send is applied, checked, refused, or listed as having no effect."""

import pytest

from skontro_connectivity.fix.field_use import Use
from skontro_fix import Parser, Tag, parse_timestamp
from skontro_gateway.core import Gateway, Refused
from skontro_gateway.fix.fields import FIELDS
from skontro_gateway.fix.requests import is_request, read_request
from skontro_rules.reference_data import ReferenceData
from skontro_schemas.control import Listing
from tests.gateway.rig import BMW, INSTRUMENTS, SAP, Rig, cancel, order, record
from tests.support.field_tables import assert_guide_lists, idle_names, unlisted_fields
from tests.support.fix_client import now, pairs_of

TIME = "20260302-10:00:00"
PARSER = Parser(FIELDS.dictionary)
TERMS = {55: "SAP", 54: 1, 60: TIME, 38: 10, 40: 2, 44: 40}
PLAIN = {
    "D": {11: "o1", **TERMS},
    "G": {11: "o2", 41: "o1", **TERMS},
    "F": {11: "c1", 41: "o1", 55: "SAP", 54: 1, 60: TIME},
    "H": {11: "o1", 55: "SAP", 54: 1},
    "q": {11: "k", 530: 1, 55: "SAP", 60: TIME},
    "AF": {584: "m", 585: 1, 55: "SAP"},
    "R": {131: "q", 146: 1, 55: "SAP", 38: 10},
    "AJ": {693: "r", 117: f"{SAP}Q1", 694: 1, 55: "SAP", 54: 1},
    "Q": {37: "0-1", 17: "fillB", 127: "Z", 55: "SAP", 54: 1},
}
SAMPLES = {"UTCTIMESTAMP": TIME, "LOCALMKTDATE": "20270302", "MONTHYEAR": "202703", "BOOLEAN": "Y"}


def parse(kind, fields):
    body = "".join(f"{tag}={value}\x01" for tag, value in pairs_of(fields))
    message = PARSER.parse(f"35={kind}\x0149=A\x0156=B\x0134=1\x0152={TIME}\x01{body}".encode())
    assert message.fault is None, message.fault.text
    return message


def read(message):
    core = Gateway(ReferenceData())
    core.reference_data.apply(record(Listing(instrument=INSTRUMENTS[0])))
    try:
        return read_request(core, "A", message, "r1", parse_timestamp("20260305-10:00:00"))
    except Refused as refused:
        return f"{refused.reason}: {refused.text}"


def with_field(kind, tag):
    """The plain message with one more field, of a value that is not among the harmless ones."""
    message, spec = parse(kind, PLAIN[kind]), FIELDS.dictionary.fields[tag]
    values = sorted(spec.values - set(FIELDS.uses[kind][tag].unless)) or [SAMPLES.get(spec.type, "7")]
    in_entry = kind == "R" and tag in FIELDS.covered_by("NoRelatedSym", FIELDS.allowed("R"))
    (message.group(Tag.NO_RELATED_SYM)[0] if in_entry else message)[tag] = values[-1]
    return message


def test_every_field_of_the_dictionary_is_in_the_table():
    assert (unlisted_fields(FIELDS), idle_names(FIELDS)) == ([], [])


def test_the_guide_lists_what_the_table_says():
    assert_guide_lists(FIELDS, "fix.md")


def test_the_table_has_every_request():
    message = parse("H", PLAIN["H"])
    for message.type in {a + b for a in ("", "A", "B") for b in map(chr, range(48, 123))}:
        assert is_request(message) == (message.type in PLAIN)
    assert PLAIN.keys() <= FIELDS.uses.keys()


@pytest.mark.parametrize("kind", PLAIN)
def test_a_field_without_effect_changes_nothing_and_a_refused_one_is_named(kind):
    plain = read(parse(kind, PLAIN[kind]))
    assert not isinstance(plain, str)
    for tag in FIELDS.tags(kind, Use.NO_EFFECT):
        assert read(with_field(kind, tag)) == plain, FIELDS.label(tag)
    for tag in FIELDS.tags(kind, Use.REFUSED):
        assert read(with_field(kind, tag)).startswith(f"unsupported: {FIELDS.label(tag)}")


def test_what_engines_send_by_habit_passes():
    habits = {21: 1, 58: "hello", 63: 0, 528: "A", 100: "XETR", 207: "XETR", 167: "CS", 15: "EUR", 120: "EUR", 423: 2}
    habits |= {
        110: 0,
        114: "N",
        581: 1,
        77: "O",
        75: "20260302",
        453: 1,
        448: "X",
        447: "D",
        452: 3,
        386: 1,
        336: "DAY",
    }
    for kind in "DG":
        assert read(parse(kind, PLAIN[kind] | habits)) == read(parse(kind, PLAIN[kind]))
    for fields in ({63: 3}, {48: SAP, 22: 4, 202: 50, 201: 1}):
        assert read(parse("D", PLAIN["D"] | fields)) == read(parse("D", PLAIN["D"]))


@pytest.mark.rule("P3")
def test_terms_that_the_venue_honours_pass():
    """On Thursday, 5 March 2026, two bank days end on Monday."""
    for kind in ("D", "R", "AJ"):
        for settlement in ({64: "20260309"}, {63: "6", 64: "20260309"}):
            message = parse(kind, PLAIN[kind])
            (message.group(Tag.NO_RELATED_SYM)[0] if kind == "R" else message).update(settlement)
            assert read(message) == read(parse(kind, PLAIN[kind]))
    for fields in ({386: 1, 336: 1}, {211: 0, 836: 0}):
        assert read(parse("D", PLAIN["D"] | fields)) == read(parse("D", PLAIN["D"]))
    assert read(parse("D", PLAIN["D"] | {64: "20260309", 59: 6, 432: "20260305"})).tif == "gtd"
    assert read(parse("D", PLAIN["D"] | {386: 1, 336: "XETR", 625: "closing"})).restriction == "closing"


@pytest.mark.parametrize(
    ("kind", "fields", "answer"),
    [
        ("D", {63: 6, 64: "20301231"}, "unsupported: SettlDate (64)"),
        ("D", {64: "20260307"}, "unsupported: SettlDate (64) must be 20260309"),
        ("D", {64: "20260309", 59: 1}, "unsupported: SettlDate (64) cannot hold"),
        ("D", {64: "20260309", 59: 6, 432: "20260306"}, "unsupported: SettlDate (64) cannot hold"),
        ("D", {63: 6}, "unsupported: SettlType (63)"),
        ("D", {63: 2}, "unsupported: SettlType (63)"),
        ("D", {583: "one cancels the other"}, "unsupported: ClOrdLinkID (583)"),
        ("D", {210: 0}, "unsupported: MaxShow (210)"),
        ("D", {423: 1}, "unsupported: PriceType (423) must be 2"),
        ("D", {120: "USD"}, "unsupported: SettlCurrency (120) must be EUR"),
        ("D", {167: "OPT"}, "unsupported: SecurityType (167)"),
        ("D", {65: "WI"}, "unsupported: SymbolSfx (65)"),
        ("D", {117: f"{SAP}Q1"}, "unsupported: QuoteID (117)"),
        ("D", {386: 1, 336: "NIGHT"}, "unsupported: TradingSessionID (336)"),
        ("D", {40: "D", 117: f"{SAP}Q1", 111: 5}, "unsupported: the acceptance of a quote takes no peak"),
        ("D", {40: "D", 117: f"{SAP}Q1", 99: 5}, "bad_price"),
        ("D", {40: "D", 117: f"{SAP}Q1", 15: "USD"}, "bad_price"),
        ("AJ", {133: 50, 44: 49}, "bad_price"),
        ("AJ", {15: "USD"}, "bad_price"),
        ("R", {63: 6}, "unsupported: SettlType (63)"),
        ("R", {692: 1}, "unsupported: QuotePriceType (692)"),
        ("Q", {54: 2}, "unknown_trade"),
        *(("Q", {127: code}, "unsupported: DKReason (127) must be E or Z") for code in "ABCDF"),
    ],
)
def test_what_changes_the_meaning_is_refused(kind, fields, answer):
    assert read(parse(kind, PLAIN[kind] | fields)).startswith(answer)


@pytest.mark.rule("M1")
def test_only_a_dispute_of_the_price_opens_a_mistrade_case(rig):
    a = rig.fix()
    a.send("D", order("o1", None))
    fill = a.until("8", {150: "F"})
    dispute = {37: fill[37], 17: fill[17], 55: "SAP", 54: 1}
    for fields, reason in [({127: "D"}, "unsupported"), ({127: "E", 55: BMW}, "unknown_trade")]:
        a.send("Q", dispute | fields)
        refusal = a.expect("j")
        assert (refusal[379], refusal[58].split(":")[0]) == (fill[17], reason)
    a.send("Q", dispute | {127: "E"})
    assert a.expect("B")[58] == f"mistrade: {fill[527]} requested"


@pytest.mark.rule("O6")
def test_a_replace_is_carried_out_whole_or_refused(tmp_path):
    stop, iceberg = {"t40": 3, "t44": None, "t99": 60}, {"t38": 1000, "t111": 500}
    cases = [
        (stop, {"t40": 1, "t44": None}, "take an order's stop away"),
        (stop, {}, "take an order's stop away"),
        ({}, {"t40": 1, "t44": None}, "take an order's limit away"),
        (iceberg, iceberg | {"t111": 100}, "change the peak"),
        (iceberg, iceberg | {"t111": 0}, "add hidden"),
        ({"t111": 0}, {"t111": 5}, "change the peak"),
        ({"t1": "mine"}, {"t1": "other"}, "change the account"),
        ({}, {"t18": "6"}, "add book_or_cancel"),
        ({"t40": "P", "t18": "M"}, {}, "take midpoint away"),
        ({"t40": "P", "t18": "M"}, {"t40": "P", "t44": None}, "take an order's limit away"),
        ({}, {"t59": 7}, "add closing"),
        ({"t59": 7}, {"t59": 0}, "take closing away"),
    ]
    with Rig(tmp_path, "fwb", {"throttle_per_second": None}) as rig:
        a = rig.fix()
        for number, (entered, replaced, change) in enumerate(cases):
            a.send("D", order(f"o{number}", **entered))
            a.send("G", order(f"g{number}", t41=f"o{number}", **replaced))  # It does not wait for the acknowledgement.
            assert a.expect("8")[150] == "0", entered
            assert a.expect("9")[58].startswith(f"unsupported: an amendment cannot {change}"), change
            a.send("G", order(f"same{number}", t41=f"o{number}", **entered))
            assert a.expect("8")[150] == "5", entered


def test_a_replace_keeps_what_it_leaves_out_and_changes_persistence(rig):
    a = rig.fix()
    a.send("D", order("o1", t18="G", t1="mine"))
    a.expect("8")
    a.send("G", order("o2", "41", t41="o1"))
    assert a.expect("8").pick(150, 18, 1) == ("5", "G", "mine")
    a.send("G", order("o3", t41="o2", t18="G Q"))
    assert a.expect("8").pick(150, 18) == ("5", "G Q")
    for number, (fields, reason) in enumerate([({"t18": "Q"}, "unsupported"), ({"t15": "USD"}, "bad_price")]):
        a.send("G", order(f"g{number}", t41="o3", **fields))
        assert a.expect("9")[58].startswith(reason)


@pytest.mark.rule("P3")
def test_a_replace_cannot_give_a_settlement_date_to_an_order_that_outlasts_the_day(rig):
    a = rig.fix()
    a.send("D", order("o1", t59=1))
    a.expect("8")
    a.send("G", order("g1", t41="o1", t64="20991231"))
    due = a.expect("9")[58].split("must be ")[1][:8]
    a.send("G", order("g2", t41="o1", t64=due))
    assert a.expect("9")[58].startswith("unsupported: SettlDate (64) cannot hold")
    a.send("G", order("g3", t41="o1", t64=due, t59=0))
    assert a.expect("8").pick(150, 59) == ("5", "0")


def test_a_cancel_is_checked_against_its_order(rig):
    a = rig.fix()
    a.send("D", order("o1"))
    number = a.expect("8")[37]
    for name, fields in {"c1": {54: 2}, "c2": {55: BMW}}.items():
        a.send("F", cancel(name, "o1") | fields)
        assert a.expect("9").pick(37, 39, 102) == (number, "0", "1")
    a.send("F", cancel("c3", "o1") | {55: "NA", 37: "NONE", 60: now()})
    assert a.expect("8")[150] == "4"


def test_a_json_client_sees_no_field_that_only_fix_has_used(rig):
    a, socket = rig.fix(), rig.socket("A2")
    for kind, fields in [("G", order("g", t41="none")), ("D", order("o1")), ("F", cancel("c", "o1") | {54: 2})]:
        a.send(kind, fields)
        a.receive()
    amendment, cancellation = socket.until("rejected")["request"], socket.until("rejected")["request"]
    assert (amendment["type"], cancellation["type"]) == ("amend_order", "cancel_order")
    assert "replacement" not in amendment and "side" not in cancellation
