"""What must hold for any bytes, one function a parser, and the samples from which mutation starts."""

import gzip
import io
import zipfile
from contextlib import closing, suppress
from functools import partial
from pathlib import Path

from skontro.scenario.documents import parse_documents
from skontro.scenario.expectation import to_json
from skontro.scenario.mistakes import Mistake
from skontro.scenario.player import play
from skontro.scenario.scenario import parse_scenario
from skontro_connectivity.fix import SessionStore
from skontro_files.bars import read_bars
from skontro_files.instruments import read_instruments
from skontro_files.lobster import read_lobster
from skontro_files.rates import read_rates
from skontro_files.reference import read_reference
from skontro_files.source import Upload
from skontro_files.tapes import read_tape
from skontro_files.text import BadFile
from skontro_fix import Connection, Dictionary, Framer, Limits, Parser, encode_fields, parse_timestamp
from skontro_schemas.instruments import Instrument

ROOT = Path(__file__).parents[2]
SENT = "20260619-10:00:00"
NOW = parse_timestamp(SENT)
DICTIONARY = Dictionary()
PARSER = Parser(DICTIONARY)
LIMIT = 1_000_000


def framed(line):
    """Adds the length and checksum that mutation would hardly ever hit. Bytes with a head go as they are."""
    if line.startswith(b"8="):
        return line.replace(b"|", b"\x01")
    data = b"8=FIX.4.4\x019=%d\x01%s" % (len(line), line.replace(b"|", b"\x01"))
    return data + b"10=%03d\x01" % (sum(data) % 256)


def fix(data):
    """One connection, a message a line. It reads the same in pieces, and all that the venue answers is valid FIX."""
    stream, pieces = b"".join(map(framed, data.split(b"\n"))), Framer(4096)
    in_pieces = [found for at in range(0, len(stream), 61) for found in pieces.feed(stream[at : at + 61])]
    assert in_pieces == Framer(4096).feed(stream)
    answers = Framer(LIMIT).feed(_converse(stream))
    for answer in answers:
        assert isinstance(answer, bytes), answer
        assert PARSER.parse(answer).fault is None, (answer, PARSER.parse(answer).fault)
    return len(answers) > 1


def _converse(stream):
    with closing(SessionStore(":memory:")) as store:
        connection = Connection("SKONTRO", PARSER, Limits(), NOW)
        connection.feed(stream)
        assert not list(connection.receive(NOW)), "a message came through before the logon"
        if connection.logon:
            connection.accept(store.session(connection.logon[49]), NOW)
        for message in connection.receive(NOW):
            assert message.fault is None
            news = encode_fields([(148, message.get(11, "none")), (33, 1), (58, "taken")])
            connection.session.send("B", news, NOW)
            connection.session.settle(message)
        store.commit()
        return b"".join(iter(lambda: connection.output(NOW), b""))


def table(read, data):
    """A file is read, or refused by its name."""
    try:
        return read(Upload("fuzzed.csv", data), limit=LIMIT)
    except BadFile as refusal:
        assert "fuzzed.csv" in str(refusal), refusal
        str(refusal).encode()
        return None


def instruments(data):
    """What is read must also get through the log unchanged."""
    reading = table(read_instruments, data)
    for instrument in reading.items if reading else ():
        assert Instrument.model_validate_json(instrument.model_dump_json()) == instrument
    return reading


def tape(data):
    reading = table(read_tape, data)
    for trade in reading.items if reading else ():
        assert trade.price > 0 and trade.qty > 0, trade
    return reading


def scenario(data):
    """It is read, or its mistake is named."""
    with suppress(Mistake):
        return [parse_scenario(document, "scenario") for document in parse_documents(data, "scenario")]


def played_scenario(data):
    with suppress(Mistake):
        return [to_json(play(each).outcome) for each in scenario(data) or ()]


def _session(*messages):
    lines = (f"35={kind}|49=A|56=SKONTRO|34={seq}|52={SENT}|{body}" for seq, kind, body in messages)
    return "\n".join(lines).encode()


def _example(name):
    data, packed = (ROOT / "examples" / "data" / name).read_bytes()[:1400], io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr(zipfile.ZipInfo("file.csv"), data)
    return [data, data.decode().encode("utf-16"), gzip.compress(data, mtime=0), packed.getvalue()]


LOGON = (1, "A", "98=0|108=30|553=a|554=b|")
ORDER = f"11=o1|453=1|448=P|452=1|55=SAP|54=1|60={SENT}|38=10|40=2|44=50.5|354=3|355=a|b|"
AGAIN = f"43=Y|122={SENT}|"
SESSIONS = [
    _session(LOGON, (2, "D", ORDER), (3, "1", "112=t|"), (4, "2", "7=1|16=0|"), (5, "5", "58=bye|")),
    _session(LOGON, (4, "D", ORDER), (2, "4", f"{AGAIN}123=Y|36=3|"), (3, "D", AGAIN + ORDER), (5, "4", "36=9|")),
    _session((1, "A", "98=0|108=30|141=Y|789=1|"), (2, "V", "115=X|262=v|263=1|264=0|267=1|269=0|146=1|55=SAP|")),
    _session(LOGON, (2, "D", ORDER), (1, "A", "98=0|108=1|141=Y|"), (2, "3", "45=1|"))
    + b"\n8=FIX.4.4|9=5|35=0|10=163|",
]
LISTS = [
    "WKN,ISIN,Name,Kürzel,Gattung,Indexzugehörigkeit,Referenzmarkt,Endfälligkeit,Mindestschlussgröße,Stückelung\n"
    'SKN005,DE000SKN0050,HAFEN 31,N/A,BONDS,Anleihen,,01.02.2031,"100,000","1,000"\n'
    "SKN001,DE000SKN0019,NORDLICHT,NLW,AKTIE,DAX 30,Xetra (09:00 - 17:30),,1,1\n",
    "Market:;XETR\nInstrument;ISIN;WKN;Mnemonic;Instrument Type;Tick Size 1;Upper Price Limit Max;Tick Size 2;"
    "Minimum Tradable Unit;Currency;Unit of Quotation\n"
    "NORDLICHT;DE000SKN0019;000SKN001;NLW;CS;0.001;10;0.005;1;EUR;Shares\n",
]
SCENARIOS = [text for file in sorted(ROOT.glob("scenarios/*.yaml")) for text in file.read_bytes().split(b"---\n")]

TARGETS = {
    "fix": (fix, SESSIONS),
    "instruments": (instruments, [*_example("instruments.csv"), *(text.encode() for text in LISTS)]),
    "tape": (tape, _example("tape.csv")),
    "bars": (partial(table, read_bars), _example("bars/2026-03-16.csv")),
    "rates": (partial(table, read_rates), _example("rates.csv")),
    "reference": (partial(table, read_reference), _example("reference.csv")),
    "order-flow": (partial(table, read_lobster), _example("order-flow.csv")),
    "scenario": (scenario, SCENARIOS[::5]),
    "played-scenario": (played_scenario, SCENARIOS[::12]),
}
"""Each function returns something true if it has understood its input."""

WORDS = [
    *(b"0", b"-1", b"9" * 18, b"9" * 19, b"0." + b"0" * 17 + b"1", b"1e99", b"NaN", b"1,000", "²٣".encode()),
    *(b"0001-01-01", b"9999-12-31", b"00010101", b"23:59:60", b"24:00", b"+23:59", b"null", b"x" * 300),
    *(b"", b"|", b"=", b"\n", b'"', b";", b",", b"\0", b"\xff", b"\xef\xbb\xbf", b"[]", b"{}"),
]
"""Edges that blind mutation is slow to find."""
