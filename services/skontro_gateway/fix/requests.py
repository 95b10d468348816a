"""From a member's FIX message to a request. What cannot be said in a request is refused, never left out."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from pydantic import ValidationError

from skontro_fix import Fields, Message, parse_date
from skontro_gateway.core import Gateway, Refused
from skontro_gateway.fix import tags
from skontro_rules.directory import Directory
from skontro_runtime.fix.instruments import UnknownInstrument, isin_in, names_instrument
from skontro_schemas import requests
from skontro_schemas.codec import describe
from skontro_schemas.requests import AnyRequest
from skontro_schemas.terms import Side

_NOT_OFFERED = {
    110: "MinQty",
    126: "ExpireTime",
    152: "CashOrderQty",
    168: "EffectiveTime",
    210: "MaxShow",
    211: "PegOffsetValue",
    388: "DiscretionInst",
    389: "DiscretionOffsetValue",
    516: "OrderPercent",
    847: "TargetStrategy",
}
RARE_TAGS = frozenset({*_NOT_OFFERED, 15, 18, 99, 111, 386, 432, tags.STRIKE, tags.CONDITIONS})
#: By OrdType, whether it needs a Price (None: either way), and whether a StopPx.
_PRICES = {"1": (False, False), "2": (True, False), "3": (False, True), "4": (True, True), "K": (False, False)}
_PRICES_OF_PEG = (None, False)


def retry_id(login: str, message: Message) -> str:
    """It also carries all that an answer must know of the message, so that nothing has to be kept for it."""
    return f"{login}:{message.epoch}:{message.seq}:{message.type}"


def origin(login: str | None, request_id: str | None) -> tuple[str, str] | None:
    """MsgSeqNum and MsgType, if the request came by this login's FIX session."""
    parts = (request_id or "").split(":")
    if len(parts) == 4 and parts[0] == login and parts[2].isascii() and parts[2].isdigit() and parts[3] in _READERS:
        return parts[2], parts[3]
    return None


def find_isin(directory: Directory, fields: Fields) -> str:
    try:
        return isin_in(directory, fields)
    except UnknownInstrument as error:
        raise Refused("unknown_instrument", str(error)) from None


def is_request(message: Message) -> bool:
    return message.type in _READERS


def read_request(core: Gateway, participant: str, message: Message, request_id: str, now: int) -> AnyRequest:
    try:
        return _READERS[message.type](_Reading(core, participant, message, request_id, now))
    except ValidationError as error:
        raise Refused("bad_message", describe(error)) from None
    except (ValueError, ArithmeticError):  # valid as FIX, but beyond what a date or a number can hold
        raise Refused("bad_message", "a date or a number is out of range") from None


