"""How a command reaches the console of a running venue."""

import json
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import httpx
from typer import Option

from skontro_base.errors import UserError

PANEL = "Which venue"
TIMEOUT = httpx.Timeout(300, connect=5)
UNCONFIRMED = 3
"""The exit code of an action that is sent, but not yet answered."""

Url = Annotated[
    str | None, Option("--url", metavar="URL", envvar="SKONTRO_URL", help="The console.", rich_help_panel=PANEL)
]
Token = Annotated[
    str | None,
    Option("--token", metavar="TOKEN", envvar="SKONTRO_TOKEN", help="An operator's token.", rich_help_panel=PANEL),
]
Data = Annotated[
    Path | None,
    Option(
        "--data",
        metavar="DIR",
        help="Take both from this folder's access.json.",
        show_default=".data",
        rich_help_panel=PANEL,
    ),
]


class Api:
    def __init__(self, url: str, token: str, published_url: str | None = None) -> None:
        self.url = url.rstrip("/")
        self.published_url = published_url or self.url
        self._token = token

    def act(self, name: str, fields: Mapping[str, Any], why: str) -> dict[str, Any]:
        """The outcome, which is `done`, or `sent` if the venue has not confirmed it yet. A refusal is raised."""
        return self.post(f"/api/actions/{name}", {**fields, "why": why})

    def post(self, path: str, body: Mapping[str, Any]) -> dict[str, Any]:
        return dict(self.request("POST", path, json=body).json())

    def request(self, method: str, path: str, **content: Any) -> httpx.Response:
        headers = {"Authorization": f"Bearer {self._token}"}
        # The token of a venue on this machine must not travel through a proxy that the environment names.
        elsewhere = httpx.URL(self.url).host not in ("localhost", "127.0.0.1", "::1")
        try:
            response = httpx.request(
                method, self.url + path, headers=headers, timeout=TIMEOUT, trust_env=elsewhere, **content
            )
        except (httpx.ConnectError, httpx.ConnectTimeout) as error:
            raise UserError(
                f"No venue answers at {self.url} ({error}). Start it, or name another with --url."
            ) from None
        except httpx.HTTPError:
            raise UserError(f"{self.url} gave no answer. `skontro admin show record` tells what was done.") from None
        except UnicodeError:
            raise UserError("An argument is not valid text. Check the terminal's encoding.") from None
        if not response.is_success or not response.headers.get("Content-Type", "").startswith(_MEDIA_TYPES):
            raise UserError(self._complaint(response))
        return response

    def _complaint(self, response: httpx.Response) -> str:
        try:
            answer = response.json()
            if response.status_code != httpx.codes.NOT_FOUND:
                return f"Refused: {answer['text']}" if "outcome" in answer else str(answer["detail"])
        except (ValueError, KeyError, TypeError):
            pass
        return f"{self.url} answered with status {response.status_code}. Is that the console's address?"


_MEDIA_TYPES = ("application/json", "text/csv")


def connect(url: str | None, token: str | None, data: Path | None) -> Api:
    published_url = None
    if not url or not token:
        folder = data or Path(os.environ.get("SKONTRO_DATA") or ".data")
        own_url, local_url, own_token = _access(folder / "access.json")
        if url and url.rstrip("/") == local_url:  # inside the console's container
            published_url = own_url
        elif url and url.rstrip("/") != own_url and data is None:
            raise UserError(f"Give the token for {url} in SKONTRO_TOKEN, or its data folder with --data.")
        url, token = url or own_url, token or own_token
    if not _is_address(url):
        raise UserError(f"{url!r} is no address. Write it as http://HOST:PORT.")
    if not re.fullmatch(r"[!-~]+", token := token.strip()):
        raise UserError("There is no usable token. Give an operator's in SKONTRO_TOKEN.")
    return Api(url, token, published_url)


def _is_address(url: str) -> bool:
    form = re.fullmatch(r"https?://([\w.-]+|\[[\da-fA-F:]+\])(:\d{1,5})?(/[!-~]*)?", url, re.ASCII)
    try:
        return form is not None and (httpx.URL(url).port or 0) < 2**16
    except httpx.InvalidURL:
        return False


def _access(path: Path) -> tuple[str, str | None, str]:
    try:
        access = json.loads(path.read_bytes())["http"]
        return str(access["url"]), access.get("local_url"), str(access.get("token") or "")
    except FileNotFoundError:
        raise UserError(
            f"There is no {path}. Name the running venue's folder with --data, or give --url and SKONTRO_TOKEN."
        ) from None
    except (ValueError, KeyError, TypeError):
        raise UserError(f"{path} is damaged. The venue writes it anew when it starts.") from None
