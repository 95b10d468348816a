"""The demo's passwords and token, kept in the data folder."""

from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ValidationError

from skontro_base.folders import private_folder, write_private
from skontro_runtime import UserError
from skontro_runtime.passwords import new_secret

SECRETS = "secrets.json"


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
