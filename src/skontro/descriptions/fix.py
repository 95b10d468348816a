"""A dictionary in QuickFIX's format: FIX 4.4 and our user-defined fields. A participant needs it only for those."""

from collections.abc import Iterable
from typing import Any
from xml.etree.ElementTree import Comment, Element, SubElement, indent, tostring

from skontro_fix.dictionary import standard_tables
from skontro_gateway.fix.tags import USER_FIELDS

_SESSION_MESSAGES = frozenset("012345A")


def fix_dictionary() -> str:
    tables = standard_tables()
    fields = tables["fields"] | {str(user.tag): [user.name, user.type, *user.values] for user in USER_FIELDS}
    root = Element("fix", type="FIX", major="4", minor="4", servicepack="0")
    root.append(Comment("\n".join(["", *tables["notice"], ""]).replace("--", "- -")))
    _add(SubElement(root, "header"), tables["envelope"]["header"], fields)
    messages = SubElement(root, "messages")
    for kind, (name, members) in tables["messages"].items():
        category = "admin" if kind in _SESSION_MESSAGES else "app"
        ours = [str(user.tag) for user in USER_FIELDS if kind in user.messages]
        _add(SubElement(messages, "message", name=name, msgtype=kind, msgcat=category), [*members, *ours], fields)
    _add(SubElement(root, "trailer"), tables["envelope"]["trailer"], fields)
    components = SubElement(root, "components")
    for name, members in tables["components"].items():
        _add(SubElement(components, "component", name=name), members, fields)
    listed = SubElement(root, "fields")
    for tag, (name, kind, *values) in fields.items():
        field = SubElement(listed, "field", number=tag, name=name, type=kind)
        field.extend(Element("value", enum=value, description=value) for value in values)
    indent(root, " ")
    return tostring(root, encoding="unicode") + "\n"


def _add(parent: Element, members: Iterable[Any], fields: dict[str, list[str]]) -> None:
    for member in members:
        key, entry = (member, None) if isinstance(member, str) else member
        name, required = key.lstrip("!"), "Y" if key.startswith("!") else "N"
        if not name.isdigit():
            SubElement(parent, "component", name=name, required=required)
        else:
            kind = "field" if entry is None else "group"
            _add(SubElement(parent, kind, name=fields[name][0], required=required), entry or (), fields)
