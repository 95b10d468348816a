from datetime import datetime
from decimal import Decimal

from skontro.virtual import VirtualVenue
from skontro_records.base import Message
from skontro_records.structs.events import FeedUpdated, PhaseChanged, TradeMade
from skontro_rules.calendar import to_micros
from skontro_rules.profiles import load_rules
from skontro_schemas.base import HOUR, MINUTE
from skontro_schemas.instruments import Instrument
from skontro_schemas.maker import Feed
from skontro_schemas.requests import NewOrder

START = to_micros(datetime(2026, 3, 2, 10))
SAP = Instrument(isin="DE0007164600", class_="dax", last=Decimal(100))


def heard(venue, kind):
    messages = []
    venue.watch(kind, messages.append)
    return messages


def buy(number):
    return NewOrder(request_id=f"r{number}", order_id=f"o{number}", isin=SAP.isin, side="buy", qty=Decimal(1))


def test_time_stops_at_each_deadline_and_never_runs_backwards():
    with VirtualVenue(load_rules(), START) as venue:
        venue.admit(SAP)
        seen = []
        venue.watch(PhaseChanged, lambda event: seen.append((event.phase, venue.now - START)))
        venue.run_until(START + 24 * HOUR)
        venue.run_until(START)
    assert seen == [
        ("post_processing", 13 * HOUR),
        ("closed", 13 * HOUR + 5 * MINUTE),
        ("open", 21 * HOUR + 30 * MINUTE),
    ]
    assert venue.now == START + 24 * HOUR


def test_one_seed_gives_the_same_messages_and_another_does_not():
    def minute(seed):
        with VirtualVenue(load_rules(), START, seed=seed, walk=True) as venue:
            messages = heard(venue, Message)
            venue.admit(SAP)
            venue.join("A")
            venue.run_until(START + MINUTE)
            venue.submit("A", buy(1))
        assert sum(isinstance(message, TradeMade) for message in messages) == 1
        return messages

    assert minute(1) == minute(1) != minute(2)


def test_a_watcher_can_send_and_the_files_are_whole_after_closing(tmp_path):
    with VirtualVenue(load_rules(), START, tmp_path) as venue:
        venue.admit(SAP)
        venue.join("A")
        trades = heard(venue, TradeMade)
        venue.watch(FeedUpdated, lambda event: venue.submit("A", buy(event.seq)))
        venue.from_maker("MM", Feed(isin=SAP.isin, bid=99, ask=101, bid_size=5, ask_size=5))
    (made,) = trades
    _, row = (tmp_path / "post-trade/2026-03-02.csv").read_text().splitlines()
    assert made.trade.price == 101
    assert made.trade.code in row


def test_the_ids_of_finished_orders_do_not_pile_up_from_day_to_day():
    with VirtualVenue(load_rules(), START) as venue:
        venue.admit(SAP)
        venue.join("A")
        for day in range(30):
            venue.run_until(START + day * 24 * HOUR)
            venue.submit("A", buy(day))
        assert 1 <= len(venue.gateway.tracker.order_ids.orders) <= 5
