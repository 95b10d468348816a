"""From a buy order to its fill by the inside match, with a process for each service."""

from collections.abc import Iterator
from contextlib import closing

from skontro_lab.bench.driver import ACKNOWLEDGED, FILLED, Driver, Line, timestamp
from skontro_lab.bench.harness import Bench, Figure
from skontro_lab.bench.instruments import MAKER, admit
from skontro_lab.bench.servers import running_venue
from skontro_runtime.passwords import new_secret

ORDERS, RATE, INSTRUMENTS = 600, 50, 60
MIDDLE = "100.50"


def measure(bench: Bench) -> Iterator[Figure]:
    """Another broker's sell orders rest inside the spread. The market maker never answers, so nothing else fills."""
    with running_venue(bench, "processes") as venue:
        isins, password, seller = admit(venue, INSTRUMENTS), new_secret(), venue.access["participants"][1]
        venue.act("add_login", name=MAKER, participant=MAKER, password=password)
        venue.catch_up()
        with (
            closing(Line(venue.access["maker"]["port"], MAKER, (MAKER, password), heartbeat=30)) as maker,
            closing(Line(venue.fix_port, seller["comp_id"], (seller["username"], seller["password"]))) as sells,
        ):
            _rest_sells(sells, isins * (3 * ORDERS // INSTRUMENTS))  # the buys pick their instruments at random
            for isin in isins:
                maker.socket.sendall(
                    maker.frame("S", f"117={isin}\x0155={isin}\x01132=100\x01133=101\x01134=9\x01135=9\x01")
                )
            venue.catch_up()
            timing = Driver(venue.driver.line, isins, FILLED, MIDDLE).run(min(ORDERS, bench.sized(ORDERS)), RATE)
    for name, percent in (("p50", 50), ("p99", 99)):
        yield Figure(f"inside_match_{name}", "ms", timing.percentile(percent))


def _rest_sells(line: Line, isins: list[str]) -> None:
    for number, isin in enumerate(isins):
        terms = f"55={isin}\x0154=2\x0138=10\x0140=2\x0144={MIDDLE}\x0160={timestamp()}\x01"
        line.socket.sendall(line.frame("D", f"11=sell-{number}\x01{terms}"))
    accepted = 0
    while accepted < len(isins):
        accepted += sum(ACKNOWLEDGED in message for message in line.receive())
