"""From a participant's FIX message to a request. What cannot be said in a request is refused, never left out."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from pydantic import ValidationError

from skontro_connectivity.fix.instruments import names_instrument
from skontro_fix import Message, Tag
from skontro_gateway.core import Gateway, Refused
from skontro_gateway.fix import order_terms, tags
from skontro_gateway.fix.busts import busted_qty
from skontro_gateway.fix.fields import check_fields
from skontro_gateway.fix.instrument_terms import check_settles_once, check_terms, find_isin, names_another
from skontro_gateway.fix.order_terms import number, price, quantity, side
from skontro_records.codec import to_record
from skontro_records.structs.requests import AnyRequest
from skontro_schemas import ids, requests
from skontro_schemas.codec import describe


def retry_id(login: str, message: Message) -> str:
    """It also carries all that an answer must know of the message, so that nothing has to be kept for it."""
    return f"{login}:{message.epoch}:{message.seq}:{message.type}"


def origin(login: str | None, request_id: str | None) -> tuple[str, str] | None:
    """MsgSeqNum and MsgType, if the request came by this login's FIX session."""
    parts = (request_id or "").split(":")
    if len(parts) == 4 and parts[0] == login and parts[2].isascii() and parts[2].isdigit() and parts[3] in _READERS:
        return parts[2], parts[3]
    return None


def is_request(message: Message) -> bool:
    return message.type in _READERS


def read_request(core: Gateway, participant: str, message: Message, request_id: str, now: int) -> AnyRequest:
    try:
        if message.poss_resend and message.type == "D" and core.tracker.find(participant, message[Tag.CL_ORD_ID]):
            # FIX 4.4, order state matrix F.1.b
            return to_record(requests.AskStatus(request_id=request_id, order_id=message[Tag.CL_ORD_ID]), AnyRequest)
        check_fields(message)
        return to_record(
            _READERS[message.type](_RequestReader(core, participant, message, request_id, now)), AnyRequest
        )
    except ValidationError as error:
        raise Refused("bad_message", describe(error)) from None
    except (ValueError, ArithmeticError):  # valid as FIX, but beyond what a date or a number can hold
        raise Refused("bad_message", "a date or a number is out of range") from None


