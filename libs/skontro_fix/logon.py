"""What a Logon must be like before anyone looks at its password."""

from skontro_fix.limits import Limits
from skontro_fix.message import Message


def reason_to_ignore(message: Message, comp_id: str, limits: Limits, *, timely: bool) -> str | None:
    """Why a first message gets no answer at all, as the standard asks for one that may not be meant for us."""
    if message.type != "A":
        return "the first message was no Logon"
    if message.get(56) != comp_id:
        return f"TargetCompID (56) must be {comp_id}"
    if not 0 < len(message.get(49, "")) <= limits.max_id_length:
        return f"SenderCompID (49) must have 1 to {limits.max_id_length} characters"
    if not timely:
        return "SendingTime (52) is too far from our clock; it must be UTC"
    return None


def reason_to_refuse(logon: Message, limits: Limits) -> str | None:
    if logon.fault is not None:
        return f"Invalid Logon: {logon.fault.text}"
    if logon[98] != "0":
        return "EncryptMethod (98) must be 0; use TLS for encryption"
    if not 0 <= int(logon[108]) <= limits.max_heartbeat_seconds:
        return f"HeartBtInt (108) must lie between 0 and {limits.max_heartbeat_seconds}"
    if logon.get(141) == "Y" and logon.seq != 1:
        return "A Logon with ResetSeqNumFlag (141) must have MsgSeqNum 1"
    return None
