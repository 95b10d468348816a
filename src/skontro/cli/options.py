"""The flags that several commands share. One that is not given is None, so that variables and the file decide."""

from pathlib import Path
from typing import Annotated, Any

from typer import Option


def _flag(name: str, metavar: str, text: str, default: str | bool = False) -> Any:
    return Option(name, metavar=metavar, help=text, show_default=default)


Config = Annotated[Path | None, _flag("--config", "FILE", "A TOML file of settings.")]
Data = Annotated[Path | None, _flag("--data", "DIR", "The venue's data folder.", ".data")]
Kafka = Annotated[str | None, _flag("--kafka", "HOST:PORT", "Kafka brokers, with commas.", "the embedded log")]
Postgres = Annotated[str | None, _flag("--postgres", "URL", "The store's database.", "the embedded Postgres")]
Archive = Annotated[Path | None, _flag("--archive", "DIR", "The folder of archived log.", "DATA/archive")]
Profile = Annotated[str | None, _flag("--profile", "NAME", "The rulebook: lsx, eix, fwb or floor.", "lsx")]
Set = Annotated[list[str] | None, _flag("--set", "KEY=VALUE", "Override a rule setting; null switches a check off.")]
ServiceOptions = Annotated[list[str] | None, _flag("--option", "SERVICE.KEY=VALUE", "A service's own setting.")]
Demo = Annotated[bool, Option("--demo", help="Twenty shares, a market maker and background orders, round the clock.")]
Seed = Annotated[int | None, _flag("--seed", "N", "Seeds the demo's prices and orders.", "1")]
Address = Annotated[str | None, _flag("--host", "ADDRESS", "The address to listen on.", "127.0.0.1")]
FixPort = Annotated[int | None, _flag("--fix-port", "N", "Participants' FIX port; 0 picks a free one.", "9878")]
MakerPort = Annotated[int | None, _flag("--maker-port", "N", "Market makers' FIX port.", "the FIX port + 1")]
HttpPort = Annotated[int | None, _flag("--http-port", "N", "Pages, API, health and metrics.", "8080")]
Partitions = Annotated[int | None, _flag("--partitions", "N", "Fixed when the venue is created.", "4")]
AcceptClock = Annotated[str | None, _flag("--accept-clock", "DATE", "Today, to set back a log that is ahead of it.")]
Instance = Annotated[str | None, _flag("--instance", "NAME", "This gateway's name, where there are several.", "main")]
