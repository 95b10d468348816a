"""The pure core: what each action comes to, and when it is reported."""

from decimal import Decimal

import pytest
from pydantic import ValidationError

from skontro_console import catalog
from skontro_console.core import MAX_OPEN_ACTIONS, UNCONFIRMED, Management
from skontro_records import codec
from skontro_records.structs.control import Bar, Control, ForcedTier, LetBack, Listing
from skontro_records.structs.events import CommandAnswered, InstrumentListed
from skontro_records.structs.inputs import Command
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.rules import Rules
from skontro_records.topics import partitions_of
from skontro_rules.calendar import local_day
from skontro_rules.profiles import load_rules
from skontro_rules.reference_data import ReferenceData
from skontro_schemas import ids, topics
from tests.console.venue import LISTED, MONDAY, SAP, SIEMENS

PARTITIONS = 3


class Rig:
    def __init__(self):
        self.reference_data = ReferenceData()
        self.core = Management(self.reference_data, PARTITIONS)
        self.act("add_participant", name="ACME")
        self.act("add_participant", name="MM", role="maker")
        self.act("add_login", name="ACME1", participant="ACME")
        self.act("add_operator", name="mia", roles=["management"], secret_hash="mia's")
        self.reference_data.apply(listing(LISTED[0]))

    def act(self, action, secret_hash="", **fields):
        messages = self.core.act(catalog.ACTIONS[action](**fields), "mia", "a reason", MONDAY, secret_hash)
        for record in only(Control, messages):
            self.reference_data.apply(record)
        return messages

    def answer(self, command, partition=None, **fields):
        partition = topics.partition_of(command.isin, PARTITIONS) if partition is None else partition
        answer = CommandAnswered(
            partition=partition, seq=1, at=MONDAY, command_id=command.command_id, action="any", **fields
        )
        return self.core.handle(answer, MONDAY)


def listing(instrument):
    return Listing(instrument=codec.to_record(instrument, Instrument))


def only(kind, messages):
    return [message for message in messages if isinstance(message, kind)]


@pytest.fixture
def rig():
    return Rig()


def test_the_record_comes_first_and_says_who_when_and_why(rig):
    record, command = rig.act("interrupt", isin=SAP)
    assert (record.by, record.at, record.why, record.outcome) == ("mia", MONDAY, "a reason", "sent")
    assert (record.action, record.details) == ("interrupt", {"isin": SAP})
    assert (command.isin, command.command_id, command.by) == (SAP, record.command_id, "mia")


@pytest.mark.rule("O11")
def test_a_command_for_the_venue_is_reported_when_every_partition_has_answered_once(rig):
    _, command = rig.act("cancel_orders", participant="ACME")
    assert len(partitions_of(command, PARTITIONS)) == PARTITIONS
    assert rig.answer(command, 0, cancelled=2) == []
    assert rig.answer(command, 0, cancelled=2) == []
    assert rig.answer(command, 2) == []
    [outcome] = rig.answer(command, 1, cancelled=3)
    assert (outcome.outcome, outcome.text) == ("done", "5 orders cancelled")
    assert rig.answer(command, 1) == []


def test_one_partitions_refusal_is_the_outcome(rig):
    _, command = rig.act("outage")
    rig.answer(command, 0, reason="not_allowed", text="not now")
    rig.answer(command, 1)
    [outcome] = rig.answer(command, 2)
    assert (outcome.outcome, outcome.text) == ("refused", "not_allowed: not now")


def test_a_bust_goes_to_the_partition_of_its_trade(rig):
    _, command = rig.act("bust", trade_code=ids.trade_code("SKON", SIEMENS, local_day(MONDAY), 7))
    assert command.isin == SIEMENS


@pytest.mark.rule("V1")
def test_an_instrument_is_listed_only_when_the_lom_has_taken_it(rig):
    assert only(Control, rig.act("admit", instrument=LISTED[1])) == []
    listed = InstrumentListed(partition=0, seq=1, at=MONDAY, isin=SIEMENS, instrument=listing(LISTED[1]).instrument)
    assert rig.core.handle(listed, MONDAY) == [listing(LISTED[1])]


