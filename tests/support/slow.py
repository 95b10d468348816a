"""Which tests `make quick` leaves out. It follows from a test's fixtures and imports, so there is no list to keep."""

import sys
from functools import cache
from types import ModuleType

REAL_PARTS = {"kafka", "postgres", "chromium", "prometheus", "promtool", "java"}
"""The fixtures of tests/conftest.py."""
STARTERS = (
    "subprocess",
    "tests.support.parts",
    "skontro.launch.kafka",
    "skontro.launch.postgres",
    "skontro.launch.process",
)


def is_slow(item):
    """Whether it needs a real part, or its module or its folder's fixtures can start a process."""
    parameters = item.callspec.params.values() if hasattr(item, "callspec") else ()
    asked = {*item.fixturenames, *(it for it in parameters if isinstance(it, str))}
    conftest = sys.modules.get(f"{item.module.__name__.rpartition('.')[0]}.conftest")
    uses_conftest = conftest and conftest.__name__ != "tests.conftest" and asked & vars(conftest).keys()
    return bool(asked & REAL_PARTS) or _starts(item.module) or bool(uses_conftest and _starts(conftest))


@cache
def _starts(module):
    seen, waiting = set(), [module]
    while waiting:
        for value in list(vars(waiting.pop()).values()):
            name = value.__name__ if isinstance(value, ModuleType) else getattr(value, "__module__", None)
            if name in STARTERS:
                return True
            if isinstance(name, str) and name.startswith("tests.") and name in sys.modules and name not in seen:
                seen.add(name)
                waiting.append(sys.modules[name])
    return False
