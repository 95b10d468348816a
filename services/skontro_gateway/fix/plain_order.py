"""The short way for what the gateway gets most of: a market or limit order with no conditions.

It takes nothing that `read_request` would refuse, and gives the same request. What it does not take goes there.
"""

from collections.abc import Container

from skontro_fix import Message
from skontro_gateway.fix import tags
from skontro_gateway.fix.requests import RARE_TAGS
from skontro_rules.light import light
from skontro_runtime.fix.plain import is_plain_id, plain_isin, plain_number
from skontro_schemas.requests import NewOrder

_NOT_PLAIN = RARE_TAGS | {97}


def plain_order(message: Message, request_id: str, listed: Container[str]) -> NewOrder | None:
    if message.type != "D" or not _NOT_PLAIN.isdisjoint(message):
        return None
    get = message.get
    order_id, account, isin, kind = message[11], get(1), plain_isin(message), message[40]
    side, tif = tags.SIDES.get(message[54]), tags.VALIDITIES.get(get(59, "0"))
    qty, limit = plain_number(get(38)), plain_number(get(44))
    is_priced = kind == "2" if limit else kind == "1" and 44 not in message
    has_ids = is_plain_id(order_id) and is_plain_id(request_id) and (account is None or is_plain_id(account))
    if not (side and tif and qty and is_priced and has_ids and isin in listed):
        return None
    return light(NewOrder)(
        request_id=request_id, order_id=order_id, isin=isin, side=side, qty=qty, limit=limit, tif=tif, account=account
    )
