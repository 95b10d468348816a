"""What each record becomes in a real database."""

import json
from decimal import Decimal as D

import pytest
from sqlalchemy import Column, MetaData, Table, Text

from skontro_schemas import events as e
from skontro_schemas.findings import Alert, Declaration, Duty
from skontro_schemas.instruments import Instrument
from skontro_schemas.records import ActionRecorded, Refusal, TierChanged
from skontro_schemas.reference import ExchangeRates, ReferenceQuote, ReferenceState
from skontro_schemas.requests import CancelOrder, NewOrder
from skontro_schemas.tables import Time
from skontro_schemas.trading import MistradeCase, Party
from skontro_store import rows
from skontro_store.copy_format import CHUNK_ROWS, lines
from tests.store.events import DAY, SAP, EventFactory, moment


@pytest.mark.parametrize("together", [True, False], ids=["in one transaction", "one by one"])
async def test_a_filled_order(store, together):
    events = EventFactory().filled_order(limit="51", account="A7")
    for part in [events] if together else zip(events):
        await store.put(*part)

    assert await store.rows(
        "SELECT order_number, entered_at, updated_at, participant, login, side, qty, filled, status, limit_price,"
        " average_price, account FROM orders"
    ) == [("0-1", moment(1), moment(4), "BANK", "DESK", "buy", 10, 10, "filled", 51, D("50.10"), "A7")]
    assert await store.rows("SELECT seq, event, status, trade_code, trade_price FROM order_events ORDER BY seq") == [
        (1, "accepted", "open", None, None),
        (4, "filled", "filled", "T0X4", D("50.10")),
    ]
    assert await store.rows("SELECT order_number, outcome, answered_at, bid, ask, bid_size, ask_size FROM quotes") == [
        ("0-1", "traded", moment(3), 50, D("50.10"), 100, 200)
    ]
    assert await store.rows(
        "SELECT code, made_at, trade_date, qty, price, buyer, seller, buy_order, sell_order, buyer_account FROM trades"
    ) == [("T0X4", moment(4), DAY, 10, D("50.10"), "BANK", "MM", "0-1", None, "A7")]


async def test_an_order_keeps_its_first_id_and_each_step_names_who_asked(store):
    factory = EventFactory()
    accepted = factory.accepted(order_id="a", stop="49", flags=("all_or_none", "hidden"), until=DAY)
    amended = accepted.order.model_copy(update={"order_id": "b", "stop": None})
    await store.put(accepted)
    await store.put(
        factory.event(e.OrderAmended, order=amended, request_id="r", login="OTHER", previous_order_id="a"),
        factory.event(e.OrderTriggered, order=amended),
        factory.event(e.OrderChanged, order=amended, cause="repriced"),
        factory.event(e.OrderCancelled, order=amended.model_copy(update={"status": "cancelled"}), cause="outage"),
    )
    assert await store.rows("SELECT first_order_id, order_id, stop_price, flags, until, status FROM orders") == [
        ("a", "b", None, "all_or_none,hidden", DAY, "cancelled")
    ]
    assert await store.rows("SELECT event, login, cause FROM order_events ORDER BY seq") == [
        ("accepted", "DESK", None),
        ("amended", "OTHER", None),
        ("triggered", "DESK", None),
        ("changed", "DESK", "repriced"),
        ("cancelled", "DESK", "outage"),
    ]


@pytest.mark.rule("Q6", "M6", "P2")
async def test_a_withdrawal_reopens_an_order_a_bust_does_not_and_neither_counts_for_the_day(store):
    factory = EventFactory()
    first, second, *others = (factory.filled_order(price) for price in ("60", "40", "51", "53", "52"))
    await store.put(*first, *second, *(event for events in others for event in events))

    def as_entered(events):
        return events[3].trade.model_copy(update={"buyer": Party(participant="BANK", order=events[0].order)})

    await store.put(
        factory.event(e.TradeCancelled, trade=as_entered(first), status="withdrawn", ground="market_moved"),
        factory.event(e.TradeCancelled, trade=as_entered(second), status="busted", ground="mistrade"),
    )
    assert await store.rows("SELECT status FROM orders ORDER BY entered_at LIMIT 2") == [("open",), ("filled",)]
    assert await store.rows("SELECT status, ground, cancelled_at FROM trades ORDER BY seq LIMIT 2") == [
        ("withdrawn", "market_moved", moment(21)),
        ("busted", "mistrade", moment(22)),
    ]
    assert await store.rows("TABLE day_statistics") == [(SAP, DAY, "EUR", 51, 53, 51, 52, 30, 1560, 3)]


async def test_users_text_and_odd_numbers_arrive_unchanged(store):
    factory = EventFactory()
    texts = ["None", "\\N", "\\.", "a\\tb\\", "'); DROP TABLE orders; --", "Müller 株 😀", "a\tb\r\nc", '"', "\\u0000"]
    await store.put(*(factory.accepted(order_id=t, account=t, participant=t, qty=D("1E-17")) for t in texts))
    assert await store.rows("SELECT order_id, account, participant, qty FROM orders ORDER BY entered_at") == [
        (text, text, text, D("1E-17")) for text in texts
    ]
    await store.put(Alert(finding_id="x", at=1, kind="k", text="a\0b", evidence={"texts": [*texts, "\0"]}))
    [(text, details)] = await store.rows("SELECT text, details FROM findings")
    assert (text, json.loads(details)["evidence"]) == ("a\ufffdb", {"texts": [*texts, "\ufffd"]})


