"""Give each tag of `fix44.json` a name in Python.

python schemas/fix/make_tags.py > libs/skontro_fix/tags.py
"""

import re
import sys

from skontro_fix.dictionary import standard_tables

_HEAD = '"""The tags of FIX 4.4 by name. `schemas/fix/make_tags.py` writes this file."""\n\n\nclass Tag:\n'
_WORD = re.compile(r"IDs|ID|IOI|[A-Z][a-z0-9]+|[A-Z]+(?![a-z])")


def render() -> str:
    names = {tag: "_".join(_WORD.findall(row[0])).upper() for tag, row in standard_tables()["fields"].items()}
    return _HEAD + "".join(f"    {name} = {tag}\n" for tag, name in names.items())


if __name__ == "__main__":
    sys.stdout.write(render())
