"""Takes each request of a participant to where it is decided, and answers it if it is refused."""

from collections.abc import Callable
from typing import Any

from skontro_lom import entry, rulings, sweeps
from skontro_lom.errors import Refused
from skontro_lom.sweeps import Scope
from skontro_lom.venue import Venue
from skontro_records.structs import requests
from skontro_records.structs.events import MassRequestDone, RequestRejected, StatusGiven
from skontro_records.structs.inputs import FromParticipant, LoginDropped
from skontro_schemas import ids


def handle(venue: Venue, record: FromParticipant) -> None:
    try:
        venue.refuse_if_excluded(record.participant, record.login)
        _HANDLERS[record.request.__class__](venue, record, record.request)
    except Refused as refused:
        reject(venue, record, refused)


def reject(venue: Venue, record: FromParticipant, refused: Refused) -> None:
    if isinstance(record.request, requests.MassRequest):
        _done(venue, record, count=0, reason=refused.reason)
        return
    venue.emit(
        RequestRejected,
        isin=record.isin,
        participant=record.participant,
        login=record.login,
        request=record.request,
        reason=refused.reason,
        text=refused.text,
        order=refused.order,
    )


def login_dropped(venue: Venue, record: LoginDropped) -> None:
    sweeps.sweep(venue, Scope(record.participant, record.login, persistent=False), "disconnect")


def _cancel_all(venue: Venue, record: FromParticipant, request: requests.CancelAll) -> None:
    scope = Scope(record.participant, isin=record.isin or request.isin, side=request.side)
    _done(venue, record, count=sweeps.sweep(venue, scope, "mass_cancel", login=record.login))


def _all_status(venue: Venue, record: FromParticipant, request: requests.AskAllStatus) -> None:
    orders = sweeps.select(venue, Scope(record.participant, isin=record.isin or request.isin, side=request.side))
    for order in orders:
        state = order.state(venue.partition)
        venue.emit(StatusGiven, isin=order.isin, order=state, login=record.login, request=request)
    _done(venue, record, count=len(orders))


def _done(venue: Venue, record: FromParticipant, **outcome: Any) -> None:
    venue.emit(MassRequestDone, participant=record.participant, login=record.login, request=record.request, **outcome)


def _to_model(venue: Venue, record: FromParticipant, request: requests.RequestQuote | requests.AnnounceCross) -> None:
    venue.market(record.isin or request.isin).model.from_participant(record)


def _accept(venue: Venue, record: FromParticipant, request: requests.AcceptQuote) -> None:
    if (market := venue.markets.get(ids.isin_of(request.quote_id) or "")) is None:
        raise Refused("unknown_quote", f"you have no quote {request.quote_id}")
    market.model.from_participant(record)


def _mistrade(venue: Venue, record: FromParticipant, request: requests.RequestMistrade) -> None:
    rulings.pass_mistrade(venue, record.participant, record.login, request)


_HANDLERS: dict[type, Callable[[Venue, FromParticipant, Any], None]] = {
    requests.NewOrder: entry.enter,
    requests.AmendOrder: entry.amend,
    requests.CancelOrder: entry.cancel,
    requests.AskStatus: entry.give_status,
    requests.CancelAll: _cancel_all,
    requests.AskAllStatus: _all_status,
    requests.RequestQuote: _to_model,
    requests.AnnounceCross: _to_model,
    requests.AcceptQuote: _accept,
    requests.RequestMistrade: _mistrade,
}
