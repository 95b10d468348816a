"""What an operator can ask. Each query is a route, a `skontro admin show` command, and a table on a page."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from skontro_console.validation import Parameters
from skontro_schemas.actions.access import Role
from skontro_schemas.base import Id, Isin, Name, Text
from skontro_schemas.terms import Phase

MAX_ROWS = 100_000
ROLES: tuple[Role, ...] = ("management", "surveillance")
Month = Annotated[str, Field(pattern=r"^20[0-9]{2}-(0[1-9]|1[0-2])$")]


class Query(Parameters):
    roles: ClassVar[tuple[Role, ...]] = ROLES
    columns: ClassVar[str]
    """The columns that a terminal has room for. JSON and CSV have all."""

    limit: Annotated[int, Field(ge=1, le=MAX_ROWS)] = 100
    """The most rows to give."""
    offset: Annotated[int, Field(ge=0, le=10_000_000)] = 0
    """The rows to pass over first."""


class Instruments(Query):
    """The admitted instruments, and the phase that each is in."""

    columns = "isin wkn name class model maker phase"
    search: Text | None = None
    """Part of an ISIN, WKN, ticker or name."""
    phase: Phase | None = None


class Participants(Query):
    """Brokers and market makers, with their throttle tiers."""

    columns = "name role title gateway kafka tier forced_tier excluded"


class Logins(Query):
    """The participants' logins."""

    roles = ("management",)
    columns = "name participant username access cancel_on_disconnect revoked"
    participant: Name | None = None


class Operators(Query):
    """Those who use the console."""

    roles = ("management",)
    columns = "name roles revoked"


class Measures(Query):
    """The exclusions, cut connections and barred software that are in force."""

    columns = "kind target until"


class Switches(Query):
    """The latest order on each inside-match switch, set of limits and permission to deal directly."""

    columns = "at operator action details"


class Settings(Query):
    """The rule settings in force."""

    columns = "key value"
    limit: Annotated[int, Field(ge=1, le=MAX_ROWS)] = 1000
    """The most rows to give."""


class Record(Query):
    """Who did what, when and why, the newest first."""

    columns = "at operator action details why outcome text"
    operator: Name | None = None
    action: Id | None = None
    isin: Isin | None = None


class Alerts(Query):
    """Surveillance's alerts with their evidence, the newest first."""

    roles = ("surveillance",)
    columns = "at kind participant isin text"
    kind: Id | None = None
    participant: Name | None = None
    isin: Isin | None = None


class Duty(Query):
    """Each market maker's share of owed requests answered, by month."""

    roles = ("surveillance",)
    columns = "month maker owed answered share required"
    month: Month | None = None
    """Such as 2026-03."""


class Declarations(Query):
    """The periods that market makers declared or management waived, the newest first."""

    roles = ("surveillance",)
    columns = "declaration_id maker ground isin start end state"
    maker: Name | None = None


class Mistrades(Query):
    """Mistrade cases as they now stand, those that wait for management first."""

    columns = "at trade_code requester result price reference deviation"
    result: Literal["granted", "refused", "referred"] | None = None


class Trades(Query):
    """Today's trades, the newest first, or the one with a transaction code."""

    columns = "made_at code qty price buyer seller status"
    code: Id | None = None
    isin: Isin | None = None
    participant: Name | None = None


class Orders(Query):
    """Today's orders, the newest first, or those of any day with an id."""

    roles = ("surveillance",)
    columns = "entered_at order_number participant order_id isin side qty limit_price status"
    id: Id | None = None
    """The venue's order number, the participant's current id, or a transaction code."""
    isin: Isin | None = None
    participant: Name | None = None


class Rejections(Query):
    """Today's refused requests, the newest first, or those of any day for an order id."""

    roles = ("surveillance",)
    columns = "at participant request order_id isin reason text"
    id: Id | None = None
    """The participant's id of the order."""
    isin: Isin | None = None
    participant: Name | None = None


class OrderHistory(Query):
    """All that happened to one order, in the order in which it happened."""

    roles = ("surveillance",)
    columns = "at what text"
    order_number: Id
    limit: Annotated[int, Field(ge=1, le=MAX_ROWS)] = 1000
    """The most rows to give."""


QUERIES: dict[str, type[Query]] = {
    "story" if model is OrderHistory else model.__name__.lower(): model for model in Query.__subclasses__()
}
"""By the name of the route and the command."""
