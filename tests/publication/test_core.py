import csv
import gzip
import random
from datetime import date, datetime
from decimal import Decimal

import pytest

from skontro_publication.core import Publication
from skontro_publication.database import PublicationDatabase
from skontro_publication.public.instrument_view import InstrumentView
from skontro_records import codec
from skontro_rules.calendar import to_micros
from skontro_rules.reference_data import ReferenceData
from skontro_schemas import events
from skontro_schemas.base import DAY
from skontro_schemas.control import Participant
from skontro_schemas.market_data import DayStatistics
from skontro_schemas.trading import Party
from tests.publication.rig import MONDAY, SAP, Lom, instrument, rows
from tests.support import parts
from tests.support.checked import checked


@pytest.fixture
def lom():
    return Lom()


class CoreWithFiles(Publication):
    def __init__(self, folder):
        self.reference_data, self.database = ReferenceData(), PublicationDatabase(folder)
        super().__init__(self.reference_data, self.database)

    def commit(self):
        self.save()
        self.database.commit()


@pytest.fixture
def core(tmp_path):
    core = CoreWithFiles(tmp_path)
    yield core
    core.database.close()


def publish(core, *happened):
    data = [it for event in happened for it in core.handle(event, event.at + 250)]
    data += core.tick(happened[-1].at)
    core.commit()
    return data


def prices(day):
    return [None if price is None else str(price) for price in (day.open, day.high, day.low, day.close)]


@pytest.mark.rule("P1")
def test_a_trade_and_its_cancellation_are_two_reports(core, lom, tmp_path):
    made = lom.trade("6", "116.26")
    lom.wait(5)
    publish(core, made, lom.bust(made))

    terms = '"DE0007164600";"2026-03-02T09:00:00.000000Z";"MONE";"116,2600";"EUR";"6"'
    assert (tmp_path / "post-trade/2026-03-02.csv").read_text().splitlines() == [
        "isin;tradeTime;quotation;price;currency;size;TVTIC;mic;flags;publishedTime",
        f'{terms};"{made.trade.code}";"SKON";"ALGO;";"2026-03-02T09:00:00.000250Z"',
        f'{terms};"{made.trade.code}";"SKON";"CANC;";"2026-03-02T09:00:05.000250Z"',
    ]


def test_rows_of_a_real_day_come_out_as_the_exchange_wrote_them(core, lom, tmp_path):
    with gzip.open(parts.real("lsx_trades_2026-06-19.csv.gz"), "rt") as file:
        real = list(csv.DictReader(file, delimiter=";"))[::40]
    trades = []
    for row in real:
        lom.at = to_micros(datetime.fromisoformat(row["tradeTime"]))
        quoted = "percent" if row["quotation"] == "PERC" else "piece"
        trades.append(lom.trade(row["size"], row["price"].replace(",", "."), row["isin"], quoted=quoted))
    publish(core, *trades)

    ours = rows((tmp_path / "post-trade/2026-06-19.csv").read_text())
    assert list(ours[0]) == list(real[0])
    assert [list(row.values())[:6] for row in ours] == [list(row.values())[:6] for row in real]


def test_no_number_is_rounded_or_gets_an_exponent(core, lom, tmp_path):
    publish(core, lom.trade("0.00000012", "0.0000001"), lom.trade("1E+3", "123456789012345678"))

    found = [(row["size"], row["price"]) for row in rows((tmp_path / "post-trade/2026-03-02.csv").read_text())]
    assert found == [("0,00000012", "0,0000001"), ("1000", "123456789012345678,0000")]


@pytest.mark.rule("P1")
@pytest.mark.parametrize(
    ("terms", "flags"),
    [
        ({"kind": "quote"}, ("ALGO",)),
        ({"kind": "direct"}, ()),
        ({"kind": "inside", "seller": Party(participant="BETA")}, ()),
        ({"kind": "midpoint", "seller": Party(participant="BETA")}, ("RFPT",)),
        ({"kind": "auction", "seller": Party(participant="BETA"), "corrects": "X"}, ("AMND",)),
    ],
)
def test_flags(core, lom, terms, flags):
    assert publish(core, lom.trade("1", "10", **terms))[0].flags == flags


