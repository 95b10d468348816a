"""A received message, and what can be wrong with one."""

from enum import IntEnum
from typing import NamedTuple

from skontro_fix.tags import Tag

ADMIN_TYPES = frozenset("012345A")
HEARTBEAT, TEST_REQUEST, RESEND_REQUEST, REJECT, SEQUENCE_RESET, LOGOUT, LOGON = "0", "1", "2", "3", "4", "5", "A"


class RejectReason(IntEnum):
    """SessionRejectReason (373)."""

    INVALID_TAG_NUMBER = 0
    REQUIRED_TAG_MISSING = 1
    TAG_NOT_DEFINED_FOR_THIS_MESSAGE_TYPE = 2
    TAG_SPECIFIED_WITHOUT_A_VALUE = 4
    VALUE_IS_INCORRECT = 5
    INCORRECT_DATA_FORMAT = 6
    COMP_ID_PROBLEM = 9
    SENDING_TIME_ACCURACY_PROBLEM = 10
    INVALID_MSG_TYPE = 11
    TAG_APPEARS_MORE_THAN_ONCE = 13
    TAG_SPECIFIED_OUT_OF_REQUIRED_ORDER = 14
    REPEATING_GROUP_FIELDS_OUT_OF_ORDER = 15
    INCORRECT_NUM_IN_GROUP_COUNT = 16
    OTHER = 99


class BusinessReason(IntEnum):
    """BusinessRejectReason (380)."""

    OTHER = 0
    UNKNOWN_ID = 1
    UNKNOWN_SECURITY = 2
    UNSUPPORTED_MESSAGE_TYPE = 3
    APPLICATION_NOT_AVAILABLE = 4
    CONDITIONALLY_REQUIRED_FIELD_MISSING = 5
    NOT_AUTHORIZED = 6


class Fault(NamedTuple):
    """Why a message gets a session-level Reject."""

    reason: RejectReason
    tag: int | None = None
    detail: str = ""

    @property
    def text(self) -> str:
        words = self.reason.name.replace("_", " ").capitalize()
        return words + ("" if self.tag is None else f" ({self.tag})") + (f": {self.detail}" if self.detail else "")


class Fields(dict[int, str]):
    """Values by tag. A repeating group shows here as its count; `group` gives its entries."""

    __slots__ = ("groups",)
    groups: dict[int, list["Fields"]]

    def group(self, count_tag: int) -> list["Fields"]:
        return self.groups.get(count_tag, []) if hasattr(self, "groups") else []


class Message(Fields):
    """Header and body, from MsgType on. Applications see only messages without a fault."""

    __slots__ = ("epoch", "fault", "seq", "type")
    type: str
    #: MsgSeqNum, or -1 if the message has none that can be read.
    seq: int
    epoch: int
    fault: Fault | None

    @property
    def poss_dup(self) -> bool:
        return self.get(Tag.POSS_DUP_FLAG) == "Y"

    @property
    def poss_resend(self) -> bool:
        return self.get(Tag.POSS_RESEND) == "Y"
