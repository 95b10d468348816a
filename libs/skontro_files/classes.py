"""An instrument's class (S3), where a list does not give one."""

import re

from skontro_schemas.terms import InstrumentClass

_FOLLOWS_DAX = re.compile(r"(?<![A-Z])DAX(?![A-Z])")
_NOT_THE_INDEX = re.compile(r"SHORT|SH\.|LEV|2X|X2|D\.L\.| EX ")


def share_class(isin: str) -> InstrumentClass:
    return "domestic_other" if isin.startswith("DE") else "us_other" if isin.startswith("US") else "foreign_other"


def etf_class(name: str) -> InstrumentClass:
    name = name.upper()
    return "dax_etf" if _FOLLOWS_DAX.search(name) and not _NOT_THE_INDEX.search(name) else "etf"
