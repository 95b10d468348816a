"""What the gateway keeps of an order for a bust: over days, over an upgrade, and through a price correction."""

from datetime import date
from decimal import Decimal

import pytest
from msgspec.structs import replace

from skontro_connectivity.fix import SessionStore
from skontro_connectivity.formats import upgrade
from skontro_connectivity.reports import ReportStore
from skontro_gateway import migration, storage
from skontro_gateway.fix import busts
from skontro_gateway.order_ids import OrderIdStore
from skontro_gateway.reporter import Reporter
from skontro_gateway.tracker import OrderTracker
from skontro_records.structs.events import OrderAccepted, TradeCancelled, TradeMade
from skontro_records.structs.trading import OrderState, Party, Trade
from skontro_schemas.base import DAY
from tests.gateway.rig import SAP

AT = 20_000 * DAY
EVENT = {"partition": 0, "seq": 1, "at": AT, "isin": SAP}
NAMES = {"order_number": "0-1", "order_id": "X", "participant": "A", "login": "A"}
NEW = OrderState(**NAMES, side="buy", qty=Decimal(30), filled=Decimal(0), status="open", tif="day", priority=AT)


def made(code, qty, price, filled, average, corrects=None):
    now = {"filled": Decimal(filled), "average_price": Decimal(average), "status": "filled" if filled == 30 else "open"}
    parties = {
        "buyer": Party(participant="A", order=replace(NEW, **now)),
        "seller": Party(participant="MM", is_maker=True),
    }
    terms = {"kind": "auction", "currency": "EUR", "quoted": "piece", "made_at": AT, "trade_date": date(2024, 10, 4)}
    return TradeMade(
        **EVENT,
        trade=Trade(code=code, isin=SAP, qty=Decimal(qty), price=Decimal(price), corrects=corrects, **parties, **terms),
    )


def busted(event, ground="management"):
    return TradeCancelled(**EVENT, trade=event.trade, status="busted", ground=ground)


def shown(tracker, *events):
    """Status, total, filled and average of each report, when the events come as one batch."""
    tracker.apply(events)
    orders = [busts.follow(tracker, report).order for event in events for _, report in Reporter(1).reports(event)]
    return [(order.status, order.qty, order.filled, order.average_price) for order in orders]


@pytest.fixture(params=["in memory", "stored"])
def tracker(request, tmp_path):
    store = SessionStore(tmp_path / "gateway.sqlite")
    storage.prepare(store)
    yield OrderTracker(
        storage.SqliteOrderIdStore(store) if request.param == "stored" else OrderIdStore(), bool, lambda: 5
    )
    store.close()


def test_each_report_of_a_batch_shows_its_own_moment(tracker):
    first = made("t1", 10, 50, 10, 50)
    assert shown(tracker, first, busted(first), made("t2", 20, 53, 30, 52)) == [
        ("open", 30, 10, 50),
        ("open", 20, 0, None),
        ("filled", 20, 20, 53),
    ]


@pytest.mark.rule("F7")
def test_a_correction_takes_the_fill_back_and_books_it_again(tracker):
    first, second = made("t1", 10, 50, 10, 50), made("t2", 20, 53, 30, 52)
    again = made("t3", 20, 56, 30, 54, corrects="t2")
    assert shown(tracker, first, second, busted(second, "correction"), again, busted(again))[2:] == [
        ("open", 30, 10, 50),
        ("filled", 30, 30, 54),
        ("cancelled", 30, 10, 50),
    ]


@pytest.mark.rule("M6")
def test_an_order_with_several_fills_is_kept_while_one_can_be_busted(tracker):
    first = made("t1", 10, 50, 10, 50)
    shown(tracker, OrderAccepted(**EVENT, order=NEW, request_id="r"), first, made("t2", 20, 53, 30, 52))
    tracker.tidy(AT + 5 * DAY)
    assert tracker.find("A", "X") is None
    assert shown(tracker, busted(first)) == [("cancelled", 30, 20, 53)]
    tracker.tidy(AT + 7 * DAY)
    assert (tracker.order_ids.order("0-1"), tracker.order_ids.busts) == (None, {})


def test_a_store_of_format_1_gets_its_orders_states_from_its_reports(tmp_path):
    store, fill = SessionStore(tmp_path / "gateway.sqlite"), made("t1", 10, 50, 10, 50)
    upgrade(store, "gateway", migration.STEPS[:1])
    store.db.executemany("INSERT INTO orders VALUES (?, 'A', 1, 'open', 1, 1)", [("0-1",), ("0-2",)])
    events = [OrderAccepted(**EVENT, order=NEW, request_id="r"), fill]
    reports = ReportStore(store, lambda: AT)
    for event in events:
        reports.add(*Reporter(1).reports(event)[0])
    store.commit()
    storage.prepare(store)
    order_ids = storage.SqliteOrderIdStore(store)
    assert (order_ids.order("0-1").state, order_ids.order("0-2").state) == (fill.trade.buyer.order, None)
    assert store.positions()["format"] == 2
    store.close()
