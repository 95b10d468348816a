"""An order as FIX shows it after a bust: CumQty and AvgPx fall, and nothing reopens (M6).

The LOM goes on counting a busted fill as filled, and so does JSON. FIX counts only the fills that stand. So that
OrderQty stays CumQty plus LeavesQty, it falls by what is busted for as long as the order is open.
"""

from decimal import Decimal

from msgspec.structs import replace

from skontro_gateway.order_ids import Busted, TrackedOrder
from skontro_gateway.tracker import OrderTracker, turnover_of
from skontro_records.structs.reports import OrderReport, TradeReport
from skontro_records.structs.trading import OrderState
from skontro_rules.amounts import EXACT, ZERO, mean


def follow(tracker: OrderTracker, report: OrderReport | TradeReport) -> OrderReport | TradeReport:
    """The report with its order as FIX shows it. Each report must pass here once, in its turn."""
    busts, order = tracker.order_ids.busts, report.order
    is_bust = isinstance(report, TradeReport) and report.status == "busted"
    if order is None or not (is_bust or order.order_number in busts):
        return report
    busted = busts.get(order.order_number)
    if isinstance(report, TradeReport) and (is_bust or report.corrects):
        tracked = tracker.at_bust.get((report.code, order.order_number))
        order = _latest(order, tracked)
        turnover = tracked.turnover if tracked and tracked.turnover is not None else turnover_of(order)
        busted = busted or Busted(order.filled, turnover)
    assert busted is not None
    if isinstance(report, TradeReport):
        busted = _booked(busted, report)
    if order.status == "open":
        busted = replace(busted, off_total=busted.qty)
    tracker.order_ids.keep_bust(order.order_number, busted)
    return replace(report, order=shown(tracker, order))


def shown(tracker: OrderTracker, order: OrderState) -> OrderState:
    if (busted := tracker.order_ids.busts.get(order.order_number)) is None:
        return order
    qty, filled, status = EXACT.subtract(order.qty, busted.off_total), busted.filled, order.status
    if status == "filled" and (filled < qty or not filled):
        # Between the two reports of a price correction, the fill is still to come.
        status = "open" if qty and busted.qty == busted.off_total else "cancelled"
    average = mean(busted.turnover, filled) if filled else None
    return replace(order, qty=qty, filled=filled, status=status, average_price=average)


def busted_qty(tracker: OrderTracker, participant: str, order_id: str) -> Decimal:
    """What the LOM's total of this order exceeds the participant's OrderQty by."""
    found = tracker.order(participant, order_id) if tracker.order_ids.busts else None
    busted = found and tracker.order_ids.busts.get(found[0])
    return busted.qty if busted else ZERO


def _latest(as_traded: OrderState, tracked: TrackedOrder | None) -> OrderState:
    """The event shows the order as it traded. An order that the gateway has forgotten is finished."""
    if tracked is not None and tracked.state is not None:
        return tracked.state
    status = tracked.status if tracked else "cancelled" if as_traded.status == "open" else as_traded.status
    return replace(as_traded, status=status)


def _booked(busted: Busted, trade: TradeReport) -> Busted:
    qty = trade.qty if trade.status == "done" else trade.qty.copy_negate()
    is_for_good = trade.status == "busted" and trade.ground != "correction"
    return replace(
        busted,
        filled=EXACT.add(busted.filled, qty),
        turnover=EXACT.fma(qty, trade.price, busted.turnover),
        qty=EXACT.add(busted.qty, trade.qty) if is_for_good else busted.qty,
    )