class _Reading:
    __slots__ = ("core", "id", "message", "now", "participant")

    def __init__(self, core: Gateway, participant: str, message: Message, request_id: str, now: int) -> None:
        self.core, self.participant, self.message, self.id, self.now = core, participant, message, request_id, now

    def new_order(self) -> AnyRequest:
        message = self.message
        if message.poss_resend and self.core.register.find(self.participant, message[11]):
            return requests.AskStatus(request_id=self.id, order_id=message[11])  # FIX 4.4, order state matrix F.1.b
        if message[40] == "D":
            return self._acceptance(message[11], message.get(44))
        isin = find_isin(self.core.directory, message)
        terms = self._terms()
        if not RARE_TAGS.isdisjoint(message) or message[40] in "KP" or message.get(59) in tags.AUCTION_VALIDITIES:
            terms |= self._conditions(isin)
        return requests.NewOrder(request_id=self.id, order_id=message[11], isin=isin, account=message.get(1), **terms)

    def amendment(self) -> AnyRequest:
        message = self.message
        terms = self._terms()
        _refuse_what_is_not_offered(message)
        found = self.core.register.standing(self.participant, message[41])
        if found and found[1].has_limit and found[1].status == "open" and message[40] in "13":
            raise Refused("unsupported", "an amendment cannot take an order's limit away; cancel it and enter another")
        if names_instrument(message) and (used := self.core.register.find(self.participant, message[41])):
            isin = find_isin(self.core.directory, message)
            if isin != used.isin:
                raise Refused("unknown_order", f"you have no order {message[41][:64]} in {isin}")
        if terms.get("tif") == "gtc":
            terms.pop("until", None)  # An engine that copies our report repeats the last date that we gave it.
        strike: Any = _number(message.get(tags.STRIKE))
        return requests.AmendOrder(
            request_id=self.id, order_id=message[41], new_order_id=message[11], strike=strike, **terms
        )

    def cancel(self) -> AnyRequest:
        return requests.CancelOrder(request_id=self.id, order_id=self.message[41], cancel_id=self.message[11])

    def status(self) -> AnyRequest:
        return requests.AskStatus(request_id=self.id, order_id=self.message[11], status_id=self.message.get(790))

    def mass_status(self) -> AnyRequest:
        return requests.AskAllStatus(request_id=self.id, status_id=self.message[584], **self._scope(585))

    def mass_cancel(self) -> AnyRequest:
        return requests.CancelAll(request_id=self.id, cancel_id=self.message[11], **self._scope(530))

    def quote_request(self) -> AnyRequest:
        entries = self.message.group(146)
        if len(entries) != 1:
            raise Refused("unsupported", "a QuoteRequest names exactly one instrument")
        isin, qty = find_isin(self.core.directory, entries[0]), _quantity(entries[0])
        if entries[0].get(54) != "8":
            return requests.RequestQuote(request_id=self.id, rfq_id=self.message[131], isin=isin, qty=qty)
        self._note(131)
        return requests.AnnounceCross(request_id=self.id, isin=isin, qty=qty)

    def quote_response(self) -> AnyRequest:
        message = self.message
        if message[694] != "1":
            raise Refused("unsupported", "QuoteRespType (694) must be 1; a quote that is not accepted lapses by itself")
        self._note(693)
        price = message.get(44) or message.get(133 if message.get(54) == "1" else 132)
        return self._acceptance(message.get(11) or message[693], price)

    def mistrade(self) -> AnyRequest:
        message = self.message
        reference: Any = _number(message.get(tags.REFERENCE_PRICE))
        code = message[17].rstrip("BS")
        return requests.RequestMistrade(request_id=self.id, trade_code=code, reference=reference, text=message.get(58))

    def _acceptance(self, order_id: str, price: str | None) -> AnyRequest:
        message = self.message
        if 117 not in message:
            raise Refused("unknown_quote", "name the quote in QuoteID (117)")
        _refuse_what_is_not_offered(message)
        if names_instrument(message):
            isin = find_isin(self.core.directory, message)
            if not message[117].startswith(isin):
                raise Refused("unknown_quote", f"you have no quote {message[117][:64]} for {isin}")
        numbers: dict[str, Any] = {
            "qty": _number(message.get(38)),
            "price": price and _price(price, None, "Price (44)"),
        }
        return requests.AcceptQuote(
            request_id=self.id,
            quote_id=message[117],
            side=_side(message),
            order_id=order_id,
            account=message.get(1),
            **numbers,
        )

    def _terms(self) -> dict[str, Any]:
        """What an order and its amendment have in common."""
        message = self.message
        kind, limit, stop = message[40], message.get(44), message.get(99)
        needs = _PRICES_OF_PEG if kind == "P" else _PRICES.get(kind)
        if needs is None:
            raise Refused("unsupported", f"OrdType (40) {kind} is not offered")
        terms: dict[str, Any] = {"side": _side(message), "qty": _quantity(message)}
        if limit is not None or needs[0]:
            terms["limit"] = _price(limit, needs[0], "Price (44)")
        if stop is not None or needs[1]:
            terms["stop"] = _price(stop, needs[1], "StopPx (99)")
        if (code := message.get(59)) is not None:
            if code not in tags.VALIDITIES and code not in tags.AUCTION_VALIDITIES:
                raise Refused("unsupported", f"TimeInForce (59) {code} is not offered")
            terms["tif"] = tags.VALIDITIES.get(code, "day")
        if 432 in message:
            terms["until"] = parse_date(message[432])
        return terms

    def _conditions(self, isin: str) -> dict[str, Any]:
        message = self.message
        _refuse_what_is_not_offered(message)
        if (currency := self.core.directory.instruments[isin].currency) != message.get(15, currency):
            raise Refused("bad_price", f"{isin} trades in {currency}")
        codes = message.get(18, "").split()
        if unknown := [code for code in codes if code not in tags.INSTRUCTIONS and code not in tags.PERSISTENCE]:
            raise Refused("unsupported", f"ExecInst (18) {unknown[0]} is not offered")
        if message[40] == "P" and "M" not in codes:
            raise Refused("unsupported", "the only peg is to the midpoint: ExecInst (18) M")
        if "H" in codes and "Q" in codes:
            raise Refused("unsupported", "ExecInst (18) H and Q contradict each other")
        peak = _number(message.get(111))
        hidden = peak is not None and not Decimal(peak)
        flags = [tags.INSTRUCTIONS[code] for code in codes if code in tags.INSTRUCTIONS]
        further = [*message.get(tags.CONDITIONS, "").split(), *["market_to_limit"] * (message[40] == "K")]
        return {
            "flags": tuple(dict.fromkeys([*flags, *further, *["hidden"] * hidden])),
            "persistent": next((tags.PERSISTENCE[code] for code in codes if code in tags.PERSISTENCE), None),
            "peak": None if hidden else peak,
            "strike": _number(message.get(tags.STRIKE)),
            "restriction": self._restriction(),
        }

    def _restriction(self) -> str | None:
        named = {entry.get(625) for entry in self.message.group(386)}
        named = (named | {tags.AUCTION_VALIDITIES.get(self.message.get(59, ""))}) - {None}
        if len(named) > 1:
            raise Refused("unsupported", "an order takes one restriction, by TimeInForce (59) or in 625")
        return next(iter(named), None)

    def _scope(self, tag: int) -> dict[str, Any]:
        message = self.message
        if message[tag] not in ("1", "7"):
            raise Refused("unsupported", f"tag {tag} must be 7 for all orders, or 1 for those of one instrument")
        isin = find_isin(self.core.directory, message) if message[tag] == "1" else None
        return {"isin": isin, "side": _side(message) if 54 in message else None}

    def _note(self, tag: int) -> None:
        if len(self.message[tag]) > 64:
            raise Refused("bad_message", f"tag {tag}: an id has at most 64 characters")
        self.core.register.note(self.participant, self.id, self.message[tag], self.now)


