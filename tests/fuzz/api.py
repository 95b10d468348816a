"""Fuzzes the HTTP API of a demo venue that it starts itself: `python -m tests.fuzz.api [schemathesis's flags]`."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.fuzz.operations import Tour
from tests.support.venue import Venue

CHECKS = "not_a_server_error,response_schema_conformance,content_type_conformance"
VALID = "valid.json"
LOCKING_OUT = "/api/actions/(change_operator|reset_token|revoke_operator)"
"""These could take the fuzzer's own token away, so they come last."""


def note_valid_requests(venue, file):
    parts = ("path_parameters", "query", "body")
    valid = {f"{call.method} {call.path}": {part: getattr(call, part) for part in parts} for call in Tour(venue).run()}
    file.write_text(json.dumps(valid))


def fuzz(venue, folder, *flags):
    command = [sys.executable, "-m", "schemathesis.cli", "run", f"{venue.url}/openapi.json", "--checks", CHECKS]
    bounds = ["--max-examples", "15", "--phases", "fuzzing", "--request-timeout", "60", "--max-redirects", "0"]
    token = ["--header", f"Authorization: Bearer {venue.token}"]
    hooks = os.environ | {"SCHEMATHESIS_HOOKS": str(Path(__file__).with_name("hooks.py")), "VALID_REQUESTS": VALID}
    words = [*command, *bounds, *token, "--suppress-health-check", "all", *flags]
    return subprocess.run(words, cwd=folder, env=hooks).returncode


def main(*flags):
    with tempfile.TemporaryDirectory() as folder, Venue(Path(folder), demo_orders="false") as venue:
        note_valid_requests(venue, Path(folder, VALID))
        codes = [fuzz(venue, folder, f"--{way}-path-regex", LOCKING_OUT, *flags) for way in ("exclude", "include")]
        if unharmed := venue.healthy and "Traceback" not in venue.output:
            print("The venue is still healthy, and has logged no exception.")
        else:
            print(venue.output[-20_000:])
    return any(codes) or not unharmed


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
