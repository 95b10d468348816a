"""The rulebook's words."""

from typing import Literal

Side = Literal["buy", "sell"]
Validity = Literal["day", "gtd", "gtc", "ioc", "fok"]
OrderStatus = Literal["open", "filled", "cancelled", "expired"]
Flag = Literal[
    "all_or_none",
    "market_to_limit",
    "hidden",
    "book_or_cancel",
    "top_of_book",
    "midpoint",
    "accept_surplus",
    "circa",
    "in_steps",
    "irrevocable",
    "compensation",
]
Restriction = Literal["opening", "closing", "auctions", "main_auctions", "main_phase", "kassa"]
TradingModel = Literal["market_maker", "order_book", "continuous_auction", "market_maker_auction", "floor"]
Phase = Literal["open", "closed", "post_processing", "interrupted", "suspended", "call"]
TradeKind = Literal["quote", "lom", "inside", "step_in", "direct", "book", "auction", "midpoint"]
TradeStatus = Literal["done", "withdrawn", "busted"]
WithdrawalGround = Literal["market_moved", "firm_size"]
StepIn = Literal["always", "never", "ask"]

InstrumentClass = Literal[
    "dax",
    "mdax",
    "sdax",
    "tecdax",
    "dow",
    "us_other",
    "eurostoxx50",
    "domestic_other",
    "foreign_other",
    "dax_etf",
    "etf",
    "etc",
    "etp",
    "fund",
    "bond",
    "warrant",
    "certificate",
    "reverse_convertible",
    "subscription_right",
]
SHARE_CLASSES: frozenset[InstrumentClass] = frozenset(
    {"dax", "mdax", "sdax", "tecdax", "dow", "us_other", "eurostoxx50", "domestic_other", "foreign_other"}
)

Reason = Literal[
    "bad_expiry",
    "bad_message",
    "bad_price",
    "bad_quantity",
    "duplicate_id",
    "excluded",
    "halted",
    "limit_exceeded",
    "market_closed",
    "no_ground",
    "no_quote",
    "not_a_party",
    "not_allowed",
    "over_size",
    "quote_expired",
    "request_running",
    "throttled",
    "too_late",
    "unavailable",
    "unknown_instrument",
    "unknown_order",
    "unknown_quote",
    "unknown_trade",
    "unsupported",
]

CancelCause = Literal[
    "requested",
    "killed",
    "mass_cancel",
    "disconnect",
    "outage",
    "management",
    "excluded",
    "suspension",
    "corporate_action",
    "instrument_changed",
    "condition",
]
"""`killed` is the rest of an `ioc` or `fok` order; `condition` is what an order's own flags demand."""

LoggedCancelCause = Literal[CancelCause, "limit_exceeded"]
"""`limit_exceeded`: a trade would have taken the order beyond its value limit (O10). Reports say it in `cancel_id`."""

CorporateActionKind = Literal[
    "dividend",
    "distribution",
    "rights_issue",
    "bonus_issue",
    "split",
    "paid_up_capital",
    "interest",
    "compensation_payment",
    "bonus_right",
    "drawing",
    "maturity",
    "other",
]

DeclarationGround = Literal[
    "home_market_halted",
    "system_failure",
    "suspected_abuse",
    "suspected_manipulation",
    "conformity_check",
    "fast_market",
    "sanctions",
]
