"""The routes, on the real LOM and surveillance."""

import gzip

import pytest
from stdnum.isin import calc_check_digit

from skontro_console import catalog
from skontro_console.questions import QUESTIONS
from skontro_console.views import VIEWS
from skontro_runtime.passwords import verify_password
from skontro_schemas import codec, topics
from skontro_schemas.base import HOUR
from skontro_schemas.events import OrderCancelled, ReferenceUpdated, RequestRejected
from tests.console.house import MONDAY, SAP, SIEMENS, open_house

OPERATORS = {"mia": "management", "sam": "surveillance"}
SURVEILLANCES = {"void_declaration", "correct_price_late"}


async def test_every_route_refuses_a_stranger(house):
    paths = house.host.app.openapi()["paths"]
    routes = [(method, path) for path, methods in paths.items() if path.startswith("/api") for method in methods]
    assert {("post", f"/api/actions/{name}") for name in catalog.ACTIONS} < set(routes)
    for headers in (
        {},
        {"Authorization": "Bearer wrong"},
        {"Authorization": f"Bearer {await house.add_login('A', 'A')}"},
    ):
        assert {(await house.http.request(*route, headers=headers)).status_code for route in routes} == {401}
    for view in VIEWS:
        assert (await house.http.get(f"/console{view.path}")).headers["Location"] == "/console/sign-in"


