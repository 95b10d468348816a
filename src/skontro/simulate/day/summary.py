"""The day in figures."""

from collections import Counter
from datetime import date
from decimal import Decimal

from skontro.simulate.day.abuse import Episode
from skontro.simulate.day.recorder import Recorder
from skontro_rules.amounts import ZERO
from skontro_schemas.base import Amount, Model

_CENT = Decimal("0.01")


class Catch(Model):
    planted: int
    caught: int


class Summary(Model):
    """Orders, trades and sums are those of the honest flow."""

    day: date
    seed: int
    instruments: int
    bars: int
    bars_left_out: dict[str, int]
    orders: int
    refused: dict[str, int]
    trades: dict[str, int]
    turnover: Amount
    savings: Amount
    owed: int
    answered: int
    honest_alerts: dict[str, int]
    """Those that name no planted participant, by kind."""
    abuse: dict[str, Catch]

    @property
    def trade_count(self) -> int:
        return sum(self.trades.values())

    @property
    def inside_share(self) -> float:
        return 100 * self.trades.get("inside", 0) / (self.trade_count or 1)

    @property
    def duty(self) -> float:
        return 100 * self.answered / self.owed if self.owed else 100

    @property
    def planted(self) -> int:
        return sum(catch.planted for catch in self.abuse.values())

    @property
    def caught(self) -> int:
        return sum(catch.caught for catch in self.abuse.values())

    def lines(self) -> list[str]:
        honest = ", ".join(f"{count} {kind}" for kind, count in self.honest_alerts.items())
        return [
            f"{self.day}: {self.instruments:,} instruments, {self.bars:,} bars, seed {self.seed}",
            *(f"Left out {count:,} bars: {cause}" for cause, count in self.bars_left_out.items()),
            f"{self.orders:,} retail orders, {self.trade_count:,} trades, EUR {self.turnover:,}",
            f"Inside matches: {self.inside_share:.1f} % of the trades, saving EUR {self.savings:,}",
            f"Duty: {self.answered:,} of {self.owed:,} owed requests answered ({self.duty:.2f} %)",
            f"Alerts on honest flow: {sum(self.honest_alerts.values())}" + (f" ({honest})" if honest else ""),
            f"Planted abuse caught: {self.caught} of {self.planted}",
        ]


def summarise(record: Recorder, episodes: list[Episode], day: date, seed: int, left_out: Counter[str]) -> Summary:
    slices, alerts = record.slices.values(), record.alerts.values()
    planted, raised = {episode.participant for episode in episodes}, {(it.kind, it.participant) for it in alerts}
    caught = Counter(episode.kind for episode in episodes if (episode.kind, episode.participant) in raised)
    duty = record.duty[max(record.duty)] if record.duty else None
    return Summary(
        day=day,
        seed=seed,
        instruments=len(record.papers),
        bars=sum(len(paper.bars) for paper in record.papers.values()),
        bars_left_out=left_out,
        orders=record.orders,
        refused=record.refused,
        trades=sum((part.trades for part in slices), Counter[str]()),
        turnover=sum((part.turnover for part in slices), ZERO).quantize(_CENT),
        savings=sum((part.savings for part in slices), ZERO).quantize(_CENT),
        owed=duty.owed if duty else 0,
        answered=duty.answered if duty else 0,
        honest_alerts=Counter(alert.kind for alert in alerts if alert.participant not in planted),
        abuse={
            kind: Catch(planted=count, caught=caught[kind])
            for kind, count in Counter(episode.kind for episode in episodes).items()
        },
    )
