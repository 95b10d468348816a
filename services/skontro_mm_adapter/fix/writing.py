"""What a market maker is told, as FIX messages that the stock dictionary accepts."""

from skontro_connectivity.fix.instruments import NO_SYMBOL
from skontro_fix import BusinessReason, Message, Value, encode_fields, format_timestamp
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
    instrument, expiry = instrument_fields(asked.isin), (126, format_timestamp(asked.answer_by))
    if isinstance(asked, QuoteWanted):
        entry: Pairs = [*instrument, (537, _TRADEABLE), (38, asked.qty), expiry]
        return "R", encode_fields([(131, asked.quote_id), (146, 1), *entry, (58, "call" if asked.call else None)])
    fields: Pairs = [(131, asked.match_id), (146, len(asked.pairs))]
    for pair in asked.pairs:
        fields += [*instrument, (537, _COUNTER), (38, pair.qty), expiry, (44, pair.price)]
    return "R", encode_fields([*fields, (58, "step_in")])


def report(told: MakerReport) -> Out:
    match told:
        case TradeReport():
            return "8", _execution(told)
        case Refused():
            return refusal(told)
        case Declared():
            text = "declared" if isinstance(told.message, maker.Declare) else "ended"
            return "b", encode_fields([(117, told.message.declaration_id), (297, ACCEPTED), (58, text)])
        case RequestTaken():
            return _mistrade_news(f"mistrade: {told.trade_code} requested")
        case MistradeReport(case=case):
            sums = {"reference": case.reference, "deviation": case.deviation}
            lines = [f"{name} {value:f}" for name, value in sums.items() if value is not None]
            return _mistrade_news(f"mistrade: {case.trade_code} {case.result}", *lines, *filter(None, [case.text]))


def quote_reject_code(reason: Reason) -> int:
    return _QUOTE_REJECTS.get(reason, _OTHER)


def refusal(refused: Refused, asked: Message | None = None) -> Out:
    """`asked` is the FIX message, where that could not be read."""
    said, reason, text = refused.message, refused.reason, f"{refused.reason}: {refused.text}"
    fields: dict[int, str] = asked or {}
    label, isin = getattr(said, "label", None), getattr(said, "isin", None)
    if isinstance(said, maker.Withdraw | RequestMistrade) or fields.get(35) == "Q":
        about = label or getattr(said, "trade_code", None) or fields[17]
        code = _BUSINESS_REJECTS.get(reason, BusinessReason.OTHER)
        return "j", encode_fields([(45, fields.get(34)), (372, "Q"), (379, about), (380, code), (58, text)])
    if isinstance(said, maker.ReportDirectTrade) or fields.get(35) == "AE":
        head: Pairs = [(571, label or fields.get(571, "NONE")), (150, "8"), (939, 1)]
        return "AR", encode_fields(
            [*head, (751, _TRADE_REJECTS.get(reason, _OTHER)), *instrument_fields(isin), (58, text)]
        )
    answered = getattr(said, "quote_id", None) or getattr(said, "match_id", None) or fields.get(131)
    head = [(131, answered), (117, label or getattr(said, "declaration_id", None) or fields.get(117))]
    # The log keeps no ids of a set or an entry, and a number in their place could be that of another entry.
    unnamed: Pairs = [(296, 1), (302, "NONE"), (304, 1), (295, 1), (299, "NONE")]
    entry = [*unnamed, *instrument_fields(isin)] if isin else []
    return "b", encode_fields([*head, (297, REJECTED), (300, quote_reject_code(reason)), (58, text), *entry])


def _execution(trade: TradeReport) -> str:
    fill, done = trade.code + ("B" if trade.side == "buy" else "S"), trade.status == "done"
    kind: Pairs = [(17, fill), (150, "F"), (39, 2)] if done else [(17, fill + "X"), (19, fill), (150, "H"), (39, 4)]
    fields: Pairs = [(37, trade.code), (527, trade.code), (11, trade.quote_id), *kind, *instrument_fields(trade.isin)]
    fields += [(54, 1 if trade.side == "buy" else 2), (38, trade.qty), (15, trade.currency)]
    fields += [(32, trade.qty), (31, trade.price), (151, 0), (14, trade.qty if done else 0)]
    fields += [(6, trade.price if done else 0), (75, trade.trade_date), (60, format_timestamp(trade.at))]
    return encode_fields([*fields, (58, trade.kind if done else f"{trade.status}: {trade.ground}")])


def _mistrade_news(*lines: str) -> Out:
    return "B", encode_fields([(148, "mistrade"), (33, len(lines)), *((58, line) for line in lines)])


def instrument_fields(isin: str | None) -> Pairs:
    return [(55, isin), (48, isin), (22, 4)] if isin else [(55, NO_SYMBOL)]
