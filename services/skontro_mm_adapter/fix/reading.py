"""Reads a market maker's FIX messages other than quotes. A bad one raises `RefusalError` or `ValidationError`."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any, get_args

from pydantic import ValidationError

from skontro_connectivity.fix.instruments import UnknownInstrument, isin_in, names_instrument
from skontro_fix import Fields, Message, Tag, parse_timestamp
from skontro_mm_adapter.fix.checks import check_instrument, check_offered, check_terms, check_trade_date
from skontro_mm_adapter.fix.fields import REFERENCE_PRICE
from skontro_mm_adapter.inbound import RefusalError
from skontro_records.codec import to_record
from skontro_records.structs.maker import AnyMakerMessage
from skontro_rules.reference_data import ReferenceData
from skontro_schemas import ids, maker
from skontro_schemas.base import MAX_DIGITS
from skontro_schemas.codec import describe
from skontro_schemas.requests import RequestMistrade
from skontro_schemas.terms import DeclarationGround, WithdrawalGround

CONTRA_FIRM = "17"
_WITHDRAWALS: dict[str, WithdrawalGround] = {"E": "market_moved", "C": "firm_size"}
_BUY, _SELL = "1", "2"
_SIDE_OF_FILL = {"B": _BUY, "S": _SELL}
_BEGIN, _END = "6", "7"
_AFTER_ISIN = 12


class MessageReader:
    def __init__(self, reference_data: ReferenceData, message: Message, retry_id: str) -> None:
        self._reference_data = reference_data
        self._message = message
        self._retry_id = retry_id

    def read(self) -> AnyMakerMessage:
        check_offered(self._message.type, self._message)
        return to_record(READERS[self._message.type](self), AnyMakerMessage)

    def decline(self) -> maker.AnyMakerMessage:
        asked = self._message[Tag.QUOTE_REQ_ID]
        if isin := ids.isin_of(asked):
            for entry in self._message.group(Tag.NO_RELATED_SYM):
                check_instrument(self._reference_data, entry, isin)
        if is_match(asked):
            return maker.AnswerStepIn(match_id=asked, accept=False)
        return maker.Decline(quote_id=asked, text=self._message.get(Tag.TEXT))

    def dispute(self) -> maker.AnyMakerMessage:
        message = self._message
        fill, reason = message[Tag.EXEC_ID], message[Tag.DK_REASON]
        named: dict[str, Any] = {"request_id": self._retry_id, "trade_code": fill.rstrip("BS")}
        if reason != "Z" and reason not in _WITHDRAWALS:
            raise RefusalError("no_ground", "DKReason (127) must be E (market moved), C (firm size) or Z (mistrade)")
        self._check_fill(fill, named["trade_code"])
        if reason == "Z":
            named["reference"] = message.get(REFERENCE_PRICE)
            return RequestMistrade(text=message.get(Tag.TEXT), **named)
        if Decimal(message.get(REFERENCE_PRICE, 0)):
            raise RefusalError("unsupported", "ReferencePrice (20004) belongs to a mistrade request, 127=Z")
        return maker.Withdraw(label=fill, ground=_WITHDRAWALS[reason], **named)

    def declaration(self) -> maker.AnyMakerMessage:
        message = self._message
        name, status = message[Tag.QUOTE_ID], message.get(Tag.QUOTE_STATUS)
        named: dict[str, Any] = {"request_id": self._retry_id, "label": name, "declaration_id": name}
        if status == _END:
            return maker.EndDeclaration(**named)
        if status != _BEGIN:
            raise RefusalError("unsupported", "QuoteStatus (297) must be 6 to begin a declaration, or 7 to end it")
        ground, _, text = message.get(Tag.TEXT, "").partition(":")
        if (ground := ground.strip()) not in get_args(DeclarationGround):
            raise RefusalError(
                "no_ground", f"Text (58) must begin with one of {', '.join(get_args(DeclarationGround))}"
            )
        until = message.get(Tag.EXPIRE_TIME)
        named |= {"ground": ground, "until": parse_timestamp(until) if until else None}
        isin = find_isin(self._reference_data, message) if names_instrument(message) else None
        return maker.Declare(isin=isin, text=text.strip() or None, **named)

    def direct_trade(self) -> maker.AnyMakerMessage:
        message, reference_data = self._message, self._reference_data
        sides = message.group(Tag.NO_SIDES)
        parties = [party for side in sides for party in side.group(Tag.NO_PARTY_IDS)]
        others = [party[Tag.PARTY_ID] for party in parties if party.get(Tag.PARTY_ROLE) == CONTRA_FIRM]
        if len(sides) != 1 or sides[0][Tag.SIDE] not in (_BUY, _SELL) or len(others) != 1:
            raise RefusalError("bad_message", "give your own side (54=1 or 2), with the participant in 448 and 452=17")
        terms: dict[str, Any] = {"qty": number(message[Tag.LAST_QTY]), "price": number(message[Tag.LAST_PX])}
        made_at = parse_timestamp(message[Tag.TRANSACT_TIME])
        trade = maker.ReportDirectTrade(
            request_id=self._retry_id,
            label=message[Tag.TRADE_REPORT_ID],
            isin=find_isin(reference_data, message),
            participant=others[0],
            side="sell" if sides[0][Tag.SIDE] == _BUY else "buy",
            made_at=made_at,
            **terms,
        )
        instrument = reference_data.instruments[trade.isin]
        check_trade_date(reference_data.rules, instrument, message, made_at)
        for fields in (message, sides[0]):
            check_terms(reference_data.rules, instrument, fields, made_at)
        return trade

    def _check_fill(self, fill: str, code: str) -> None:
        """ExecID (17) names the fill. No other field may name a different one."""
        message = self._message
        if isin := ids.isin_of(code):
            check_instrument(self._reference_data, message, isin)
            if ids.isin_of(message[Tag.ORDER_ID]) and message[Tag.ORDER_ID] != code:
                raise RefusalError("bad_message", "OrderID (37) and ExecID (17) name different trades")
            if (side := _SIDE_OF_FILL.get(fill[-1])) and message[Tag.SIDE] != side:
                raise RefusalError("bad_message", f"Side (54) of this fill is {side}")


def as_refusal(error: RefusalError | ValidationError) -> RefusalError:
    return error if isinstance(error, RefusalError) else RefusalError("bad_message", describe(error))


def find_isin(reference_data: ReferenceData, fields: Fields) -> str:
    try:
        return isin_in(reference_data, fields)
    except UnknownInstrument as error:
        raise RefusalError("unknown_instrument", str(error)) from None


def is_match(asked: str) -> bool:
    return asked.startswith("M", _AFTER_ISIN)


def number(text: str) -> str:
    """Without the zeros with which engines pad a long one."""
    return text if len(text) <= MAX_DIGITS else f"{Decimal(text).normalize():f}"


READERS: dict[str, Callable[[MessageReader], maker.AnyMakerMessage]] = {
    "AG": MessageReader.decline,
    "Q": MessageReader.dispute,
    "AI": MessageReader.declaration,
    "AE": MessageReader.direct_trade,
}