@pytest.mark.rule("S8")
async def test_rejections_are_on_record_and_a_repeated_refusal_counts_once(store):
    who = {"participant": "BANK", "login": "DESK", "text": "no"}
    order = NewOrder(request_id="r", order_id="o", isin="nothing\\", side="sell", qty="5", limit="7")
    refusal = Refusal(refusal_id="1", at=9, reason="throttled", request=order, **who)
    cancel = CancelOrder(request_id="c", order_id="gone")
    await store.put(
        EventFactory().event(e.RequestRejected, request=cancel, reason="unknown_order", **who), refusal, refusal
    )
    await store.put(refusal, Refusal(refusal_id="2", at=10, reason="bad_message", **who))
    assert await store.rows(
        "SELECT cause, isin, order_id, side, qty, limit_price, request ->> 'type' FROM order_events ORDER BY at"
    ) == [
        ("throttled", "nothing\\", "o", "sell", 5, 7, "new_order"),
        ("bad_message", None, None, None, None, None, None),
        ("unknown_order", SAP, "gone", None, None, None, "cancel_order"),
    ]


@pytest.mark.rule("S5")
async def test_quotes_and_feed_are_on_record_with_the_reference_of_their_moment(store):
    factory = EventFactory()

    def reference(update):
        return factory.event(e.ReferenceUpdated, update=update)

    await store.put(
        factory.event(e.InstrumentListed, instrument=Instrument(isin=SAP, class_="dax")),
        factory.event(e.FeedUpdated, maker="MM", bid="1"),
        reference(ExchangeRates(rates={"USD": "1.25"})),
        reference(ReferenceQuote(isin=SAP, bids=[("62", "5")], asks=[("63", "5")], currency="USD")),
        factory.event(e.FeedUpdated, maker="MM", bid="2"),
        *factory.filled_order(),
        reference(ExchangeRates(rates={"USD": "1.5"})),
        reference(ReferenceQuote(isin=SAP, bids=[("49", "5")])),
        factory.event(e.FeedUpdated, maker="MM", bid="3"),
    )
    assert await store.rows("SELECT bid, reference_bid, reference_ask, formula FROM feed_record ORDER BY seq") == [
        (1, None, None, None),
        (2, 62, 63, "EUR = USD / 1.25"),
        (3, 49, None, None),
    ]
    assert await store.rows("SELECT reference_ask, reference_rate FROM quote_record") == [(63, D("1.25"))]


async def test_a_later_finding_action_or_listing_replaces_the_earlier(store):
    factory = EventFactory()
    for answered, outcome, name in (1, "sent", "Old"), (2, "done", "New"):
        await store.put(
            Duty(finding_id="d", at=1, maker="MM", month="2026-03", owed=2, answered=answered, required=95),
            Declaration(finding_id="w", at=2, declaration_id="w", ground="waiver", start=1),
            ActionRecorded(command_id="c", at=1, by="ann", why="news", action="halt", details={}, outcome=outcome),
            factory.event(e.InstrumentListed, instrument=Instrument(isin=SAP, class_="dax", name=name)),
        )
    assert await store.rows("SELECT type, kind, participant, details ->> 'answered' FROM findings ORDER BY at") == [
        ("duty", None, "MM", "2"),
        ("declaration", "waiver", None, None),
    ]
    assert await store.rows("SELECT operator, why, action, outcome FROM actions") == [("ann", "news", "halt", "done")]
    assert await store.rows("SELECT name, instrument_class, lot FROM instruments") == [("New", "dax", 1)]


async def test_phases_cases_and_all_other_events(store):
    factory = EventFactory()
    case = MistradeCase(trade_code="T", requester="BANK", request_id="r", result="granted", price=9, qty=2, reference=5)
    await store.put(
        factory.event(e.PhaseChanged, phase="interrupted", cause="volatility", day=DAY, until=factory.now + 9),
        factory.event(e.MistradeDecided, case=case),
        factory.event(e.PriceAnnounced, signs="++"),
        factory.event(e.ReferenceUpdated, update=ReferenceState(isin=SAP, state="halted")),
        TierChanged(at=factory.now + 1, gateway="main", tier=2),
    )
    assert await store.rows("SELECT phase, cause, until FROM phases") == [("interrupted", "volatility", moment(9))]
    assert await store.rows("SELECT result, price, qty, reference FROM mistrade_cases") == [("granted", 9, 2, 5)]
    assert await store.rows("SELECT type, isin FROM other_events ORDER BY at") == [
        ("price_announced", SAP),
        ("reference_state", SAP),
        ("tier_changed", None),
    ]


async def test_a_transaction_of_many_chunks_holds_each_row_once(store):
    events = EventFactory()
    filled = [event for _ in range(CHUNK_ROWS + 1) for event in events.filled_order()]
    await store.put(*filled, events.accepted())
    assert await store.rows("SELECT status, count(*) FROM orders GROUP BY 1 ORDER BY 1") == [
        ("filled", CHUNK_ROWS + 1),
        ("open", 1),
    ]
    assert await store.rows("SELECT outcome, count(*) FROM quotes GROUP BY 1") == [("traded", CHUNK_ROWS + 1)]
    assert await store.rows("SELECT count(*) FROM order_events") == [(2 * CHUNK_ROWS + 3,)]


def test_a_row_follows_the_declared_columns():
    columns = Column("note", Text), Column("at", Time, nullable=False), Column("spare", Text)
    row = rows.row_type(Table("notes", MetaData(), *columns))
    assert lines([row(at=1, note="a\tb")]) == b"a\\tb\t1970-01-01T00:00:00.000001Z\tNone\n"
    with pytest.raises(TypeError, match="'at'"):
        row(note="a")
    with pytest.raises(TypeError, match="'nota'"):
        row(at=1, nota="a")
