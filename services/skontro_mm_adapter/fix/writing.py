"""What a market maker is told, as FIX messages that the stock dictionary accepts."""

from skontro_connectivity.fix.instruments import NO_SYMBOL
from skontro_fix import BusinessReason, Message, Tag, Value, encode_fields, format_timestamp
from skontro_records.structs import maker
from skontro_records.structs.maker_connection import Declared, MakerReport, QuoteWanted, Refused, StepInOffer
from skontro_records.structs.reports import MistradeReport, RequestTaken, TradeReport
from skontro_records.structs.requests import RequestMistrade
from skontro_schemas.terms import Reason

Out = tuple[str, str]
"""A message's type and body."""
Pairs = list[tuple[int, Value]]

ACCEPTED, REJECTED, _OTHER = 0, 5, 99
_TRADEABLE, _COUNTER = 1, 3
_QUOTE_REJECTS: dict[Reason, int] = {
    "unknown_instrument": 1,
    "market_closed": 2,
    "halted": 2,
    "limit_exceeded": 3,
    "too_late": 4,
    "unknown_quote": 5,
    "duplicate_id": 6,
    "bad_price": 8,
    "not_allowed": 9,
    "excluded": 9,
}
_TRADE_REJECTS: dict[Reason, int] = {"unknown_instrument": 2, "not_allowed": 3, "excluded": 3}
_BUSINESS_REJECTS: dict[Reason, BusinessReason] = {
    "unknown_trade": BusinessReason.UNKNOWN_ID,
    "unavailable": BusinessReason.APPLICATION_NOT_AVAILABLE,
    "not_allowed": BusinessReason.NOT_AUTHORIZED,
    "excluded": BusinessReason.NOT_AUTHORIZED,
}


def question(asked: QuoteWanted | StepInOffer) -> Out:
    instrument, expiry = instrument_fields(asked.isin), (Tag.EXPIRE_TIME, format_timestamp(asked.answer_by))
    if isinstance(asked, QuoteWanted):
        entry: Pairs = [*instrument, (Tag.QUOTE_TYPE, _TRADEABLE), (Tag.ORDER_QTY, asked.qty), expiry]
        return "R", encode_fields(
            [
                (Tag.QUOTE_REQ_ID, asked.quote_id),
                (Tag.NO_RELATED_SYM, 1),
                *entry,
                (Tag.TEXT, "call" if asked.call else None),
            ]
        )
    fields: Pairs = [(Tag.QUOTE_REQ_ID, asked.match_id), (Tag.NO_RELATED_SYM, len(asked.pairs))]
    for pair in asked.pairs:
        fields += [*instrument, (Tag.QUOTE_TYPE, _COUNTER), (Tag.ORDER_QTY, pair.qty), expiry, (Tag.PRICE, pair.price)]
    return "R", encode_fields([*fields, (Tag.TEXT, "step_in")])


def report(told: MakerReport) -> Out:
    match told:
        case TradeReport():
            return "8", _execution(told)
        case Refused():
            return refusal(told)
        case Declared():
            text = "declared" if isinstance(told.message, maker.Declare) else "ended"
            return "b", encode_fields(
                [(Tag.QUOTE_ID, told.message.declaration_id), (Tag.QUOTE_STATUS, ACCEPTED), (Tag.TEXT, text)]
            )
        case RequestTaken():
            return _mistrade_news(f"mistrade: {told.trade_code} requested")
        case MistradeReport(case=case):
            sums = {"reference": case.reference, "deviation": case.deviation}
            lines = [f"{name} {value:f}" for name, value in sums.items() if value is not None]
            return _mistrade_news(f"mistrade: {case.trade_code} {case.result}", *lines, *filter(None, [case.text]))


def quote_reject_code(reason: Reason) -> int:
    return _QUOTE_REJECTS.get(reason, _OTHER)


