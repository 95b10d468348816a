"""Generated from `skontro_schemas.rules` by `make records`. Change the models, not this."""

from datetime import date, time
from decimal import Decimal
from typing import Literal

from skontro_records.base import Value, written
from skontro_records.structs.instruments import Hours
from skontro_schemas.terms import DeclarationGround, InstrumentClass, TradingModel


class PercentBand(Value, frozen=True, kw_only=True):
    """M4: what a deviation must reach where the reference price lies above `above`."""

    above: Decimal
    points: Decimal
    share: Decimal = written(Decimal("0"))


class Rules(Value, frozen=True, kw_only=True, omit_defaults=False):
    """Every setting of the rulebook. Times are in seconds, corridors and shares in percent, sums in euros."""

    profile: str = written("lsx")
    mic: str = written("SKON")
    model: TradingModel = written("market_maker")
    reassignment_notice_days: int = written(1)
    default_band: int = written(6)
    hours: Hours = written(Hours(open=time(7, 30, 0), close=time(23, 0, 0)))
    segment_hours: dict[str, Hours] = written({})
    weekdays: tuple[int, ...] = written((1, 2, 3, 4, 5))
    holiday_calendar: Literal["standard", "XETR"] | None = written("standard")
    holidays: tuple[date, ...] = written(())
    short_days: dict[date, time] = written({})
    post_processing: Decimal = written(Decimal("300"))
    next_trade_date_after: time | None = written(time(20, 0, 0))
    dynamic_corridor: Decimal | None = written(Decimal("10"))
    static_corridor: Decimal | None = written(Decimal("20"))
    volatility_interruption: Decimal = written(Decimal("120"))
    max_validity_days: int | None = written(360)
    round_orders: bool = written(True)
    immediate_orders: bool = written(True)
    all_or_none_orders: bool = written(True)
    stop_orders: bool = written(True)
    stop_trigger: Literal["feed", "trade"] = written("feed")
    economic_value: Decimal = written(Decimal("500"))
    economic_share: Decimal = written(Decimal("10"))
    max_order_value: Decimal | None = written(Decimal("10000000"))
    max_order_qty: Decimal | None = None
    price_collar: Decimal | None = written(Decimal("50"))
    request_timeout: Decimal = written(Decimal("5"))
    one_sided_quotes: bool = written(False)
    quote_validity: Decimal = written(Decimal("10"))
    withdrawal_window: Decimal = written(Decimal("25"))
    withdrawal_interruption: Decimal = written(Decimal("60"))
    inside_match: bool = written(True)
    inside_match_timeout: Decimal = written(Decimal("1"))
    inside_match_candidates: int = written(2000)
    step_in_timeout: Decimal = written(Decimal("0.2"))
    max_parked_orders: int = written(10000)
    direct_dealing_days: int = written(3)
    throttle: Literal["tiers", "stages"] = written("tiers")
    throttle_per_second: tuple[int, ...] | None = written((1000, 2000, 4000))
    venue_throttle_per_second: tuple[int, ...] | None = written((20000, 30000, 40000))
    venue_throttle_backlog: tuple[int, ...] | None = written((5000, 10000, 20000))
    slow_queue_per_second: int = written(200)
    slow_queue_length: int = written(1000)
    disconnect_after: Decimal | None = written(Decimal("10"))
    max_live_orders: int = written(100000)
    obligation: Decimal = written(Decimal("95"))
    obligation_warning: Decimal | None = written(Decimal("97"))
    obligation_min_requests: int = written(20)
    exempt_after_open: Decimal | None = written(Decimal("900"))
    exempt_before_reference_open: Decimal = written(Decimal("600"))
    exempt_after_reference_open: Decimal = written(Decimal("900"))
    exempt_after_reference_halt: Decimal = written(Decimal("180"))
    exempt_cum_day_after: time | None = written(time(20, 0, 0))
    declaration_grounds: tuple[DeclarationGround, ...] = written(
        (
            "home_market_halted",
            "system_failure",
            "suspected_abuse",
            "suspected_manipulation",
            "conformity_check",
            "fast_market",
        )
    )
    conformity_check: Decimal = written(Decimal("60"))
    max_declarations: int = written(10000)
    guaranteed_volumes: dict[InstrumentClass, tuple[Decimal, ...]] = written(
        {
            "dax": (Decimal("100000"), Decimal("50000")),
            "mdax": (Decimal("50000"), Decimal("25000")),
            "sdax": (Decimal("50000"), Decimal("25000")),
            "tecdax": (Decimal("50000"), Decimal("25000")),
            "dow": (Decimal("50000"), Decimal("25000")),
            "us_other": (Decimal("50000"), Decimal("25000")),
            "eurostoxx50": (Decimal("50000"), Decimal("25000")),
            "fund": (Decimal("50000"), Decimal("25000")),
            "domestic_other": (Decimal("25000"), Decimal("10000")),
            "foreign_other": (Decimal("25000"), Decimal("10000")),
            "dax_etf": (Decimal("1000000"), Decimal("200000")),
            "etf": (Decimal("100000"), Decimal("20000")),
            "etc": (Decimal("100000"), Decimal("20000")),
            "bond": (Decimal("250000"), Decimal("100000")),
        }
    )
    quality_min_share_price: Decimal = written(Decimal("5"))
    quality_trading_cost: Decimal = written(Decimal("0"))
    quality_exchange_cost: Decimal = written(Decimal("0"))
    abuse_requests_per_minute: int | None = written(600)
    abuse_quick_cancels_per_minute: int | None = written(60)
    abuse_quick_cancel: Decimal = written(Decimal("2"))
    abuse_reference_move: Decimal | None = written(Decimal("0.3"))
    abuse_reference_reverts_in: Decimal = written(Decimal("30"))
    abuse_reference_repeats: int = written(3)
    abuse_reference_window: Decimal = written(Decimal("3600"))
    abuse_wash_window: Decimal | None = written(Decimal("5"))
    abuse_order_to_trade_number: Decimal | None = written(Decimal("200"))
    abuse_order_to_trade_volume: Decimal | None = written(Decimal("100000"))
    abuse_order_to_trade_min_orders: int = written(100)
    quote_renewal: Decimal | None = written(Decimal("300"))
    mistrade_deadline: Decimal = written(Decimal("7200"))
    mistrade_reference_trades: int = written(3)
    mistrade_low_price: Decimal = written(Decimal("0.40"))
    mistrade_share: Decimal = written(Decimal("10"))
    mistrade_amount: Decimal = written(Decimal("1"))
    mistrade_low_share_up: Decimal = written(Decimal("100"))
    mistrade_low_share_down: Decimal = written(Decimal("20"))
    mistrade_low_ticks: int = written(3)
    mistrade_percent_bands: tuple[PercentBand, ...] = written(
        (
            PercentBand(above=Decimal("101.5"), points=Decimal("4")),
            PercentBand(above=Decimal("60"), points=Decimal("3"), share=Decimal("4")),
            PercentBand(above=Decimal("30"), points=Decimal("2"), share=Decimal("4")),
            PercentBand(above=Decimal("0"), points=Decimal("2")),
        )
    )
    mistrade_large_value: Decimal | None = written(Decimal("20000"))
    mistrade_large_deadline: time = written(time(11, 0, 0))
    mistrade_classes: tuple[InstrumentClass, ...] = written(("warrant", "certificate", "reverse_convertible"))
    surveillance_memory_days: int = written(62)
    public_delay: Decimal = written(Decimal("900"))
    settlement_days: int = written(2)
    clearing_house: str = written("Eurex Clearing AG")
    depository: str = written("Clearstream Banking AG")
    opening_call: Hours = written(Hours(open=time(8, 50, 0), close=time(9, 0, 0)))
    intraday_call: Hours | None = written(Hours(open=time(13, 0, 0), close=time(13, 2, 0)))
    closing_call: Hours = written(Hours(open=time(17, 30, 0), close=time(17, 35, 0)))
    call_random_end: Decimal = written(Decimal("30"))
    call_seed: str = written("")
    indication_interval: Decimal = written(Decimal("1"))
    max_peaks: int = written(1000)
    balancing_phase: Decimal = written(Decimal("30"))
    call_timeout: Decimal = written(Decimal("5"))
    opening_price: time = written(time(10, 30, 0))
    kassa_price: time = written(time(12, 0, 0))
    closing_price: time = written(time(13, 30, 0))
    little_filled: Decimal = written(Decimal("25"))
    small_amount: Decimal = written(Decimal("10"))
    small_orders_first: Decimal | None = None
    announce_shares: tuple[Decimal, ...] = written((Decimal("5"), Decimal("10"), Decimal("20")))
    announce_bonds: tuple[Decimal, ...] = written((Decimal("1.5"), Decimal("3")))
    low_price: Decimal = written(Decimal("2.56"))
    announcement_wait: Decimal = written(Decimal("600"))
    estimate_beyond: Decimal | None = written(Decimal("25"))
    circa_shares: Decimal = written(Decimal("0.5"))
    circa_bonds: Decimal = written(Decimal("0.05"))
    correction_window: Decimal = written(Decimal("120"))
