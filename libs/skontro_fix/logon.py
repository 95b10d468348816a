"""What a Logon must be like before anyone looks at its password."""

from skontro_fix.limits import Limits
from skontro_fix.message import LOGON, Message
from skontro_fix.tags import Tag


def reason_to_ignore(message: Message, comp_id: str, limits: Limits, *, timely: bool) -> str | None:
    """Why a first message gets no answer at all, as the standard asks for one that may not be meant for us."""
    if message.type != LOGON:
        return "the first message was no Logon"
    if message.get(Tag.TARGET_COMP_ID) != comp_id:
        return f"TargetCompID (56) must be {comp_id}"
    if not 0 < len(message.get(Tag.SENDER_COMP_ID, "")) <= limits.max_id_length:
        return f"SenderCompID (49) must have 1 to {limits.max_id_length} characters"
    if not timely:
        return "SendingTime (52) is too far from our clock; it must be UTC"
    return None


def reason_to_refuse(logon: Message, limits: Limits) -> str | None:
    if logon.fault is not None:
        return f"Invalid Logon: {logon.fault.text}"
    if logon[Tag.ENCRYPT_METHOD] != "0":
        return "EncryptMethod (98) must be 0; use TLS for encryption"
    if not 0 <= int(logon[Tag.HEART_BT_INT]) <= limits.max_heartbeat_seconds:
        return f"HeartBtInt (108) must lie between 0 and {limits.max_heartbeat_seconds}"
    if logon.get(Tag.RESET_SEQ_NUM_FLAG) == "Y" and logon.seq != 1:
        return "A Logon with ResetSeqNumFlag (141) must have MsgSeqNum 1"
    return None
