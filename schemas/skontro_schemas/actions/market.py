"""Actions that the LOM carries out. One that names no instrument goes to every partition."""

from datetime import date
from typing import Literal

from skontro_schemas.actions.base import Action
from skontro_schemas.base import Id, Instant, Isin, Name, Positive
from skontro_schemas.instruments import Instrument
from skontro_schemas.rules import Rules
from skontro_schemas.terms import CorporateActionKind


class SetRules(Action):
    """Put a whole set of rule settings in force."""

    action: Literal["set_rules"] = "set_rules"
    rules: Rules


class Admit(Action):
    """Admit an instrument, or change it. A new trading model, currency or lot cancels its orders (V1, V10)."""

    action: Literal["admit"] = "admit"
    instrument: Instrument

    @property
    def isin(self) -> str:
        return self.instrument.isin


class Reassign(Action):
    """Give an instrument to another market maker, with notice (V2)."""

    action: Literal["reassign"] = "reassign"
    isin: Isin
    maker: Name
    from_date: date | None = None
    """Without it, the earliest day that the notice allows."""


class Interrupt(Action):
    """Interrupt trading in one instrument or all. Orders stay (V7)."""

    action: Literal["interrupt"] = "interrupt"
    isin: Isin | None = None


class Suspend(Action):
    """Suspend one instrument or all, and cancel every order (V7)."""

    action: Literal["suspend"] = "suspend"
    isin: Isin | None = None


class Delist(Action):
    """Suspend an instrument for good (V7)."""

    action: Literal["delist"] = "delist"
    isin: Isin


class Resume(Action):
    """End one instrument's interruption or suspension, or the venue's (V7)."""

    action: Literal["resume"] = "resume"
    isin: Isin | None = None


class DeclareOutage(Action):
    """Interrupt the whole venue, and cancel every order that is not persistent (O11)."""

    action: Literal["outage"] = "outage"


class SwitchInsideMatch(Action):
    """Switch the inside match on or off, for one instrument or the venue (I1)."""

    action: Literal["inside_match"] = "inside_match"
    enabled: bool
    isin: Isin | None = None


class CorporateAction(Action):
    """Announce a corporate action, which takes effect before the ex-day's open (V9)."""

    action: Literal["corporate_action"] = "corporate_action"
    isin: Isin
    kind: CorporateActionKind
    ex_date: date
    amount: Positive | None = None
    """What the price loses: the gross dividend, or the value of the right."""
    ratio: Positive | None = None
    """Shares after the action for one before it."""


class SetLimits(Action):
    """Set order limits for a participant, an instrument, or both. A limit left out is inherited (O10)."""

    action: Literal["set_limits"] = "set_limits"
    participant: Name | None = None
    isin: Isin | None = None
    max_order_value: Positive | None = None
    max_order_qty: Positive | None = None
    price_collar: Positive | None = None


class CancelOrders(Action):
    """Cancel a participant's orders: all, those of an instrument, or one (O11, G4)."""

    action: Literal["cancel_orders"] = "cancel_orders"
    participant: Name
    isin: Isin | None = None
    order_id: Id | None = None


class Exclude(Action):
    """Exclude a participant or one of its logins, and cancel its orders and quotes (G4)."""

    action: Literal["exclude"] = "exclude"
    participant: Name
    login: Name | None = None
    until: Instant | None = None
    """Without it, for good."""


class Readmit(Action):
    """End an exclusion (G4)."""

    action: Literal["readmit"] = "readmit"
    participant: Name
    login: Name | None = None


class AllowDirectDealing(Action):
    """Let market makers report trades made directly with one participant, or with all (G5)."""

    action: Literal["direct_dealing"] = "direct_dealing"
    until: Instant
    """A time in the past ends the permission."""
    participant: Name | None = None


class AcceptClockStep(Action):
    """Take the clock of the console's machine as the venue's time, after a step that the venue did not follow (V12)."""

    action: Literal["accept_clock_step"] = "accept_clock_step"


MarketAction = (
    SetRules
    | Admit
    | Reassign
    | Interrupt
    | Suspend
    | Delist
    | Resume
    | DeclareOutage
    | SwitchInsideMatch
    | CorporateAction
    | SetLimits
    | CancelOrders
    | Exclude
    | Readmit
    | AllowDirectDealing
    | AcceptClockStep
)
