"""Each key of a URL is applied or refused by name, on a real server that takes only TLS."""

import asyncio
import socket

import pytest

from skontro_console.database import StoreReader
from skontro_runtime import UserError, postgres
from skontro_runtime.postgres_url import parse_url
from skontro_store import database
from tests.postgres.conftest import ENCODED_PASSWORD, PASSWORD
from tests.postgres.uses import console_says, run, use_for_everything
from tests.support.certificates import Authority

TLS = "SELECT version FROM pg_stat_ssl WHERE pid = pg_backend_pid()"
LIBPQ_KEYS = """
    service user password passfile channel_binding connect_timeout dbname host hostaddr port client_encoding options
    application_name fallback_application_name keepalives keepalives_idle keepalives_interval keepalives_count
    tcp_user_timeout sslmode sslnegotiation sslcompression sslcert sslkey sslcertmode sslpassword sslrootcert sslcrl
    sslcrldir sslsni requirepeer require_auth min_protocol_version max_protocol_version ssl_min_protocol_version
    ssl_max_protocol_version gssencmode krbsrvname gsslib gssdelegation replication target_session_attrs
    load_balance_hosts scram_client_key scram_server_key oauth_issuer oauth_client_id oauth_client_secret oauth_scope
    sslkeylogfile
""".split()  # noqa: SIM905
"""As PQconndefaults of libpq 18 lists them."""


async def ask(url, question):
    connection = await database.connect(url, 30)
    try:
        return await connection.fetchval(question)
    finally:
        await connection.close()


async def refusal(url):
    """What a command prints."""
    with pytest.raises((UserError, *database.FAILURES)) as raised:
        await database.connect(url, 30)
    said = str(raised.value if isinstance(raised.value, UserError) else database.cannot_use(url, raised.value))
    assert "hush" not in said
    return said


@pytest.fixture
def publicly_trusted(hosted, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", str(hosted.authority.file))


async def test_a_hosted_url_serves_every_command(hosted, publicly_trusted, tmp_path):
    keys = "sslmode=require&channel_binding=require&connect_timeout=30&options=-c%20work_mem%3D8MB&keepalives_idle=30"
    url = hosted.url(keys, database=hosted.create())
    await use_for_everything(url, tmp_path)
    for command in ("alembic", "check"), ("skontro", "report", "makers"):
        status, said = await run(*command, url=url)
        assert (status, said.count("has no channel binding")) == (0, 1), said


@pytest.mark.parametrize(
    ("keys", "question", "answer"),
    [
        ("", TLS, "TLSv1.3"),
        ("ssl=require", TLS, "TLSv1.3"),
        ("ssl=true&channel_binding=prefer&gssencmode=disable&client_encoding=UTF8&pgbouncer=true", TLS, "TLSv1.3"),
        ("sslrootcert=system", TLS, "TLSv1.3"),
        ("sslmode=verify-full&sslrootcert={root}&target_session_attrs=read-write", TLS, "TLSv1.3"),
        ("sslmode=require&sslnegotiation=postgres&ssl_max_protocol_version=TLSv1.2", TLS, "TLSv1.2"),
        ("", "SHOW application_name", "skontro-store"),
        ("fallback_application_name=spare", "SHOW application_name", "spare"),
        ("fallback_application_name=spare&application_name=my%20venue", "SHOW application_name", "my venue"),
        ("options=-c%20search_path%3Dvenue", "SHOW search_path", "venue"),
        ("search_path=venue", "SHOW search_path", "venue"),
    ],
)
async def test_a_key_is_applied(hosted, publicly_trusted, keys, question, answer):
    assert await ask(hosted.url(keys.format(root=hosted.authority.file)), question) == answer


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ("sslmode=verify-full", "Add sslrootcert=FILE to the URL, or sslrootcert=system"),
        ("sslmode=verify-full&sslrootcert={other}", "its certificate is not trusted"),
        ("sslrootcert={other}", "its certificate is not trusted"),
        ("sslrootcert=system", "its certificate is not trusted"),
        ("sslmode=require&channel_binding=require", "has no channel binding"),
        ("sslmode=disable&channel_binding=require", "channel_binding=require needs TLS"),
        ("sslmode=require&sslrootcert=system", "sslrootcert=system needs sslmode=verify-full"),
        ("sslrootcert={other}.gone", "sslrootcert names"),
        ("sslcert={other}", "TLS failed"),
        ("passfile={other}.gone", "passfile names"),
        ("ssl=false", "no encryption"),
        ("ssl=true&sslmode=disable", "ssl and sslmode disagree"),
        ("sslmode=strict", "sslmode, or ssl, is one of"),
        ("sslnegotiation=quick", "sslnegotiation"),
        ("connect_timeout=soon", "connect_timeout is a whole number"),
        ("keepalives_count=999999", "keepalives_count=999999"),
        ("gssencmode=require", "gssencmode only as disable or prefer"),
        ("oauth_client_secret=hush", "cannot apply oauth_client_secret"),
        ("target_session_attrs=standby", "target_session_attrs=standby"),
        ("service=none", "service names none"),
        ("pasword=hush", '"pasword". Correct that key'),
    ],
)
async def test_a_key_is_refused_with_advice_that_fits(hosted, tmp_path, monkeypatch, keys, said):
    other = Authority(tmp_path).file
    monkeypatch.setenv("SSL_CERT_FILE", str(other))
    found = await refusal(hosted.url(keys.format(other=other)))
    assert said in found
    assert "percent" not in found


