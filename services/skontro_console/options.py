"""The console's own settings."""

from pydantic import Field

from skontro_runtime import Options
from skontro_schemas.actions.access import Token


class ConsoleOptions(Options):
    owner_token: Token | None = Field(None, description="The owner's token; by default one is made at the first start")
    answer_timeout: float = Field(10, gt=0, description="Seconds that a request waits for an action's outcome")
    peers: str = Field(
        "",
        pattern=r"^(https?://[\w.-]+(:\d{1,5})?(, *|$))*$",
        description="The other processes as http://HOST:PORT, with commas; the overview shows their health",
    )
    public_url: str | None = Field(
        None,
        pattern=r"^https?://[\w.-]+(:\d{1,5})?$",
        description="Where browsers reach publication's pages; a console that runs alone names it when it is up",
    )

    @property
    def peer_urls(self) -> list[str]:
        return self.peers.replace(",", " ").split()
