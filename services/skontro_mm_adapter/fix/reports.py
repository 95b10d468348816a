"""Sends a market maker's reports to its FIX sessions."""

from skontro_connectivity.fix import SessionStore
from skontro_mm_adapter.fix import writing
from skontro_records.structs.maker_connection import MakerReport
from skontro_rules.reference_data import ReferenceData


class FixReportSender:
    def __init__(self, store: SessionStore, reference_data: ReferenceData) -> None:
        self._store = store
        self._reference_data = reference_data

    def report(self, maker: str, report: MakerReport, now: int) -> None:
        self.send(maker, writing.report(report), now)

    def send(self, maker: str, out: writing.Out, now: int) -> None:
        """Sends to each login of the market maker that has ever used FIX. One that is away gets it by resend."""
        logins = self._reference_data.logins
        for session in self._store.sessions():
            if (login := logins.get(session.login)) and login.participant == maker and not login.revoked:
                session.send(*out, now)
