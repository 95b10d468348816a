"""Generated from `skontro_schemas.events` by `make records`. Change the models, not this."""

from datetime import date
from decimal import Decimal
from typing import ClassVar, Literal

from skontro_records.base import Message, written
from skontro_records.structs.actions import LoggedAction
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.maker import AnyMakerMessage, Declare, EndDeclaration
from skontro_records.structs.reference import AnyReference
from skontro_records.structs.requests import AnyRequest, AskAllStatus, AskStatus, MassRequest, RequestMistrade
from skontro_records.structs.rules import Rules
from skontro_records.structs.trading import MistradeCase, OrderState, Pair, Trade
from skontro_schemas.terms import CorporateActionKind, LoggedCancelCause, Phase, Reason, Side, StepIn


class Event(Message, frozen=True, kw_only=True):
    topic: ClassVar[str] = "events"
    partition: int
    seq: int
    at: int


class InstrumentEvent(Event, frozen=True, kw_only=True):
    isin: str

    @property
    def key(self) -> str | None:
        return self.isin


class DepthChanged(InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="depth_changed"):
    """The visible quantity at each price where it changed. Zero removes the price."""

    type: ClassVar[Literal["depth_changed"]] = "depth_changed"
    bids: tuple[tuple[Decimal, Decimal], ...] = written(())
    asks: tuple[tuple[Decimal, Decimal], ...] = written(())


class AuctionIndicated(InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="auction_indicated"):
    """What the running call would give if it ended now (B1)."""

    type: ClassVar[Literal["auction_indicated"]] = "auction_indicated"
    price: Decimal | None = None
    volume: Decimal
    surplus: Decimal
    surplus_side: Side | None = None


class PriceDetermined(InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="price_determined"):
    """An auction's or a calculated price, or the note that stands in its place. Its trades follow."""

    type: ClassVar[Literal["price_determined"]] = "price_determined"
    auction: str
    price: Decimal | None = None
    volume: Decimal
    suffix: str | None = None


class PriceAnnounced(InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="price_announced"):
    """A large move is announced with plus or minus signs (F6)."""

    type: ClassVar[Literal["price_announced"]] = "price_announced"
    signs: str


class CrossAnnounced(InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="cross_announced"):
    type: ClassVar[Literal["cross_announced"]] = "cross_announced"
    qty: Decimal
    participant: str
    login: str
    request_id: str


class OrderEvent(InstrumentEvent, frozen=True, kw_only=True):
    order: OrderState


class OrderAccepted(OrderEvent, frozen=True, kw_only=True, tag_field="type", tag="order_accepted"):
    type: ClassVar[Literal["order_accepted"]] = "order_accepted"
    request_id: str


class OrderAmended(OrderEvent, frozen=True, kw_only=True, tag_field="type", tag="order_amended"):
    type: ClassVar[Literal["order_amended"]] = "order_amended"
    request_id: str
    login: str
    previous_order_id: str


class OrderChanged(OrderEvent, frozen=True, kw_only=True, tag_field="type", tag="order_changed"):
    """The venue changed the order."""

    type: ClassVar[Literal["order_changed"]] = "order_changed"
    cause: Literal["corporate_action", "repriced"]


class OrderTriggered(OrderEvent, frozen=True, kw_only=True, tag_field="type", tag="order_triggered"):
    type: ClassVar[Literal["order_triggered"]] = "order_triggered"


class OrderCancelled(OrderEvent, frozen=True, kw_only=True, tag_field="type", tag="order_cancelled"):
    type: ClassVar[Literal["order_cancelled"]] = "order_cancelled"
    cause: LoggedCancelCause
    request_id: str | None = None
    login: str | None = None
    cancel_id: str | None = None


class OrderExpired(OrderEvent, frozen=True, kw_only=True, tag_field="type", tag="order_expired"):
    type: ClassVar[Literal["order_expired"]] = "order_expired"


class StatusGiven(OrderEvent, frozen=True, kw_only=True, tag_field="type", tag="status_given"):
    """Of an order that finished some time ago, only its ids, side, quantities, prices and status are still known."""

    type: ClassVar[Literal["status_given"]] = "status_given"
    login: str
    request: AskStatus | AskAllStatus


