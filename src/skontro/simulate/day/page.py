"""The report page: one file, with no script and no outside resource."""

from decimal import Decimal
from importlib.resources import files
from itertools import accumulate
from statistics import mean
from typing import Any

from jinja2 import Environment, StrictUndefined

from skontro.simulate.day.abuse import Episode
from skontro.simulate.day.charts import Chart, Point
from skontro.simulate.day.recorder import SLICE, Recorder
from skontro.simulate.day.reference_market import InstrumentDay
from skontro.simulate.day.summary import Summary
from skontro_rules.calendar import to_local
from skontro_schemas.base import MINUTE

PRICE_CHARTS = 6
ALERTS_SHOWN = 100
Span = tuple[int, int]


def render(summary: Summary, record: Recorder, episodes: list[Episode], required: Decimal) -> str:
    minutes = [bar.at for paper in record.papers.values() for bar in (paper.bars[0], paper.bars[-1])]
    times = [*minutes, *record.slices, *(alert.at for alert in record.alerts.values())]
    span = min(times) // SLICE * SLICE, max(times) // SLICE * SLICE + SLICE
    busiest = sorted(record.prints, key=lambda isin: -len(record.prints[isin]))[:PRICE_CHARTS]
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters |= {"grouped": "{:,.0f}".format, "clock": lambda at: f"{to_local(at):%H:%M:%S}"}
    return environment.from_string(files(__package__).joinpath("report.html").read_text("utf-8")).render(
        summary=summary,
        required=required,
        prices=[_prices(record.papers[isin], record, span) for isin in busiest],
        spreads=_spreads(record, span),
        inside=_inside(record, span),
        savings=_savings(record, span),
        duty=_duty(record, span, float(required)),
        timeline=Chart(span, 0, 1, width=900),
        alerts=list(record.alerts.values()),
        shown=ALERTS_SHOWN,
        planted={episode.participant for episode in episodes},
        kinds=list(summary.abuse | summary.honest_alerts),
    )


def _prices(paper: InstrumentDay, record: Recorder, span: Span) -> dict[str, Any]:
    reference, prints = (
        [(bar.at + MINUTE, float(bar.close)) for bar in paper.bars],
        record.prints[paper.instrument.isin],
    )
    values = [price for _, price in reference] + [float(it.price) for it in prints]
    chart = Chart(span, min(values), max(values), width=380, height=190)
    chart.line("reference", reference)
    for style, inside in (("ours", False), ("inside", True)):
        chart.scatter(style, ((it.at, float(it.price)) for it in prints if (it.kind == "inside") == inside))
    change = 100 * (paper.bars[-1].close / paper.bars[0].open - 1)
    return {"instrument": paper.instrument, "chart": chart, "trades": len(prints), "change": change}


def _spreads(record: Recorder, span: Span) -> Chart:
    quoted = [(at + SLICE // 2, part) for at, part in record.slices.items() if part.our_spreads]
    ours = [(at, float(mean(part.our_spreads))) for at, part in quoted]
    reference = [(at, float(mean(part.reference_spreads))) for at, part in quoted]
    chart = _from_zero(span, ours + reference, " bp")
    chart.line("reference", reference)
    chart.line("ours", ours, filled=True)
    return chart


def _inside(record: Recorder, span: Span) -> Chart:
    shares = [
        (at, 100 * part.trades["inside"] / part.trades.total()) for at, part in record.slices.items() if part.trades
    ]
    chart = _from_zero(span, shares, " %")
    chart.columns("inside", shares, SLICE)
    return chart


def _savings(record: Recorder, span: Span) -> Chart:
    totals = accumulate(float(part.savings) for part in record.slices.values())
    points = [(span[0], 0.0), *((at + SLICE, total) for at, total in zip(record.slices, totals, strict=True))]
    chart = _from_zero(span, points, "")
    chart.line("inside", points, filled=True)
    return chart


def _duty(record: Recorder, span: Span, required: float) -> Chart:
    shares = [(min(it.at, span[1]), 100 * it.answered / it.owed) for it in record.duty.values() if it.owed]
    chart = Chart(span, min([required - 1, *(share for _, share in shares)]), 100, unit=" %")
    chart.line("limit", [(span[0], required), (span[1], required)])
    chart.line("ours", shares)
    return chart


def _from_zero(span: Span, points: list[Point], unit: str) -> Chart:
    return Chart(span, 0, max((value for _, value in points), default=0), unit=unit)
