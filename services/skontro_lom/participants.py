"""Takes each request of a participant to where it is decided, and answers it if it is refused."""

from collections.abc import Callable
from typing import Any

from skontro_lom import entry, rulings, sweeps
from skontro_lom.errors import Refused
from skontro_lom.partition_state import PartitionState
from skontro_lom.shared_state import SharedState
from skontro_lom.sweeps import Scope
from skontro_records.structs import requests
from skontro_records.structs.events import MassRequestDone, RequestRejected, StatusGiven
from skontro_records.structs.inputs import FromParticipant, LoginDropped
from skontro_schemas import ids
from skontro_schemas.terms import Reason


def handle(venue: PartitionState, record: FromParticipant) -> None:
    """A refusal gives `request_rejected` and changes nothing. A mass request always ends with `mass_request_done`."""
    try:
        venue.refuse_if_excluded(record.participant, record.login)
        _HANDLERS[type(record.request)](venue, record, record.request)
    except Refused as refused:
        reject(venue, record, refused)


def reject(venue: SharedState, record: FromParticipant, refused: Refused) -> None:
    if isinstance(record.request, requests.MassRequest):
        _done(venue, record, record.request, 0, refused.reason)
        return
    venue.emit(
        RequestRejected(
            **venue.header(),
            isin=record.isin,
            participant=record.participant,
            login=record.login,
            request=record.request,
            reason=refused.reason,
            text=refused.text,
            order=refused.order,
        )
    )


def login_dropped(venue: PartitionState, record: LoginDropped) -> None:
    sweeps.sweep(venue, Scope(record.participant, record.login, persistent=False), "disconnect")


def _cancel_all(venue: PartitionState, record: FromParticipant, request: requests.CancelAll) -> None:
    scope = Scope(record.participant, isin=record.isin or request.isin, side=request.side)
    _done(venue, record, request, count=sweeps.sweep(venue, scope, "mass_cancel", login=record.login))


def _all_status(venue: PartitionState, record: FromParticipant, request: requests.AskAllStatus) -> None:
    orders = sweeps.select(venue, Scope(record.participant, isin=record.isin or request.isin, side=request.side))
    for order in orders:
        state = order.state(venue.partition)
        venue.emit(StatusGiven(**venue.header(), isin=order.isin, order=state, login=record.login, request=request))
    _done(venue, record, request, count=len(orders))


def _done(
    venue: SharedState,
    record: FromParticipant,
    request: requests.MassRequest,
    count: int,
    reason: Reason | None = None,
) -> None:
    venue.emit(
        MassRequestDone(
            **venue.header(),
            participant=record.participant,
            login=record.login,
            request=request,
            count=count,
            reason=reason,
        )
    )


def _pass_to_trading_model(
    venue: PartitionState, record: FromParticipant, request: requests.RequestQuote | requests.AnnounceCross
) -> None:
    venue.market(record.isin or request.isin).model.from_participant(record)


def _accept(venue: PartitionState, record: FromParticipant, request: requests.AcceptQuote) -> None:
    if (market := venue.markets.get(ids.isin_of(request.quote_id) or "")) is None:
        raise Refused("unknown_quote", f"you have no quote {request.quote_id}")
    market.model.from_participant(record)


def _mistrade(venue: PartitionState, record: FromParticipant, request: requests.RequestMistrade) -> None:
    rulings.pass_mistrade(venue, record.participant, record.login, request)


_HANDLERS: dict[type, Callable[[PartitionState, FromParticipant, Any], None]] = {
    requests.NewOrder: entry.enter,
    requests.AmendOrder: entry.amend,
    requests.CancelOrder: entry.cancel,
    requests.AskStatus: entry.give_status,
    requests.CancelAll: _cancel_all,
    requests.AskAllStatus: _all_status,
    requests.RequestQuote: _pass_to_trading_model,
    requests.AnnounceCross: _pass_to_trading_model,
    requests.AcceptQuote: _accept,
    requests.RequestMistrade: _mistrade,
}
