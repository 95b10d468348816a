"""A demo's access.json."""

from os import PathLike
from pathlib import Path

from pydantic import BaseModel, ValidationError

from skontro.client._errors import ClientError
from skontro_schemas.codec import describe


class _Http(BaseModel):
    url: str


class _Login(BaseModel):
    comp_id: str
    password: str


class _Access(BaseModel):
    http: _Http
    gateway: _Http | None = None  # where it does not share the console's port
    participants: list[_Login] = []


def read_access(path: str | PathLike[str], login: str | None) -> tuple[str, str, str]:
    """The address, login and password."""
    file = Path(path, "access.json") if Path(path).is_dir() else Path(path)
    try:
        data = file.read_bytes()
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", "replace")
        access = _Access.model_validate_json(text)
    except OSError as error:
        raise ClientError(f"Cannot read {file}: {error.strerror}. `skontro up --demo` writes it.") from None
    except ValidationError as error:
        raise ClientError(f"{file} is no access.json: {describe(error)}") from None
    for it in access.participants:
        if login in (None, it.comp_id):
            return (access.gateway or access.http).url, it.comp_id, it.password
    known = ", ".join(it.comp_id for it in access.participants) or "none; only a demo writes logins there"
    raise ClientError(f"{file} has no login{f' {login}' if login else ''}. It has {known}.")
