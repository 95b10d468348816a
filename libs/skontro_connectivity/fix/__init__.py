"""FIX sessions on a disk and on sockets, for the gateway and the market-maker adapter."""

from skontro_connectivity.fix.acceptor import Acceptor
from skontro_connectivity.fix.application import Application, Logon, LogonRefused
from skontro_connectivity.fix.options import FixOptions
from skontro_connectivity.fix.store import SessionStore

__all__ = ["Acceptor", "Application", "FixOptions", "Logon", "LogonRefused", "SessionStore"]
