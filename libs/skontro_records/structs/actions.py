"""Generated from `skontro_schemas.actions` by `make records`. Change the models, not this."""

from datetime import date
from decimal import Decimal
from typing import ClassVar, Literal

from skontro_records.base import Value
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.rules import Rules
from skontro_schemas.terms import CorporateActionKind


class Action(Value, frozen=True, kw_only=True):
    """Subclasses narrow `action` to their own name."""

    action: ClassVar[str]


class SetRules(Action, frozen=True, kw_only=True, tag_field="action", tag="set_rules"):
    """Put a whole set of rule settings in force."""

    action: ClassVar[Literal["set_rules"]] = "set_rules"
    rules: Rules


class Admit(Action, frozen=True, kw_only=True, tag_field="action", tag="admit"):
    """Admit an instrument, or change it. A new trading model, currency or lot cancels its orders (V1, V10)."""

    action: ClassVar[Literal["admit"]] = "admit"
    instrument: Instrument

    @property
    def isin(self) -> str:
        return self.instrument.isin


class Reassign(Action, frozen=True, kw_only=True, tag_field="action", tag="reassign"):
    """Give an instrument to another market maker, with notice (V2)."""

    action: ClassVar[Literal["reassign"]] = "reassign"
    isin: str
    maker: str
    from_date: date | None = None


class Interrupt(Action, frozen=True, kw_only=True, tag_field="action", tag="interrupt"):
    """Interrupt trading in one instrument or all. Orders stay (V7)."""

    action: ClassVar[Literal["interrupt"]] = "interrupt"
    isin: str | None = None


class Suspend(Action, frozen=True, kw_only=True, tag_field="action", tag="suspend"):
    """Suspend one instrument or all, and cancel every order (V7)."""

    action: ClassVar[Literal["suspend"]] = "suspend"
    isin: str | None = None


class Delist(Action, frozen=True, kw_only=True, tag_field="action", tag="delist"):
    """Suspend an instrument for good (V7)."""

    action: ClassVar[Literal["delist"]] = "delist"
    isin: str


class Resume(Action, frozen=True, kw_only=True, tag_field="action", tag="resume"):
    """End one instrument's interruption or suspension, or the venue's (V7)."""

    action: ClassVar[Literal["resume"]] = "resume"
    isin: str | None = None


class DeclareOutage(Action, frozen=True, kw_only=True, tag_field="action", tag="outage"):
    """Interrupt the whole venue, and cancel every order that is not persistent (O11)."""

    action: ClassVar[Literal["outage"]] = "outage"


class SwitchInsideMatch(Action, frozen=True, kw_only=True, tag_field="action", tag="inside_match"):
    """Switch the inside match on or off, for one instrument or the venue (I1)."""

    action: ClassVar[Literal["inside_match"]] = "inside_match"
    enabled: bool
    isin: str | None = None


class CorporateAction(Action, frozen=True, kw_only=True, tag_field="action", tag="corporate_action"):
    """Announce a corporate action, which takes effect before the ex-day's open (V9)."""

    action: ClassVar[Literal["corporate_action"]] = "corporate_action"
    isin: str
    kind: CorporateActionKind
    ex_date: date
    amount: Decimal | None = None
    ratio: Decimal | None = None


class SetLimits(Action, frozen=True, kw_only=True, tag_field="action", tag="set_limits"):
    """Set order limits for a participant, an instrument, or both. A limit left out is inherited (O10)."""

    action: ClassVar[Literal["set_limits"]] = "set_limits"
    participant: str | None = None
    isin: str | None = None
    max_order_value: Decimal | None = None
    max_order_qty: Decimal | None = None
    price_collar: Decimal | None = None


class CancelOrders(Action, frozen=True, kw_only=True, tag_field="action", tag="cancel_orders"):
    """Cancel a participant's orders: all, those of an instrument, or one (O11, G4)."""

    action: ClassVar[Literal["cancel_orders"]] = "cancel_orders"
    participant: str
    isin: str | None = None
    order_id: str | None = None


class Exclude(Action, frozen=True, kw_only=True, tag_field="action", tag="exclude"):
    """Exclude a participant or one of its logins, and cancel its orders and quotes (G4)."""

    action: ClassVar[Literal["exclude"]] = "exclude"
    participant: str
    login: str | None = None
    until: int | None = None


class Readmit(Action, frozen=True, kw_only=True, tag_field="action", tag="readmit"):
    """End an exclusion (G4)."""

    action: ClassVar[Literal["readmit"]] = "readmit"
    participant: str
    login: str | None = None


class AllowDirectDealing(Action, frozen=True, kw_only=True, tag_field="action", tag="direct_dealing"):
    """Let market makers report trades made directly with one participant, or with all (G5)."""

    action: ClassVar[Literal["direct_dealing"]] = "direct_dealing"
    until: int
    participant: str | None = None


