"""The same feed against the same resting orders, in nautilus-trader's backtest engine."""

from decimal import Decimal
from typing import Any

from nautilus_trader.backtest.engine import BacktestEngine, BacktestEngineConfig
from nautilus_trader.config import LoggingConfig, RiskEngineConfig
from nautilus_trader.model.currencies import USD
from nautilus_trader.model.data import QuoteTick
from nautilus_trader.model.enums import AccountType, OmsType, OrderSide
from nautilus_trader.model.objects import Money
from nautilus_trader.test_kit.providers import TestInstrumentProvider
from nautilus_trader.trading.strategy import Strategy

from skontro_lab.bench import lom


class _Resting(Strategy):  # type: ignore[misc]
    def __init__(self, share: Any, count: int) -> None:
        super().__init__()
        self._share, self._count = share, count

    def on_start(self) -> None:
        share = self._share
        for side, limit in map(lom.resting, range(self._count)):
            order = self.order_factory.limit(
                share.id, OrderSide[side.upper()], share.make_qty(10), share.make_price(limit)
            )
            self.submit_order(order)


def price_updates(flow: list[tuple[Decimal, Decimal]], orders: int) -> float:
    quiet, unlimited = LoggingConfig(bypass_logging=True), RiskEngineConfig(bypass=True)
    engine = BacktestEngine(BacktestEngineConfig(logging=quiet, risk_engine=unlimited, run_analysis=False))
    share = TestInstrumentProvider.equity()
    engine.add_venue(share.id.venue, OmsType.NETTING, AccountType.MARGIN, [Money(10**9, USD)], base_currency=USD)
    engine.add_instrument(share)
    engine.add_strategy(_Resting(share, orders))
    size = share.make_qty(500)
    ticks = [
        QuoteTick(share.id, share.make_price(bid), share.make_price(ask), size, size, at, at)
        for at, (bid, ask) in enumerate([flow[0], *flow], lom.START * 1000)
    ]
    try:
        engine.add_data(ticks[:1])
        engine.run(streaming=True)  # the orders are entered outside the measured run
        engine.clear_data()
        engine.add_data(ticks[1:])
        rate = lom.rate(len(flow), lambda: engine.run(streaming=True))
        assert engine.cache.orders_open_count() == orders
        return rate
    finally:
        engine.dispose()
