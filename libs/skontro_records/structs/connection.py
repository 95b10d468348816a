"""Generated from `skontro_schemas.connection` by `make records`. Change the models, not this."""

from typing import ClassVar, Literal

from skontro_records.base import Message, written
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.market_data import (
    Announcement,
    Auction,
    DayStatistics,
    Depth,
    Price,
    PublicTrade,
    TradingStatus,
)
from skontro_records.structs.reports import (
    MassDone,
    MistradeReport,
    NoQuote,
    OrderReport,
    OutageNotice,
    QuoteGone,
    QuoteReport,
    Rejected,
    RequestTaken,
    ThrottleNotice,
    TradeReport,
)
from skontro_schemas.terms import Reason


class LoggedOn(Message, frozen=True, kw_only=True, tag_field="type", tag="logged_on"):
    type: ClassVar[Literal["logged_on"]] = "logged_on"
    participant: str
    login: str
    access: str
    last_number: int
    tier: int = written(0)
    available: bool = written(True)


class LoggedOut(Message, frozen=True, kw_only=True, tag_field="type", tag="logged_out"):
    """The last message of a connection that the venue refuses or ends."""

    type: ClassVar[Literal["logged_out"]] = "logged_out"
    text: str
    retry: bool = written(False)


class Subscribed(Message, frozen=True, kw_only=True, tag_field="type", tag="subscribed"):
    """Answers `subscribe` and `unsubscribe`."""

    type: ClassVar[Literal["subscribed"]] = "subscribed"
    added: tuple[Instrument, ...] = written(())
    removed: tuple[str, ...] = written(())


class SubscriptionRefused(Message, frozen=True, kw_only=True, tag_field="type", tag="subscription_refused"):
    type: ClassVar[Literal["subscription_refused"]] = "subscription_refused"
    reason: Reason
    text: str


class Repeated(Message, frozen=True, kw_only=True, tag_field="type", tag="repeated"):
    """This `request_id` was seen before, so nothing was done. The first request's answer is among the reports."""

    type: ClassVar[Literal["repeated"]] = "repeated"
    request_id: str


ToMember = (
    OrderReport
    | TradeReport
    | RequestTaken
    | QuoteReport
    | NoQuote
    | QuoteGone
    | MassDone
    | MistradeReport
    | Rejected
    | ThrottleNotice
    | OutageNotice
    | Price
    | PublicTrade
    | TradingStatus
    | DayStatistics
    | Depth
    | Auction
    | Announcement
    | LoggedOn
    | LoggedOut
    | Subscribed
    | SubscriptionRefused
    | Repeated
)
