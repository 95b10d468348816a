"""`skontro admin` against a venue of the test's own, and `skontro rules`."""

import asyncio
import json

import pytest
from typer.testing import CliRunner

from skontro.cli import admin, rules
from skontro.cli._api import connect
from skontro.cli._fields import _json
from skontro_console import catalog
from skontro_console.queries import QUERIES
from skontro_console.rule_settings import as_written, settings_rows
from skontro_rules.profiles import BadSetting, load_rules, parse_overrides, profile_names
from skontro_runtime import UserError
from skontro_runtime.passwords import verify_password
from skontro_schemas.rules import Rules
from tests.console.venue import SAP
from tests.support.venue import skontro

NO_VENUE = {"SKONTRO_URL": None, "SKONTRO_TOKEN": None}


def runner(venue, folder):
    (folder / "access.json").write_text(json.dumps({"http": {"url": venue.url, "token": venue.tokens["owner"]}}))

    async def run(line, *more, typed=None):
        words = ["--data", str(folder), *line.split(), *more]
        return await asyncio.to_thread(CliRunner().invoke, admin.app, words, typed, NO_VENUE, catch_exceptions=False)

    return run


def test_every_action_is_a_command():
    for name in catalog.ACTIONS:
        result = CliRunner().invoke(admin.app, [name.replace("_", "-"), "--help"])
        assert (result.exit_code, "--why" in result.output) == (0, True), name


async def test_options_of_each_kind_reach_the_venue(venue, tmp_path):
    run, reference_data = runner(venue, tmp_path), venue.console.reference_data
    hours = '{"open": "09:00", "close": "17:30"}'
    await run("admit --isin DE0008404005 --class dax --lot 0.001 --one-sided-quotes --why new -y --hours", hours)
    allianz = reference_data.instruments["DE0008404005"]
    assert (str(allianz.lot), allianz.one_sided_quotes, allianz.hours.close.minute) == ("0.001", True, 30)
    await run("change-rules --set dynamic_corridor=null --set hours.close=21:00 --why calm")
    assert (reference_data.rules.dynamic_corridor, reference_data.rules.hours.close.hour) == (None, 21)
    await run("throttle --tier 2 --participant A --why fast")
    assert reference_data.forced_tiers == {"A": 2}
    await run("add-login --name A1 --participant A --ask-password --why new", typed="my password\nmy password\n")
    assert verify_password("my password", reference_data.logins["A1"].password_hash)
    token = (await run("add-operator --name kim --roles management,surveillance --why new")).stdout.split()[-1]
    assert (await run(f"inside-match --no-enabled --why test --token {token}")).stdout.startswith("Done")
    assert (await venue.messages("actions"))[-1].by == "kim"


async def test_what_cannot_be_undone_asks_first(venue, tmp_path):
    run = runner(venue, tmp_path)
    await venue.order("A", "a", "buy", 10, "99")
    assert (await run(f"suspend --isin {SAP} --why news", typed="n\n")).exit_code == 1
    assert "Done: 1 order cancelled." in (await run(f"suspend --isin {SAP} --why news", typed="y\n")).stdout


async def test_refusals_name_the_cause(venue, tmp_path):
    run = runner(venue, tmp_path)
    for line, complaint in [
        ("change-rules --set dynamic_coridor=5 --why x", "did you mean 'dynamic_corridor'"),
        ("change-rules --set quote_validity=-1 --why x", "impossible setting quote_validity"),
        ("throttle --tier many --why x", "tier"),
        ("status --token wrong", "belongs to no operator"),
        (f"status --url {venue.url}/nothing", "Is that the console's address"),
        ("status --url localhost", "is no address"),
        (f"status --data {tmp_path / 'empty'}", "There is no .*access.json"),
    ]:
        with pytest.raises(UserError, match=complaint):
            await run(line)


async def test_every_query_prints_and_text_cannot_steer_the_terminal(venue_with_store, tmp_path):
    run = runner(venue_with_store, tmp_path)
    await venue_with_store.act("add_participant", name="X", title="[bold]\x1b[2JX")
    await venue_with_store.trade("a")
    [order] = await venue_with_store.rows("orders")
    for name, query in QUERIES.items():
        printed = (await run(f"show {name}", *["--order-number", order["order_number"]] * (name == "story"))).stdout
        assert set(query.columns.split()) <= set(printed.split()), name
    assert "[bold] [2JX" in (await run("show participants")).stdout
    assert json.loads((await run("show instruments --search 716460 --json")).stdout)["isin"] == SAP
    assert (await run("status")).exit_code == 0
    assert (await venue_with_store.http.get((await run("sign-in-link")).stdout.strip())).headers[
        "Location"
    ] == "/console"


async def test_a_refusal_ends_the_real_command_without_a_traceback(venue):
    arguments = ["admin", "interrupt", "--isin", "DE0008404005", "--why", "x"]
    done = await asyncio.to_thread(skontro, *arguments, url=venue.url, token=venue.tokens["mia"])
    assert (done.returncode, done.stderr.startswith("Error: Refused: unknown_instrument")) == (1, True), done.stderr


def test_rules_prints_every_setting_with_the_overrides():
    lines = CliRunner().invoke(rules.app, ["--profile", "eix", "--set", "dynamic_corridor=null"]).stdout.splitlines()
    values = {line.split()[0]: line.split()[1] for line in lines[2:]}
    assert set(values) == set(Rules.model_fields)
    assert (values["throttle"], values["dynamic_corridor"]) == ("stages", "null")
    with pytest.raises((BadSetting, UserError), match="did you mean 'dynamic_corridor'"):
        CliRunner().invoke(rules.app, ["--set", "dynamic_coridor=1"], catch_exceptions=False)


@pytest.mark.parametrize("profile", profile_names())
def test_each_value_can_be_given_back_as_it_is_printed(profile):
    shipped = load_rules(profile)
    written = [f"{row['key']}={as_written(row['value'])}" for row in settings_rows(shipped)]
    assert load_rules(profile, parse_overrides(written)) == shipped


@pytest.mark.parametrize("url", ["localhost:8080", "http://127.0.0.999", "http://[:::]", "http://localhost:80800"])
def test_a_mistyped_address_is_named_before_anything_is_sent(url):
    with pytest.raises(UserError, match="is no address"):
        connect(url, "token", None)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_of_json_is_read_as_windows_saves_it(tmp_path, encoding):
    (tmp_path / "terms.json").write_text('{"name": "Börse", "tick": 0.10}', encoding)
    assert _json("instrument", f"@{tmp_path}/terms.json") == {"name": "Börse", "tick": "0.10"}
