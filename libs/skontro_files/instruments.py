"""Lists of instruments (V1): our own CSV, Xetra's and LS Exchange's. The header tells which one a file is."""

from pydantic import ValidationError

from skontro_files import lsx_list, own_list, xetra_list
from skontro_files.source import MAX_BYTES, File, Source
from skontro_files.table import BadRow, Reading, Row, Table
from skontro_files.text import BadFile
from skontro_records.codec import to_record
from skontro_records.structs import instruments as structs
from skontro_rules.reference import rate_warning
from skontro_schemas.codec import describe
from skontro_schemas.instruments import Instrument

OWN, XETRA, LSX = "Skontro's list", "Xetra's list", "LS Exchange's list"
_COLUMNS = {XETRA: xetra_list.COLUMNS, LSX: lsx_list.COLUMNS, OWN: own_list.COLUMNS}
_READERS = {XETRA: xetra_list.instrument, LSX: lsx_list.instrument, OWN: own_list.instrument}


def read_instruments(source: Source, limit: int = MAX_BYTES) -> Reading[Instrument]:
    table = Table(File(source, limit), _COLUMNS, f"{own_list.NUMBERS}|{xetra_list.NUMBERS}")
    notes = own_list.check_header(table) if table.layout == OWN else []
    lines: dict[str, int] = {}

    def convert(row: Row) -> Instrument:
        try:
            instrument = _READERS[table.layout](row)
        except ValidationError as error:
            raise BadRow(describe(error).removeprefix("message: ").replace("Value error, ", "")) from None
        if (first := lines.setdefault(instrument.isin, row.line)) != row.line:
            raise BadRow(f"{instrument.isin} already stands in line {first}")
        return instrument

    reading = table.read(convert)
    if not reading.items:
        cause = f"Of {len(reading.skipped):,} bad rows, the first is {reading.skipped[0]}." if reading.skipped else ""
        raise BadFile(f"{table.file.name} holds no instrument. {cause}".strip())
    reading.notes = [*notes, *filter(None, [rate_warning(to_record(it, structs.Instrument) for it in reading.items)])]
    return reading