class MassRequestDone(Event, frozen=True, kw_only=True, tag_field="type", tag="mass_request_done"):
    """A partition has given its last event for a request that concerns many orders."""

    type: ClassVar[Literal["mass_request_done"]] = "mass_request_done"
    participant: str
    login: str
    request: MassRequest
    count: int
    reason: Reason | None = None


class RequestRejected(Event, frozen=True, kw_only=True, tag_field="type", tag="request_rejected"):
    type: ClassVar[Literal["request_rejected"]] = "request_rejected"
    isin: str | None = None
    participant: str
    login: str
    request: AnyRequest
    reason: Reason
    text: str
    order: OrderState | None = None


class TradeMade(InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="trade_made"):
    """It is also the fill of each party's order."""

    type: ClassVar[Literal["trade_made"]] = "trade_made"
    trade: Trade


class TradeCancelled(InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="trade_cancelled"):
    """After a withdrawal a party's `order` is as it now stands. A bust changes no order: it shows it as it traded."""

    type: ClassVar[Literal["trade_cancelled"]] = "trade_cancelled"
    trade: Trade
    status: Literal["withdrawn", "busted"]
    ground: Literal["market_moved", "firm_size", "mistrade", "management", "correction"]
    request_id: str | None = None


class PriceEvent(InstrumentEvent, frozen=True, kw_only=True):
    maker: str
    bid: Decimal | None = None
    ask: Decimal | None = None
    bid_size: Decimal | None = None
    ask_size: Decimal | None = None


class FeedUpdated(PriceEvent, frozen=True, kw_only=True, tag_field="type", tag="feed_updated"):
    """With neither side, the feed price has ended (L1)."""

    type: ClassVar[Literal["feed_updated"]] = "feed_updated"


class QuoteRequested(InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="quote_requested"):
    """A participant asks (`rfq_id`), or the LOM for an order (`order_number`), or an auction's call (neither)."""

    type: ClassVar[Literal["quote_requested"]] = "quote_requested"
    quote_id: str
    maker: str
    qty: Decimal
    timeout: int
    participant: str | None = None
    login: str | None = None
    request_id: str | None = None
    rfq_id: str | None = None
    order_number: str | None = None


class QuoteGiven(PriceEvent, frozen=True, kw_only=True, tag_field="type", tag="quote_given"):
    type: ClassVar[Literal["quote_given"]] = "quote_given"
    quote_id: str
    qty: Decimal
    participant: str | None = None
    login: str | None = None
    rfq_id: str | None = None
    valid_until: int | None = None
    out_of_order: bool = written(False)


class QuoteRequestEnded(InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="quote_request_ended"):
    """A request ended without a quote. `halted`, `closed` and `cancelled` are the venue's own doing."""

    type: ClassVar[Literal["quote_request_ended"]] = "quote_request_ended"
    quote_id: str
    maker: str
    cause: Literal["lapsed", "declined", "halted", "closed", "cancelled"]
    participant: str | None = None
    login: str | None = None
    rfq_id: str | None = None


class QuoteEnded(InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="quote_ended"):
    """A participant's quote ended without a trade."""

    type: ClassVar[Literal["quote_ended"]] = "quote_ended"
    quote_id: str
    maker: str
    cause: Literal["expired", "halted", "closed", "maker_lost", "cancelled"]
    participant: str
    login: str
    rfq_id: str


class MakerRefused(Event, frozen=True, kw_only=True, tag_field="type", tag="maker_refused"):
    type: ClassVar[Literal["maker_refused"]] = "maker_refused"
    isin: str | None = None
    maker: str
    message: AnyMakerMessage
    reason: Reason
    text: str


class MatchRequested(InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="match_requested"):
    """The LOM holds these orders until `match_decided` comes, or the time runs out."""

    type: ClassVar[Literal["match_requested"]] = "match_requested"
    match_id: str
    maker: str
    arriving: OrderState
    candidates: tuple[OrderState, ...]
    least_value: Decimal
    least_share: Decimal
    timeout: int


class StepInOffered(InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="step_in_offered"):
    type: ClassVar[Literal["step_in_offered"]] = "step_in_offered"
    match_id: str
    maker: str
    pairs: tuple[Pair, ...]
    timeout: int