async def test_each_route_checks_its_own_role(house):
    for operator, role in OPERATORS.items():
        acted = {name: (await house.act(name, operator, why="")).status_code for name in catalog.ACTIONS}
        assert {name for name, code in acted.items() if code != 403} == (
            SURVEILLANCES if role == "surveillance" else set(catalog.ACTIONS) - SURVEILLANCES
        )
    paths = [f"/api/{name}" for name in (*QUESTIONS, "reports/orders", "reports/makers")]
    paths += [f"/console{view.path}" for view in VIEWS if view.menu]

    assert [it for it in paths if (await house.get(it, "mia")).status_code == 403] == [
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
    assert [it for it in paths if (await house.get(it, "sam")).status_code == 403] == [
        *("/api/logins", "/api/operators"),
        *(f"/console/{it}" for it in ("instruments", "participants", "settings")),
    ]
    assert (await house.http.post("/api/instruments/file", headers=house.bearer("sam"))).status_code == 403


@pytest.mark.rule("G4")
async def test_an_exclusion_answers_when_every_partition_has_cancelled(house):
    await house.order("A", "a", "buy", 10, "99")
    await house.order("A", "b", "buy", 10, "99", isin=SIEMENS)
    await house.order("B", "c", "buy", 10, "99")
    answer = await house.act("exclude", "mia", participant="A", until="2026-03-02 11:00")
    assert (answer.status_code, answer.json()["text"]) == (200, "2 orders cancelled")
    assert {it.order.order_id for it in await house.messages(topics.EVENTS, OrderCancelled)} == {"a", "b"}
    assert await house.rows("measures") == [{"kind": "exclusion", "target": "A", "until": "2026-03-02T11:00:00+01:00"}]
    assert house.console.reference_data.bars["exclusion", "A"].until == MONDAY + HOUR
    await house.order("A", "d", "buy", 10, "99")
    assert [it.reason for it in await house.messages(topics.EVENTS, RequestRejected)] == ["excluded"]


async def test_a_secret_is_shown_once_and_stands_nowhere_else(house):
    made = (await house.act("add_login", name="A1", participant="A")).json()["secret"]
    chosen = await house.act("add_login", name="A2", participant="A", password="my own password")
    too_short = await house.act("add_login", name="A3", participant="A", password="my own")
    assert verify_password(made, house.console.reference_data.logins["A1"].password_hash)
    assert verify_password("my own password", house.console.reference_data.logins["A2"].password_hash)
    assert (chosen.status_code, too_short.status_code) == (200, 422)
    texts = [chosen.text, too_short.text, *[(await house.get(it)).text for it in ("/api/logins", "/api/operators")]]
    assert not any("hash" in text or "scrypt" in text for text in texts)
    for topic in (topics.ACTIONS, topics.CONTROL, topics.INPUT):
        texts += [str(chunk.records) async for chunk in house.host.log.scan(topic, 0)]
    assert not any(secret in text for secret in (made, "my own", *house.tokens.values()) for text in texts)


async def test_bad_requests_are_refused_by_name_and_do_nothing(house):
    before = await house.messages(topics.ACTIONS)
    for action, body, status, complaint in [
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
        answer = await house.http.post(f"/api/actions/{action}", content=body, headers=house.bearer("owner"))
        assert (answer.status_code, complaint in answer.json()["detail"]) == (status, True), body[:80]
    assert await house.messages(topics.ACTIONS) == before
    assert "did you mean 'search'" in (await house.get("/api/instruments", serch="x")).json()["detail"]
    assert (await house.get("/api/instruments", limit=0)).status_code == 422


async def test_a_session_acts_only_with_its_csrf_token_and_from_its_own_site(house):
    await house.http.get(house.console.sign_in_path())
    token = (await house.http.get("/console/participants")).text.partition('csrf-token" content="')[2][:64]

    async def attempt(**headers):
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        answer = await house.http.post("/api/actions/throttle", json={"tier": 1, "why": "x"}, headers=headers)
        return answer.status_code

    assert await attempt() == await attempt(X_CSRF_Token="0" * 64) == 403
    assert await attempt(X_CSRF_Token=token, Origin="https://elsewhere.example") == 403
    assert await attempt(X_CSRF_Token=token, Sec_Fetch_Site="same-site") == 403
    assert house.console.reference_data.forced_tiers == {}
    assert await attempt(X_CSRF_Token=token, Origin=house.url) == 200
    assert (await house.http.post("/api/sign-in-link", headers={"X-CSRF-Token": token})).status_code == 403
    foreign = {"Origin": "https://elsewhere.example"}
    assert (
        await house.http.post("/console/sign-in", data={"token": house.tokens["sam"]}, headers=foreign)
    ).status_code == 403


async def test_a_link_signs_in_once(house):
    link = house.console.sign_in_path()
    assert "Set-Cookie" in (await house.http.get(link)).headers
    assert (await house.http.get(link)).headers["Location"] == "/console"  # the browser that has used it
    house.http.cookies.clear()
    assert (await house.http.get(link)).status_code == 401


async def test_sessions_and_links_end_with_the_token_and_with_time(house, monkeypatch):
    used, link = house.console.sign_in_path("sam"), house.console.sign_in_path("sam")
    assert "httponly" in (await house.http.get(used)).headers["Set-Cookie"].lower()
    assert (await house.http.get("/api/settings")).status_code == 200
    await house.act("reset_token", operator="sam")
    assert (await house.http.get("/api/settings")).status_code == 401
    assert (await house.http.get(link)).status_code == (await house.get("/api/settings", "sam")).status_code == 401
    link, now = house.console.sign_in_path(), house.host.clock.now
    monkeypatch.setattr(house.host.clock, "now", lambda: now() + HOUR + 1)
    assert (await house.http.get(link)).status_code == 401


async def test_with_the_lom_gone_an_action_is_sent_and_not_called_done(tmp_path, monkeypatch):
    async with open_house(tmp_path, services=(), sections={"console": {"answer_timeout": 0.3}}) as house:
        monkeypatch.setattr("skontro_console.status.OVERDUE_AFTER", 0)
        answer = await house.act("interrupt")
        assert (answer.status_code, answer.json()["outcome"]) == (202, "sent")
        checks = {check["name"]: check["level"] for check in (await house.get("/api/status")).json()["checks"]}
        assert (checks["actions"], checks["log"]) == ("bad", "good")
        house.host.log.available.block("test", "the disk is full")
        assert (await house.act("resume")).status_code == 503
        house.host.log.available.unblock("test")


async def test_the_status_takes_in_the_health_of_other_processes(tmp_path):
    async with open_house(tmp_path / "one") as other:
        peers = {"console": {"peers": other.url}}
        async with open_house(tmp_path / "two", services=(), sections=peers) as house:
            other.host.services["lom"].problem = lambda: "partition 2 has stopped"
            checks = {check["name"]: check["text"] for check in (await house.get("/api/status")).json()["checks"]}
    assert (checks["lom"], checks["surveillance"]) == ("partition 2 has stopped", "works")


@pytest.mark.rule("V1")
async def test_a_long_list_is_admitted_whole_and_a_second_time_changes_nothing(house):
    isins = [f"XS{number:09}{calc_check_digit(f'XS{number:09}')}" for number in range(1500)]
    instruments = [{"isin": isin, "class": "bond", "name": f"Bond {isin}"} for isin in isins]
    texts = [(await house.act("import_instruments", instruments=instruments)).json()["text"] for _ in range(2)]
    assert texts == ["1,500 new, 0 changed, 0 unchanged", "0 new, 0 changed, 1,500 unchanged"]
    page = await house.rows("instruments", search="bond xs", offset=1498)
    assert [row["isin"] for row in page] == isins[-2:]


async def test_a_file_is_checked_first_and_its_bad_rows_are_named(house):
    async def upload(content, **query):
        return await house.http.post(
            "/api/instruments/file", content=content, params=query, headers=house.bearer("mia")
        )

    text = "isin;name;class\nDE0008430026;Münchener Rück;dax\nDE0008404006;Allianz;dax\n"
    checked = (await upload(gzip.compress(text.encode("cp1252")), check=True)).json()
    assert (checked["instruments"], checked["skipped"], checked["remarks"][-1][:6]) == (1, 1, "line 3")
    assert await house.rows("instruments", search="rück") == []
    assert (await upload(text.encode("utf-16"), why="new")).json()["text"].endswith("rows skipped: 1")
    assert [row["name"] for row in await house.rows("instruments", search="rück")] == ["Münchener Rück"]
    assert (await upload(b"\x89PNG\x00\x01", why="new", name="photo.png")).status_code == 422


async def test_the_reference_market_comes_in_by_its_route(house):
    record = {"type": "reference_trade", "isin": SAP, "price": "100.5"}
    answer = await house.http.post("/api/reference", json={"records": [record]}, headers=house.bearer("sam"))
    assert answer.json() == {"written": 1}
    [event] = await house.messages(topics.EVENTS, ReferenceUpdated)
    assert b'"price":"100.5"' in codec.encode(event)
