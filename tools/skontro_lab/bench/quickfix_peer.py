"""A QuickFIX acceptor, with file store and dictionary, that acknowledges each order with the fields that we do.

Run as `quickfix_peer FOLDER PORT`. QuickFIX has no setting for the address, so it listens on all.
"""

import itertools
import sys
import threading
from pathlib import Path
from typing import Any

import quickfix

SETTINGS = """[SESSION]
ConnectionType=acceptor
BeginString=FIX.4.4
SenderCompID=SKONTRO
TargetCompID=BROKER1
SocketAcceptPort={port}
SocketNodelay=Y
StartTime=00:00:00
EndTime=00:00:00
UseDataDictionary=Y
DataDictionary={prefix}/share/quickfix/FIX44.xml
FileStorePath={folder}
"""
ECHOED = (11, 55, 48, 22, 54, 38, 44, 40, 60)
FIXED = ((150, "0"), (39, "0"), (59, "0"), (14, "0"), (6, "0"))
NUMBERS = map(str, itertools.count(1))


class Acknowledger(quickfix.Application):  # type: ignore[misc]
    def ignore(self, *arguments: object) -> None:
        pass

    onCreate = onLogon = onLogout = toAdmin = fromAdmin = toApp = ignore

    def fromApp(self, order: Any, session: Any) -> None:
        report = quickfix.Message()
        report.getHeader().setField(35, "8")
        for tag in ECHOED:
            report.setField(tag, order.getField(tag))
        number = next(NUMBERS)
        for tag, value in ((37, number), (17, number), (151, order.getField(38)), *FIXED):
            report.setField(tag, value)
        quickfix.Session.sendToTarget(report, session)


def main(folder: Path, port: str) -> None:
    file = folder / "acceptor.cfg"
    file.write_text(SETTINGS.format(port=port, prefix=sys.prefix, folder=folder))
    application, settings = Acknowledger(), quickfix.SessionSettings(str(file))
    stores = quickfix.FileStoreFactory(settings)
    acceptor = quickfix.SocketAcceptor(application, stores, settings)
    acceptor.start()
    threading.Event().wait()


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
