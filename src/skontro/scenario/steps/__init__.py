"""The steps of a scenario, by the word that begins each."""

from collections.abc import Mapping

from skontro.scenario.mistakes import Mistake, unknown, within
from skontro.scenario.steps import maker, participant, world
from skontro.scenario.steps.admin import Admin
from skontro.scenario.steps.base import Step

STEPS: dict[str, type[Step]] = {
    "wait": world.Wait,
    "at": world.At,
    "reference": world.Reference,
    "rates": world.Rates,
    "service": world.Service,
    "check": world.Check,
    "maker": maker.Maker,
    "feed": maker.Feed,
    "quote": maker.Quote,
    "decline": maker.Decline,
    "step_in": maker.AnswerStepIn,
    "withdraw": maker.Withdraw,
    "declare": maker.Declare,
    "end_declaration": maker.EndDeclaration,
    "direct_trade": maker.DirectTrade,
    "order": participant.Order,
    "amend": participant.Amend,
    "cancel": participant.Cancel,
    "status": participant.Status,
    "cancel_all": participant.CancelAll,
    "rfq": participant.Rfq,
    "accept": participant.Accept,
    "mistrade": participant.Mistrade,
    "cross": participant.Cross,
    "logon": participant.Logon,
    "disconnect": participant.Disconnect,
    "admin": Admin,
}


def parse_step(written: object) -> Step:
    if not isinstance(written, Mapping) or len(written) != 1:
        raise Mistake("a step is one word with its value, such as `wait: 10`; begin each with a dash")
    ((word, value),) = written.items()
    if (kind := STEPS.get(word)) is None:
        raise unknown("step", word, STEPS)
    with within(word):
        return kind.parse(value)
