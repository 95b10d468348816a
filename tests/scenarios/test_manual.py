"""The manual, the scenarios and the settings keep step with each other."""

import ast
import re
from pathlib import Path

import pytest

from skontro.scenario.expectation import Expectation
from skontro.scenario.steps import STEPS
from skontro_schemas.findings import ALERT_KINDS
from skontro_schemas.rules import Rules

ROOT = Path(__file__).parents[2]
PAGES = [page for name in ("rules.md", "trading-models.md") if (page := ROOT / "docs" / name).exists()]
MANUAL = "\n".join(page.read_text("utf-8") for page in PAGES)
SECTIONS = re.findall(r"^#+ ([A-Z]\d+)\b(.*?)(?=^#|\Z)", MANUAL, re.MULTILINE | re.DOTALL)
RULES = [rule for rule, _ in SECTIONS]


def rules_of_scenarios():
    texts = (file.read_text("utf-8") for file in (ROOT / "scenarios").glob("*.yaml"))
    return {
        rule for text in texts for ids in re.findall(r"^rules: (.*)", text, re.M) for rule in re.findall(r"\w+", ids)
    }


def rules_of_tests():
    trees = (ast.parse(file.read_text("utf-8")) for file in (ROOT / "tests").rglob("test_*.py"))
    calls = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call))
    marks = (call for call in calls if getattr(call.func, "attr", None) == "rule")
    return {arg.value for mark in marks for arg in mark.args if isinstance(arg, ast.Constant)}


def test_each_rule_has_a_scenario_or_a_test():
    assert RULES
    assert set(RULES) - rules_of_scenarios() - rules_of_tests() == set()


def test_each_rule_of_a_scenario_is_in_the_manual():
    assert rules_of_scenarios() - set(RULES) == set()


def test_each_section_counts_its_rules_from_one():
    for section in {rule[0] for rule in RULES}:
        numbers = [int(rule[1:]) for rule in RULES if rule[0] == section]
        assert numbers == list(range(1, len(numbers) + 1)), section


def test_each_rule_names_its_source_or_is_ours():
    assert [rule for rule, text in SECTIONS if not re.search(r"\b(Source|Ours)\b", text)] == []


def test_each_setting_and_alert_is_documented():
    assert [key for key in (*Rules.model_fields, *ALERT_KINDS) if f"`{key}`" not in MANUAL] == []


def test_each_documented_setting_exists():
    lists = re.findall(r"Settings:(.*?)(?:\n\n|\Z)", MANUAL, re.DOTALL)
    named = {key for text in lists for key in re.findall(r"`(\w+)`", re.sub(r"\(.*?\)", "", text, flags=re.DOTALL))}
    assert named
    assert named - set(Rules.model_fields) == set()


@pytest.mark.parametrize(
    "words", [[f"`{step}:" for step in STEPS], [f"| `{key}` |" for key in Expectation.model_fields]]
)
def test_each_step_and_outcome_is_documented(words):
    page = (ROOT / "docs/scenarios.md").read_text("utf-8")
    assert [word for word in words if word not in page] == []
