"""What one connection may cost. Times are microseconds."""

from dataclasses import dataclass

SECOND = 1_000_000


@dataclass(frozen=True, slots=True)
class Limits:
    max_message_bytes: int = 64 * 1024
    max_id_length: int = 64
    max_number_digits: int = 18
    max_connections: int = 2_000
    logon_timeout: int = 10 * SECOND
    logout_timeout: int = 2 * SECOND
    max_clock_drift: int = 120 * SECOND
    max_heartbeat_seconds: int = 3_600
    #: How long a connection has to answer a TestRequest when another logs on under its name.
    probe_timeout: int = 5 * SECOND
    #: Messages the application has not settled yet, at which the connection is no longer read.
    max_in_flight: int = 5_000
    #: Messages kept while a gap before them is filled. Those beyond come again with the resend.
    gap_buffer_bytes: int = 1024 * 1024
    send_buffer_bytes: int = 4 * 1024 * 1024
    #: How long a peer with more than the send buffer waiting for it may read nothing.
    slow_reader_timeout: int = 5 * SECOND
    #: How long delivered messages can still be resent. Undelivered ones are kept until they are delivered.
    resend_retention: int = 7 * 86_400 * SECOND
