"""The market-maker adapter's own settings."""

from pydantic import Field

from skontro_connectivity.fix import FixOptions


class AdapterOptions(FixOptions):
    """The limits hold for WebSockets as for FIX."""

    listen: bool = Field(True, description="Whether outside market makers can connect")
    walk: bool | None = Field(None, description="The built-in market maker streams prices; by default only in the demo")
    heartbeat_timeout: float = Field(10, gt=0, le=3_600, description="Seconds of silence that end a WebSocket")
    max_heartbeat_interval: int = Field(30, ge=1, le=3_600, description="The highest HeartBtInt (108) of a FIX logon")
    feed_window: int = Field(
        100, ge=1, description="Feed updates on their way to one partition, beyond which only the latest price is kept"
    )
    max_unacknowledged: int = Field(
        100_000, ge=1, description="Prices and answers by FIX whose acknowledgement waits for the LOM; more are refused"
    )