def _refuse_what_is_not_offered(message: Message) -> None:
    for tag, name in _NOT_OFFERED.items():
        if tag in message:
            raise Refused("unsupported", f"{name} ({tag}) is not offered")


def _side(fields: Fields) -> Side:
    if (side := tags.SIDES.get(fields.get(54, ""))) is None:
        raise Refused("unsupported", "Side (54) must be 1 (buy) or 2 (sell)")
    return side


def _number(text: str | None) -> Any:
    """Without the zeros that some engines pad a number with, if they would take it past 18 digits."""
    return text if text is None or len(text) <= 18 else Decimal(text).normalize()


def _quantity(fields: Fields) -> Any:
    if 38 not in fields:
        raise Refused("unsupported" if 152 in fields else "bad_quantity", "give the quantity in OrderQty (38)")
    return _number(fields[38])


def _price(text: str | None, needed: bool | None, name: str) -> Any:
    if text is None:
        raise Refused("bad_price", f"this OrdType (40) needs a {name}")
    if not needed and not Decimal(text):  # Some engines fill unused prices with zero.
        return None
    if needed is False:
        raise Refused("bad_price", f"this OrdType (40) takes no {name}")
    return _number(text)


_READERS: dict[str, Callable[[_Reading], AnyRequest]] = {
    "D": _Reading.new_order,
    "G": _Reading.amendment,
    "F": _Reading.cancel,
    "H": _Reading.status,
    "AF": _Reading.mass_status,
    "q": _Reading.mass_cancel,
    "R": _Reading.quote_request,
    "AJ": _Reading.quote_response,
    "Q": _Reading.mistrade,
}
