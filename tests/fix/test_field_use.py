"""The table of field uses that both FIX ports build on."""

import pytest

from skontro_connectivity.fix.field_use import FieldTable, Use, applied, no_effect, refused
from skontro_fix import Dictionary, Parser, Tag
from tests.support.field_tables import guide_table, idle_names, unlisted_fields

DICTIONARY = Dictionary()
ROWS = [
    no_effect("Header Trailer Instrument Parties TransactTime"),
    applied("ClOrdID Symbol Side OrdType OrderQty"),
    refused("Side", on="H"),
    refused("SettlType", unless="0"),
    refused("MinQty NoAllocs PartySubID"),
]
TABLE = FieldTable(DICTIONARY, ["D", "H"], ROWS)


def order(extra):
    text = f"35=D|49=A|56=B|34=2|52=20260302-10:00:00|11=a|55=SAP|54=1|60=20260302-10:00:00|38=1|40=1|{extra}"
    message = Parser(DICTIONARY).parse(text.replace("|", "\x01").encode())
    assert message.fault is None
    return message


@pytest.mark.parametrize(
    ("extra", "refusal"),
    [
        ("", None),
        ("63=0|110=0.0|78=0|453=1|448=x|", None),
        ("63=6|", "SettlType (63) must be 0"),
        ("110=10|", "MinQty (110) is not offered"),
        ("78=1|79=x|", "NoAllocs (78) is not offered"),
        ("453=1|448=x|802=1|523=y|", "PartySubID (523) is not offered"),
        ("583=in no row|", "ClOrdLinkID (583) is not offered"),
    ],
)
def test_a_message_is_checked_with_its_groups(extra, refusal):
    assert TABLE.refusal("D", order(extra)) == refusal


def test_a_skipped_group_is_left_to_the_caller():
    assert TABLE.refusal("D", order("453=1|448=x|802=1|523=y|"), skip=[Tag.NO_PARTY_IDS]) is None


def test_the_narrower_row_wins():
    assert TABLE.tags("D", Use.APPLIED) == {Tag.CL_ORD_ID, Tag.SYMBOL, Tag.SIDE, Tag.ORD_TYPE, Tag.ORDER_QTY}
    assert TABLE.tags("H", Use.APPLIED) == {Tag.CL_ORD_ID, Tag.SYMBOL}


@pytest.mark.parametrize(("row", "error"), [(applied("MinQty"), "two rows"), (applied("MinQuantity"), "neither")])
def test_a_wrong_table_is_not_built(row, error):
    with pytest.raises(ValueError, match=error):
        FieldTable(DICTIONARY, ["D"], [*ROWS, row])


def test_gaps_and_idle_names_are_found():
    assert "D: ClOrdLinkID (583)" in unlisted_fields(TABLE)
    assert idle_names(FieldTable(DICTIONARY, ["D"], [*ROWS[:2], applied("BidPx")])) == ["BidPx"]


def test_the_guide_names_a_group_by_its_count():
    table = FieldTable(DICTIONARY, ["g"], [applied("TradSesReqID"), no_effect("Header Trailer"), refused("NoHops")])
    table = FieldTable(DICTIONARY, ["g"], [*table.rows, refused("TradSesMode", unless="3")])
    others = applied("TradingSessionID TradingSessionSubID TradSesMethod SubscriptionRequestType")
    listed = guide_table(FieldTable(DICTIONARY, ["g"], [*table.rows, others]), Use.REFUSED)
    assert listed.splitlines()[2:] == ["| any | 339 TradSesMode unless 3, 627 NoHops |"]


def test_every_tag_has_its_name():
    names = {tag: name.replace("_", "") for name, tag in vars(Tag).items() if name.isupper()}
    assert names == {tag: field.name.upper() for tag, field in DICTIONARY.fields.items()}
