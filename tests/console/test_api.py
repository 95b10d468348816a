"""The routes, on the real LOM and surveillance."""

import gzip

import pytest
from stdnum.isin import calc_check_digit

from skontro_console import catalog
from skontro_console.queries import QUERIES
from skontro_console.views import VIEWS
from skontro_records import codec
from skontro_records.structs.events import OrderCancelled, ReferenceUpdated, RequestRejected
from skontro_runtime.passwords import verify_password
from skontro_schemas import topics
from skontro_schemas.base import HOUR
from tests.console.venue import MONDAY, SAP, SIEMENS, open_venue

OPERATORS = {"mia": "management", "sam": "surveillance"}
SURVEILLANCES = {"void_declaration", "correct_price_late"}


async def test_every_route_refuses_a_stranger(venue):
    paths = venue.host.app.openapi()["paths"]
    routes = [(method, path) for path, methods in paths.items() if path.startswith("/api") for method in methods]
    assert {("post", f"/api/actions/{name}") for name in catalog.ACTIONS} < set(routes)
    for headers in (
        {},
        {"Authorization": "Bearer wrong"},
        {"Authorization": f"Bearer {await venue.add_login('A', 'A')}"},
    ):
        assert {(await venue.http.request(*route, headers=headers)).status_code for route in routes} == {401}
    for view in VIEWS:
        assert (await venue.http.get(f"/console{view.path}")).headers["Location"] == "/console/sign-in"


async def test_each_route_checks_its_own_role(venue):
    for operator, role in OPERATORS.items():
        acted = {name: (await venue.act(name, operator, why="")).status_code for name in catalog.ACTIONS}
        assert {name for name, code in acted.items() if code != 403} == (
            SURVEILLANCES if role == "surveillance" else set(catalog.ACTIONS) - SURVEILLANCES
        )
    paths = [f"/api/{name}" for name in (*QUERIES, "reports/orders", "reports/makers")]
    paths += [f"/console{view.path}" for view in VIEWS if view.menu]

    assert [it for it in paths if (await venue.get(it, "mia")).status_code == 403] == [
        *(
            f"/api/{it}"
            for it in (
                "alerts",
                "duty",
                "declarations",
                "orders",
                "rejections",
                "story",
                "reports/orders",
                "reports/makers",
            )
        ),
        *(f"/console/{it}" for it in ("orders", "alerts", "duty")),
    ]
    assert [it for it in paths if (await venue.get(it, "sam")).status_code == 403] == [
        *("/api/logins", "/api/operators"),
        *(f"/console/{it}" for it in ("instruments", "participants", "settings")),
    ]
    assert (await venue.http.post("/api/instruments/file", headers=venue.bearer("sam"))).status_code == 403


@pytest.mark.rule("G4")
async def test_an_exclusion_answers_when_every_partition_has_cancelled(venue):
    await venue.order("A", "a", "buy", 10, "99")
    await venue.order("A", "b", "buy", 10, "99", isin=SIEMENS)
    await venue.order("B", "c", "buy", 10, "99")
    answer = await venue.act("exclude", "mia", participant="A", until="2026-03-02 11:00")
    assert (answer.status_code, answer.json()["text"]) == (200, "2 orders cancelled")
    assert {it.order.order_id for it in await venue.messages(topics.EVENTS, OrderCancelled)} == {"a", "b"}
    assert await venue.rows("measures") == [{"kind": "exclusion", "target": "A", "until": "2026-03-02T11:00:00+01:00"}]
    assert venue.console.reference_data.bars["exclusion", "A"].until == MONDAY + HOUR
    await venue.order("A", "d", "buy", 10, "99")
    assert [it.reason for it in await venue.messages(topics.EVENTS, RequestRejected)] == ["excluded"]


async def test_a_secret_is_shown_once_and_stands_nowhere_else(venue):
    made = (await venue.act("add_login", name="A1", participant="A")).json()["secret"]
    chosen = await venue.act("add_login", name="A2", participant="A", password="my own password")
    too_short = await venue.act("add_login", name="A3", participant="A", password="my own")
    assert verify_password(made, venue.console.reference_data.logins["A1"].password_hash)
    assert verify_password("my own password", venue.console.reference_data.logins["A2"].password_hash)
    assert (chosen.status_code, too_short.status_code) == (200, 422)
    texts = [chosen.text, too_short.text, *[(await venue.get(it)).text for it in ("/api/logins", "/api/operators")]]
    assert not any("hash" in text or "scrypt" in text for text in texts)
    for topic in (topics.ACTIONS, topics.CONTROL, topics.INPUT):
        texts += [str(chunk.records) async for chunk in venue.host.log.scan(topic, 0)]
    assert not any(secret in text for secret in (made, "my own", *venue.tokens.values()) for text in texts)


