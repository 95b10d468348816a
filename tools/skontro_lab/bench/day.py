"""A real day's trades through the simulator, and that day with each trade ten times."""

import multiprocessing
import resource
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from skontro.simulate.tape import play_tape
from skontro_files.tapes import read_tape
from skontro_lab.bench.harness import Bench, Figure
from skontro_runtime import UserError, garbage


def measure(bench: Bench) -> Iterator[Figure]:
    if bench.tape is None:
        raise UserError("Name a post-trade file with --tape, such as examples/data/tape.csv.")
    for work, times in (("day", 1), ("tenfold_day", 10)):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:  # for its own peak of memory
            trades, seconds, megabytes = process.submit(_play, bench.tape, times, bench.folder()).result()
        yield Figure(f"{work}_trades", "trades", trades)
        yield Figure(f"{work}_time", "s of a core", seconds)
        yield Figure(f"{work}_memory", "MB", megabytes)


def _play(tape: Path, times: int, out: Path) -> tuple[int, float, float]:
    garbage.collect_seldom()
    began = time.process_time()
    trades = sorted(trade for _ in range(times) for trade in read_tape(tape).items)
    for index, trade in enumerate(trades):
        trades[index] = trade._replace(line=index)  # it becomes the order's id
    made = play_tape(trades, out, lambda done, total: None).trades
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return made, time.process_time() - began, peak / 1e6
