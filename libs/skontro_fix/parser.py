"""From a frame to a validated message."""

import re
from functools import lru_cache

from skontro_fix.dictionary import Dictionary
from skontro_fix.encoding import SOH
from skontro_fix.layout import Layout, MalformedMessage, tag_number
from skontro_fix.limits import Limits
from skontro_fix.message import Fault, Message, RejectReason
from skontro_fix.template import Template
from skontro_fix.values import FORMATS, NUMBER_PATTERNS, Check, count_digits

_ALL_BUT_SEPARATORS = bytes(set(range(256)) - set(b"=\x01\x00"))
_COUNT = re.compile(r"[0-9]{1,18}").fullmatch
_MOST_TAGS_CACHED = 256
_LONGEST_PADDED_NUMBER = 64
_USES_FOR_A_TEMPLATE, _MOST_KINDS, _RIVALS = 500, 128, 4

#: A layout, and for each value with a form a quick test. What fails that test gets the full one.
Plan = tuple[Layout, list[tuple[int, Check]]]


class Parser:
    def __init__(self, dictionary: Dictionary, limits: Limits | None = None) -> None:
        self._dictionary = dictionary
        self._digits = (limits or Limits()).max_number_digits
        self._cached_plan = lru_cache(maxsize=512)(self._plan)
        self._quick_checks: dict[int, Check | None] = {}
        #: By the first characters of a message and its number of fields.
        self._templates: dict[tuple[str, int], list[Template]] = {}
        self._length_tags = {str(data): str(length) for data, length in dictionary.length_tags.items()}

    def parse(self, frame: bytes) -> Message:
        """Never raises: a bad message comes back with its `fault` set, and the fields that could be read."""
        text = frame.decode("latin-1")
        for template in self._templates.get((text[:5], frame.count(1)), ()):
            if (known := template.read(text)) is not None:
                return known
        parts = text.replace(SOH, "=").split("=")
        tags, values = tuple(parts[:-1:2]), parts[1::2]
        plain = frame.translate(None, _ALL_BUT_SEPARATORS) == b"=\x01" * len(values) and "" not in values
        try:
            message = self._build(tags, values) if plain else None
        except MalformedMessage:
            message = None
        return self._parse_carefully(text) if message is None else message

    def _parse_carefully(self, text: str) -> Message:
        """For data fields, values that hold `=`, and whatever is wrong."""
        tags, values, fault = self._split(text)
        if fault is None:
            try:
                return self._build(tuple(tags), values, data_is_split=True)
            except MalformedMessage as error:
                fault = error.fault
        message = Message()
        for name, value in zip(tags, values, strict=True):
            if value and (tag := tag_number(name)) is not None:
                message.setdefault(tag, value)
        seq = message.get(34, "")
        message.type, message.seq, message.fault = values[0], int(seq) if _COUNT(seq) else -1, fault
        return message

    def _build(self, tags: tuple[str, ...], values: list[str], data_is_split: bool = False) -> Message:
        cached = len(tags) <= _MOST_TAGS_CACHED
        layout, checks = (self._cached_plan if cached else self._plan)(values[0], tags)
        for position, check in checks:
            if not check(values[position]):
                self._examine(layout, position, values[position], data_is_split)
        if cached and not data_is_split:
            self._practise(values[0], layout)
        return layout.message(values)

    def _practise(self, msg_type: str, layout: Layout) -> None:
        """Compiling costs as much as hundreds of messages, so only a layout that has come that often is worth it."""
        layout.uses += 1
        if layout.uses == _USES_FOR_A_TEMPLATE:
            if len(self._templates) >= _MOST_KINDS:
                self._templates.clear()
            templates = self._templates.setdefault((f"35={msg_type}\x01"[:5], len(layout.tags)), [])
            templates[:] = [Template(self._dictionary, msg_type, layout, self._digits), *templates[: _RIVALS - 1]]

    def _plan(self, msg_type: str, tags: tuple[str, ...]) -> Plan:
        layout = Layout(self._dictionary, msg_type, tags)
        checks: list[tuple[int, Check]] = []
        for position, tag in enumerate(layout.tags[1:], start=1):
            if tag not in self._quick_checks:
                self._quick_checks[tag] = self._quick_check(tag)
            if position in layout.counts:
                checks.append((position, str(layout.counts[position]).__eq__))
            elif check := self._quick_checks[tag]:
                checks.append((position, check))
        return layout, checks

    def _quick_check(self, tag: int) -> Check | None:
        _, kind, allowed = self._dictionary.fields[tag]
        if allowed:
            return allowed.__contains__
        if kind in NUMBER_PATTERNS:
            return re.compile(rf"(?=.{{1,{self._digits}}}\Z){NUMBER_PATTERNS[kind]}").fullmatch
        return (lambda _: False) if kind == "DATA" else FORMATS.get(kind)

    def _examine(self, layout: Layout, position: int, value: str, data_is_split: bool) -> None:
        tag = layout.tags[position]
        _, kind, allowed = self._dictionary.fields[tag]
        if (kind == "DATA" and not data_is_split) or (kind in FORMATS and not FORMATS[kind](value)):
            raise MalformedMessage(RejectReason.INCORRECT_DATA_FORMAT, tag, f"expected {kind}")
        if kind in NUMBER_PATTERNS and (len(value) > _LONGEST_PADDED_NUMBER or count_digits(value) > self._digits):
            raise MalformedMessage(RejectReason.VALUE_IS_INCORRECT, tag, f"a number has at most {self._digits} digits")
        if position in layout.counts and int(value) != layout.counts[position]:
            raise MalformedMessage(
                RejectReason.INCORRECT_NUM_IN_GROUP_COUNT, tag, f"found {layout.counts[position]} entries"
            )
        if allowed and not allowed.issuperset(value.split(" ") if kind == "MULTIPLEVALUESTRING" else [value]):
            raise MalformedMessage(RejectReason.VALUE_IS_INCORRECT, tag)

    def _split(self, text: str) -> tuple[list[str], list[str], Fault | None]:
        tags: list[str] = []
        values: list[str] = []
        fault, start = None, 0
        while start < len(text):
            end = text.index(SOH, start)
            tag, equals, value = text[start:end].partition("=")
            if equals and tag in self._length_tags:
                first, stated = end - len(value), tags[-1] == self._length_tags[tag] and _COUNT(values[-1])
                if stated and text.startswith(SOH, first + int(values[-1])):
                    end = first + int(values[-1])
                    value = text[first:end]
                else:
                    detail = f"tag {self._length_tags[tag]} must stand before it and give its length"
                    fault = fault or Fault(RejectReason.INCORRECT_DATA_FORMAT, int(tag), detail)
            elif "\x00" in value:
                fault = fault or Fault(RejectReason.INCORRECT_DATA_FORMAT, tag_number(tag), "text holds a NUL")
            if equals and not value:
                fault = fault or Fault(RejectReason.TAG_SPECIFIED_WITHOUT_A_VALUE, tag_number(tag))
            tags.append(tag if equals else "")
            values.append(value)
            start = end + 1
        return tags, values, fault