def test_an_import_passes_over_what_is_listed_alike_and_names_what_the_lom_refused(rig):
    allianz = LISTED[1].model_copy(update={"isin": "DE0008404005"})
    _, first, second = rig.act("import_instruments", instruments=[*LISTED, allianz])
    rig.answer(first)
    [outcome] = rig.answer(second, reason="halted", text="delisted")
    assert outcome.outcome == "refused"
    assert outcome.text == "2 new, 0 changed, 1 unchanged; but 1 of these refused: DE0008404005 (halted: delisted)"


@pytest.mark.rule("G4")
def test_an_exclusion_reaches_both_gateway_and_lom(rig):
    _, bar, command = rig.act("exclude", participant="ACME", login="ACME1", until=MONDAY + 5)
    assert bar == Bar(kind="exclusion", target="ACME/ACME1", until=MONDAY + 5)
    assert (command.isin, command.action.login) == (None, "ACME1")
    rig.act("readmit", participant="ACME", login="ACME1")
    assert not rig.reference_data.keeps_out("exclusion", "ACME", "ACME1", MONDAY)


@pytest.mark.rule("G4")
@pytest.mark.parametrize(
    ("bar", "lift", "fields", "kept_out"),
    [
        ("cut_connection", "allow_connection", {"participant": "ACME"}, ("connection", "ACME")),
        ("bar_software", "allow_software", {"software": "bot 1.0"}, ("software", "bot 1.0")),
    ],
)
def test_a_bar_holds_until_it_is_lifted(rig, bar, lift, fields, kept_out):
    assert rig.act(bar, **fields)[-1].outcome == "done"
    assert rig.reference_data.is_barred(*kept_out, MONDAY * 2)
    rig.act(lift, **fields)
    assert not rig.reference_data.is_barred(*kept_out, MONDAY)


@pytest.mark.rule("G3")
def test_letting_back_also_lifts_a_forced_stage_4(rig):
    rig.act("set_rules", rules=load_rules("eix"))
    rig.act("throttle", participant="ACME", tier=4)
    lifted = only(Control, rig.act("let_back", participant="ACME"))
    assert lifted == [ForcedTier(participant="ACME", tier=0), LetBack(name="ACME", at=MONDAY)]


def test_changing_one_setting_keeps_the_others(rig):
    rig.act("change_rules", settings={"dynamic_corridor": None})
    [command] = only(Command, rig.act("change_rules", settings={"hours": {"close": "21:00"}}))
    expected = load_rules("lsx", {"dynamic_corridor": None, "hours": {"open": "07:30", "close": "21:00"}})
    assert command.action.rules == rig.reference_data.rules == codec.to_record(expected, Rules)


@pytest.mark.parametrize(
    ("action", "fields", "complaint"),
    [
        ("change_rules", {"settings": {"dynamic_coridor": 5}}, "did you mean 'dynamic_corridor'"),
        ("change_rules", {"settings": {"quote_validity": -1}}, "impossible setting quote_validity"),
        ("change_rules", {"settings": {"profile": "eix"}}, "--profile"),
        ("change_instrument", {"isin": SAP, "terms": {"lots": 5}}, "did you mean 'lot'"),
        ("change_instrument", {"isin": SAP, "terms": {"lot": 0}}, "impossible term lot"),
        ("change_instrument", {"isin": SAP, "terms": {"isin": SIEMENS}}, "cannot be changed"),
        ("change_instrument", {"isin": SIEMENS, "terms": {"lot": 1}}, f"no instrument {SIEMENS}"),
        ("admit", {"instrument": {"isin": "DE0007164601", "class": "dax"}}, "check digit"),
        ("import_instruments", {"instruments": [LISTED[1], LISTED[1]]}, "stands 2 times"),
        ("add_participant", {"name": "acme"}, "'ACME' exists already"),
        ("add_participant", {"name": "X", "lei": "529900T8BM49AURSDO56"}, "check digits"),
        ("add_participant", {"name": "X", "built_in": True}, "only a market maker"),
        ("change_participant", {"participant": "ACME"}, "something to change"),
        ("add_login", {"name": "X", "participant": "acmee"}, "did you mean 'ACME'"),
        ("cancel_orders", {"participant": "NOBODY"}, "no participant 'NOBODY'"),
        ("reassign", {"isin": SAP, "maker": "ACME"}, "no market maker"),
        ("exclude", {"participant": "MM", "login": "ACME1"}, "belongs to ACME"),
        ("exclude", {"participant": "ACME", "until": MONDAY - 1}, "in the past"),
        ("readmit", {"participant": "ACME"}, "not excluded"),
        ("throttle", {"tier": 4}, "tiers 1 to 3"),
        ("bust", {"trade_code": "17"}, "unknown_trade"),
        ("add_operator", {"name": "Venue", "roles": ["management"]}, "exists already"),
        ("add_operator", {"name": "twin", "roles": ["management"], "secret_hash": "mia's"}, "another token"),
        ("revoke_operator", {"operator": "mia"}, "last operator"),
        ("change_operator", {"operator": "mia", "roles": ["surveillance"]}, "last operator"),
    ],
)
def test_a_refusal_names_its_cause_and_is_the_only_effect(rig, action, fields, complaint):
    [record] = rig.act(action, **fields)
    assert record.outcome == "refused"
    assert complaint in record.text