class _RequestReader:
    __slots__ = ("core", "id", "message", "now", "participant")

    def __init__(self, core: Gateway, participant: str, message: Message, request_id: str, now: int) -> None:
        self.core, self.participant, self.message, self.id, self.now = core, participant, message, request_id, now

    def new_order(self) -> requests.Request:
        message, reference_data = self.message, self.core.reference_data
        if message[Tag.ORD_TYPE] == "D":
            order_terms.check_acceptance(message)
            return self._acceptance(message[Tag.CL_ORD_ID], message.get(Tag.PRICE))
        if Tag.QUOTE_ID in message:
            raise Refused("unsupported", "QuoteID (117) accepts a quote, which takes OrdType (40) D")
        isin = find_isin(reference_data, message)
        terms = order_terms.basic_terms(message) | order_terms.conditions(message)
        check_terms(reference_data, message, isin, self.now)
        if Tag.SETTL_DATE in message:
            check_settles_once(reference_data, isin, terms.get("tif"), terms.get("until"), self.now)
        return requests.NewOrder(
            request_id=self.id, order_id=message[Tag.CL_ORD_ID], isin=isin, account=message.get(Tag.ACCOUNT), **terms
        )

    def amendment(self) -> requests.Request:
        message, reference_data, order_id = self.message, self.core.reference_data, self.message[Tag.ORIG_CL_ORD_ID]
        terms = order_terms.basic_terms(message)
        if used := self.core.tracker.find(self.participant, order_id):
            if names_instrument(message) and (isin := find_isin(reference_data, message)) != used.isin:
                raise Refused("unknown_order", f"you have no order {order_id[:64]} in {isin}")
            check_terms(reference_data, message, used.isin, self.now)
            if Tag.SETTL_DATE in message:
                found = self.core.tracker.order(self.participant, order_id)
                kept = {"tif": state.tif, "until": state.until} if found and (state := found[1].state) else {}
                validity: dict[str, Any] = kept | terms
                check_settles_once(
                    reference_data, used.isin or "", validity.get("tif"), validity.get("until"), self.now
                )
        if terms.get("tif") == "gtc":
            terms.pop("until", None)  # An engine that copies our report repeats the last date that we gave it.
        if (busted := busted_qty(self.core.tracker, self.participant, order_id)) and Decimal(terms["qty"]) >= 0:
            terms["qty"] = Decimal(terms["qty"]) + busted
        return requests.AmendOrder(
            request_id=self.id,
            order_id=order_id,
            new_order_id=message[Tag.CL_ORD_ID],
            strike=number(message.get(tags.STRIKE)),
            replacement=order_terms.replacement(message),
            **terms,
        )

    def cancel(self) -> requests.Request:
        message, order_id = self.message, self.message[Tag.ORIG_CL_ORD_ID]
        used = self.core.tracker.find(self.participant, order_id)
        if used and names_another(self.core.reference_data, message, used.isin):
            raise Refused("unknown_order", f"you have no order {order_id[:64]} in that instrument")
        stated_side = tags.SIDES.get(message[Tag.SIDE])
        return requests.CancelOrder(
            request_id=self.id, order_id=order_id, cancel_id=message[Tag.CL_ORD_ID], side=stated_side
        )

    def status(self) -> requests.Request:
        order_id, status_id = self.message[Tag.CL_ORD_ID], self.message.get(Tag.ORD_STATUS_REQ_ID)
        return requests.AskStatus(request_id=self.id, order_id=order_id, status_id=status_id)

    def mass_status(self) -> requests.Request:
        scope = self._scope(Tag.MASS_STATUS_REQ_TYPE)
        return requests.AskAllStatus(request_id=self.id, status_id=self.message[Tag.MASS_STATUS_REQ_ID], **scope)

    def mass_cancel(self) -> requests.Request:
        scope = self._scope(Tag.MASS_CANCEL_REQUEST_TYPE)
        return requests.CancelAll(request_id=self.id, cancel_id=self.message[Tag.CL_ORD_ID], **scope)

    def quote_request(self) -> requests.Request:
        entries = self.message.group(Tag.NO_RELATED_SYM)
        if len(entries) != 1:
            raise Refused("unsupported", "a QuoteRequest names exactly one instrument")
        isin, qty = find_isin(self.core.reference_data, entries[0]), quantity(entries[0])
        check_terms(self.core.reference_data, entries[0], isin, self.now)
        if entries[0].get(Tag.SIDE) != "8":
            return requests.RequestQuote(request_id=self.id, rfq_id=self.message[Tag.QUOTE_REQ_ID], isin=isin, qty=qty)
        self._note(Tag.QUOTE_REQ_ID)
        return requests.AnnounceCross(request_id=self.id, isin=isin, qty=qty)

    def quote_response(self) -> requests.Request:
        message = self.message
        if message[Tag.QUOTE_RESP_TYPE] != "1":
            raise Refused("unsupported", "QuoteRespType (694) must be 1; a quote that is not accepted lapses by itself")
        self._note(Tag.QUOTE_RESP_ID)
        quoted = Tag.OFFER_PX if message.get(Tag.SIDE) == "1" else Tag.BID_PX
        stated = [message[tag] for tag in (Tag.PRICE, quoted) if Decimal(message.get(tag, 0))]
        if len(set(map(Decimal, stated))) > 1:
            raise Refused("bad_price", f"Price (44) and tag {quoted} differ")
        return self._acceptance(message.get(Tag.CL_ORD_ID) or message[Tag.QUOTE_RESP_ID], next(iter(stated), None))

    def mistrade(self) -> requests.Request:
        message, exec_id = self.message, self.message[Tag.EXEC_ID]
        code = exec_id.rstrip("BS")
        other_side = {"1": "S", "2": "B"}.get(message[Tag.SIDE])
        if exec_id[len(code) :] == other_side or names_another(self.core.reference_data, message, ids.isin_of(code)):
            raise Refused("unknown_trade", f"the fill {exec_id[:64]} has another side or instrument")
        reference = number(message.get(tags.REFERENCE_PRICE))
        return requests.RequestMistrade(
            request_id=self.id, trade_code=code, reference=reference, text=message.get(Tag.TEXT)
        )

    def _acceptance(self, order_id: str, stated_price: str | None) -> requests.Request:
        message, reference_data = self.message, self.core.reference_data
        if (quote_id := message.get(Tag.QUOTE_ID)) is None:
            raise Refused("unknown_quote", "name the quote in QuoteID (117)")
        if names_instrument(message) and not quote_id.startswith(isin := find_isin(reference_data, message)):
            raise Refused("unknown_quote", f"you have no quote {quote_id[:64]} for {isin}")
        check_terms(reference_data, message, ids.isin_of(quote_id), self.now)
        return requests.AcceptQuote(
            request_id=self.id,
            quote_id=quote_id,
            side=side(message),
            qty=number(message.get(Tag.ORDER_QTY)),
            price=None if stated_price is None else price(stated_price, None, "Price (44)"),
            order_id=order_id,
            account=message.get(Tag.ACCOUNT),
        )

    def _scope(self, tag: int) -> dict[str, Any]:
        message = self.message
        if message[tag] not in ("1", "7"):
            raise Refused("unsupported", f"tag {tag} must be 7 for all orders, or 1 for those of one instrument")
        isin = find_isin(self.core.reference_data, message) if message[tag] == "1" else None
        return {"isin": isin, "side": side(message) if Tag.SIDE in message else None}

    def _note(self, tag: int) -> None:
        if len(self.message[tag]) > 64:
            raise Refused("bad_message", f"tag {tag}: an id has at most 64 characters")
        self.core.tracker.note(self.participant, self.id, self.message[tag], self.now)


_READERS: dict[str, Callable[[_RequestReader], requests.Request]] = {
    "D": _RequestReader.new_order,
    "G": _RequestReader.amendment,
    "F": _RequestReader.cancel,
    "H": _RequestReader.status,
    "AF": _RequestReader.mass_status,
    "q": _RequestReader.mass_cancel,
    "R": _RequestReader.quote_request,
    "AJ": _RequestReader.quote_response,
    "Q": _RequestReader.mistrade,
}
