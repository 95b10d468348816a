"""Reads a Postgres URL with libpq's keys. Each key is applied or refused by name, and no error quotes a secret.

asyncpg knows only some of those keys. It would send the others to the server as settings, and overlook a few.
"""

import configparser
import os
import re
import socket
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import parse_qsl, unquote, urlsplit

from skontro_base.errors import UserError

Keys = dict[str, str]

FORM = (
    "write it as postgresql://USER:PASSWORD@HOST:PORT/DATABASE?KEY=VALUE, "
    "with signs such as @, /, ? and # in the password percent-encoded"
)
SSL_MODES = ("disable", "allow", "prefer", "require", "verify-ca", "verify-full")
CHECK_FILES = ("sslrootcert", "sslcrl")
"""The server's certificate is checked against these."""
DRIVER_KEYS = (
    *("user", "password", "passfile", "dbname", "target_session_attrs", "krbsrvname", "gsslib"),
    *("sslmode", "sslnegotiation", "sslrootcert", "sslcrl", "sslcert", "sslkey", "sslpassword"),
    *("ssl_min_protocol_version", "ssl_max_protocol_version"),
)
"""asyncpg applies these itself."""
TCP_OPTIONS = {
    "keepalives_idle": "TCP_KEEPIDLE" if hasattr(socket, "TCP_KEEPIDLE") else "TCP_KEEPALIVE",
    "keepalives_interval": "TCP_KEEPINTVL",
    "keepalives_count": "TCP_KEEPCNT",
    "tcp_user_timeout": "TCP_USER_TIMEOUT",
}
ALWAYS_MET = {
    "client_encoding": ("utf8", "utf-8", "unicode", "auto"),
    "gssdelegation": ("0",),
    "gssencmode": ("disable", "prefer"),
    "load_balance_hosts": ("disable",),
    "max_protocol_version": ("3.0", "3.2", "latest"),
    "min_protocol_version": ("3.0",),
    "pgbouncer": ("true", "false"),
    "replication": ("0", "false", "off", "no"),
    "sslcertmode": ("allow",),
    "sslcompression": ("0",),
    "sslsni": ("1",),
}
"""The values that ask for what every connection does anyway. Any other is refused."""
REFUSED = (
    *("hostaddr", "require_auth", "requirepeer", "sslcrldir", "sslkeylogfile", "scram_client_key", "scram_server_key"),
    *("oauth_issuer", "oauth_client_id", "oauth_client_secret", "oauth_scope"),
)
_SSL_ALIASES = {"true": "require", "1": "require", "false": "disable", "0": "disable"}
_VARIABLES = {"sslmode": "PGSSLMODE", "sslrootcert": "PGSSLROOTCERT", "channel_binding": "PGCHANNELBINDING"}


class BadUrl(UserError):
    def __init__(self, problem: str) -> None:
        super().__init__(f"Bad setting postgres: {problem}.")


@dataclass(frozen=True)
class PostgresUrl:
    hosts: list[str]
    ports: list[int]
    driver_keys: Keys = field(repr=False)
    server_settings: Keys = field(repr=False)
    socket_options: list[tuple[int, int, int]]
    connect_timeout: int | None
    wants_channel_binding: bool
    overruled: list[str]
    """The keys that have no effect, since the part before the question mark says otherwise."""

    @property
    def address(self) -> str:
        """Fit for an error or a log."""
        servers = (f"{host}:{port}" for host, port in zip(self.hosts, self.ports, strict=False) if host[0] != "/")
        return f"{','.join(servers)}/{self.driver_keys.get('dbname', '')}"


def parse_url(url: str) -> PostgresUrl:
    keys, overruled = _keys(url)
    if service := keys.pop("service", None):
        keys = _service(service) | keys
    _refuse_unsupported(keys)
    hosts, ports = _servers(keys.pop("host", ""), keys.pop("port", ""))
    wants_channel_binding = _settle_tls(keys, hosts)
    socket_options = _socket_options(keys)
    connect_timeout = _number(keys, "connect_timeout")
    if name := keys.pop("fallback_application_name", None):
        keys.setdefault("application_name", name)
    driver_keys = {key: keys.pop(key) for key in DRIVER_KEYS if key in keys}
    # What remains goes to the server, which refuses by name a setting that it does not know.
    return PostgresUrl(
        hosts, ports, driver_keys, keys, socket_options, connect_timeout, wants_channel_binding, overruled
    )


def _keys(url: str) -> tuple[Keys, list[str]]:
    """The keys in force, and those overruled. Unlike in libpq, a part before the question mark wins, as in 0.1.0."""
    try:
        parts = urlsplit(url)
        query = dict(parse_qsl(parts.query.strip("&"), strict_parsing=True))
    except ValueError:  # its text may quote the password
        raise BadUrl(FORM) from None
    # After a bare / or ? in the password, its first part would pass for the host or the port, and show in errors.
    ends_early = "@" in parts.query and ":" in parts.netloc and "@" not in parts.netloc and not parts.path
    if ends_early or "@" in parts.path + "".join(query) or "#" in url:
        raise BadUrl(FORM)
    if "database" in query:
        query.setdefault("dbname", query.pop("database"))
    login, _, servers = parts.netloc.rpartition("@")
    user, _, password = login.partition(":")
    before = {"user": user, "password": password, "host": servers, "dbname": parts.path[1:]}
    if not servers.partition(":")[0]:
        before |= {"host": "", "port": ",".join(_split_port(server)[1] for server in servers.split(",")).strip(",")}
    given = {key: unquote(value) for key, value in before.items() if value}
    overruled = [key for key in query if given.get(key, query[key]) != query[key]]
    if "port" in query and "host" in given and _split_port(servers.split(",")[0])[1] not in ("", query["port"]):
        overruled.append("port")
    return query | given, overruled


