"""From a frame to a validated message: split it into fields, look up their layout, and check each value."""

import re
from collections.abc import Callable
from functools import lru_cache, partial

from skontro_fix.dictionary import Dictionary
from skontro_fix.encoding import SOH
from skontro_fix.layout import Layout, MalformedMessage, tag_number
from skontro_fix.limits import Limits
from skontro_fix.message import Fault, Message, RejectReason
from skontro_fix.tags import Tag
from skontro_fix.values import FORMATS, NUMBER_PATTERNS, count_digits

#: A field's prefix is its tag with the equals sign, such as "35=". Keeping the sign lets a data field be rejoined.
_SPLIT_AT_PREFIXES = re.compile(r"\x01([^=\x01]*=?)").split
_COUNT = re.compile(r"[0-9]{1,18}").fullmatch
_MAX_FIELDS_OF_CACHED_LAYOUT = 256
_MAX_PADDED_NUMBER_LENGTH = 64

#: Raises `MalformedMessage` for a bad value.
ValueCheck = Callable[[str], None]


class Parser:
    """Engines repeat their layouts and most of their values, so those that have passed are cached."""

    def __init__(self, dictionary: Dictionary, limits: Limits | None = None) -> None:
        self._dictionary = dictionary
        self._max_digits = (limits or Limits()).max_number_digits
        self._cached_layout = lru_cache(maxsize=512)(self._layout)
        self._cached_checks: dict[int, ValueCheck] = {}
        self._length_prefixes = {f"{data}=": f"{length}=" for data, length in dictionary.length_tags.items()}
        self._data_prefixes = frozenset(self._length_prefixes)

    def parse(self, frame: bytes) -> Message:
        """Never raises: a bad message comes back with its `fault` set, and the fields that could be read."""
        text = frame.decode("latin-1")
        parts = _SPLIT_AT_PREFIXES(SOH + text[:-1])
        prefixes, values = parts[1::2], parts[2::2]
        if "\x00" in text or not all(values) or not self._data_prefixes.isdisjoint(prefixes):
            prefixes, values, fault = self._join_data_and_find_fault(prefixes, values)
            if fault is not None:
                return _faulty(prefixes, values, fault)
        layout_of = self._cached_layout if len(values) <= _MAX_FIELDS_OF_CACHED_LAYOUT else self._layout
        try:
            layout, checks = layout_of(values[0], *prefixes)
            for position, check in checks:
                check(values[position])
        except MalformedMessage as error:
            return _faulty(prefixes, values, error.fault)
        message = layout.shape.fill(Message, values)
        message.type, message.seq, message.fault = values[0], int(message[Tag.MSG_SEQ_NUM]), None
        return message

    def _join_data_and_find_fault(
        self, prefixes: list[str], values: list[str]
    ) -> tuple[list[str], list[str], Fault | None]:
        """Rejoins data fields that were split at an SOH. Finds the first empty value, NUL in text or wrong length."""
        text = "".join([prefix + value + SOH for prefix, value in zip(prefixes, values, strict=True)])
        joined_prefixes: list[str] = []
        joined_values: list[str] = []
        fault, start, end = None, 0, -1
        for prefix, value in zip(prefixes, values, strict=True):
            first = start + len(prefix)
            start = first + len(value) + 1
            if first <= end:  # inside the data field before
                continue
            if length_prefix := self._length_prefixes.get(prefix):
                stated = joined_prefixes[-1:] == [length_prefix] and _COUNT(joined_values[-1])
                if stated and text.startswith(SOH, first + int(stated[0])):
                    end = first + int(stated[0])
                    value = text[first:end]
                else:
                    detail = f"tag {length_prefix[:-1]} must stand before it and give its length"
                    fault = fault or Fault(RejectReason.INCORRECT_DATA_FORMAT, tag_number(prefix), detail)
            elif "\x00" in value:
                fault = fault or Fault(RejectReason.INCORRECT_DATA_FORMAT, tag_number(prefix), "text holds a NUL")
            if not value and prefix.endswith("="):
                fault = fault or Fault(RejectReason.TAG_SPECIFIED_WITHOUT_A_VALUE, tag_number(prefix))
            joined_prefixes.append(prefix)
            joined_values.append(value)
        return joined_prefixes, joined_values, fault

    def _layout(self, msg_type: str, *prefixes: str) -> tuple[Layout, list[tuple[int, ValueCheck]]]:
        """The layout, and the check of each position that holds more than free text."""
        layout = Layout(self._dictionary, msg_type, prefixes)
        checks: list[tuple[int, ValueCheck]] = []
        for position, tag in enumerate(layout.tags[1:], start=1):
            _, kind, allowed = self._dictionary.fields[tag]
            if position in layout.counts or kind == "MULTIPLEVALUESTRING":  # too many, or too long, to cache
                checks.append((position, partial(self._check, tag, layout.counts.get(position))))
            elif allowed or kind in FORMATS:
                if tag not in self._cached_checks:
                    self._cached_checks[tag] = lru_cache(maxsize=256)(partial(self._check, tag, None))
                checks.append((position, self._cached_checks[tag]))
        return layout, checks

    def _check(self, tag: int, entries: int | None, value: str) -> None:
        """`entries` is the number of entries that follow, if the tag is a group's count."""
        _, kind, allowed = self._dictionary.fields[tag]
        if kind in FORMATS and not FORMATS[kind](value):
            raise MalformedMessage(RejectReason.INCORRECT_DATA_FORMAT, tag, f"expected {kind}")
        most = self._max_digits
        is_long_number = len(value) > most and kind in NUMBER_PATTERNS
        if is_long_number and (len(value) > _MAX_PADDED_NUMBER_LENGTH or count_digits(value) > most):
            raise MalformedMessage(RejectReason.VALUE_IS_INCORRECT, tag, f"a number has at most {most} digits")
        if entries is not None and int(value) != entries:
            raise MalformedMessage(RejectReason.INCORRECT_NUM_IN_GROUP_COUNT, tag, f"found {entries} entries")
        if allowed and not allowed.issuperset(value.split(" ") if kind == "MULTIPLEVALUESTRING" else [value]):
            raise MalformedMessage(RejectReason.VALUE_IS_INCORRECT, tag)


def _faulty(prefixes: list[str], values: list[str], fault: Fault) -> Message:
    message = Message()
    for prefix, value in zip(prefixes, values, strict=True):
        if value and (tag := tag_number(prefix)) is not None:
            message.setdefault(tag, value)
    seq = message.get(Tag.MSG_SEQ_NUM, "")
    message.type, message.seq, message.fault = values[0], int(seq) if _COUNT(seq) else -1, fault
    return message
