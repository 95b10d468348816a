"""The console's own settings."""

from typing import Annotated

from pydantic import AfterValidator, Field

from skontro_runtime import Options
from skontro_schemas.actions.access import Token


def _port_in_range(address: str) -> str:
    if not 0 < int(address.partition(":")[2]) < 65536:
        raise ValueError("a port is between 1 and 65535")
    return address


Url = Annotated[str, Field(pattern=r"^https?://[\w.-]+(:\d{1,5})?$")]
Address = Annotated[str, Field(pattern=r"^[\w.-]+:[0-9]{1,5}$"), AfterValidator(_port_in_range)]


class ConsoleOptions(Options):
    owner_token: Token | None = Field(None, description="The owner's token; by default one is made at the first start")
    answer_timeout: float = Field(10, gt=0, description="Seconds that a request waits for an action's outcome")
    peers: str = Field(
        "",
        pattern=r"^(https?://[\w.-]+(:\d{1,5})?(, *|$))*$",
        description="The other processes as http://HOST:PORT, with commas; the overview shows their health",
    )
    public_url: Url | None = Field(
        None,
        description="Where browsers reach publication's pages; a console that runs alone names it when it is up",
    )
    url: Url | None = Field(None, description="Where operators reach the console, if not at its own port")
    gateway_url: Url | None = Field(None, description="Where participants reach the gateway's HTTP port")
    adapter_url: Url | None = Field(None, description="Where market makers reach the adapter's HTTP port")
    fix_address: Address | None = Field(None, description="Where participants reach FIX, as HOST:PORT")
    maker_address: Address | None = Field(None, description="Where market makers reach FIX, as HOST:PORT")

    @property
    def peer_urls(self) -> list[str]:
        return self.peers.replace(",", " ").split()
