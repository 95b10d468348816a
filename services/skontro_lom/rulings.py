"""What surveillance decides: the LOM passes the question on as an event, and books the one ruling that answers it."""

from typing import Any

from skontro_lom.errors import Refused
from skontro_lom.venue import Venue
from skontro_records.structs import events
from skontro_records.structs.events import CommandPassed, DeclarationPassed, MistradeRequested
from skontro_records.structs.inputs import Ruling
from skontro_records.structs.requests import RequestMistrade
from skontro_schemas import ids
from skontro_schemas.terms import Reason

MAX_PENDING = 10_000
Question = CommandPassed | DeclarationPassed | MistradeRequested


def ask(venue: Venue, kind: type[Question], **values: Any) -> None:
    if len(venue.pending) >= MAX_PENDING:
        raise Refused("unavailable", f"surveillance has {MAX_PENDING} questions open; try again later")
    question = venue.emit(kind, **values)
    assert isinstance(question, Question)
    venue.pending[question.seq] = question


def pass_mistrade(venue: Venue, requester: str, login: str | None, request: RequestMistrade) -> None:
    if (isin := ids.isin_of(request.trade_code)) not in venue.markets:
        raise Refused("unknown_trade", f"there is no trade {request.trade_code}")
    ask(venue, MistradeRequested, isin=isin, requester=requester, login=login, request=request)


def handle(venue: Venue, ruling: Ruling) -> None:
    if (question := venue.pending.get(ruling.answers)) is None:
        return
    if ruling.reason is not None:
        _refuse(venue, question, ruling.reason, ruling.text)
    elif ruling.bust is not None and ruling.bust.code in venue.cancelled:
        _refuse(venue, question, "too_late", "the trade is cancelled already")
    else:
        _carry_out(venue, question, ruling)
    del venue.pending[ruling.answers]
    if not venue.pending:
        venue.cancelled.clear()


def _carry_out(venue: Venue, question: Question, ruling: Ruling) -> None:
    if ruling.case is not None:
        venue.emit(events.MistradeDecided, isin=ids.isin_of(ruling.case.trade_code), case=ruling.case)
    if ruling.bust is not None:  # M6: a bust never reopens an order
        ground = "mistrade" if ruling.case else "management"
        venue.markets[ruling.bust.isin].cancel_trade(ruling.bust, "busted", ground)
    if isinstance(question, CommandPassed):
        _answer(venue, question, None, ruling.text)
    elif isinstance(question, DeclarationPassed):
        venue.emit(events.DeclarationRecorded, maker=question.maker, message=question.message)


def _refuse(venue: Venue, question: Question, reason: Reason, text: str) -> None:
    why = {"reason": reason, "text": text}
    if isinstance(question, CommandPassed):
        _answer(venue, question, reason, text)
    elif isinstance(question, DeclarationPassed):
        venue.emit(events.MakerRefused, maker=question.maker, message=question.message, **why)
    elif question.login is None:
        venue.emit(events.MakerRefused, isin=question.isin, maker=question.requester, message=question.request, **why)
    else:
        who = {"participant": question.requester, "login": question.login}
        venue.emit(events.RequestRejected, isin=question.isin, request=question.request, **who, **why)


def _answer(venue: Venue, question: CommandPassed, reason: Reason | None, text: str) -> None:
    action = question.action.action
    venue.emit(events.CommandAnswered, command_id=question.command_id, action=action, reason=reason, text=text)
