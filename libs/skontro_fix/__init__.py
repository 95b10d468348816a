"""FIX 4.4: codec, validation and the acceptor's session layer. No I/O; time is passed in, as microseconds in UTC."""

from skontro_fix.connection import Connection, State
from skontro_fix.dictionary import Dictionary, UserField
from skontro_fix.encoding import SOH, Value, clean, encode_fields
from skontro_fix.framing import Damage, Framer
from skontro_fix.limits import Limits
from skontro_fix.message import BusinessReason, Fault, Fields, Message, RejectReason
from skontro_fix.parser import Parser
from skontro_fix.session import MessageStore, Session, SessionState
from skontro_fix.tags import Tag
from skontro_fix.values import format_date, format_decimal, format_timestamp, parse_date, parse_timestamp

__all__ = [
    "SOH",
    "BusinessReason",
    "Connection",
    "Damage",
    "Dictionary",
    "Fault",
    "Fields",
    "Framer",
    "Limits",
    "Message",
    "MessageStore",
    "Parser",
    "RejectReason",
    "Session",
    "SessionState",
    "State",
    "Tag",
    "UserField",
    "Value",
    "clean",
    "encode_fields",
    "format_date",
    "format_decimal",
    "format_timestamp",
    "parse_date",
    "parse_timestamp",
]
