import json

from tests.fuzz.operations import Tour
from tests.fuzz.targets import ROOT
from tests.support.venue import Venue


def test_each_operation_of_the_api_succeeds_at_least_once(tmp_path):
    paths = json.loads((ROOT / "schemas" / "openapi.json").read_text())["paths"]
    with Venue(tmp_path, demo_orders="false") as venue:
        calls = Tour(venue).run()
    assert [(call.path, call.answer.text) for call in calls if call.answer.status_code != 200] == []
    described = {(method.upper(), path) for path, methods in paths.items() for method in methods}
    assert {(call.method, call.path) for call in calls} == described
