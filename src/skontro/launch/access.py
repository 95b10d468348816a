"""The file that says how to reach the running venue."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Any

from skontro_base.folders import write_private
from skontro_runtime import Settings

if TYPE_CHECKING:
    from skontro_console.options import ConsoleOptions

ACCESS = "access.json"
ANY_ADDRESS = {"0.0.0.0": "127.0.0.1", "::": "::1"}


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


def published(own: dict[str, Any], options: "ConsoleOptions") -> dict[str, Any]:
    """These addresses as others reach them: in another process, or through a port that a container publishes."""
    access = dict(own)
    for name, address in (("fix", options.fix_address), ("maker", options.maker_address)):
        if address:
            host, _, port = address.partition(":")
            access[name] = own[name] | {"host": host, "port": int(port)}
    if options.url:
        access["http"] = own["http"] | {"url": options.url, "local_url": own["http"]["url"]}
    urls = {"gateway": options.gateway_url, "adapter": options.adapter_url}
    return access | {name: {"url": url} for name, url in urls.items() if url}


def announce(folder: Path, access: dict[str, Any]) -> None:
    write_private(folder / ACCESS, json.dumps(access, indent=2) + "\n")


def retract(folder: Path) -> None:
    """Scripts take the file as the sign that the venue is up, so the last start's must not be there."""
    (folder / ACCESS).unlink(missing_ok=True)