class MatchEnded(InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="match_ended"):
    """The trades of a match that stands follow this event."""

    type: ClassVar[Literal["match_ended"]] = "match_ended"
    match_id: str
    outcome: Literal["matched", "stepped_in", "no_match", "timed_out", "invalid", "cancelled"]
    step_in: StepIn = written("never")


class RulesSet(Event, frozen=True, kw_only=True, tag_field="type", tag="rules_set"):
    type: ClassVar[Literal["rules_set"]] = "rules_set"
    rules: Rules


class InstrumentListed(InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="instrument_listed"):
    """It was admitted or changed, or its market maker has."""

    type: ClassVar[Literal["instrument_listed"]] = "instrument_listed"
    instrument: Instrument


class PhaseChanged(InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="phase_changed"):
    type: ClassVar[Literal["phase_changed"]] = "phase_changed"
    phase: Phase
    cause: Literal["schedule", "management", "volatility", "withdrawal", "outage", "delisting", "orders"]
    day: date
    stage: str | None = None
    until: int | None = None


class CorporateActionAnnounced(
    InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="corporate_action_announced"
):
    type: ClassVar[Literal["corporate_action_announced"]] = "corporate_action_announced"
    kind: CorporateActionKind
    ex_date: date
    last_cum_day: date


class CommandAnswered(Event, frozen=True, kw_only=True, tag_field="type", tag="command_answered"):
    type: ClassVar[Literal["command_answered"]] = "command_answered"
    command_id: str
    action: str
    reason: Reason | None = None
    text: str = written("")
    cancelled: int = written(0)


class ReferenceUpdated(Event, frozen=True, kw_only=True, tag_field="type", tag="reference_updated"):
    type: ClassVar[Literal["reference_updated"]] = "reference_updated"
    update: AnyReference


class CommandPassed(Event, frozen=True, kw_only=True, tag_field="type", tag="command_passed"):
    """Asks surveillance for a ruling, which becomes `command_answered`."""

    type: ClassVar[Literal["command_passed"]] = "command_passed"
    command_id: str
    by: str
    why: str
    action: LoggedAction


class DeclarationPassed(Event, frozen=True, kw_only=True, tag_field="type", tag="declaration_passed"):
    """Asks surveillance for a ruling, which becomes `declaration_recorded` or `maker_refused`."""

    type: ClassVar[Literal["declaration_passed"]] = "declaration_passed"
    maker: str
    message: Declare | EndDeclaration


class DeclarationRecorded(Event, frozen=True, kw_only=True, tag_field="type", tag="declaration_recorded"):
    type: ClassVar[Literal["declaration_recorded"]] = "declaration_recorded"
    maker: str
    message: Declare | EndDeclaration


class MistradeRequested(InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="mistrade_requested"):
    """Asks surveillance for a ruling, which becomes `mistrade_decided`, `request_rejected` or `maker_refused`."""

    type: ClassVar[Literal["mistrade_requested"]] = "mistrade_requested"
    requester: str
    login: str | None = None
    request: RequestMistrade


class MistradeDecided(InstrumentEvent, frozen=True, kw_only=True, tag_field="type", tag="mistrade_decided"):
    """If it is granted, `trade_cancelled` follows."""

    type: ClassVar[Literal["mistrade_decided"]] = "mistrade_decided"
    case: MistradeCase


AnyEvent = (
    DepthChanged
    | AuctionIndicated
    | PriceDetermined
    | PriceAnnounced
    | CrossAnnounced
    | OrderAccepted
    | OrderAmended
    | OrderChanged
    | OrderTriggered
    | OrderCancelled
    | OrderExpired
    | StatusGiven
    | MassRequestDone
    | RequestRejected
    | TradeMade
    | TradeCancelled
    | FeedUpdated
    | QuoteRequested
    | QuoteGiven
    | QuoteRequestEnded
    | QuoteEnded
    | MakerRefused
    | MatchRequested
    | StepInOffered
    | MatchEnded
    | RulesSet
    | InstrumentListed
    | PhaseChanged
    | CorporateActionAnnounced
    | CommandAnswered
    | ReferenceUpdated
    | CommandPassed
    | DeclarationPassed
    | DeclarationRecorded
    | MistradeRequested
    | MistradeDecided
)
