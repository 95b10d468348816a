import json

from tests.fuzz.operations import REMEDIES, Tour
from tests.fuzz.targets import ROOT
from tests.support.venue import Venue


def test_each_operation_of_the_api_succeeds_at_least_once(tmp_path):
    paths = json.loads((ROOT / "schemas" / "openapi.json").read_text())["paths"]
    with Venue(tmp_path, demo_orders="false") as venue:
        calls = Tour(venue).run()
    for call in calls:
        allowed = (200, 409) if call.path.endswith(REMEDIES) else (200,)
        assert call.answer.status_code in allowed, f"{call.path}: {call.answer.text}"
    described = {(method.upper(), path) for path, methods in paths.items() for method in methods}
    assert {(call.method, call.path) for call in calls} == described
