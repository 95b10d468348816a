"""What the control topic says, folded into tables."""

from skontro_records.structs.control import (
    Bar,
    Control,
    ForcedTier,
    LetBack,
    Listing,
    Login,
    Operator,
    Participant,
    RuleSettings,
)
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.rules import Rules


class ReferenceData:
    def __init__(self) -> None:
        self.rules = Rules()
        self.has_rules = False
        """False until the venue has been set up."""
        self.instruments: dict[str, Instrument] = {}
        self.participants: dict[str, Participant] = {}
        self.logins: dict[str, Login] = {}
        self.operators: dict[str, Operator] = {}
        self.forced_tiers: dict[str | None, int] = {}
        """By participant; None is the venue."""
        self.bars: dict[tuple[str, str], Bar] = {}
        self.let_back: dict[str, int] = {}
        self._by_wkn: dict[str, list[str]] = {}
        self._by_ticker: dict[str, list[str]] = {}

    def apply(self, record: Control) -> None:
        match record:
            case RuleSettings():
                self.rules, self.has_rules = record.rules, True
            case Listing():
                self._list(record.instrument)
            case Participant():
                self.participants[record.name] = record
            case Login():
                self.logins[record.name] = record
            case Operator():
                self.operators[record.name] = record
            case ForcedTier():
                self.forced_tiers[record.participant] = record.tier
            case Bar():
                self.bars[record.kind, record.target] = record
            case LetBack():
                self.let_back[record.name] = record.at

    def isins_of_wkn(self, wkn: str) -> list[str]:
        return self._by_wkn.get(wkn.upper(), [])

    def isins_of_ticker(self, ticker: str) -> list[str]:
        """More than one if the ticker is ambiguous."""
        return self._by_ticker.get(ticker.upper(), [])

    def is_barred(self, kind: str, target: str, now: int) -> bool:
        bar = self.bars.get((kind, target))
        return bar is not None and (bar.until is None or now <= bar.until)

    def keeps_out(self, kind: str, participant: str, login: str, now: int) -> bool:
        """Whether a bar of this kind holds for the login, or for its whole participant."""
        return bool(self.bars) and (
            self.is_barred(kind, participant, now) or self.is_barred(kind, f"{participant}/{login}", now)
        )

    def objection_to(self, login: Login, software: str | None, now: int) -> str | None:
        """Why management keeps this login from connecting, if it does (G4; EIX 12(3))."""
        if login.revoked:
            return "not_allowed: this login has been revoked"
        if self.keeps_out("connection", login.participant, login.name, now):
            return "excluded: management has cut this connection"
        if software is not None and self.is_barred("software", software, now):
            return "excluded: management has barred this software"
        return None

    def _list(self, instrument: Instrument) -> None:
        if old := self.instruments.get(instrument.isin):
            for isins in self._entries(old):
                isins.remove(old.isin)
        self.instruments[instrument.isin] = instrument
        for isins in self._entries(instrument):
            isins.append(instrument.isin)

    def _entries(self, instrument: Instrument) -> list[list[str]]:
        codes = ((self._by_wkn, instrument.wkn), (self._by_ticker, instrument.ticker))
        return [index.setdefault(code.upper(), []) for index, code in codes if code]