def refusal(refused: Refused, asked: Message | None = None) -> Out:
    """The answer that fits the refused message's type. `asked` supplies the ids if the message could not be read."""
    said, reason, text = refused.message, refused.reason, f"{refused.reason}: {refused.text}"
    fields: dict[int, str] = asked or {}
    label, isin = getattr(said, "label", None), getattr(said, "isin", None)
    if isinstance(said, maker.Withdraw | RequestMistrade) or fields.get(Tag.MSG_TYPE) == "Q":
        about = label or getattr(said, "trade_code", None) or fields[Tag.EXEC_ID]
        code = _BUSINESS_REJECTS.get(reason, BusinessReason.OTHER)
        return "j", encode_fields(
            [
                (Tag.REF_SEQ_NUM, fields.get(Tag.MSG_SEQ_NUM)),
                (Tag.REF_MSG_TYPE, "Q"),
                (Tag.BUSINESS_REJECT_REF_ID, about),
                (Tag.BUSINESS_REJECT_REASON, code),
                (Tag.TEXT, text),
            ]
        )
    if isinstance(said, maker.ReportDirectTrade) or fields.get(Tag.MSG_TYPE) == "AE":
        head: Pairs = [
            (Tag.TRADE_REPORT_ID, label or fields.get(Tag.TRADE_REPORT_ID, "NONE")),
            (Tag.EXEC_TYPE, "8"),
            (Tag.TRD_RPT_STATUS, 1),
        ]
        return "AR", encode_fields(
            [
                *head,
                (Tag.TRADE_REPORT_REJECT_REASON, _TRADE_REJECTS.get(reason, _OTHER)),
                *instrument_fields(isin),
                (Tag.TEXT, text),
            ]
        )
    answered = getattr(said, "quote_id", None) or getattr(said, "match_id", None) or fields.get(Tag.QUOTE_REQ_ID)
    head = [
        (Tag.QUOTE_REQ_ID, answered),
        (Tag.QUOTE_ID, label or getattr(said, "declaration_id", None) or fields.get(Tag.QUOTE_ID)),
    ]
    # The log keeps no ids of a set or an entry, and a number in their place could be that of another entry.
    unnamed: Pairs = [
        (Tag.NO_QUOTE_SETS, 1),
        (Tag.QUOTE_SET_ID, "NONE"),
        (Tag.TOT_NO_QUOTE_ENTRIES, 1),
        (Tag.NO_QUOTE_ENTRIES, 1),
        (Tag.QUOTE_ENTRY_ID, "NONE"),
    ]
    entry = [*unnamed, *instrument_fields(isin)] if isin else []
    return "b", encode_fields(
        [
            *head,
            (Tag.QUOTE_STATUS, REJECTED),
            (Tag.QUOTE_REJECT_REASON, quote_reject_code(reason)),
            (Tag.TEXT, text),
            *entry,
        ]
    )


def _execution(trade: TradeReport) -> str:
    fill, done = trade.code + ("B" if trade.side == "buy" else "S"), trade.status == "done"
    kind: Pairs = (
        [(Tag.EXEC_ID, fill), (Tag.EXEC_TYPE, "F"), (Tag.ORD_STATUS, 2)]
        if done
        else [(Tag.EXEC_ID, fill + "X"), (Tag.EXEC_REF_ID, fill), (Tag.EXEC_TYPE, "H"), (Tag.ORD_STATUS, 4)]
    )
    fields: Pairs = [
        (Tag.ORDER_ID, trade.code),
        (Tag.SECONDARY_EXEC_ID, trade.code),
        (Tag.CL_ORD_ID, trade.quote_id),
        *kind,
        *instrument_fields(trade.isin),
        (Tag.SIDE, 1 if trade.side == "buy" else 2),
        (Tag.ORDER_QTY, trade.qty),
        (Tag.CURRENCY, trade.currency),
        (Tag.LAST_QTY, trade.qty),
        (Tag.LAST_PX, trade.price),
        (Tag.LEAVES_QTY, 0),
        (Tag.CUM_QTY, trade.qty if done else 0),
        (Tag.AVG_PX, trade.price if done else 0),
        (Tag.TRADE_DATE, trade.trade_date),
        (Tag.TRANSACT_TIME, format_timestamp(trade.at)),
        (Tag.TEXT, trade.kind if done else f"{trade.status}: {trade.ground}"),
    ]
    return encode_fields(fields)


def _mistrade_news(*lines: str) -> Out:
    return "B", encode_fields(
        [(Tag.HEADLINE, "mistrade"), (Tag.NO_LINES_OF_TEXT, len(lines)), *((Tag.TEXT, line) for line in lines)]
    )


def instrument_fields(isin: str | None) -> Pairs:
    if not isin:
        return [(Tag.SYMBOL, NO_SYMBOL)]
    return [(Tag.SYMBOL, isin), (Tag.SECURITY_ID, isin), (Tag.SECURITY_ID_SOURCE, 4)]
