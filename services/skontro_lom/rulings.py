"""What surveillance decides: the LOM passes the question on as an event, and books the one ruling that answers it."""

from skontro_lom.errors import Refused
from skontro_lom.partition_state import PartitionState
from skontro_records.structs import events
from skontro_records.structs.events import CommandPassed, DeclarationPassed, MistradeRequested
from skontro_records.structs.inputs import Ruling
from skontro_records.structs.requests import RequestMistrade
from skontro_schemas import ids
from skontro_schemas.terms import Reason

MAX_PENDING = 10_000
Question = CommandPassed | DeclarationPassed | MistradeRequested


def ask(venue: PartitionState, question: Question) -> None:
    """Emits the question, and keeps it until its ruling comes."""
    if len(venue.pending) >= MAX_PENDING:
        raise Refused("unavailable", f"surveillance has {MAX_PENDING} questions open; try again later")
    venue.emit(question)
    venue.pending[question.seq] = question


def pass_mistrade(venue: PartitionState, requester: str, login: str | None, request: RequestMistrade) -> None:
    if (isin := ids.isin_of(request.trade_code) or "") not in venue.markets:
        raise Refused("unknown_trade", f"there is no trade {request.trade_code}")
    ask(venue, MistradeRequested(**venue.header(), isin=isin, requester=requester, login=login, request=request))


def handle(venue: PartitionState, ruling: Ruling) -> None:
    """Gives the answer to whoever asked, and `trade_cancelled` for a bust. A second ruling gives no event."""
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


def _carry_out(venue: PartitionState, question: Question, ruling: Ruling) -> None:
    if ruling.case is not None:
        venue.emit(
            events.MistradeDecided(**venue.header(), isin=ids.isin_of(ruling.case.trade_code) or "", case=ruling.case)
        )
    if ruling.bust is not None:  # M6: a bust never reopens an order
        venue.markets[ruling.bust.isin].cancel_trade(ruling.bust, "busted", "mistrade" if ruling.case else "management")
    if isinstance(question, CommandPassed):
        _answer(venue, question, None, ruling.text)
    elif isinstance(question, DeclarationPassed):
        venue.emit(events.DeclarationRecorded(**venue.header(), maker=question.maker, message=question.message))


def _refuse(venue: PartitionState, question: Question, reason: Reason, text: str) -> None:
    if isinstance(question, CommandPassed):
        _answer(venue, question, reason, text)
    elif isinstance(question, DeclarationPassed):
        venue.emit(
            events.MakerRefused(
                **venue.header(), maker=question.maker, message=question.message, reason=reason, text=text
            )
        )
    elif question.login is None:
        venue.emit(
            events.MakerRefused(
                **venue.header(),
                isin=question.isin,
                maker=question.requester,
                message=question.request,
                reason=reason,
                text=text,
            )
        )
    else:
        venue.emit(
            events.RequestRejected(
                **venue.header(),
                isin=question.isin,
                request=question.request,
                participant=question.requester,
                login=question.login,
                reason=reason,
                text=text,
            )
        )


def _answer(venue: PartitionState, question: CommandPassed, reason: Reason | None, text: str) -> None:
    action = question.action.action
    venue.emit(
        events.CommandAnswered(
            **venue.header(), command_id=question.command_id, action=action, reason=reason, text=text
        )
    )
