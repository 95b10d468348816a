"""`skontro scenario` as its users meet it: verdicts, JSON, mistakes, and files as editors save them."""

import json
from textwrap import dedent

import pytest
from typer.testing import CliRunner

from skontro.cli.scenario import app

SCENARIO = """\
title: Müller buys
steps:
  - feed: {bid: 100.00, ask: 100.10}
  - order: {id: a, side: buy, qty: 10}
expect:
  trades: [{buyer: A, qty: 10, price: 100.1}]
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(scenario, *options):
        (tmp_path / "s.yaml").write_bytes(scenario if isinstance(scenario, bytes) else dedent(scenario).encode())
        return CliRunner().invoke(app, ["s.yaml", *options], catch_exceptions=False)

    return run


def test_a_scenario_that_holds_passes(run):
    result = run(SCENARIO)
    assert (result.exit_code, result.stdout) == (0, "ok    Müller buys\n\n1 passed\n")


@pytest.mark.parametrize(
    ("expect", "place", "expected", "actual"),
    [
        ("trades: [{price: 100.11}]", "trades 1 price", "100.11", "100.10"),
        ("trades: []", "trades", "[]", "[{buyer: A, seller: MM, qty: 10"),
        ("trades: [{}, {}]", "trades", "[{},", "[{buyer: A"),
        ("trades: [{trade_date: 2026-03-03}]", "trades 1 trade_date", "2026-03-03", "2026-03-02"),
        ("orders: {a: {status: open}}", "orders a status", "open", "filled"),
        ("orders: {b: {}}", "orders b", "{}", "null"),
        ("orders: {a: null}", "orders a", "null", "{status: filled"),
        ("orders: {a: {limit: 1}}", "orders a limit", "1", "null"),
        ("rejects: [{step: 2}]", "rejects", "[{step: 2}]", "[]"),
        ("phase: closed", "phase", "closed", "open"),
        ("alerts: {withdrawal: 1}", "alerts withdrawal", "1", "0"),
        ("obligation: {owed: 7}", "obligation owed", "7", "0"),
        ("prices: [{volume: 0}]", "prices", "[{volume: 0}]", "[]"),
    ],
)
def test_a_difference_shows_both_sides(run, expect, place, expected, actual):
    result = run(SCENARIO.partition("expect:")[0] + f"expect:\n  {expect}\n---\n" + SCENARIO)
    assert result.exit_code == 1
    assert f"FAIL  Müller buys (s.yaml:1)\n      {place}\n        expected: {expected}" in result.stdout
    assert f"actual:   {actual}" in result.stdout
    assert result.stdout.endswith("1 passed, 1 failed\n")


def test_a_reject_that_is_not_expected_fails_the_scenario(run):
    result = run(SCENARIO.replace("expect:", "  - cancel: {id: a}\nexpect:"))
    assert result.exit_code == 1
    assert "step: 3, reason: too_late" in result.stdout


def test_a_check_is_held_against_its_own_moment(run):
    result = run(SCENARIO.replace("  - order", "  - check: {trades: [{qty: 10}]}\n  - order"))
    assert result.exit_code == 1
    assert "step 2: trades" in result.stdout


def test_json_has_a_line_for_each_scenario_and_needs_no_expect(run):
    scenario = """\
        instrument: {tick: 0.00000001}
        steps:
          - order: {id: 1, by: NO, side: buy, qty: 10, limit: 0.00000001}
          - cancel: {id: 2}
        ---
        """
    result = run(dedent(scenario) + SCENARIO, "--json")
    first, second = map(json.loads, result.stdout.splitlines())
    assert result.exit_code == 0
    order = {"status": "open", "qty": "10", "filled": "0", "limit": "0.00000001", "stop": None}
    assert order.items() <= first["orders"]["1"].items()
    assert [(reject["step"], reject["reason"]) for reject in first["rejects"]] == [(2, "unknown_order")]
    trade = {"buyer": "A", "seller": "MM", "qty": "10", "price": "100.10", "trade_date": "2026-03-02", "note": None}
    assert second["trades"] == [trade | {"status": "done", "kind": "lom"}]
    rest = {"phase": "open", "alerts": {}, "obligation": {"owed": 0, "answered": 0}, "mistrades": [], "prices": []}
    assert rest.items() <= second.items()


def test_json_stays_clean_when_a_scenario_differs_or_cannot_go_on(run):
    result = run(SCENARIO.replace("100.1}", "1}") + "---\nsteps: [{mistrade: {trade: 1}}]", "--json")
    assert [set(json.loads(line)) >= {"error"} for line in result.stdout.splitlines()] == [False, True]
    assert "trades 1 price" in result.stderr
    assert result.exit_code == 2


@pytest.mark.parametrize(
    ("step", "words"),
    [
        ("ordr: {id: b}", "unknown step 'ordr'; did you mean 'order'?"),
        ("order: {id: b, side: buy, qty: 1, limt: 5}", "order: unknown key 'limt'; did you mean 'limit'?"),
        ("order: {id: b, sde: buy, qty: 1}", "did you mean 'side'?"),
        ("order: {id: b, side: Bye, qty: 1}", "side: unknown word 'Bye'; did you mean 'buy'?"),
        ("order: {id: b, side: x, qty: 1}", "choose from buy, sell"),
        ("order: {id: b, side: buy}", "qty: is missing"),
        ("order: {id: b, side: buy, qty: 1e2}", "'1e2' is no number"),
        ("order: {id: b, side: buy, qty: .nan}", "'.nan' is no number"),
        ("order: {id: b, by: MM, side: buy, qty: 1}", "MM is a market maker"),
        ("order: buy", "must be a table"),
        ("feed: {bid: 100,00, ask: 100,10}", "write decimals with a point"),
        ("feed: {by: A, bid: 1, ask: 2}", "A is a participant"),
        ("amend: {id: a}", "give what changes"),
        ("maker: {mode: manuel}", "did you mean 'manual'?"),
        ("withdraw: {trade: 1, ground: market_move}", "did you mean 'market_moved'?"),
        ("withdraw: {trade: 2, ground: firm_size}", "there is no trade 2; 1 made so far"),
        ("quote: {bid: 1, ask: 2}", "no request waits for an answer"),
        ("step_in: true", "no step-in has been offered"),
        ("admin: {action: suspnd}", "unknown action 'suspnd'; did you mean 'suspend'?"),
        ("admin: {action: waiver, form: 2026-03-02, to: 2026-03-03}", "did you mean 'from'?"),
        ("admin: {action: corporate_action, kind: divident, ex_date: 2026-03-03}", "did you mean 'dividend'?"),
        ("admin: {action: throttle, tier: 9}", "tier: should be less than or equal to 4"),
        ("reference: {state: halt}", "did you mean 'halted'?"),
        ("reference: {}", "give bid and ask"),
        ("wait: -1", "wait: should be greater than or equal to 0"),
        ("wait: 999999999999999999", "a scenario may last 3660 days"),
        ("at: 2026-03-01 10:00:00", "it is already 2026-03-02 10:00:00"),
        ("at: 2026-02-30 10:00:00", "is no time"),
        ("at: 2026-03-29 02:30:00", "the clocks go forward"),
        ("at: 2026-10-25 02:30:00", "add +02:00 or +01:00"),
        ("{wait: 1, at: 2026-03-03}", "a step is one word"),
    ],
)
def test_a_mistake_in_a_step_names_file_line_and_step(run, step, words):
    result = run(SCENARIO.replace("expect:", f"  - {step}\nexpect:"))
    assert result.exit_code == 2
    assert result.stderr.startswith("Error: s.yaml:5: scenario 1, step 3: ")
    assert words in result.stderr


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("steps:", "stpes:", "unknown key 'stpes'; did you mean 'steps'?"),
        ("steps:", "profile: lxs\nsteps:", "unknown profile 'lxs'"),
        ("steps:", "settings: {dynamic_coridor: 1}\nsteps:", "did you mean 'dynamic_corridor'?"),
        ("steps:", "settings: {quote_validity: -1}\nsteps:", "impossible setting quote_validity"),
        ("steps:", "instrument: {clas: dax}\nsteps:", "instrument: unknown key 'clas'; did you mean 'class'?"),
        ("steps:", "instrument: {class: warant}\nsteps:", "did you mean 'warrant'?"),
        ("steps:", "other_instruments: [{}]\nsteps:", "is already listed"),
        ("  trades:", "  trade:", "expect: unknown key 'trade'; did you mean 'trades'?"),
        ("price:", "prize:", "expect trades 1: unknown key 'prize'; did you mean 'price'?"),
        ("  trades:", "  alerts: {withdrawl: 0}\n  trades:", "did you mean 'withdrawal'?"),
        (
            "  trades:",
            "  orders: {a: {filed: 0}}\n  trades:",
            "expect orders a: unknown key 'filed'; did you mean 'filled'?",
        ),
        ("  trades:", "  rejects: [{reason: to_late}]\n  trades:", "did you mean 'too_late'?"),
        ("qty: 10}", "qty: 10, qty: 20}", "s.yaml:4: 'qty' stands twice"),
        ("qty: 10}", "qty: 10", "from line 4"),
        ("  - feed", "\t- feed", "s.yaml:3: YAML allows no tab"),
        ("Müller buys", "Müller: buys", "s.yaml:1: a colon"),
        ("Müller buys", "!!python/object/apply:print [1]", "could not determine a constructor"),
        ("Müller buys", "\x07", "control character"),
        ("Müller buys", "[" * 5000, "nested too deeply"),
        ("Müller buys", "&loop [*loop]", "with its aliases written out"),
        ("Müller buys", "x" * 1_000_001, "split it"),
        (SCENARIO[SCENARIO.index("expect:") :], "", "has no `expect`"),
        (SCENARIO, "# nothing\n", "holds no scenario"),
        (SCENARIO, "just words", "a scenario is a table"),
    ],
    ids=lambda text: text[:20],
)
def test_a_mistake_in_a_file_is_named(run, old, new, words):
    result = run(SCENARIO.replace(old, new, 1))
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith("Error: s.yaml")
    assert words in result.stderr


def test_a_missing_file_is_named(run):
    result = run(SCENARIO, "gone.yaml")
    assert (result.exit_code, result.stderr) == (2, "Error: gone.yaml: No such file or directory\n")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_a_file_as_windows_saves_it_reads_as_a_clean_one(run, encoding):
    saved = SCENARIO.replace("\n", " \t\r\n").replace("qty: 10", "qty:\u00a010").encode(encoding)
    assert run(saved, "--json").stdout == run(SCENARIO, "--json").stdout


def test_a_scenario_pasted_with_its_markdown_fence_passes(run):
    assert run(f"```yaml\n{SCENARIO}```\n").exit_code == 0


@pytest.mark.parametrize("start", ["3.4.2025 9:30", "2025/04/03 09:30:00", "2025-04-03T07:30:00Z"])
def test_a_time_can_be_written_in_any_unambiguous_way(run, start):
    result = run(f"start: {start}\n{SCENARIO}", "--json")
    assert json.loads(result.stdout)["published"][0]["made_at"] == "2025-04-03T07:30:00.000000Z"