def _service(name: str) -> Keys:
    path = Path(os.environ.get("PGSERVICEFILE") or "~/.pg_service.conf").expanduser()
    services = configparser.ConfigParser(interpolation=None)
    try:
        services.read(path, encoding="utf-8")
        return {key: value for key, value in services[name].items() if value}
    except (KeyError, ValueError, configparser.Error):  # the parser's text may quote a password
        raise BadUrl(f"service names {name}, which cannot be read from {path}") from None


def _refuse_unsupported(keys: Keys) -> None:
    if refused := [key for key in keys if key in REFUSED]:
        raise BadUrl(f"Skontro's driver cannot apply {', '.join(refused)}. Take that out of the URL")
    for key, values in ALWAYS_MET.items():
        if keys.pop(key, values[0]).lower() not in values:
            raise BadUrl(f"Skontro's driver can apply {key} only as {' or '.join(values)}")


def _split_port(server: str) -> tuple[str, str]:
    """A bare IPv6 address has no port, and the name of a socket's folder may hold a colon."""
    for pattern in (r"\[(.+)\](?::(.*))?", r"(/.*):([0-9]+)", r"(?!/)([^:]*):([^:]*)"):
        if found := re.fullmatch(pattern, server):
            return found[1], found[2] or ""
    return server, ""


def _servers(hosts: str, ports: str) -> tuple[list[str], list[int]]:
    """With no host, asyncpg looks at PGHOST and then for a local server."""
    servers = [_split_port(server) for server in hosts.split(",")] if hosts else []
    defaults = (ports or os.environ.get("PGPORT") or "5432").split(",")
    if servers and len(defaults) not in (1, len(servers)):
        raise BadUrl("port needs one number, or one for each host")
    numbers = [port or defaults[index % len(defaults)] for index, (_, port) in enumerate(servers)]
    numbers = numbers or (defaults if ports else [])
    if not all(re.fullmatch(r"[0-9]{1,5}", number) and 0 < int(number) < 65_536 for number in numbers):
        raise BadUrl(f"the port is not a number from 1 to 65535; {FORM}")
    return [host or "localhost" for host, _ in servers], [int(number) for number in numbers]


def _settle_tls(keys: Keys, hosts: list[str]) -> bool:
    """Leave an sslmode under which asyncpg applies the other TLS keys. Return whether channel binding is required."""
    if keys.pop("requiressl", "0") != "0":
        keys.setdefault("ssl", "require")
    if alias := keys.pop("ssl", "").lower():
        alias = _SSL_ALIASES.get(alias, alias)
        if keys.setdefault("sslmode", alias) != alias and not (alias == "require" and "verify" in keys["sslmode"]):
            raise BadUrl("ssl and sslmode disagree. Keep sslmode")
    checks_asked = any(key in keys for key in CHECK_FILES)
    is_local = bool(hosts) and all(host.startswith("/") for host in hosts)
    for key, variable in _VARIABLES.items():
        if not is_local and (value := os.environ.get(variable)):
            keys.setdefault(key, value)
    mode, binding = keys.get("sslmode", "").replace("_", "-"), keys.pop("channel_binding", "prefer")
    if mode and mode not in SSL_MODES:
        raise BadUrl(f"sslmode, or ssl, is one of {', '.join(SSL_MODES)}")
    if binding not in ("disable", "prefer", "require"):
        raise BadUrl("channel_binding is one of disable, prefer, require")
    if binding == "require":
        if mode == "disable" or any(host.startswith("/") for host in hosts):
            raise BadUrl("channel_binding=require needs TLS, which sslmode=disable or a local socket rules out")
        mode = "verify-full"  # asyncpg has no channel binding, and this too keeps a third party out of the middle
        keys.setdefault("sslrootcert", "system")
    if keys.get("sslrootcert") == "system" and (mode := mode or "verify-full") != "verify-full":
        raise BadUrl("sslrootcert=system needs sslmode=verify-full, since anyone can get a public certificate")
    if checks_asked:
        mode = mode or "verify-ca"
    if mode:
        keys["sslmode"] = mode
    return binding == "require"


def _socket_options(keys: Keys) -> list[tuple[int, int, int]]:
    options = [(socket.SOL_SOCKET, socket.SO_KEEPALIVE, int(_number(keys, "keepalives") != 0))]
    for key, name in TCP_OPTIONS.items():
        if value := _number(keys, key):  # 0 asks for the system's default
            try:
                with socket.socket() as trial:
                    trial.setsockopt(socket.IPPROTO_TCP, getattr(socket, name), value)
            except (AttributeError, OSError):
                raise BadUrl(f"this system does not take {key}={value}") from None
            options.append((socket.IPPROTO_TCP, getattr(socket, name), value))
    return options


def _number(keys: Keys, key: str) -> int | None:
    if (text := keys.pop(key, None)) is None:
        return None
    if not re.fullmatch(r"[0-9]{1,9}", text):
        raise BadUrl(f"{key} is a whole number from 0 to 999999999")
    return int(text)
