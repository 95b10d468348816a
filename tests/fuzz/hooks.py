"""Gets most generated requests past validation and the first look-up, so that they reach the services.

Such a request is one that has succeeded on this venue, with one of the generated fields in it, or with none.
"""

import json
import os
import zlib
from pathlib import Path

import schemathesis

VALID = json.loads(Path(os.environ["VALID_REQUESTS"]).read_text())


@schemathesis.hook
def map_case(context, case):
    choice = zlib.crc32(ascii((case.body, case.query, case.path_parameters)).encode())
    if choice % 5:
        for part, valid in VALID.get(f"{case.method} {case.path}", {}).items():
            if valid:
                setattr(case, part, _blend(valid, getattr(case, part), choice // 5))
    return case


def _blend(valid, generated, choice):
    if not isinstance(valid, dict):
        return valid.encode()
    fields = list(generated.items()) if isinstance(generated, dict) else []
    return valid | dict(fields[choice % (len(fields) + 1) :][:1])
