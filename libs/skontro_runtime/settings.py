"""Settings, from flags, `SKONTRO_*` variables and a TOML file, in that order."""

import os
import re
import tomllib
from collections.abc import Iterable, Mapping
from datetime import date
from difflib import get_close_matches
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator, model_validator
from pydantic_settings import (
    BaseSettings,
    EnvSettingsSource,
    InitSettingsSource,
    PydanticBaseSettingsSource,
    SettingsConfigDict,
)

from skontro_base.errors import UserError
from skontro_files.text import BadFile, decode_text
from skontro_rules.profiles import BadSetting, parse_overrides

SERVICES = ("store", "publication", "surveillance", "inside-match", "mm-adapter", "lom", "gateway", "console")
SECTIONS = tuple(service.replace("-", "_") for service in (*SERVICES, "demo"))
PREFIX = "SKONTRO_"
FOREIGN_VARIABLES = re.compile(r"config|cache|url|token|require_parts|(test|compose)_.*")
"""Variables in our name that are not settings of a venue."""

Port = Annotated[int, Field(ge=0, le=65535)]


class Options(BaseModel):
    """The base of a service's own settings."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


Model = TypeVar("Model", bound=Options)


class Settings(Options):
    data: Path = Field(default=Path(".data"), description="The folder for all that the venue keeps on this machine")
    profile: str = Field(default="lsx", description="The rulebook: lsx, eix, fwb or floor")
    demo: bool = Field(default=False, description="Seed instruments and participants, trade round the clock")
    seed: int = Field(default=1, description="Seeds the built-in market maker and the background orders")
    host: str = Field(default="127.0.0.1", min_length=1, description="The address that all ports bind to")
    fix_port: Port = Field(default=9878, description="Participants' FIX port; 0 picks a free one")
    maker_port: Port = Field(
        default=9879, description="Market makers' FIX port; by default the FIX port + 1, or 0 with it"
    )
    http_port: Port = Field(default=8080, description="Pages, API, /healthz and /metrics")
    http_max_connections: int = Field(
        default=5_000, ge=1, description="Connections to the HTTP port, WebSockets included"
    )
    http_request_timeout: float = Field(
        default=10, ge=1, le=3_600, description="Seconds that a peer has to send a request"
    )
    comp_id: str = Field(default="SKONTRO", pattern=r"^[!-~]{1,64}$", description="The venue's FIX CompID")
    instance: str = Field(
        default="main", pattern=r"^[\w-]{1,32}$", description="This gateway's name, where there are several"
    )
    partitions: int = Field(
        default=4, ge=1, le=256, description="Partitions of input and events; fixed at the first start"
    )
    postgres: str | None = Field(
        default=None, repr=False, description="The store's URL; without one, the embedded Postgres"
    )
    kafka: str | None = Field(
        default=None, description="Brokers as HOST:PORT, with commas; without any, the embedded log"
    )
    kafka_prefix: str = Field(
        default="", pattern=r"^[A-Za-z0-9._-]{0,64}$", description="Put before each topic and group"
    )
    kafka_replication: int | None = Field(default=None, ge=1, description="Replicas a topic needs; by default up to 3")
    kafka_username: str | None = Field(default=None, description="Switches SASL on")
    kafka_password: str | None = Field(default=None, repr=False, description="The SASL password")
    kafka_mechanism: Literal["SCRAM-SHA-256", "SCRAM-SHA-512", "PLAIN", "OAUTHBEARER"] = Field(
        default="SCRAM-SHA-256", description="The SASL mechanism"
    )
    kafka_token_file: Path | None = Field(
        default=None, repr=False, description="For OAUTHBEARER: a file with the token, read for each connection"
    )
    kafka_token_url: str | None = Field(
        default=None, description="For OAUTHBEARER: where client credentials get a token"
    )
    kafka_client_id: str | None = Field(default=None, description="The client's name at the token URL")
    kafka_client_secret: str | None = Field(default=None, repr=False, description="Its secret")
    kafka_token_scope: str | None = Field(default=None, description="The scope to ask for at the token URL")
    kafka_token_extensions: str | None = Field(
        default=None,
        pattern=r"^([A-Za-z]+=[!-+\--~]+(,[A-Za-z]+=[!-+\--~]+)*)?$",
        description="SASL extensions that go with the token, as KEY=VALUE with commas",
    )
    kafka_tls: bool = Field(default=False, description="Connect to Kafka by TLS")
    kafka_ca_file: Path | None = Field(default=None, description="The certificates to trust; by default the system's")
    kafka_tls_certificate: Path | None = Field(default=None, description="A PEM client certificate, with its chain")
    kafka_tls_key: Path | None = Field(
        default=None, repr=False, description="Its private key, unless the certificate's file holds that too"
    )
    kafka_tls_key_password: str | None = Field(default=None, repr=False, description="The password of an encrypted key")
    connect_timeout: float = Field(
        default=5, gt=0, description="Seconds to wait for the broker and the database at the start"
    )
    claim_timeout: float = Field(
        default=6, ge=0.5, description="Seconds of silence after which Kafka gives a process up"
    )
    max_clock_step: float = Field(
        default=5, ge=1, le=86_400, description="Seconds by which the machine's clock may step and still be followed"
    )
    accept_clock: date | None = Field(
        default=None,
        description="Today's date, to start behind the log's time and set that back; void on any other day",
    )
    annex: bool | None = Field(
        default=None, description="Whether `up --kafka` starts a child process; by default, if there is a second core"
    )
    log_level: Literal["debug", "info", "warning", "error"] = Field(
        default="info", description="The least that is logged"
    )
    log_format: Literal["text", "json"] = Field(default="text", description="How the process logs to standard error")
    rules: dict[str, Any] = Field(default={}, description="Overrides of the profile's rule settings")
    sections: dict[str, dict[str, Any]] = Field(default={}, repr=False, description="Each service's own settings")

    @model_validator(mode="before")
    @classmethod
    def _default_maker_port(cls, values: dict[str, Any]) -> dict[str, Any]:
        fix_port = str(values.get("fix_port", ""))
        return {"maker_port": int(fix_port) and int(fix_port) + 1} | values if fix_port.isdecimal() else values

    @field_validator("kafka")
    @classmethod
    def _brokers(cls, value: str | None) -> str | None:
        brokers = [broker.strip() for broker in value.split(",")] if value else []
        for broker in brokers:
            if not (match := re.fullmatch(r"([\w.-]+|\[[\w:]+\]):(\d+)", broker)) or not 0 < int(match[2]) < 65536:
                raise ValueError("write each broker as HOST:PORT")
        return ",".join(brokers) or None

    @field_validator("kafka_token_url")
    @classmethod
    def _token_url(cls, value: str | None) -> str | None:
        host = r"https://([\w.-]+|\[[\w:]+\])|http://(localhost|127\.0\.0\.1|\[::1\])"
        match = re.fullmatch(rf"({host})(:(?P<port>\d{{1,5}}))?(/[!-~]*)?", value or "", re.ASCII)
        if value and (not match or int(match["port"] or 0) > 65535):
            raise ValueError("write it as https://HOST/PATH, with no user in it; http is for loopback only")
        return value or None

    @field_validator("postgres")
    @classmethod
    def _url(cls, value: str | None) -> str | None:
        if value and not re.match(r"postgres(ql)?(\+\w+)?://", value):
            raise ValueError("write it as postgresql://USER:PASSWORD@HOST:PORT/DATABASE")
        return value or None

    def options(self, service: str, model: type[Model]) -> Model:
        """A service's own settings. Raises `UserError` for an unknown or a bad one."""
        section = service.replace("-", "_")
        values = self.sections.get(section, {})
        _refuse_unknown(values, model, f"{section}.")
        return _validate(model, values, f"{section}.")


