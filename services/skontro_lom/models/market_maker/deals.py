"""The last seconds' trades, and the market maker's withdrawal from them (Q4 to Q6; LSX 8(2) to (4))."""

from decimal import Decimal

from skontro_lom import schedule
from skontro_lom.errors import Refused
from skontro_lom.instrument_state import InstrumentState
from skontro_lom.models.market_maker.recent import Deal, Recent, Run
from skontro_lom.order import Order
from skontro_records.structs.maker import Quote, Withdraw
from skontro_records.structs.trading import Party, Trade
from skontro_schemas import ids
from skontro_schemas.rules.units import micros
from skontro_schemas.terms import Side, TradeKind


class Deals:
    def __init__(self, market: InstrumentState) -> None:
        self.recent = Recent()
        self.run: Run | None = None
        self._market = market
        self._venue = market.venue

    def run_of(self, quote: Quote) -> Run:
        run = self.run
        terms = quote.bid, quote.ask, quote.bid and quote.bid_size, quote.ask and quote.ask_size
        if run is None or (run.bid, run.ask, run.bid_size, run.ask_size) != terms:
            run = self.run = Run(self._venue.seq + 1, *terms)
        return run

    def make(
        self, kind: TradeKind, taker: Order | Party, side: Side, qty: Decimal, price: Decimal, quote_id: str, run: Run
    ) -> None:
        market, seq = self._market, self._venue.seq + 1
        buyer, seller = (taker, market.maker) if side == "buy" else (market.maker, taker)
        trade = market.trade(kind, qty, price, buyer, seller, quote_id=quote_id)
        if kind == "quote":
            self._venue.orders.record_acceptance(trade, "filled")
        deal = self.note(trade, seq)
        deal.order, deal.party = (taker, None) if isinstance(taker, Order) else (None, taker)
        deal.side, deal.run = side, run
        deal.net = run.net = run.net + (qty if side == "buy" else -qty)
        if run.beyond is None and run.is_beyond(run.net):
            run.beyond = seq

    def note(self, trade: Trade, seq: int) -> Deal:
        self.forget_old()
        maker, now = self._market.instrument.maker, self._venue.now
        deal = Deal(trade.code, trade.kind, now, trade.trade_date, maker, trade.qty, trade.price)
        deal.quote_id, deal.note = trade.quote_id, trade.note
        self.recent.add(seq, deal)
        return deal

    def forget_old(self) -> None:
        venue, parked = self._venue, self._market.parked
        oldest = min(venue.arrived, parked[0].arrived if parked else venue.now) - micros(venue.rules.withdrawal_window)
        self.recent.forget_before(oldest)

    def withdraw(self, maker: str, message: Withdraw) -> None:
        seq, deal = self._find(maker, message.trade_code)
        if deal.run is None:
            raise Refused("no_ground", "only a trade on a quote can be withdrawn")
        if deal.cancelled:
            raise Refused("too_late", "the trade is cancelled already")
        if self._venue.arrived > deal.made_at + micros(self._venue.rules.withdrawal_window):
            raise self._too_late()
        if message.ground == "market_moved":
            self._undo(deal, message)
            return
        if deal.run.beyond != seq:
            raise Refused("no_ground", "this is not the trade that first went beyond the quote's firm size")
        run = deal.run
        run.net, run.beyond = deal.net - (deal.qty if deal.side == "buy" else -deal.qty), None
        for later in [each for number, each in self.recent.loose.items() if number >= seq and each.run is run]:
            if not later.cancelled:
                later.cancelled = True  # the run's net is settled above, once for all of them
                self._undo(later, message)
                later.cancel()
        schedule.interrupt(self._market, "withdrawal")

    def cancelled(self, seq: int) -> None:
        """A cancelled trade no longer counts towards its quote's net."""
        deal = self.recent.get(seq)
        if deal is None or deal.cancelled:
            return
        deal.cancel()
        if (run := deal.run) is None:
            return
        change = deal.qty if deal.side == "buy" else -deal.qty
        run.net -= change
        if run.beyond is not None and run.beyond >= seq:
            run.beyond = None
        for number, later in self.recent.loose.items():
            if number > seq and later.run is run:
                later.net -= change
                if run.beyond is None and not later.cancelled and run.is_beyond(later.net):
                    run.beyond = number

    def _find(self, maker: str, code: str) -> tuple[int, Deal]:
        seq = ids.seq_of_trade(code) or 0
        deal = self.recent.get(seq)
        if deal is not None and (deal.code, deal.maker) == (code, maker):
            return seq, deal
        if 0 < seq <= self.recent.forgotten and maker == self._market.instrument.maker:
            raise self._too_late()
        raise Refused("unknown_trade", f"you have no trade {code}")

    def _too_late(self) -> Refused:
        return Refused("too_late", f"a trade can be withdrawn for {self._venue.rules.withdrawal_window} s")

    def _undo(self, deal: Deal, message: Withdraw) -> None:
        market, order = self._market, deal.order
        reopened = order is not None and self._give_back(order, deal)
        taker = market.party(order) if order else deal.party
        assert taker is not None
        maker = Party(participant=deal.maker, is_maker=True)
        trade = Trade(
            code=deal.code,
            isin=market.isin,
            kind=deal.kind,
            qty=deal.qty,
            price=deal.price,
            currency=market.instrument.currency,
            quoted=market.instrument.quoted,
            made_at=deal.made_at,
            trade_date=deal.trade_date,
            buyer=taker if deal.side == "buy" else maker,
            seller=maker if deal.side == "buy" else taker,
            quote_id=deal.quote_id,
            note=deal.note,
        )
        market.cancel_trade(trade, "withdrawn", message.ground, message.request_id)
        if order is not None and reopened:
            self._catch_up(order, ids.seq_of_trade(deal.code) or 0)

    def _give_back(self, order: Order, deal: Deal) -> bool:
        """Take a withdrawn fill off its order (Q6). Returns whether a finished order is open again."""
        market, orders = self._market, self._venue.orders
        order.unfill(deal.qty, deal.price)
        if order.status == "open":
            return False
        is_shadowed = orders.is_taken(order.participant, order.order_id)  # a live order has its id by now
        reopens = order.status == "filled" and not (order.is_immediate or is_shadowed)
        if order.status == "filled":
            order.change_status("open" if reopens else "cancelled")
        if not reopens:
            orders.record(order)
            return False
        market.register(order)
        market.put_back(order)
        return True

    def _catch_up(self, order: Order, filled_at: int) -> None:
        """Do to a reopened order what would have happened to it, had it been open all along."""
        market = self._market
        if order.until < market.session.day:
            market.expire(order)
        elif self._venue.is_excluded(order.participant, order.login):
            market.cancel(order, "excluded")
        elif filled_at <= market.swept:
            market.cancel(order, "suspension" if market.phase == "suspended" else "instrument_changed")
