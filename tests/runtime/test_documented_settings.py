"""docs/configuration.md lists each setting, with the default that the code has."""

import re
from pathlib import Path

from skontro.launch.services import creator
from skontro.launch.venue import PARTS
from skontro_connectivity.fix import FixOptions
from skontro_runtime import Options, Settings

PAGE = Path(__file__).parents[2] / "docs" / "configuration.md"


def own_fields():
    for name in PARTS:
        package = creator(name).__module__.removesuffix("service")
        for model in (*Options.__subclasses__(), *FixOptions.__subclasses__()):
            if model.__module__.startswith(package):
                shared = FixOptions.model_fields if issubclass(model, FixOptions) else ()
                section = name.replace("-", "_")
                yield from ((f"{section}.{key}", it) for key, it in model.model_fields.items() if key not in shared)


def shown(default):
    return "" if default in (None, "") else f"`{str(default).lower() if isinstance(default, bool) else default}`"


def test_the_page_and_the_code_agree():
    fields = Settings.model_fields | FixOptions.model_fields | dict(own_fields())
    expected = {key: shown(field.default) for key, field in fields.items() if key not in ("rules", "sections")}
    tables = PAGE.read_text().partition("## Settings of the process")[2].partition("## The demo")[0]
    assert dict(re.findall(r"^\| `([\w.]+)` \| (\S*) ?\|", tables, re.MULTILINE)) == expected
