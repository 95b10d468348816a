"""SendingTime (52) while the machine's clock has made a step that the venue does not follow (V12)."""

from collections.abc import Callable

from skontro_fix.values import parse_timestamp


class PeerClock:
    """A peer may go by the venue's time or by the machine's, and gets its SendingTime from the one that it uses."""

    def __init__(self, max_drift: int, machine_offset: Callable[[], int]) -> None:
        self._max_drift = max_drift
        self._machine_offset = machine_offset
        self._goes_by_machine = False

    def is_timely(self, sending_time: str, now: int) -> bool:
        ahead = parse_timestamp(sending_time) - now
        if abs(ahead) <= self._max_drift:
            self._goes_by_machine = False
        elif abs(ahead - self._machine_offset()) <= self._max_drift:
            self._goes_by_machine = True
        else:
            return False
        return True

    def time(self, now: int) -> int:
        return now + self._machine_offset() if self._goes_by_machine else now