@pytest.mark.parametrize("key", LIBPQ_KEYS)
def test_no_key_of_libpq_is_overlooked(key):
    plain = "postgresql://ann@db/books"
    try:
        url = parse_url(f"{plain}?{key}={0 if key == 'keepalives' else 7}")
    except UserError as error:
        assert key in str(error)
    else:
        assert url != parse_url(plain)
        assert set(url.server_settings) <= {"options", "application_name"}


async def test_prefer_with_a_root_file_connects_as_in_the_release_and_warns(hosted, tmp_path, caplog):
    assert await ask(hosted.url(f"sslmode=prefer&sslrootcert={Authority(tmp_path).file}"), TLS) == "TLSv1.3"
    assert "sslmode=prefer checks no certificate, so sslrootcert has no effect" in caplog.text


async def test_only_verify_full_checks_the_name(hosted):
    root = f"sslrootcert={hosted.authority.file}"
    assert await ask(hosted.url(f"sslmode=verify-ca&{root}", host="localhost"), TLS) == "TLSv1.3"
    for keys in "sslmode=verify-full", "channel_binding=require":
        assert "not valid for 'localhost'" in await refusal(hosted.url(f"{keys}&{root}", host="localhost"))


async def test_a_client_certificate_signs_in(hosted):
    holder, url = hosted.authority.issue("holder"), f"postgresql://holder@127.0.0.1:{hosted.port}/postgres?ssl=require"
    assert await ask(f"{url}&sslcert={holder.certificate}&sslkey={holder.key}", "SELECT current_user") == "holder"
    assert "requires a valid client certificate" in await refusal(url)


async def test_a_service_file_gives_keys(hosted, tmp_path):
    keys = f"host=127.0.0.1\nport={hosted.port}\nuser=owner\npassword={PASSWORD}\ndbname=postgres\napplication_name=a"
    (tmp_path / ".pg_service.conf").write_text(f"[venue]\n{keys}\nconnect_timeout=30")
    assert await ask("postgresql://?service=venue", "SHOW application_name") == "a"


async def test_keepalives_reach_the_socket(hosted):
    connection = await postgres.connect(hosted.url("keepalives_interval=7&keepalives_count=3"), "test", 30)
    options = [(socket.IPPROTO_TCP, socket.TCP_KEEPINTVL), (socket.IPPROTO_TCP, socket.TCP_KEEPCNT)]
    assert [connection.socket.getsockopt(*option) for option in options] == [7, 3]
    assert connection.socket.getsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE)
    await connection.close()


async def test_connect_timeout_overrides_the_setting():
    with socket.create_server(("127.0.0.1", 0)) as silent:
        url = f"postgresql://ann@127.0.0.1:{silent.getsockname()[1]}/books?connect_timeout=1"
        attempt = asyncio.create_task(database.connect(url, 3600))
        await asyncio.wait([attempt], timeout=30)
        assert isinstance(attempt.exception(), TimeoutError)


async def test_the_console_names_the_cause(hosted):
    assert "Add sslrootcert=FILE" in await console_says(hosted.url("sslmode=verify-full"))
    with pytest.raises(UserError, match="cannot apply require_auth"):
        StoreReader(hosted.url("require_auth=md5"))


@pytest.mark.parametrize(
    ("rest", "hosts", "ports"),
    [
        ("db/x", ["db"], [5432]),
        ("db/x?port=6432", ["db"], [6432]),
        ("db:1/x?port=6432", ["db"], [1]),
        ("a:1,[::1]:2,c/x", ["a", "::1", "c"], [1, 2, 5432]),
        ("/x?host=a,::1&port=7", ["a", "::1"], [7, 7]),
        (":7/x?host=/run/a:b", ["/run/a:b"], [7]),
        ("%2Frun%2Fpg:7/x", ["/run/pg"], [7]),
        ("/x", [], []),
    ],
)
def test_hosts_and_ports(rest, hosts, ports):
    url = parse_url(f"postgresql+asyncpg://ann:{ENCODED_PASSWORD}@{rest}")
    assert (url.hosts, url.ports, url.driver_keys) == (
        hosts,
        ports,
        {"user": "ann", "password": PASSWORD, "dbname": "x"},
    )


@pytest.mark.parametrize(
    "password", ["hush/hush", "12/hush", "hush?hush", "12?hush=hush", "12#hush", "a@hush/", "[hush"]
)
def test_a_password_that_is_not_encoded_is_not_quoted(password):
    with pytest.raises(UserError, match="percent-encoded") as raised:
        parse_url(f"postgresql://ann:{password}@db/books")
    assert "hush" not in str(raised.value)


async def test_keys_name_the_login_unless_the_url_has_named_another(hosted, caplog):
    who = "SELECT current_user || ' in ' || current_database()"
    keys = "dbname=template1&user=admin&password=admin"
    assert await ask(f"postgres://127.0.0.1:{hosted.port}/?{keys}", who) == "admin in template1"
    assert await ask(hosted.url(keys), who) == "owner in postgres"
    assert "dbname, user, password" in caplog.text


async def test_a_wrong_password_in_a_key_is_refused_and_not_shown(hosted):
    found = await refusal(f"postgres://owner@127.0.0.1:{hosted.port}/postgres?password=wrong@hush")
    assert "password authentication failed" in found and "hush" not in found
