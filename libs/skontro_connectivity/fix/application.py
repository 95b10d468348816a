"""What an acceptor asks of the service behind it."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field

from skontro_fix import Message, Session, Tag


class LogonRefused(Exception):
    """Its text goes to the peer in a Logout. With no text, the connection is just closed."""


def _credential(text: str) -> str:
    """Engines differ in how they encode letters beyond ASCII: take UTF-8 where the bytes are that."""
    try:
        return text.encode("latin-1").decode()
    except UnicodeDecodeError:
        return text


@dataclass(frozen=True, slots=True)
class Logon:
    message: Message = field(repr=False)
    #: The peer's address, without its port.
    peer: str

    @property
    def comp_id(self) -> str:
        return self.message[Tag.SENDER_COMP_ID]

    @property
    def username(self) -> str:
        return _credential(self.message.get(Tag.USERNAME, ""))

    @property
    def password(self) -> str:
        return _credential(self.message.get(Tag.PASSWORD, ""))


class Application(ABC):
    @abstractmethod
    async def authenticate(self, logon: Logon) -> object:
        """Raise `LogonRefused` unless the peer may use the session of `logon.comp_id`."""

    @abstractmethod
    def on_message(self, session: Session, message: Message, now: int) -> None:
        """Take a valid application message, and settle it now or once its input is durable."""

    def on_logon(self, session: Session, logon: Logon, now: int) -> None:
        """The Logon has been answered."""

    def on_logout(self, session: Session, now: int) -> None:
        """A logged-on connection has ended, for whatever reason."""

    def on_read_end(self) -> None:
        """All messages of one read have been handed over."""
