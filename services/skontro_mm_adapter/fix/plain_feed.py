"""The short way for what the adapter gets most of: a feed update with both sides, that wants no answer.

It takes nothing that `Reading.quote` would refuse, and gives the same update. What it does not take goes there.
"""

from collections.abc import Container

from skontro_fix import Message
from skontro_rules.light import light
from skontro_runtime.fix.plain import is_plain_id, plain_isin, plain_number
from skontro_schemas.maker import Feed

_NOT_PLAIN = frozenset({43, 131, 301})


def plain_feed(message: Message, listed: Container[str]) -> Feed | None:
    if message.type != "S" or not _NOT_PLAIN.isdisjoint(message):
        return None
    get, label, isin = message.get, message[117], plain_isin(message)
    bid, ask = plain_number(get(132)), plain_number(get(133))
    bid_size, ask_size = plain_number(get(134)), plain_number(get(135))
    if not (bid and ask and bid_size and ask_size and is_plain_id(label) and isin in listed):
        return None
    return light(Feed)(label=label, isin=isin, bid=bid, ask=ask, bid_size=bid_size, ask_size=ask_size)
