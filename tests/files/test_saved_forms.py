"""Every reader takes a file as people save it, or says why not."""

import bz2
import contextlib
import csv
import gzip
import io
import lzma
import re
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from skontro_files.bars import read_bars
from skontro_files.instruments import read_instruments
from skontro_files.lobster import read_lobster
from skontro_files.rates import read_rates
from skontro_files.source import MAX_BYTES, Upload
from skontro_files.tapes import read_tape
from skontro_files.text import BadFile, Decoder
from tests.files.samples import EXAMPLES, SHARE, upload

READERS = {
    "instruments.csv": lambda source: read_instruments(source).items,
    "tape.csv": lambda source: [trade[:-1] for trade in read_tape(source).items],
    "bars/2026-03-16.csv": lambda source: read_bars(source).items,
    "rates.csv": read_rates,
}


def zipped(**members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return packed.getvalue()


def rewritten(text, separator, cell=str, header=str):
    first, *rows = csv.reader(text.splitlines(), delimiter=";" if ";" in text[:10] else ",", skipinitialspace=True)
    out = io.StringIO()
    csv.writer(out, delimiter=separator).writerows([map(header, first), *(map(cell, row) for row in rows)])
    return out.getvalue()


def german(cell):
    if re.fullmatch(r"\d+([.,]\d+)?", cell):
        return re.sub(r"^(\d+)(\d{3})\b", r"\1.\2", cell.replace(".", ","))
    return re.sub(r"^(\d{4})-(\d\d)-(\d\d)T?", r"\3.\2.\1 ", cell.removesuffix("Z")).replace("March", "März")


FORMS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: rewritten(text, "\t").encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "german excel": lambda text: rewritten(text, ";", german).encode("cp1252"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "title and empty rows": lambda text: ('sep=,\nMy "list\n\n' + text.replace("\n", "\n\n")).encode(),
    "capitals and spaces": lambda text: rewritten(text, "|", " {} ".format, str.upper).encode(),
    "empty columns": lambda text: rewritten(text, ";").replace("\r\n", ";;\r\n").encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
    "zip": lambda text: zipped(only=text),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", READERS)
def test_the_result_is_the_same(name, form):
    clean = READERS[name](EXAMPLES / name)
    assert clean
    assert READERS[name](Upload(name, FORMS[form]((EXAMPLES / name).read_text("utf-8")))) == clean


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"isin;name\nx;y", "line 1: the header lacks class"),
        (b"isin,class\n", "holds no instrument"),
        (b"isin,class,lot,Lot\n", "lot stands twice"),
        (b"isin,class,curency\n", "Did you mean currency"),
        (b'isin,class,name\nA,dax,"open\nB,dax,x\nC,dax,y', "line 2: a quote is opened and not closed"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "is not text"),
        (b"%PDF-1.7", "is a PDF"),
        (b"x" * 2_000_000, "a line of more than"),
        (gzip.compress(b"isin,class\n" * 99)[:-9], "cut short"),
        (zipped(a="", b=""), "holds 2 files"),
        (zipped(**{"[Content_Types].xml": ""}), "is a workbook"),
        (f"isin;class;lot\n{SHARE};dax;1.000".encode(), "line 2: lot '1.000' may mean 1000 or 1.000"),
        (f"isin;class;first_day\n{SHARE};dax;01/02/2026".encode(), "line 2: first_day '01/02/2026' may give the day"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_the_file_and_the_cause(data, cause):
    with pytest.raises(BadFile, match=rf"^list\.csv.*{re.escape(cause)}"):
        read_instruments(Upload("list.csv", data))


@pytest.mark.parametrize(("last", "lot"), [("9,5", 1000), ("9.5", 1), ("1.234,5", 1000), ("1,234.5", 1)])
def test_the_other_numbers_tell_the_decimal_mark(last, lot):
    [instrument] = read_instruments(upload("isin;class;lot;last", f"{SHARE};dax;1.000;{last}")).items
    assert instrument.lot == lot


def test_the_limit_holds_for_a_plain_file_and_for_what_a_packed_one_holds(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(MAX_BYTES + 1)
    for source in tmp_path / "huge.csv", Upload("small.gz", gzip.compress(b"\n" * 1_000_000) * 201):
        with pytest.raises(BadFile, match="limit of 200 MB"):
            read_tape(source)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(BadFile, match=r"none\.csv: No such file"):
        read_rates(tmp_path / "none.csv")


PIECES = st.binary(max_size=4) | st.sampled_from(
    [b'"', b"\n", b";", b",", b"9" * 30, b"-", b"e-99", b"+99", "²٣".encode()]
)


@pytest.mark.parametrize(("name", "read"), [*READERS.items(), ("order-flow.csv", read_lobster)])
@given(edits=st.lists(st.tuples(st.integers(0, 700), st.integers(0, 12), PIECES), min_size=1, max_size=4))
def test_no_damage_makes_a_reader_crash(name, read, edits):
    data = bytearray((EXAMPLES / name).read_bytes()[:900])
    for start, length, piece in edits:
        data[start % len(data) : start % len(data) + length] = piece
    with contextlib.suppress(BadFile):
        assert read(Upload(name, bytes(data))) is not None


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("ПАО Газпром", "cp1251"),
        ("Сбербанк", "koi8-r"),
        ("Εθνική Τράπεζα", "cp1253"),
        ("贵州茅台", "gbk"),
        ("台積電", "big5"),
        ("トヨタ", "shift_jis"),
        ("삼성전자", "euc-kr"),
    ],
)
def test_another_scripts_code_page_is_refused_and_its_unicode_is_read(name, encoding):
    text = f"isin;class;name\n{SHARE};dax;{name}"
    assert read_instruments(Upload("list.csv", text.encode())).items[0].name == name
    with pytest.raises(BadFile, match="Save it as UTF-8"):
        read_instruments(Upload("list.csv", text.encode(encoding)))


@pytest.mark.parametrize("name", ["„Groß“ ÄÖÜäöüß€", "Société «Élysée»…", "Ação São João", "Škoda „Ž“", "Þýðing Jäähy"])
def test_western_names_in_windows_1252_are_read(name):
    data = f"isin;class;name\n{SHARE};dax;{name}".encode("cp1252")
    assert read_instruments(Upload("list.csv", data)).items[0].name == name


@pytest.mark.parametrize("cut", range(1, 22))
def test_lines_in_two_encodings_are_read_wherever_a_piece_ends(cut):
    data, decoder = "Börse\n".encode("cp1252") + "Müller 株式\n".encode(), Decoder("list.csv")
    assert decoder.decode(data[:cut]) + decoder.decode(data[cut:], final=True) == "Börse\nMüller 株式\n"
