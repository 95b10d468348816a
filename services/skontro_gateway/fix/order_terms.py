"""An order's terms, from the fields of a NewOrderSingle, a cancel/replace or the acceptance of a quote."""

from decimal import Decimal
from typing import Any

from skontro_fix import Fields, Tag, parse_date
from skontro_gateway.core import Refused
from skontro_gateway.fix import tags
from skontro_gateway.fix.fields import DAY_SESSION
from skontro_schemas.requests import Replacement
from skontro_schemas.terms import Side

#: By OrdType, whether it needs a Price (None: either way), and whether a StopPx.
_PRICES: dict[str, tuple[bool | None, bool]] = {
    "1": (False, False),
    "2": (True, False),
    "3": (False, True),
    "4": (True, True),
    "K": (False, False),
    "P": (None, False),
}


def basic_terms(message: Fields) -> dict[str, Any]:
    """What an order and its amendment have in common."""
    kind, limit, stop = message[Tag.ORD_TYPE], message.get(Tag.PRICE), message.get(Tag.STOP_PX)
    if (needs := _PRICES.get(kind)) is None:
        raise Refused("unsupported", f"OrdType (40) {kind} is not offered")
    terms: dict[str, Any] = {"side": side(message), "qty": quantity(message)}
    if limit is not None or needs[0]:
        terms["limit"] = price(limit, needs[0], "Price (44)")
    if stop is not None or needs[1]:
        terms["stop"] = price(stop, needs[1], "StopPx (99)")
    if (code := message.get(Tag.TIME_IN_FORCE)) is not None:
        if code not in tags.VALIDITIES and code not in tags.AUCTION_VALIDITIES:
            raise Refused("unsupported", f"TimeInForce (59) {code} is not offered")
        terms["tif"] = tags.VALIDITIES.get(code, "day")
    if Tag.EXPIRE_DATE in message:
        terms["until"] = parse_date(message[Tag.EXPIRE_DATE])
    return terms


def conditions(message: Fields) -> dict[str, Any]:
    kind, codes = message[Tag.ORD_TYPE], message.get(Tag.EXEC_INST, "").split()
    flags: list[str] = []
    persistent = None
    for code in codes:
        if code in tags.PERSISTENCE:
            persistent = tags.PERSISTENCE[code]
        elif code in tags.INSTRUCTIONS:
            flags.append(tags.INSTRUCTIONS[code])
        else:
            raise Refused("unsupported", f"ExecInst (18) {code} is not offered")
    if kind == "P" and "M" not in codes and (codes or message[Tag.MSG_TYPE] == "D"):
        raise Refused("unsupported", "the only peg is to the midpoint: ExecInst (18) M")
    if "H" in codes and "Q" in codes:
        raise Refused("unsupported", "ExecInst (18) H and Q contradict each other")
    peak = number(message.get(Tag.MAX_FLOOR))
    hidden = peak is not None and not Decimal(peak)
    flags += message.get(tags.CONDITIONS, "").split()
    flags += ["market_to_limit"] * (kind == "K") + ["midpoint"] * (kind == "P") + ["hidden"] * hidden
    return {
        "flags": tuple(dict.fromkeys(flags)),
        "persistent": persistent,
        "peak": None if hidden else peak,
        "strike": number(message.get(tags.STRIKE)),
        "restriction": _restriction(message),
    }


def replacement(message: Fields) -> Replacement:
    """A field that a cancel/replace gives describes the order in full. One that it leaves out says nothing."""
    stated, kind = conditions(message), message[Tag.ORD_TYPE]
    has = (*stated["flags"], *filter(None, [stated["restriction"]]))
    described: list[Any] = ["midpoint", *["market_to_limit"] * (kind == "1")]
    if Tag.EXEC_INST in message:
        described += tags.INSTRUCTIONS.values()
    if tags.CONDITIONS in message:
        described += tags.FURTHER_CONDITIONS
    if message.get(Tag.TIME_IN_FORCE) == "0":
        described += tags.AUCTION_VALIDITIES.values()
    return Replacement(
        has=has,
        lacks=tuple(name for name in dict.fromkeys(described) if name not in has),
        peak=stated["peak"],
        account=message.get(Tag.ACCOUNT),
        persistent=stated["persistent"],
    )


def check_acceptance(message: Fields) -> None:
    """An accepted quote trades whole and at once, so it meets any validity and all-or-none, and nothing else."""
    price(message.get(Tag.STOP_PX, "0"), False, "StopPx (99)")
    stated = conditions(message)
    extras = [flag for flag in stated["flags"] if flag != "all_or_none"]
    extras += [name for name in ("peak", "strike", "restriction") if stated[name]]
    if extras:
        raise Refused("unsupported", f"the acceptance of a quote takes no {extras[0]}")


def side(fields: Fields) -> Side:
    if (found := tags.SIDES.get(fields.get(Tag.SIDE, ""))) is None:
        raise Refused("unsupported", "Side (54) must be 1 (buy) or 2 (sell)")
    return found


def number(text: str | None) -> Any:
    """Without the zeros that some engines pad a number with, if they would take it past 18 digits."""
    return text if text is None or len(text) <= 18 else Decimal(text).normalize()


def quantity(fields: Fields) -> Any:
    if Tag.ORDER_QTY not in fields:
        raise Refused("bad_quantity", "give the quantity in OrderQty (38)")
    return number(fields[Tag.ORDER_QTY])


def price(text: str | None, needed: bool | None, name: str) -> Any:
    if text is None:
        raise Refused("bad_price", f"this OrdType (40) needs a {name}")
    if not needed and not Decimal(text):  # Some engines fill unused prices with zero.
        return None
    if needed is False:
        raise Refused("bad_price", f"this OrdType (40) takes no {name}")
    return number(text)


def _restriction(message: Fields) -> str | None:
    sessions = message.group(Tag.NO_TRADING_SESSIONS)
    for entry in sessions:  # Beside a restriction, 336 is there only because each entry must begin with it.
        if Tag.TRADING_SESSION_SUB_ID not in entry and entry[Tag.TRADING_SESSION_ID] not in DAY_SESSION:
            raise Refused("unsupported", f"TradingSessionID (336) must be {' or '.join(DAY_SESSION)}")
    named = {entry.get(Tag.TRADING_SESSION_SUB_ID) for entry in sessions}
    named.add(tags.AUCTION_VALIDITIES.get(message.get(Tag.TIME_IN_FORCE, "")))
    named.discard(None)
    if len(named) > 1:
        raise Refused("unsupported", "an order takes one restriction, by TimeInForce (59) or in 625")
    return next(iter(named), None)
