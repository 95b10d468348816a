"""The one answer to a Quote, MassQuote or QuoteCancel. It is due once each entry's outcome is known."""

from collections.abc import Callable

from skontro_fix import Message, Tag, encode_fields
from skontro_mm_adapter.fix.quoting import QuoteEntry
from skontro_mm_adapter.fix.writing import ACCEPTED, REJECTED, Out, Pairs, instrument_fields, quote_reject_code
from skontro_mm_adapter.outcomes import Miss

_ACKNOWLEDGE_EACH = "2"
_MOST_REASONS = 20
"""Text (58) explains this many entries. The others have only their codes."""


def is_wanted(message: Message) -> bool:
    return message.get(Tag.QUOTE_RESPONSE_LEVEL) == _ACKNOWLEDGE_EACH


class Acknowledgement:
    def __init__(self, message: Message, entries: list[QuoteEntry], send: Callable[["Acknowledgement"], None]) -> None:
        """`send` is called if the sender asked for an acknowledgement, or if an entry was refused."""
        self._message = message
        self._entries = entries
        self._send = send
        self._open = len(entries)
        self._missed: dict[int, tuple[str | None, Miss]] = {}
        self._send_if_due()

    @property
    def misses(self) -> list[Miss]:
        return [miss for _, (_, miss) in sorted(self._missed.items())]

    def settle(self, position: int, isin: str | None, miss: Miss | None) -> None:
        self._open -= 1
        if miss is not None:
            self._missed[position] = isin, miss
        self._send_if_due()

    def written(self) -> Out:
        message, misses = self._message, self.misses
        status = REJECTED if misses and len(misses) == len(self._entries) else ACCEPTED
        fields: Pairs = [(tag, message.get(tag)) for tag in (Tag.QUOTE_REQ_ID, Tag.QUOTE_ID)]
        fields.append((Tag.QUOTE_STATUS, status))
        if misses:
            text = "; ".join(f"{miss.reason}: {miss.text}" for miss in misses[:_MOST_REASONS])
            fields += [(Tag.QUOTE_REJECT_REASON, quote_reject_code(misses[0].reason)), (Tag.TEXT, text)]
        return "b", encode_fields(fields + self._missed_entries())

    def _send_if_due(self) -> None:
        if not self._open and (is_wanted(self._message) or any(miss.refused for _, miss in self._missed.values())):
            self._send(self)

    def _missed_entries(self) -> Pairs:
        sets: dict[str, list[Pairs]] = {}
        for position, (isin, miss) in sorted(self._missed.items()):
            entry = self._entries[position]
            if isin or entry.fields is not self._message:
                named: Pairs = [(Tag.QUOTE_ENTRY_ID, entry.entry_id), *(instrument_fields(isin) if isin else [])]
                code = quote_reject_code(miss.reason)
                sets.setdefault(entry.set_id, []).append([*named, (Tag.QUOTE_ENTRY_REJECT_REASON, code)])
        fields: Pairs = [(Tag.NO_QUOTE_SETS, len(sets) or None)]
        for set_id, entries in sets.items():
            fields += [(Tag.QUOTE_SET_ID, set_id), (Tag.TOT_NO_QUOTE_ENTRIES, len(entries))]
            fields += [(Tag.NO_QUOTE_ENTRIES, len(entries)), *(pair for entry in entries for pair in entry)]
        return fields