class _Variables(EnvSettingsSource):
    """Also reads SKONTRO_RULES_KEY and SKONTRO_SERVICE_KEY, and refuses a variable that names no setting."""

    def __call__(self) -> dict[str, Any]:
        own = {name.lower(): name for name in os.environ if name.startswith(PREFIX)}
        self.env_vars = {name: value for name, value in self.env_vars.items() if name in own}
        rules: dict[str, Any] = {}
        sections: dict[str, dict[str, Any]] = {}
        for variable, value in self.env_vars.items():
            name = variable.removeprefix(PREFIX.lower())
            if name.startswith("rules_"):
                rules |= parse_rules([f"{name.removeprefix('rules_')}={value}"])
            elif section := next((section for section in SECTIONS if name.startswith(f"{section}_")), None):
                sections.setdefault(section, {})[name.removeprefix(f"{section}_")] = value
            elif name not in _PLAIN and not FOREIGN_VARIABLES.fullmatch(name):
                raise _unknown(own[variable], [PREFIX + known.upper() for known in _PLAIN])
        return super().__call__() | {"rules": rules, "sections": sections}


class _File(InitSettingsSource):
    """The TOML file that a flag or a variable has named.

    The library's own source passes over a missing file, reads only plain UTF-8, and makes floats of prices.
    """

    def __call__(self) -> dict[str, Any]:
        return _read_file(Path(name)) if (name := self.current_state.get("config")) else {}


