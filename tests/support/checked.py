"""Structs for tests, checked by their models as a message from outside is."""

import json

from skontro_records import codec
from skontro_records.base import Value
from skontro_records.topics import RECORDS


def checked(model, /, **fields):
    """The struct of a message. Its fields may be text, models or structs."""
    plain = {name: json.loads(codec.encode(it)) if isinstance(it, Value) else it for name, it in fields.items()}
    return codec.to_record(model(**plain), RECORDS[model.topic])
