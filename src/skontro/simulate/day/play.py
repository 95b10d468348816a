"""Sets the day up, plays it, and writes its files."""

import shutil
from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import date, time
from pathlib import Path
from tempfile import TemporaryDirectory

from skontro.simulate.day.abuse import Abusers
from skontro.simulate.day.agenda import Agenda, Progress
from skontro.simulate.day.page import render
from skontro.simulate.day.recorder import Recorder
from skontro.simulate.day.reference_market import MAKER, InstrumentDay, ReferenceMarket
from skontro.simulate.day.retail import Retail
from skontro.simulate.day.summary import Summary, summarise
from skontro.virtual import VirtualVenue
from skontro_base.errors import UserError
from skontro_files.bars import Bar
from skontro_publication import files, formats
from skontro_records.codec import encode, to_record
from skontro_records.structs.instruments import Instrument
from skontro_records.structs.rules import Rules
from skontro_rules.calendar import ONE_DAY, Calendar, instant, local_day, market_hours
from skontro_rules.profiles import load_rules
from skontro_schemas import instruments as schema

XETRA = schema.Market(name="Xetra", hours=schema.Hours(open=time(9), close=time(17, 30)))
"""For an instrument that names no reference market."""


def simulate_day(
    instruments: Iterable[schema.Instrument],
    bars: Iterable[Bar],
    seed: int,
    out: Path,
    progress: Progress | None = None,
) -> Summary:
    """Writes `report.html`, `summary.json`, `trades.csv` and `alerts.jsonl` to `out`."""
    rules = load_rules("lsx")
    day, papers, left_out = _papers(instruments, bars, to_record(rules, Rules))
    out.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory() as scratch, VirtualVenue(rules, instant(day), Path(scratch)) as venue:
        agenda, record = Agenda(venue), Recorder(venue, papers)
        market = ReferenceMarket(agenda, papers, seed)
        Retail(agenda, papers, seed)
        episodes = Abusers(agenda, market).plant(papers, seed)
        agenda.play(progress)
        venue.run_until(instant(day + ONE_DAY) - 1)
        venue.write_files()
        _keep(files.path_of(Path(scratch), "post-trade", day), out / "trades.csv")
    summary = summarise(record, episodes, day, seed, left_out)
    (out / "alerts.jsonl").write_bytes(b"".join(encode(alert) + b"\n" for alert in record.alerts.values()))
    (out / "summary.json").write_text(summary.model_dump_json(indent=2) + "\n", "utf-8")
    (out / "report.html").write_text(render(summary, record, episodes, rules.obligation), "utf-8")
    return summary


def _papers(
    instruments: Iterable[schema.Instrument], bars: Iterable[Bar], rules: Rules
) -> tuple[date, list[InstrumentDay], Counter[str]]:
    """The first day that has bars to use."""
    listed, calendar = {instrument.isin: _as_listed(instrument) for instrument in instruments}, Calendar(rules)
    known = {isin: to_record(instrument, Instrument) for isin, instrument in listed.items()}
    used: defaultdict[str, list[Bar]] = defaultdict(list)
    day, left_out = None, Counter[str]()
    for bar in sorted(bars, key=lambda bar: (bar.at, bar.isin)):
        if cause := _unusable(bar, known.get(bar.isin), day, calendar):
            left_out[cause] += 1
        else:
            day = local_day(bar.at)
            used[bar.isin].append(bar)
    if day is None:
        causes = "; ".join(f"{count:,} {cause}" for cause, count in left_out.items()) or "there are none"
        raise UserError(f"No bar can be used: {causes}. Give bars of a trading day for instruments of the list.")
    papers = [
        InstrumentDay(listed[isin].model_copy(update={"last": own[0].open}), rules, own)
        for isin, own in sorted(used.items())
    ]
    return day, papers, left_out


def _unusable(bar: Bar, instrument: Instrument | None, day: date | None, calendar: Calendar) -> str | None:
    if instrument is None:
        return "not in the list of instruments"
    if bar.currency != instrument.currency:
        return "not in the instrument's currency"
    its_day = local_day(bar.at)
    if day not in (None, its_day):
        return "of a later day"
    hours, session = (
        instrument.reference_market and market_hours(instrument.reference_market, bar.at),
        calendar.session(its_day, calendar.hours_of(instrument)),
    )
    if not (hours and hours[0] <= bar.at < hours[1]):
        return "outside the reference market's hours"
    if not (calendar.is_trading_day(its_day) and session.open <= bar.at < session.close):
        return "outside the venue's hours"
    return None


def _as_listed(instrument: schema.Instrument) -> schema.Instrument:
    """The list may be of another day, and of another venue."""
    market = instrument.reference_market or XETRA
    ours = {"maker": MAKER, "model": "market_maker", "first_day": None, "last_day": None}
    return instrument.model_copy(update=ours | {"reference_market": market})


def _keep(published: Path, target: Path) -> None:
    if published.exists():
        shutil.copyfile(published, target)
    else:
        target.write_text(formats.POST_TRADE, "utf-8")
