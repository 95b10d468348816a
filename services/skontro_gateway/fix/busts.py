"""An order as FIX shows it after a bust: CumQty and AvgPx fall, and nothing reopens (M6).

The LOM goes on counting a busted fill as filled, and so does JSON. FIX counts only the fills that stand. So that
OrderQty stays CumQty plus LeavesQty, it falls by what is busted for as long as the order is open.
"""

from decimal import Decimal

from msgspec.structs import replace

from skontro_gateway.ledger import Busted, Standing
from skontro_gateway.register import Register, turnover_of
from skontro_records.structs.reports import OrderReport, TradeReport
from skontro_records.structs.trading import OrderState
from skontro_rules.amounts import EXACT, ZERO, mean


def follow(register: Register, report: OrderReport | TradeReport) -> OrderReport | TradeReport:
    """The report with its order as FIX shows it. Each report must pass here once, in its turn."""
    busts, order = register.ledger.busts, report.order
    is_bust = isinstance(report, TradeReport) and report.status == "busted"
    if order is None or not (is_bust or order.order_number in busts):
        return report
    busted = busts.get(order.order_number)
    if isinstance(report, TradeReport) and (is_bust or report.corrects):
        standing = register.at_bust.get((report.code, order.order_number))
        order = _latest(order, standing)
        turnover = standing.turnover if standing and standing.turnover is not None else turnover_of(order)
        busted = busted or Busted(order.filled, turnover)
    assert busted is not None
    if isinstance(report, TradeReport):
        busted = _booked(busted, report)
    if order.status == "open":
        busted = replace(busted, off_total=busted.qty)
    register.ledger.keep_bust(order.order_number, busted)
    return replace(report, order=shown(register, order))


def shown(register: Register, order: OrderState) -> OrderState:
    if (busted := register.ledger.busts.get(order.order_number)) is None:
        return order
    qty, filled, status = EXACT.subtract(order.qty, busted.off_total), busted.filled, order.status
    if status == "filled" and (filled < qty or not filled):
        # Between the two reports of a price correction, the fill is still to come.
        status = "open" if qty and busted.qty == busted.off_total else "cancelled"
    average = mean(busted.turnover, filled) if filled else None
    return replace(order, qty=qty, filled=filled, status=status, average_price=average)


def busted_qty(register: Register, participant: str, order_id: str) -> Decimal:
    """What the LOM's total of this order exceeds the member's OrderQty by."""
    found = register.standing(participant, order_id) if register.ledger.busts else None
    busted = found and register.ledger.busts.get(found[0])
    return busted.qty if busted else ZERO


def _latest(as_traded: OrderState, standing: Standing | None) -> OrderState:
    """The event shows the order as it traded. An order that the gateway has forgotten is finished."""
    if standing is not None and standing.state is not None:
        return standing.state
    status = standing.status if standing else "cancelled" if as_traded.status == "open" else as_traded.status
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