def test_a_revoked_login_stays_revoked(rig):
    rig.act("revoke_login", login="ACME1")
    assert rig.act("reset_password", login="ACME1", secret_hash="new")[0].outcome == "refused"
    assert rig.act("add_login", name="ACME1", participant="ACME")[0].outcome == "refused"
    assert rig.reference_data.logins["ACME1"].revoked


def test_no_message_holds_a_secret(rig):
    messages = rig.act("add_login", name="L", participant="ACME", password="open sesame", secret_hash="hashed")
    messages += rig.act("reset_token", operator="mia", token="open-sesame-" * 3, secret_hash="hashed")
    assert [b"sesame" in codec.encode(message) for message in messages] == [False] * 6
    assert [b"hashed" in codec.encode(message) for message in messages] == [False, True, False] * 2


@pytest.mark.parametrize("value", ["a\x00", "\ud800", float("nan"), "x" * 70_000])
def test_changes_that_the_store_could_not_keep_never_reach_the_record(value):
    with pytest.raises(ValidationError):
        catalog.ACTIONS["change_rules"](settings={"mic": value})


def test_unanswered_actions_are_bounded_and_those_that_need_no_lom_still_pass(rig):
    outcomes = [rig.act("interrupt")[0].outcome for _ in range(MAX_OPEN_ACTIONS + 1)]
    assert outcomes == ["sent"] * MAX_OPEN_ACTIONS + ["refused"]
    assert rig.act("cut_connection", participant="ACME")[-1].outcome == "done"


def test_after_a_crash_a_command_is_sent_again_under_its_id(rig):
    for action in ("exclude", "readmit"):
        record, *effects = rig.act(action, participant="ACME")
        assert Management(rig.reference_data, PARTITIONS).recover([record], 0, MONDAY) == effects


def test_after_a_crash_an_action_with_a_secret_is_marked_and_not_guessed(rig):
    record, *_ = rig.act("reset_password", login="ACME1", secret_hash="hashed")
    [marked] = Management(rig.reference_data).recover([record], 0, MONDAY)
    assert (marked.outcome, marked.text) == ("sent", UNCONFIRMED)


def test_the_catalog_names_only_actions_that_exist():
    grouped = [name for group in catalog.GROUPS for name in catalog.names_in(group)]
    assert sorted(grouped + catalog.names_in(catalog.FLOOR)) == sorted(catalog.ACTIONS)
    assert catalog.DESTRUCTIVE <= set(catalog.CANNOT_BE_UNDONE) <= set(catalog.ACTIONS)


def test_a_foreign_instrument_without_a_rate_is_warned_of_and_keeps_one_that_is_set(rig):
    swedish = LISTED[1].model_copy(update={"currency": "SEK"})
    [command] = only(Command, rig.act("import_instruments", instruments=[swedish]))
    assert "no euro_rate is given for SEK" in rig.answer(command)[0].text
    rig.reference_data.apply(listing(swedish.model_copy(update={"euro_rate": Decimal(11)})))
    assert rig.act("import_instruments", instruments=[swedish])[-1].text == "0 new, 0 changed, 1 unchanged"