async def test_bad_requests_are_refused_by_name_and_do_nothing(venue):
    before = await venue.messages(topics.ACTIONS)
    for action, body, status, complaint in [
        ("interrupt", b"", 400, "not JSON"),
        ("interrupt", b'{"why": "x", "isin": NaN}', 400, "not JSON"),
        ("interrupt", b"{", 400, "not JSON"),
        ("interrupt", b"[" * 60_000, 400, "not JSON"),
        ("interrupt", b'{"why": "\\ud800"}', 400, "not JSON"),
        ("interrupt", b"[]", 422, "JSON object"),
        ("interrupt", b"{}", 422, "why"),
        ("interrupt", b'{"why": "  "}', 422, "why"),
        ("interrupt", b'{"why": "\\u0000"}', 422, "why"),
        ("interrupt", b'{"why": "x", "isn": "DE0007164600"}', 422, "did you mean 'isin'"),
        ("interrupt", b'{"why": "x", "isin": ""}', 422, "isin"),
        ("interrupt", b'{"why": "x", "action": "suspend"}', 422, "action"),
        ("interrupt", b" " * 70_000, 413, "65,536 bytes"),
        ("set_limits", b'{"why": "x", "max_order_qty": 1.5}', 422, "max_order_qty"),
        ("exclude", b'{"why": "x", "participant": "A", "until": "tomorrow"}', 422, "until: write a time"),
        ("exclude", b'{"why": "x", "participant": "A", "until": "2026-10-25 02:30"}', 422, "clocks change"),
        ("exclude", b'{"why": "x", "participant": "A", "until": "0001-01-01 00:00"}', 422, "until"),
        ("change_rules", b'{"why": "x", "settings": "dynamic_corridor"}', 422, "KEY=VALUE"),
    ]:
        answer = await venue.http.post(f"/api/actions/{action}", content=body, headers=venue.bearer("owner"))
        assert (answer.status_code, complaint in answer.json()["detail"]) == (status, True), body[:80]
    assert await venue.messages(topics.ACTIONS) == before
    assert "did you mean 'search'" in (await venue.get("/api/instruments", serch="x")).json()["detail"]
    assert (await venue.get("/api/instruments", limit=0)).status_code == 422


async def test_a_body_is_read_only_after_the_role_is_checked(venue):
    for body in (b"{", b" " * 70_000):
        for path in ("/api/actions/interrupt", "/api/reference"):
            assert (await venue.http.post(path, content=body)).status_code == 401
        refused = await venue.http.post("/api/actions/interrupt", content=body, headers=venue.bearer("sam"))
        assert refused.status_code == 403


async def test_a_body_is_json_whatever_its_content_type_and_bounded_without_a_length(venue):
    async def parts():
        for _ in range(70):
            yield b" " * 1000

    headers = venue.bearer("mia") | {"Content-Type": "application/x-www-form-urlencoded"}
    for content, status in ((b'{"tier": 1, "why": "x"}', 200), (parts(), 413)):
        assert (await venue.http.post("/api/actions/throttle", content=content, headers=headers)).status_code == status


async def test_a_query_is_read_as_a_search_form_sends_it(venue):
    found = await venue.get("/api/instruments?search=+sap+&phase=&limit=")
    assert [row["isin"] for row in found.json()] == [SAP]
    for query, complaint in [
        ("isin=a&isin=b", "unknown field 'isin'"),
        ("format=xml", "format: choose json or csv"),
        ("limit=0", "limit: Input should be greater than or equal to 1"),
    ]:
        answer = await venue.get(f"/api/instruments?{query}")
        assert (answer.status_code, answer.json()) == (422, {"detail": complaint})


async def test_a_session_acts_only_with_its_csrf_token_and_from_its_own_site(venue):
    await venue.http.get(venue.console.sign_in_path())
    token = (await venue.http.get("/console/participants")).text.partition('csrf-token" content="')[2][:64]

    async def attempt(**headers):
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        answer = await venue.http.post("/api/actions/throttle", json={"tier": 1, "why": "x"}, headers=headers)
        return answer.status_code

    assert await attempt() == await attempt(X_CSRF_Token="0" * 64) == 403
    assert await attempt(X_CSRF_Token=token, Origin="https://elsewhere.example") == 403
    assert await attempt(X_CSRF_Token=token, Sec_Fetch_Site="same-site") == 403
    assert venue.console.reference_data.forced_tiers == {}
    assert await attempt(X_CSRF_Token=token, Origin=venue.url) == 200
    assert (await venue.http.post("/api/sign-in-link", headers={"X-CSRF-Token": token})).status_code == 403
    foreign = {"Origin": "https://elsewhere.example"}
    assert (
        await venue.http.post("/console/sign-in", data={"token": venue.tokens["sam"]}, headers=foreign)
    ).status_code == 403