class AcceptClockStep(Action, frozen=True, kw_only=True, tag_field="action", tag="accept_clock_step"):
    """Take the clock of the console's machine as the venue's time, after a step that the venue did not follow (V12)."""

    action: ClassVar[Literal["accept_clock_step"]] = "accept_clock_step"


class Bust(Action, frozen=True, kw_only=True, tag_field="action", tag="bust"):
    """Cancel a trade. Its orders stay as they are (G4)."""

    action: ClassVar[Literal["bust"]] = "bust"
    trade_code: str


class Waive(Action, frozen=True, kw_only=True, tag_field="action", tag="waiver"):
    """Free a market maker, or all, from the duty to answer, also for the past (S2)."""

    action: ClassVar[Literal["waiver"]] = "waiver"
    start: int
    end: int
    maker: str | None = None
    isin: str | None = None


class VoidDeclaration(Action, frozen=True, kw_only=True, tag_field="action", tag="void_declaration"):
    """Void a market maker's declaration, so that its requests count again (S2)."""

    action: ClassVar[Literal["void_declaration"]] = "void_declaration"
    maker: str
    declaration_id: str


class DecideMistrade(Action, frozen=True, kw_only=True, tag_field="action", tag="decide_mistrade"):
    """Decide a referred mistrade case (M2, M6)."""

    action: ClassVar[Literal["decide_mistrade"]] = "decide_mistrade"
    trade_code: str
    reference: Decimal | None = None
    grant: bool | None = None


class ExcuseDelay(Action, frozen=True, kw_only=True, tag_field="action", tag="excuse_delay"):
    """Record the ground on which a party may ask for a mistrade after the deadline (M1)."""

    action: ClassVar[Literal["excuse_delay"]] = "excuse_delay"
    trade_code: str
    participant: str
    ground: Literal["system_fault", "force_majeure"]


class TreatAsSplit(Action, frozen=True, kw_only=True, tag_field="action", tag="treat_as_split"):
    """Apply the halved thresholds and the longer deadline to trades that were split to avoid them (M5)."""

    action: ClassVar[Literal["treat_as_split"]] = "treat_as_split"
    trade_codes: tuple[str, ...]


class AllowTrading(Action, frozen=True, kw_only=True, tag_field="action", tag="allow_trading"):
    """Allow a price today although only an estimate would be published (F6)."""

    action: ClassVar[Literal["allow_trading"]] = "allow_trading"
    isin: str


class CalculatePrice(Action, frozen=True, kw_only=True, tag_field="action", tag="calculate_price"):
    """Give an instrument a further calculated price (F8)."""

    action: ClassVar[Literal["calculate_price"]] = "calculate_price"
    isin: str


class SwitchVariableTrading(Action, frozen=True, kw_only=True, tag_field="action", tag="variable_trading"):
    """Stop or allow trading between the calculated prices (F8)."""

    action: ClassVar[Literal["variable_trading"]] = "variable_trading"
    isin: str
    enabled: bool


class PublishNotice(Action, frozen=True, kw_only=True, tag_field="action", tag="publish_notice"):
    """Publish the note H, which points to a separate notice (F5)."""

    action: ClassVar[Literal["publish_notice"]] = "publish_notice"
    isin: str


class CorrectPrice(Action, frozen=True, kw_only=True, tag_field="action", tag="correct_price"):
    """Book the last calculated price's trades again at another price, within two minutes (F7)."""

    action: ClassVar[Literal["correct_price"]] = "correct_price"
    isin: str
    price: Decimal


class CorrectPriceLate(Action, frozen=True, kw_only=True, tag_field="action", tag="correct_price_late"):
    """As surveillance, correct the day's last calculated price after the two minutes (F7)."""

    action: ClassVar[Literal["correct_price_late"]] = "correct_price_late"
    isin: str
    price: Decimal


class SetAside(Action, frozen=True, kw_only=True, tag_field="action", tag="set_aside"):
    """Set aside the input that has stopped a partition. Its sender is refused, and the partition goes on."""

    action: ClassVar[Literal["set_aside"]] = "set_aside"
    partition: int
    offset: int


LoggedAction = (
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
    | Bust
    | Waive
    | VoidDeclaration
    | DecideMistrade
    | ExcuseDelay
    | TreatAsSplit
    | AllowTrading
    | CalculatePrice
    | SwitchVariableTrading
    | PublishNotice
    | CorrectPrice
    | CorrectPriceLate
    | SetAside
)
FloorAction = AllowTrading | CalculatePrice | SwitchVariableTrading | PublishNotice | CorrectPrice | CorrectPriceLate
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
OversightAction = Bust | Waive | VoidDeclaration | DecideMistrade | ExcuseDelay | TreatAsSplit
