"""What the gateway keeps of an order for a bust: over days, over an upgrade, and through a price correction."""

from datetime import date
from decimal import Decimal

import pytest
from msgspec.structs import replace

from skontro_connectivity.fix import SessionStore
from skontro_gateway import storage
from skontro_gateway.fix import busts
from skontro_gateway.journal import Journal
from skontro_gateway.ledger import Ledger
from skontro_gateway.register import Register
from skontro_gateway.reporter import Reporter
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


def shown(register, *events):
    """Status, total, filled and average of each report, when the events come as one batch."""
    register.apply(events)
    orders = [busts.follow(register, report).order for event in events for _, report in Reporter(1).reports(event)]
    return [(order.status, order.qty, order.filled, order.average_price) for order in orders]


@pytest.fixture(params=["in memory", "stored"])
def register(request, tmp_path):
    store = SessionStore(tmp_path / "gateway.sqlite")
    storage.prepare(store)
    yield Register(storage.StoredLedger(store) if request.param == "stored" else Ledger(), bool, lambda: 5)
    store.close()


def test_each_report_of_a_batch_shows_its_own_moment(register):
    first = made("t1", 10, 50, 10, 50)
    assert shown(register, first, busted(first), made("t2", 20, 53, 30, 52)) == [
        ("open", 30, 10, 50),
        ("open", 20, 0, None),
        ("filled", 20, 20, 53),
    ]


@pytest.mark.rule("F7")
def test_a_correction_takes_the_fill_back_and_books_it_again(register):
    first, second = made("t1", 10, 50, 10, 50), made("t2", 20, 53, 30, 52)
    again = made("t3", 20, 56, 30, 54, corrects="t2")
    assert shown(register, first, second, busted(second, "correction"), again, busted(again))[2:] == [
        ("open", 30, 10, 50),
        ("filled", 30, 30, 54),
        ("cancelled", 30, 10, 50),
    ]


@pytest.mark.rule("M6")
def test_an_order_with_several_fills_is_kept_while_one_can_be_busted(register):
    first = made("t1", 10, 50, 10, 50)
    shown(register, OrderAccepted(**EVENT, order=NEW, request_id="r"), first, made("t2", 20, 53, 30, 52))
    register.tidy(AT + 5 * DAY)
    assert register.find("A", "X") is None
    assert shown(register, busted(first)) == [("cancelled", 30, 20, 53)]
    register.tidy(AT + 7 * DAY)
    assert (register.ledger.standing("0-1"), register.ledger.busts) == (None, {})


def test_a_store_of_format_1_gets_its_orders_states_from_its_reports(tmp_path, monkeypatch):
    store, fill = SessionStore(tmp_path / "gateway.sqlite"), made("t1", 10, 50, 10, 50)
    with monkeypatch.context() as old:
        old.setattr(storage, "to_format_2", lambda db: None)
        old.setattr(storage, "FORMAT", 1)
        storage.prepare(store)
    store.db.executemany("INSERT INTO orders VALUES (?, 'A', 1, 'open', 1, 1)", [("0-1",), ("0-2",)])
    events = [OrderAccepted(**EVENT, order=NEW, request_id="r"), fill]
    Journal(store, lambda: AT).add_all([row for event in events for row in Reporter(1).reports(event)])
    store.commit()
    storage.prepare(store)
    ledger = storage.StoredLedger(store)
    assert (ledger.standing("0-1").state, ledger.standing("0-2").state) == (fill.trade.buyer.order, None)
    assert store.positions()["format"] == 2
    store.close()
