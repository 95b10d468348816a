"""MarketDataCache and reference data by FIX."""

import random
from datetime import date
from decimal import Decimal

import pytest

from skontro_schemas.control import Listing
from skontro_schemas.instruments import Instrument
from skontro_schemas.market_data import Announcement, Auction, DayStatistics, Depth, Price, PublicTrade, TradingStatus
from tests.gateway.rig import SAP

ABOUT = {"isin": SAP, "at": 0}
TRADE = {"code": "T1", "made_at": 0, "published_at": 0, "notation": "MONE", "currency": "EUR", "mic": "XXXX", **ABOUT}


def ask(client, request_id="v", types="01", kind=1, depth=0, update=1, symbol="SAP"):
    entries = [(269, entry_type) for entry_type in types]
    head = [(262, request_id), (263, kind), (264, depth), (265, update)]
    client.send("V", [*head, (267, len(types)), *entries, (146, 1), (55, symbol)])


def entries(message):
    rows = []
    for tag, value in message.pairs:
        if tag == (279 if message.type == "X" else 269):
            rows.append({})
        if rows and tag not in (10, 55, 48, 22):
            rows[-1][tag] = value
    return rows


@pytest.mark.parametrize("depth", [0, 3])
def test_the_increments_lead_to_the_same_book_as_a_snapshot(rig, depth):
    a, dice = rig.fix(), random.Random(depth)
    ask(a, depth=depth)
    assert entries(a.expect("W")) == []
    truth, changes = {"0": {}, "1": {}}, []
    for number in range(1, 300):
        side, snapshot = dice.choice("01"), dice.random() < 0.02
        level = Decimal(dice.randrange(10) + 10 + 10 * int(side)), Decimal(dice.randrange(4))
        truth = {"0": {}, "1": {}} if snapshot else truth
        truth[side][level[0]] = level[1]
        changes.append(
            Depth(number=number, snapshot=snapshot, **{"asks" if side == "1" else "bids": (level,)}, **ABOUT)
        )
    rig.send(*changes)
    book = {}
    for entry in (entry for message in a.sync() for entry in entries(message)):
        assert (book.pop((entry[269], entry[270]), None) is None) == (entry[279] == "0")
        if entry[279] != "2":
            book[entry[269], entry[270]] = entry[271]
    best = {side: sorted((p for p, qty in truth[side].items() if qty), reverse=side == "0") for side in "01"}
    expected = {(side, str(p)): str(truth[side][p]) for side in "01" for p in best[side][: depth or None]}
    ask(a, "snapshot", kind=0, depth=depth)
    assert book == expected == {(entry[269], entry[270]): entry[271] for entry in entries(a.expect("W"))}
    assert len(book) > 2


def test_feed_trades_statistics_and_auctions(rig):
    rig.send(Price(number=1, bid="50", ask="51", bid_size="7", ask_size="8", **ABOUT))
    a = rig.fix()
    ask(a, types="01247AB")
    assert entries(a.expect("W")) == [
        {269: "0", 270: "50", 271: "7", 276: "I"},
        {269: "1", 270: "51", 271: "8", 276: "I"},
    ]
    rig.send(
        PublicTrade(number=2, price="51", qty="3", **TRADE),
        DayStatistics(number=3, day=date(2026, 3, 10), high="51", volume="3", turnover="153", trades=1, **ABOUT),
        DayStatistics(number=4, day=date(2026, 3, 9), volume="0", turnover="0", trades=0, **ABOUT),
        PublicTrade(number=5, price="51", qty="3", flags=("CANC",), **TRADE),
        Auction(number=6, price="52", volume="9", surplus="2", surplus_side="buy", **ABOUT),
        Announcement(number=7, kind="move", signs="++", **ABOUT),
    )
    trade = {269: "2", 278: "T1", 270: "51", 271: "3", 272: "19700101", 273: "00:00:00.000"}
    assert [entries(a.expect("X")) for _ in range(4)] == [
        [{279: "0", **trade}],
        [{279: "0", 269: "7", 270: "51"}, {279: "0", 269: "B", 271: "3"}],
        [{279: "2", **trade}],
        [{279: "0", 269: "4", 270: "52", 271: "9", 286: "5"}, {279: "0", 269: "A", 270: "52", 271: "2", 277: "P"}],
    ]
    assert a.expect("B")[58] == f"move: {SAP} ++"
    ask(a, kind=2)
    a.sync()
    rig.send(Price(number=8, **ABOUT))
    assert a.sync() == []


def test_the_book_outlives_a_stop_and_a_crash(rig):
    for number, end in enumerate((rig.stop, rig.kill), start=1):
        rig.send(Depth(number=number, bids=((str(number), "5"),), **ABOUT))
        end()
        rig.start()
    a = rig.fix()
    ask(a, kind=0)
    assert a.expect("W").all(270) == ["2", "1"]


def test_each_bad_request_gets_its_code(rig):
    a = rig.fix()
    ask(a)
    a.expect("W")
    for request, code in [({}, "1"), ({"symbol": "NOPE"}, "0"), ({"types": "3"}, "8"), ({"depth": -1}, "5")]:
        ask(a, **request)
        assert a.expect("Y").pick(262, 281) == ("v", code)


def test_the_list_of_instruments_comes_in_fragments_and_its_texts_stay_text(rig):
    more = [Instrument(isin=f"XS{number:010}", name="a\x0110=b", class_="bond") for number in range(99)]
    rig.send(*(Listing(instrument=instrument) for instrument in more))
    a = rig.fix()
    a.send("x", {320: "all", 559: 4})
    first, last = a.expect("y"), a.expect("y")
    assert (first.pick(393, 893, 146), last.pick(893, 146, 107)) == (("101", "N", "100"), ("Y", "1", "a 10=b"))
    assert first.pick(55, 48, 455, 107, 15, 561) == ("SAP", SAP, "716460", "SAP SE", "EUR", "1")
    a.send("x", {320: "one", 559: 0, 55: "NOPE"})
    assert a.expect("y").pick(320, 560) == ("one", "2")


def test_the_status_of_an_instrument_and_of_the_venue(rig):
    rig.send(TradingStatus(number=1, phase="open", cause="schedule", **ABOUT))
    a = rig.fix()
    a.send("e", {324: "e", 55: "SAP", 263: 1})
    assert a.expect("f").pick(324, 325, 326) == ("e", "N", "17")
    rig.send(TradingStatus(number=2, phase="interrupted", cause="volatility", **ABOUT))
    assert a.expect("f").pick(325, 326, 58) == ("Y", "2", "interrupted: volatility")
    a.send("g", {335: "g", 263: 0})
    assert a.expect("h").pick(335, 336, 340) == ("g", "DAY", "2")
