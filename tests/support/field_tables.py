"""Compares a table of field uses with the dictionary, and with the guide that lists it."""

from collections import defaultdict
from pathlib import Path

from skontro_connectivity.fix.field_use import Use, members

DOCS = Path(__file__).parents[2] / "docs"


def unlisted_fields(table):
    """The fields that the dictionary allows and no row covers."""
    return [
        f"{kind}: {table.label(tag)}" for kind, uses in table.uses.items() for tag in table.allowed(kind) - uses.keys()
    ]


def idle_names(table):
    """The names in rows that decide nothing on any message."""

    def decides(row, name, kind):
        return any(table.uses[kind][tag] is row for tag in table.covered_by(name, table.allowed(kind)))

    return [
        name
        for row in table.rows
        for name in row.names.split()
        if not any(decides(row, name, kind) for kind in row.on.split() or table.uses)
    ]


def guide_table(table, use):
    """The fields with this use as a Markdown table. A group's count field stands for members that go with it."""
    kinds, occurs, entries = defaultdict(list), defaultdict(list), defaultdict(set)
    for kind, uses in table.uses.items():
        allowed = table.allowed(kind)
        for tag, entry in allowed.items():
            occurs[tag].append(kind)
            if uses[tag].use is use:
                kinds[tag, uses[tag].unless].append(kind)
            inner = [member for member, _ in members(entry)] if entry else []
            if uses[tag].use is use and all(uses[member].use is use for member in inner):
                entries[kind].update(inner)
    lines = defaultdict(list)
    for (tag, unless), found in sorted(kinds.items()):
        if any(tag not in entries[kind] for kind in found):
            where = "any" if found == occurs[tag] else ", ".join(found)
            exception = f" unless {' or '.join(unless)}" if unless else ""
            lines[where].append(f"{tag} {table.dictionary.fields[tag].name}{exception}")
    rows = [f"| {where} | {', '.join(lines[where])} |" for where in sorted(lines, key=lambda key: (key != "any", key))]
    return "\n".join([f"| On message | {use.value.capitalize()} |", "|---|---|", *rows]) + "\n"


def assert_guide_lists(table, page, uses=(Use.NO_EFFECT, Use.REFUSED)):
    text = (DOCS / page).read_text() + "\n"
    for use in uses:
        wanted = guide_table(table, use)
        assert wanted + "\n" in text, f"docs/{page} must hold this table:\n\n{wanted}"
