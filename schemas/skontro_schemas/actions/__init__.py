"""What management can do. Each action is also a `skontro admin` command and an HTTP route."""

from typing import Annotated

from pydantic import Field

from skontro_schemas.actions.floor import FloorAction
from skontro_schemas.actions.market import MarketAction
from skontro_schemas.actions.oversight import OversightAction
from skontro_schemas.actions.recovery import SetAside

LoggedAction = Annotated[MarketAction | OversightAction | FloorAction | SetAside, Field(discriminator="action")]
"""Those that travel on the input topic."""