class _SettingsReader(BaseSettings, Settings):
    model_config = SettingsConfigDict(env_prefix=PREFIX, env_ignore_empty=True, validate_default=False)

    config: Path | None = None

    @classmethod
    def settings_customise_sources(
        cls,
        settings_cls: type[BaseSettings],
        init_settings: PydanticBaseSettingsSource,
        env_settings: PydanticBaseSettingsSource,
        dotenv_settings: PydanticBaseSettingsSource,
        file_secret_settings: PydanticBaseSettingsSource,
    ) -> tuple[PydanticBaseSettingsSource, ...]:
        return init_settings, _Variables(settings_cls), _File(settings_cls, {})


_PLAIN = [name for name in Settings.model_fields if name not in ("rules", "sections")]
"""The settings that hold one value each."""


def load_settings(flags: Mapping[str, Any] | None = None, config: Path | None = None) -> Settings:
    """Raises `UserError` for an unknown or a bad setting. A flag that is None was not given."""
    given = {key: value for key, value in {**(flags or {}), "config": config}.items() if value is not None}
    return _validate(_SettingsReader, given)


def environment_for(settings: Settings, services: Iterable[str]) -> dict[str, str]:
    """This process's variables, changed so that a child with these services reads the same settings, but no rules."""
    values = {name: value for name in _PLAIN if (value := getattr(settings, name)) is not None}
    for section in (service.replace("-", "_") for service in services):
        for key, value in settings.sections.get(section, {}).items():
            values[f"{section}_{key}"] = str(value) or " "  # an empty variable would be ignored, not refused
    others = {name: value for name, value in os.environ.items() if not name.startswith(PREFIX)}
    return others | {PREFIX + name.upper(): str(value) for name, value in values.items()}


def parse_rules(assignments: Iterable[str]) -> dict[str, Any]:
    """`--set KEY=VALUE`."""
    try:
        return parse_overrides(assignments)
    except BadSetting as error:
        raise UserError(f"Bad rule setting: {error}") from None


def parse_options(assignments: Iterable[str]) -> dict[str, dict[str, Any]]:
    """`--option SERVICE.KEY=VALUE`."""
    sections: dict[str, dict[str, Any]] = {}
    for assignment in assignments:
        name, equals, value = assignment.partition("=")
        section, _, key = name.replace("-", "_").partition(".")
        if section not in SECTIONS or not key or not equals:
            raise UserError(f"--option {name}: write SERVICE.KEY=VALUE, with one of {', '.join(sorted(SECTIONS))}.")
        sections.setdefault(section, {})[key] = value
    return sections


def _read_file(path: Path) -> dict[str, Any]:
    try:
        values = tomllib.loads(decode_text(path.read_bytes(), "it"), parse_float=str)
    except OSError as error:
        raise UserError(f"Cannot read the settings file {path}: {error.strerror}.") from None
    except (tomllib.TOMLDecodeError, BadFile, RecursionError) as error:
        raise UserError(f"The settings file {path} is not valid TOML: {str(error).rstrip('.')}.") from None
    values = {key.replace("-", "_"): value for key, value in values.items()}
    if isinstance(rules := values.get("rules"), dict):  # TOML has no null
        values["rules"] = {key: None if value == "null" else value for key, value in rules.items()}
    # `demo` is a switch, or the table of the demo's own settings.
    sections = {section: values.pop(section) for section in SECTIONS if isinstance(values.get(section), dict)}
    _refuse_unknown(values, Settings)
    return values | {"sections": sections}


def _refuse_unknown(values: Mapping[str, Any], model: type[Options], section: str = "") -> None:
    for key in values:
        if key not in model.model_fields:
            raise _unknown(section + key, [section + known for known in model.model_fields])


def _validate(model: type[Model], values: Mapping[str, Any], section: str = "") -> Model:
    try:
        return model(**values)
    except ValidationError as error:
        problem = error.errors()[0]  # its input is left out, as it may be a password
        name = section + ".".join(map(str, problem["loc"]))
        raise UserError(f"Bad setting {name}: {problem['msg'].removeprefix('Value error, ')}.") from None


def _unknown(name: str, known: list[str]) -> UserError:
    close = get_close_matches(name, known, 1, 0.75)
    return UserError(
        f"Unknown setting {name}. " + (f"Did you mean {close[0]}?" if close else "See docs/configuration.md.")
    )
