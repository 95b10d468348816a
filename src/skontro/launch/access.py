"""The demo's secrets, and the file that says how to reach the running venue."""

import json
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ValidationError

from skontro_base.folders import private_folder, write_private
from skontro_runtime import Settings, UserError
from skontro_runtime.passwords import new_secret

ACCESS = "access.json"
SECRETS = "secrets.json"
ANY_ADDRESS = {"0.0.0.0": "127.0.0.1", "::": "::1"}


class _Stored(BaseModel):
    version: Literal[1] = 1
    secrets: dict[str, str] = {}


class Secrets:
    """Each is made when it is first asked for, and is on disk before its hash goes to the log."""

    def __init__(self, folder: Path) -> None:
        self._path = private_folder(folder) / SECRETS
        try:
            self._stored = _Stored.model_validate_json(self._path.read_bytes()) if self._path.exists() else _Stored()
        except ValidationError:
            raise UserError(
                f"{self._path} is damaged, or a newer Skontro wrote it. It was left as it is. "
                "Move it away, and the next start makes new secrets."
            ) from None

    def __contains__(self, name: str) -> bool:
        return name in self._stored.secrets

    def __getitem__(self, name: str) -> str:
        if name not in self:
            self._stored.secrets[name] = new_secret()
            write_private(self._path, self._stored.model_dump_json(indent=2) + "\n")
        return self._stored.secrets[name]


def addresses(settings: Settings, ports: dict[str, int], token: str | None) -> dict[str, Any]:
    """A port on which this process does not listen is given as the settings have it."""
    host = ANY_ADDRESS.get(settings.host, settings.host)
    fix = {"host": host, "port": ports.get("fix", settings.fix_port), "target_comp_id": settings.comp_id}
    url = f"http://{f'[{host}]' if ':' in host else host}:{ports['http']}"
    return {
        "fix": fix,
        "maker": fix | {"port": ports.get("maker", settings.maker_port)},
        "http": {"url": url, "token": token},
    }


def announce(folder: Path, access: dict[str, Any]) -> None:
    write_private(folder / ACCESS, json.dumps(access, indent=2) + "\n")


def retract(folder: Path) -> None:
    """Scripts take the file as the sign that the venue is up, so the last start's must not be there."""
    (folder / ACCESS).unlink(missing_ok=True)