@pytest.mark.rule("P1", "B11")
def test_no_party_shows_in_market_data_or_public_files(core, lom, tmp_path):
    made = lom.trade("1", "10", buyer=Party(participant="ALPHA", login="DESK", account="KONTO", order_id="MINE"))
    cross = lom.event(events.CrossAnnounced, qty="500", participant="ALPHA", login="DESK", request_id="MINE")
    data = publish(core, lom.feed("9", "10"), made, lom.bust(made), cross)

    public = b"".join([*map(codec.encode, data), *(path.read_bytes() for path in tmp_path.glob("p*-trade/*"))])
    assert b'"kind":"cross","qty":"500"' in public
    assert [word for word in (b"ALPHA", b"MAKER", b"MM", b"DESK", b"KONTO", b"MINE") if word in public] == []


@pytest.mark.rule("P2")
def test_the_pre_trade_file_has_each_price_and_status(core, lom, tmp_path):
    listed = lom.event(events.InstrumentListed, instrument=instrument(quoted="percent", currency="USD"))
    halt = ("interrupted", SAP, "management")
    publish(core, listed, lom.phase("open"), lom.feed("99.5", "99.625"), lom.phase(*halt), lom.feed(None, None))

    assert (tmp_path / "pre-trade/2026-03-02.csv").read_text().splitlines() == [
        "Trading day & Trading time UTC,Instrument Identifier,Bid Quantity,Ask Quantity,Bid Price,Ask Price,"
        "Price Currency,Price Notation,Status",
        "2026-03-02T09:00:00.000Z,DE0007164600,,,,,USD,PERC,TRAD",
        "2026-03-02T09:00:00.000Z,DE0007164600,100.000000,200.000000,99.500000,99.625000,USD,PERC,TRAD",
        "2026-03-02T09:00:00.000Z,DE0007164600,100.000000,200.000000,99.500000,99.625000,USD,PERC,HALT",
        "2026-03-02T09:00:00.000Z,DE0007164600,,,,,USD,PERC,HALT",
    ]


@pytest.mark.rule("P2")
@pytest.mark.parametrize("seed", range(3))
def test_statistics_are_those_of_the_trades_that_stand(core, lom, seed):
    rng, standing = random.Random(seed), []
    for _ in range(80):
        if standing and rng.random() < 0.45:
            event = lom.bust(standing.pop(rng.randrange(len(standing))))
        else:
            standing.append(event := lom.trade(rng.randint(1, 50), rng.randint(95, 105), quoted="percent"))
        core.handle(event, lom.at)
        (day,) = core.tick(lom.at)
        if rng.random() < 0.1:
            core.commit()

        made = [it.trade.price for it in standing]
        expected = [made[0], max(made), min(made), made[-1]] if made else [None] * 4
        assert [day.open, day.high, day.low, day.close] == expected
        assert (day.trades, day.volume) == (len(made), sum(it.trade.qty for it in standing))
        assert day.turnover == sum(it.trade.qty * it.trade.price / 100 for it in standing)


@pytest.mark.rule("P2")
def test_a_bust_on_the_next_day_corrects_the_day_of_the_trade(core, lom, tmp_path):
    publish(core, lom.trade("1", "10"), high := lom.trade("1", "30"))
    lom.wait(86_400)
    *_, tuesday, monday = publish(core, lom.trade("2", "11"), lom.bust(high))

    assert (monday.day, prices(monday)) == (date(2026, 3, 2), ["10"] * 4)
    assert (tuesday.day, prices(tuesday), tuesday.turnover) == (date(2026, 3, 3), ["11"] * 4, 22)
    assert [row["flags"] for row in rows((tmp_path / "post-trade/2026-03-03.csv").read_text())] == ["ALGO;", "CANC;"]
    settled = rows((tmp_path / "settlement/ALPHA/2026-03-03.csv").read_text())
    assert [(row["status"], row["tradeDate"]) for row in settled] == [("done", "2026-03-03"), ("busted", "2026-03-02")]


