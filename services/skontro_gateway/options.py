"""The gateway's own settings."""

from pydantic import Field

from skontro_runtime.fix import FixOptions


class GatewayOptions(FixOptions):
    """The limits hold for WebSockets and Kafka as for FIX."""

    max_requests_in_flight: int = Field(
        500, ge=1, description="A participant's unanswered requests, at which its connections are no longer read"
    )
    max_unsent_refusals: int = Field(
        100_000, ge=1, description="The same for a participant's refusals that wait on disk while the log is down"
    )
