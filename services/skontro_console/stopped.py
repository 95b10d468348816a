"""Setting aside the input that has stopped a partition."""

from collections.abc import Sequence

from skontro_console.plan import ActionRefused, Plan, logged
from skontro_runtime.stops import Stop
from skontro_schemas.actions.recovery import SetAside


def plan(action: SetAside, stops: Sequence[Stop]) -> Plan:
    """A stopped partition answers no other command, so a wrong offset is refused here."""
    stop = next((stop for stop in stops if stop.partition == action.partition), None)
    if stop is None:
        raise ActionRefused(f"partition {action.partition} has not stopped")
    if stop.offset != action.offset:
        raise ActionRefused(f"partition {action.partition} has stopped at input {stop.offset}, not at {action.offset}")
    return Plan(commands=[logged(action)])