async def test_a_link_signs_in_once(venue):
    link = venue.console.sign_in_path()
    assert "Set-Cookie" in (await venue.http.get(link)).headers
    assert (await venue.http.get(link)).headers["Location"] == "/console"  # the browser that has used it
    venue.http.cookies.clear()
    assert (await venue.http.get(link)).status_code == 401


async def test_sessions_and_links_end_with_the_token_and_with_time(venue, monkeypatch):
    used, link = venue.console.sign_in_path("sam"), venue.console.sign_in_path("sam")
    assert "httponly" in (await venue.http.get(used)).headers["Set-Cookie"].lower()
    assert (await venue.http.get("/api/settings")).status_code == 200
    await venue.act("reset_token", operator="sam")
    assert (await venue.http.get("/api/settings")).status_code == 401
    assert (await venue.http.get(link)).status_code == (await venue.get("/api/settings", "sam")).status_code == 401
    link, now = venue.console.sign_in_path(), venue.host.clock.now
    monkeypatch.setattr(venue.host.clock, "now", lambda: now() + HOUR + 1)
    assert (await venue.http.get(link)).status_code == 401


async def test_with_the_lom_gone_an_action_is_sent_and_not_called_done(tmp_path, monkeypatch):
    async with open_venue(tmp_path, services=(), sections={"console": {"answer_timeout": 0.3}}) as venue:
        monkeypatch.setattr("skontro_console.status.OVERDUE_MICROS", 0)
        answer = await venue.act("interrupt")
        assert (answer.status_code, answer.json()["outcome"]) == (202, "sent")
        checks = {check["name"]: check["level"] for check in (await venue.get("/api/status")).json()["checks"]}
        assert (checks["actions"], checks["log"]) == ("bad", "good")
        venue.host.log.available.block("test", "the disk is full")
        assert (await venue.act("resume")).status_code == 503
        venue.host.log.available.unblock("test")


async def test_the_status_takes_in_the_health_of_other_processes(tmp_path):
    async with open_venue(tmp_path / "one") as other:
        peers = {"console": {"peers": other.url}}
        async with open_venue(tmp_path / "two", services=(), sections=peers) as venue:
            other.host.services["lom"].problem = lambda: "partition 2 has stopped"
            checks = {check["name"]: check["text"] for check in (await venue.get("/api/status")).json()["checks"]}
    assert (checks["lom"], checks["surveillance"]) == ("partition 2 has stopped", "works")


@pytest.mark.rule("V1")
async def test_a_long_list_is_admitted_whole_and_a_second_time_changes_nothing(venue):
    isins = [f"XS{number:09}{calc_check_digit(f'XS{number:09}')}" for number in range(1500)]
    instruments = [{"isin": isin, "class": "bond", "name": f"Bond {isin}"} for isin in isins]
    texts = [(await venue.act("import_instruments", instruments=instruments)).json()["text"] for _ in range(2)]
    assert texts == ["1,500 new, 0 changed, 0 unchanged", "0 new, 0 changed, 1,500 unchanged"]
    page = await venue.rows("instruments", search="bond xs", offset=1498)
    assert [row["isin"] for row in page] == isins[-2:]


async def test_a_file_is_checked_first_and_its_bad_rows_are_named(venue):
    async def upload(content, **query):
        return await venue.http.post(
            "/api/instruments/file", content=content, params=query, headers=venue.bearer("mia")
        )

    text = "isin;name;class\nDE0008430026;Münchener Rück;dax\nDE0008404006;Allianz;dax\n"
    checked = (await upload(gzip.compress(text.encode("cp1252")), check=True)).json()
    assert (checked["instruments"], checked["skipped"], checked["remarks"][-1][:6]) == (1, 1, "line 3")
    assert await venue.rows("instruments", search="rück") == []
    assert (await upload(text.encode("utf-16"), why="new")).json()["text"].endswith("rows skipped: 1")
    assert [row["name"] for row in await venue.rows("instruments", search="rück")] == ["Münchener Rück"]
    assert (await upload(b"\x89PNG\x00\x01", why="new", name="photo.png")).status_code == 422


async def test_the_reference_market_comes_in_by_its_route(venue):
    record = {"type": "reference_trade", "isin": SAP, "price": "100.5"}
    answer = await venue.http.post("/api/reference", json={"records": [record]}, headers=venue.bearer("sam"))
    assert answer.json() == {"written": 1}
    [event] = await venue.messages(topics.EVENTS, ReferenceUpdated)
    assert b'"price":"100.5"' in codec.encode(event)
