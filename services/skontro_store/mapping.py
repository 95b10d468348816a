"""Which field of a message goes into which column: whole rows, and the parts that several rows share."""

from typing import Any

from skontro_records.structs import events as e
from skontro_records.structs.findings import Alert, Declaration, Duty
from skontro_records.structs.records import ActionRecorded, Refusal
from skontro_records.structs.reference import ReferenceQuote
from skontro_records.structs.trading import OrderState
from skontro_store import rows
from skontro_store.rows import Row

Columns = dict[str, Any]
"""Part of a row, by column name."""
_REQUEST_FIELDS = ("order_id", "side", "qty", "tif", "until", "account", "persistent", "peak", "strike", "restriction")


def origin(event: e.Event) -> Columns:
    return {"partition": event.partition, "seq": event.seq, "at": event.at}


def prices(event: e.PriceEvent) -> Columns:
    return {"bid": event.bid, "ask": event.ask, "bid_size": event.bid_size, "ask_size": event.ask_size}


def order_entry(event: e.OrderAccepted) -> Columns:
    order = event.order
    return {
        "entered_at": event.at,
        "first_order_id": order.order_id,
        "isin": event.isin,
        "participant": order.participant,
        "login": order.login,
    }


def order_state(order: OrderState) -> Columns:
    """The columns that `orders` and `order_events` share."""
    return {
        "order_id": order.order_id,
        "side": order.side,
        "qty": order.qty,
        "filled": order.filled,
        "status": order.status,
        "tif": order.tif,
        "priority": order.priority,
        "average_price": order.average_price,
        "limit_price": order.limit,
        "stop_price": order.stop,
        "until": order.until,
        "account": order.account,
        "persistent": order.persistent,
        "flags": ",".join(order.flags) or None,
        "peak": order.peak,
        "strike": order.strike,
        "restriction": order.restriction,
    }


def rejection(record: e.RequestRejected | Refusal, order: OrderState | None) -> Columns:
    request = record.request
    return {
        "at": record.at,
        "event": "rejected",
        "order_number": order and order.order_number,
        "isin": record.isin or getattr(request, "isin", None),
        "participant": record.participant,
        "login": record.login,
        "request_id": request and request.request_id,
        "cause": record.reason,
        "text": record.text,
        "request": request,
        **(order_state(order) if order else _requested_state(request)),
    }


def _requested_state(request: object) -> Columns:
    """As much of an order's columns as a rejected request gives (S8)."""
    return {
        **{name: getattr(request, name, None) for name in _REQUEST_FIELDS},
        "limit_price": getattr(request, "limit", None),
        "stop_price": getattr(request, "stop", None),
        "flags": ",".join(getattr(request, "flags", ())) or None,
    }


def quote_request(event: e.QuoteRequested) -> Columns:
    return {
        "partition": event.partition,
        "seq": event.seq,
        "requested_at": event.at,
        "isin": event.isin,
        "maker": event.maker,
        "qty": event.qty,
        "participant": event.participant,
        "login": event.login,
        "rfq_id": event.rfq_id,
        "order_number": event.order_number,
    }


def quote_answer(event: e.QuoteGiven) -> Columns:
    return {
        "outcome": "quoted",
        "answered_at": event.at,
        "answer_seq": event.seq,
        "valid_until": event.valid_until,
        "out_of_order": event.out_of_order,
        **prices(event),
    }


def trade(event: e.TradeMade) -> Row:
    made = event.trade
    buyer, seller = made.buyer, made.seller
    return rows.Trade(
        code=made.code,
        partition=event.partition,
        seq=event.seq,
        made_at=made.made_at,
        trade_date=made.trade_date,
        isin=made.isin,
        kind=made.kind,
        qty=made.qty,
        price=made.price,
        currency=made.currency,
        quoted=made.quoted,
        buyer=buyer.participant,
        seller=seller.participant,
        buy_order=buyer.order and buyer.order.order_number,
        sell_order=seller.order and seller.order.order_number,
        buyer_account=buyer.account,
        seller_account=seller.account,
        quote_id=made.quote_id,
        note=made.note,
        corrects=made.corrects,
        status="done",
    )


def reference_quote(event: e.ReferenceUpdated, quote: ReferenceQuote) -> Row:
    (bid, bid_size), (ask, ask_size) = (side[0] if side else (None, None) for side in (quote.bids, quote.asks))
    best = {"bid": bid, "ask": ask, "bid_size": bid_size, "ask_size": ask_size}
    depth = {"bids": quote.bids, "asks": quote.asks}
    return rows.ReferenceQuote(**origin(event), **_fields(quote, "isin", "currency", "indicative"), **best, depth=depth)


def instrument(event: e.InstrumentListed) -> Row:
    listed = event.instrument
    terms = _fields(listed, "isin", "wkn", "ticker", "name", "currency", "quoted", "lot", "maker")
    return rows.Instrument(**terms, instrument_class=listed.class_, updated_at=event.at, details=listed)


def phase(event: e.PhaseChanged) -> Row:
    return rows.Phase(**origin(event), **_fields(event, "isin", "phase", "cause", "day", "stage", "until"))


def mistrade_case(event: e.MistradeDecided) -> Row:
    decision = _fields(event.case, "trade_code", "requester", "result", "decided_by", "text")
    sums = _fields(event.case, "price", "qty", "reference", "deviation", "deviation_value")
    return rows.MistradeCase(**origin(event), isin=event.isin, **decision, **sums, details=event.case)


def finding(found: Alert | Duty | Declaration) -> Row:
    match found:
        case Alert():
            about = _fields(found, "kind", "participant", "isin", "text")
        case Duty():
            about = {"participant": found.maker}
        case Declaration():
            about = {"kind": found.ground, "participant": found.maker, "isin": found.isin, "text": found.text}
    return rows.Finding(finding_id=found.finding_id, at=found.at, type=found.type, **about, details=found)


def action(record: ActionRecorded) -> Row:
    same = _fields(record, "command_id", "at", "why", "action", "details", "outcome", "text")
    return rows.Action(**same, operator=record.by)


def _fields(source: object, *names: str) -> Columns:
    """The fields that have their column's name."""
    return {name: getattr(source, name) for name in names}
