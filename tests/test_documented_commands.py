"""Each `skontro ...` in the manual and in the commands' own examples names a real command, with flags that it has."""

import re
import shlex
from pathlib import Path

import pytest
import typer
from typer.core import TyperGroup

from skontro.cli import app

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("ops/*.md"))]
SOURCES = sorted(path for folder in ("src", "libs", "services") for path in (ROOT / folder).rglob("*.py"))
FENCED = re.compile(r"^ *```(\w*)\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
CALL = re.compile(r"(?:^|\s|bin/)skontro +([a-z-].*)")
SKONTRO = typer.main.get_command(app)


def commands_in(page):
    shell = "".join(block for language, block in FENCED.findall(page) if language in ("", "sh", "bash", "console"))
    spans = [span.replace("\n", " ") for span in re.findall(r"`([^`]+)`", FENCED.sub("", page))]
    return [found[1] for line in (*shell.replace("\\\n", " ").splitlines(), *spans) if (found := CALL.search(line))]


def mistake_in(line):
    """None if there is none. Prose may leave a command unfinished, and a word in capitals stands for any."""
    command, arguments = SKONTRO, 0
    words = iter(shlex.split(re.split(r" (?:[|>&]|2>)", line)[0], comments=True))
    for word in words:
        if word.startswith("-"):
            name, has_value, _ = word.partition("=")
            option = next((it for it in command.params if name in (*it.opts, *it.secondary_opts)), None)
            if option is None and name != "--help":
                return f"no option {name}"
            if option and not option.is_flag and not has_value:
                next(words, None)
        elif not isinstance(command, TyperGroup):
            arguments += 1
        elif word.isupper():
            return None
        elif word in command.commands:
            command = command.resolve_command(typer.Context(command), [word])[1]
        else:
            return f"no command {word}"
    taken = [it.nargs for it in command.params if it.param_type_name == "argument"]
    return "too many arguments" if -1 not in taken and arguments > sum(taken) else None


def mistakes_in(lines):
    return {line: mistake for line in lines if (mistake := mistake_in(line))}


def test_the_manual_gives_real_commands():
    lines = [line for page in PAGES for line in commands_in(page.read_text())]
    assert len(lines) > 100
    assert mistakes_in(lines) == {}


def test_help_and_error_texts_give_real_commands():
    text = "\n".join(path.read_text() for path in SOURCES)
    examples = re.findall(r'^skontro (.*?)(?:""")?$', text, re.MULTILINE)
    hints = re.findall(r"`skontro ([^`{\n]+)`", text)
    assert len(examples) > 20 and len(hints) > 20
    assert mistakes_in([*examples, *hints]) == {}


@pytest.mark.parametrize(
    ("page", "mistake"),
    [
        ("Use `skontro reference\nload --rates` for it.", "no command load"),
        ("```sh\nskontro audit --data .data \\\n  --fast  # why not\n```", "no option --fast"),
        ("`docker compose exec console skontro admin interrupt --isin X --reason Y`", "no option --reason"),
        ("`skontro admin show record twice`", "too many arguments"),
    ],
)
def test_a_wrong_command_is_found(page, mistake):
    assert list(mistakes_in(commands_in(page)).values()) == [mistake]