@pytest.mark.rule("B9", "F5")
def test_a_closing_middle_is_the_close_but_a_floors_note_is_not(core, lom):
    note = lom.event(events.PriceDetermined, auction="kassa", price="9", volume="0", suffix="G")
    assert prices(publish(core, lom.trade("1", "10"), note)[-1]) == ["10"] * 4

    day = publish(core, lom.event(events.PriceDetermined, auction="closing", price="10.5", volume="0"))[-1]
    assert (prices(day), day.turnover) == (["10", "10", "10", "10.5"], 10)


def test_statistics_follow_a_lone_trade_at_once_and_a_burst_once(core, lom):
    core.handle(lom.trade("1", "10"), MONDAY)
    assert core.due() <= MONDAY
    core.tick(MONDAY)
    assert core.due() is None

    for _ in range(50):
        core.handle(lom.trade("1", "10"), MONDAY)
    assert core.due() == MONDAY + 250_000
    assert [day.trades for day in core.tick(core.due())] == [51]


@pytest.mark.rule("B1")
def test_snapshots_and_increments_give_a_client_the_book(core, lom, tmp_path):
    rng, book, client, snapshots = random.Random(7), ({}, {}), None, 0
    for _ in range(450):
        changes = [[(Decimal(rng.randint(low, low + 9)), Decimal(rng.choice([0, 0, 5, 7])))] for low in (90, 100)]
        (depth,) = core.handle(lom.depth(*changes), lom.at)
        applied(book, changes)
        if depth.snapshot:
            client, snapshots = ({}, {}), snapshots + 1
        assert applied(client, (depth.bids, depth.asks)) == book
    core.commit()

    assert snapshots == 5
    last = rows((tmp_path / "pre-trade/2026-03-02.csv").read_text(), ",")[-1]
    assert (Decimal(last["Bid Price"]), Decimal(last["Ask Price"])) == (max(book[0]), min(book[1]))


def applied(book, changes):
    for side, levels in zip(book, changes, strict=True):
        for price, qty in levels:
            side[price] = qty
            if not qty:
                del side[price]
    return book


@pytest.mark.rule("P3")
@pytest.mark.parametrize(
    ("traded", "settled"),
    [("2026-03-02", "2026-03-04"), ("2026-03-06", "2026-03-10"), ("2026-04-01", "2026-04-07")],
    ids=["midweek", "over a weekend", "over Easter"],
)
def test_settlement_is_two_bank_days_after_the_trade_date(core, lom, tmp_path, traded, settled):
    publish(core, lom.trade("1", "10", trade_date=traded))

    (row,) = rows((tmp_path / f"settlement/ALPHA/{traded}.csv").read_text())
    assert row["settlementDate"] == settled


@pytest.mark.rule("P3")
def test_each_party_gets_its_own_side_and_users_text_stays_text(core, lom, tmp_path):
    core.reference_data.apply(checked(Participant, name="ALPHA", clearing_house="House", depository="Vault"))
    buyer = Party(participant="ALPHA", account="=1+1", order_id='a";"b')
    publish(core, lom.trade("5000", "98.5", quoted="percent", buyer=buyer))

    columns = ("side", "value", "orderId", "account", "clearingHouse", "depository")
    (bought,), (sold,) = (rows(path.read_text()) for path in sorted(tmp_path.glob("settlement/*/2026-03-02.csv")))
    assert [bought[it] for it in columns] == ["buy", "4925,00", 'a";"b', "'=1+1", "House", "Vault"]
    assert [sold[it] for it in columns] == ["sell", "4925,00", "", "", "Eurex Clearing AG", "Clearstream Banking AG"]
    assert "MAKER" not in str(bought)


@pytest.mark.rule("P2")
def test_a_bust_of_an_older_days_trade_leaves_the_previous_close():
    view, closes, at = InstrumentView(), [], MONDAY + 2 * DAY
    for day, close in [(2, 100), (3, 101), (4, 102), (2, 99), (3, 98)]:
        figures = {"close": close, "volume": 1, "turnover": close, "trades": 1}
        view.take_statistics(checked(DayStatistics, isin=SAP, number=1, at=at, day=date(2026, 3, day), **figures))
        closes.append(view.previous_close)
    assert closes == [None, 100, 101, 101, 98]
