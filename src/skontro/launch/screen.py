"""What a venue that is up tells the person who started it."""

from typing import Any

from rich.console import Console
from rich.text import Text

from skontro.launch.access import ACCESS
from skontro_runtime import Settings


def welcome(settings: Settings, access: dict[str, Any], console_path: str, public_url: str | None) -> None:
    fix, url = access["fix"], access["http"]["url"]
    rows = {
        "Market": public_url,
        "Console": url + console_path,
        "Order ticket": public_url and f"{public_url}/ticket",
        "FIX 4.4": f"{fix['host']}:{fix['port']}, TargetCompID {fix['target_comp_id']}",
        "Market makers": f"{access['maker']['host']}:{access['maker']['port']}",
        "Gateway": access.get("gateway", {}).get("url"),
        "Adapter": access.get("adapter", {}).get("url"),
    }
    if participants := access.get("participants"):
        rows["Brokers"] = ", ".join(participant["comp_id"] for participant in participants)
    rows["Passwords" if participants else "Token"] = str(settings.data / ACCESS)
    console = Console(highlight=False, soft_wrap=True)
    console.print("\n[bold green]Skontro is up.[/] Ctrl-C stops it, and the next start goes on from there.\n")
    for label, text in rows.items():
        if text:
            console.print(Text.assemble((f"  {label:<15}", "bold"), text))
    if not participants:
        console.print("\nAdd instruments and participants in the console, or with `skontro admin`.")
    console.print()
