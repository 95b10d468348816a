"""The gateway's own settings."""

from pydantic import Field

from skontro_connectivity.fix import FixOptions


class GatewayOptions(FixOptions):
    """The limits hold for WebSockets and Kafka as for FIX."""

    max_unsent_refusals: int = Field(
        100_000, ge=1, description="Refusals that wait on disk for the log, at which their participant is not read"
    )
