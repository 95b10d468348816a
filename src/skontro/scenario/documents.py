"""From a file's bytes to its YAML documents, with exact numbers and the line of each table."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from skontro.scenario.mistakes import Mistake
from skontro_files.text import BadFile, decode_text
from skontro_rules.profiles import ExactLoader

MAX_BYTES = 1_000_000
MAX_VALUES = 500_000
"""In one file, with each alias counted as what it stands for."""

_TYPOGRAPHY = str.maketrans({"\u00a0": " ", "\u202f": " ", "\u2212": "-", "\x1a": None})


class Table(dict[Any, Any]):
    line = 0


class _Loader(ExactLoader):
    def construct_table(self, node: yaml.Node) -> Table:
        if not isinstance(node, yaml.MappingNode):
            raise yaml.MarkedYAMLError(problem="this is no table", problem_mark=node.start_mark)
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and not key.value.isdecimal():
                if key.value in seen:
                    problem = f"{key.value!r} stands twice in one table; part two scenarios by a line of ---"
                    raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
                seen.add(key.value)
        table = Table(self.construct_mapping(node, deep=True))
        table.line = node.start_mark.line + 1
        return table

    def construct_truth(self, node: yaml.ScalarNode) -> bool | str:
        """A participant called NO, or an order called `on`, keeps its name."""
        text = str(node.value)
        return {"true": True, "false": False}.get(text.lower(), text)


_Loader.add_constructor("tag:yaml.org,2002:map", _Loader.construct_table)
_Loader.add_constructor("tag:yaml.org,2002:bool", _Loader.construct_truth)


def read_documents(path: Path) -> list[object]:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise Mistake(f"{path}: {error.strerror}") from None
    if len(data) > MAX_BYTES:
        raise Mistake(f"{path}: a file of scenarios may have {MAX_BYTES:,} bytes; split it")
    return parse_documents(data, str(path))


def parse_documents(data: bytes, name: str) -> list[object]:
    try:
        lines = decode_text(data, name).translate(_TYPOGRAPHY).split("\n")
        text = "\n".join("" if line.startswith("```") else line.rstrip() for line in lines)  # pasted from Markdown
        documents = [each for each in _load(text, name) if each is not None]
    except BadFile as error:
        raise Mistake(str(error)) from None
    except yaml.MarkedYAMLError as error:
        raise Mistake(_describe(error, name)) from None
    except yaml.reader.ReaderError as error:
        raise Mistake(f"{name}: character {error.position + 1} is a control character; remove it") from None
    except RecursionError:
        raise Mistake(f"{name}: its lists and tables are nested too deeply") from None
    except (TypeError, UnicodeError, OverflowError) as error:  # a tag on the wrong kind of value, or a wild escape
        raise Mistake(f"{name}: cannot be read as YAML: {error}") from None
    if not documents:
        raise Mistake(f"{name}: holds no scenario")
    return documents


def _load(text: str, name: str) -> Iterator[object]:
    loader, budget = _Loader(text), MAX_VALUES
    try:
        while loader.check_node() and (root := loader.get_node()):
            waiting = [root]
            while waiting:
                node = waiting.pop()
                if isinstance(node, yaml.CollectionNode):
                    if (budget := budget - len(node.value)) < 0:
                        raise Mistake(f"{name}: with its aliases written out it has more than {MAX_VALUES:,} values")
                    is_table = isinstance(node, yaml.MappingNode)
                    waiting += [each for pair in node.value for each in pair] if is_table else node.value
                else:
                    node.value.encode()  # half a surrogate pair could never be printed
            yield loader.construct_document(root)
    except ValueError as error:
        raise error if isinstance(error, Mistake) else Mistake(f"{name}: cannot be read as YAML: {error}") from None
    finally:
        loader.dispose()


def _describe(error: yaml.MarkedYAMLError, name: str) -> str:
    problem, line = error.problem or "this is no YAML", error.problem_mark.line + 1 if error.problem_mark else 1
    if "'\\t'" in problem:
        problem = "YAML allows no tab here; use spaces"
    elif "mapping values are not allowed" in problem:
        problem = "a colon stands where none can; check the indentation, and put text with a colon in quotes"
    elif error.context and error.context_mark:
        problem += f", {error.context} from line {error.context_mark.line + 1}"
    return f"{name}:{line}: {problem}"
