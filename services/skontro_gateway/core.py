"""Decides which requests reach the LOM, whatever transport they came by."""

from collections.abc import Sequence

from msgspec.structs import replace

from skontro_gateway.order_ids import OrderIdStore, UsedId
from skontro_gateway.slow_queue import SlowQueue
from skontro_gateway.throttle import CUT_OFF, HIGH_PRIORITY, INQUIRY, Throttle
from skontro_gateway.tracker import BACKLOG_MICROS, OrderTracker, own_id
from skontro_records.base import Message
from skontro_records.structs import requests
from skontro_records.structs.control import ForcedTier, LetBack, Login, RuleSettings
from skontro_records.structs.inputs import FromParticipant, LoginDropped
from skontro_records.structs.records import Refusal
from skontro_records.structs.requests import AnyRequest
from skontro_rules.reference_data import ReferenceData
from skontro_schemas import ids
from skontro_schemas.base import SECOND
from skontro_schemas.terms import Reason

KAFKA = "kafka:"
"""With a participant's name, the login of its request topic. No real login's name has a colon."""
MAX_WAITING_REQUESTS = 50_000
"""The unanswered requests at which new ones are refused, even with the throttle off."""
_FROM_MANAGEMENT = frozenset({ForcedTier, LetBack, RuleSettings})
_READING = frozenset({requests.AskStatus, requests.AskAllStatus, INQUIRY})


class Refused(Exception):
    def __init__(self, reason: Reason, text: str) -> None:
        self.reason, self.text = reason, text


class Gateway:
    def __init__(
        self, reference_data: ReferenceData, name: str = "main", order_ids: OrderIdStore | None = None
    ) -> None:
        self.reference_data = reference_data
        self.name = name
        self.tracker = OrderTracker(
            order_ids or OrderIdStore(), self.serves, lambda: reference_data.rules.surveillance_memory_days
        )
        self.throttle = Throttle(reference_data, name, self.tracker.waiting.__len__)
        self.available = True
        """False while nothing can be made durable."""
        self._queues: dict[str, SlowQueue] = {}
        self._tidied = 0

    def serves(self, participant: str) -> bool:
        record = self.reference_data.participants.get(participant)
        return record is None or record.gateway == self.name

    def login(self, name: str) -> Login:
        if record := self.reference_data.logins.get(name):
            return record
        if not name.startswith(KAFKA):
            raise KeyError(f"there is no login {name}")
        return Login(name=name, participant=name.removeprefix(KAFKA), username="", password_hash="")

    def bars(self, login: Login, software: str | None, now: int) -> str | None:
        """The reason why this login may not be connected just now, or None (G3, G4)."""
        if objection := self.reference_data.objection_to(login, software, now):
            return objection
        participant = self.reference_data.participants.get(login.participant)
        if participant is None or participant.role != "broker":
            return "not_allowed: this is the participants' gateway; market makers connect to the market-maker adapter"
        if participant.gateway != self.name:
            return f"not_allowed: this participant belongs to the gateway '{participant.gateway}'"
        if self.throttle.tier(login.participant) >= CUT_OFF:
            return "throttled: stage 4; ask the venue's operator to let you back"
        return None

    def submit(self, login: str, request: AnyRequest, now: int, *, numbered: bool = False) -> list[Message]:
        """Returns the request as input for the LOM, or its refusal, after any changes of tier and released requests.

        A repeated retry id gives neither. A request that joins the slow queue comes from a later call.

        `numbered` says that a retry id comes again only with the very same request, as with FIX sequence numbers.
        """
        sender, tracker = self.login(login), self.tracker
        participant, new_id = sender.participant, own_id(request)
        used = None if new_id is None else tracker.find(participant, new_id)
        if used is not None and used.request_id == request.request_id:
            return []
        if (new_id is None or not numbered) and tracker.has_seen(participant, request.request_id):
            return []
        tier = self.throttle.count(participant, type(request), now)
        out = self._released(participant, now) if self._queues else []
        try:
            self._admit(sender, type(request), tier, now)
            entry = self._to_input(sender, request, used, now)
            if not ((tier or self._queues) and self._join_slow_queue(entry, tier, now)):
                out.append(entry)
            tracker.expect(participant, request, entry.isin, now, not numbered)
        except Refused as refused:
            if not numbered:
                tracker.remember(participant, request.request_id, now)
            out.append(self._refusal(sender, request.request_id, refused, request, now))
        return self._with_tier_changes(out) if self.throttle.changes else out

    def reject(self, login: str, request_id: str, refused: Refused, now: int) -> list[Message]:
        """Refuse a message that is no request. It counts towards the throttle all the same."""
        sender = self.login(login)
        if self.tracker.has_seen(sender.participant, request_id):
            return []
        if (tier := self.throttle.count(sender.participant, Refused, now)) >= 3:
            refused = self._throttled(tier)
        self.tracker.remember(sender.participant, request_id, now)
        return self._with_tier_changes([self._refusal(sender, request_id, refused, None, now)])

    def inquire(self, login: str, now: int) -> None:
        """Count a request for market or reference data, and raise `Refused` if it may not be answered."""
        sender = self.login(login)
        self._admit(sender, INQUIRY, self.throttle.count(sender.participant, INQUIRY, now), now)

    def announcements(self) -> list[Message]:
        """The changes of tier that no other call has returned yet."""
        return self._with_tier_changes([])

    def is_queued(self, participant: str, request_id: str) -> bool:
        queue = self._queues.get(participant)
        return queue is not None and request_id in queue.request_ids

    def has_queue(self, participant: str) -> bool:
        return participant in self._queues

    def dropped(self, login: str, now: int) -> list[Message]:
        """A login's last connection has ended (O11).

        Its non-persistent orders in the slow queue would arrive after the cancel, so they are refused. All else keeps
        its place there.
        """
        sender = self.login(login)
        if not sender.cancel_on_disconnect:
            return []
        out: list[Message] = []
        if queue := self._queues.get(sender.participant):
            refused = Refused("throttled", "the order was still in the slow queue when its login dropped")
            for entry in queue.remove_non_persistent(login):
                self.tracker.release(sender.participant, entry.request.request_id)
                out.append(self._refusal(sender, entry.request.request_id, refused, entry.request, now))
        return [*out, LoginDropped(at=now, participant=sender.participant, login=login)]

    def resume(self, entry: FromParticipant) -> None:
        """After a restart: this input is in the log, and its answer may be still to come."""
        participant, request, tracker = entry.participant, entry.request, self.tracker
        used = tracker.find(participant, own_id(request) or "")
        known = used is not None and used.request_id == request.request_id
        if self.serves(participant) and not known and not tracker.has_seen(participant, request.request_id):
            tracker.expect(participant, request, entry.isin, entry.at)

    def handle(self, message: object, now: int) -> list[Message]:
        return self.handle_all((message,), now)

    def handle_all(self, messages: Sequence[object], now: int) -> list[Message]:
        """Follow events and control records. Returns the changes of tier and the released requests that result."""
        self.tracker.apply(messages)
        if not _FROM_MANAGEMENT.isdisjoint([type(message) for message in messages]):
            return self.review(now)
        if self.throttle.venue.tier:
            self.throttle.review_venue(now)
        return self._with_tier_changes([])

    def review(self, now: int) -> list[Message]:
        """Take up what management has ordered."""
        for participant in [*self.reference_data.forced_tiers, *self.throttle.cut_off]:
            if participant is not None and self.serves(participant):
                self.throttle.review(participant, now)
        return self.tick(now)

    def due(self) -> int | None:
        if not (self._queues or self.throttle.raised or self.throttle.venue.tier):
            return None
        times = [self.throttle.due(), *(queue.next_at for queue in self._queues.values())]
        if self.throttle.venue.tier and self.tracker.waiting:
            times.append(self._tidied + BACKLOG_MICROS)
        return min((time for time in times if time is not None), default=None)

    def tick(self, now: int) -> list[Message]:
        """Returns the changes of tier, and the requests that leave the slow queue, as time has passed."""
        if abs(now - self._tidied) >= 10 * SECOND:
            self._tidied = now
            self.tracker.tidy(now)
        self.throttle.tick(now)
        return self._with_tier_changes([entry for name in list(self._queues) for entry in self._released(name, now)])

    def _with_tier_changes(self, out: list[Message]) -> list[Message]:
        if changes := self.throttle.changes:
            self.throttle.changes = []
            return [*changes, *out]
        return out

    def _admit(self, sender: Login, kind: type, tier: int, now: int) -> None:
        if self.reference_data.keeps_out("exclusion", sender.participant, sender.name, now):
            raise Refused("excluded", "management has excluded you from trading")
        if tier and self.throttle.refuses(kind, tier):
            raise self._throttled(tier)
        if sender.access == "drop_copy" and kind not in _READING:
            raise Refused("not_allowed", "a drop-copy login can only read")
        if sender.access == "order_routing" and kind is requests.AnnounceCross:  # FWB 38(2) 2a
            raise Refused("not_allowed", "an order-routing login cannot announce a cross")
        if not self.available and kind is not INQUIRY:
            raise Refused("unavailable", "the venue cannot take requests just now")
        if len(self.tracker.waiting) >= MAX_WAITING_REQUESTS and kind is not INQUIRY:
            raise Refused("unavailable", f"{MAX_WAITING_REQUESTS} requests are waiting for the order management")

    def _throttled(self, tier: int) -> Refused:
        return Refused(
            "throttled", f"{self.reference_data.rules.throttle.removesuffix('s')} {tier} refuses this message"
        )

    def _to_input(self, sender: Login, request: AnyRequest, used: UsedId | None, now: int) -> FromParticipant:
        participant = sender.participant
        if used is not None and self.tracker.is_taken(participant, used, now):
            raise Refused("duplicate_id", f"{own_id(request)} was used today, or names a live order")
        isin = self._isin_of(participant, request)
        if isinstance(request, requests.NewOrder):
            if self.tracker.live_count(participant) >= (most := self.reference_data.rules.max_live_orders):
                raise Refused("limit_exceeded", f"a participant may have {most} live orders (max_live_orders)")
            if request.persistent is None and sender.cancel_on_disconnect:
                request = replace(request, persistent=False)
        return FromParticipant(at=now, isin=isin, participant=participant, login=sender.name, request=request)

    def _isin_of(self, participant: str, request: AnyRequest) -> str | None:
        listed = self.reference_data.instruments
        isin: str | None = getattr(request, "isin", None)
        if isin is not None:
            if isin not in listed:
                raise Refused("unknown_instrument", f"{isin} is not listed here")
        elif isinstance(request, requests.AcceptQuote):
            if (isin := ids.isin_of(request.quote_id)) not in listed:
                raise Refused("unknown_quote", f"you have no quote {request.quote_id}")
        elif isinstance(request, requests.RequestMistrade):
            if (isin := ids.isin_of(request.trade_code)) not in listed:
                raise Refused("unknown_trade", f"there is no trade {request.trade_code}")
        elif isinstance(request, requests.OrderRequest):
            used = self.tracker.find(participant, request.order_id)
            if used is None or (isin := used.isin) is None:
                raise Refused("unknown_order", f"you have no order {request.order_id}")
        return isin

    def _join_slow_queue(self, entry: FromParticipant, tier: int, now: int) -> bool:
        """Queues the request if the throttle slows it, and says whether it did."""
        rules, queue = self.reference_data.rules, self._queues.get(entry.participant)
        urgent = type(entry.request) in HIGH_PRIORITY
        if not (queue and queue.holds_up(entry) if urgent else tier == 1 and rules.throttle == "stages"):
            return False
        queue = queue or self._queues.setdefault(entry.participant, SlowQueue(now + self._slow_queue_micros))
        if len(queue.entries) >= rules.slow_queue_length * (2 if urgent else 1):  # room to cancel all that waits
            raise Refused("throttled", f"the slow queue holds {rules.slow_queue_length} messages (slow_queue_length)")
        queue.push(entry)
        return True

    @property
    def _slow_queue_micros(self) -> int:
        return SECOND // self.reference_data.rules.slow_queue_per_second

    def _released(self, participant: str, now: int) -> list[Message]:
        out: list[Message] = []
        if queue := self._queues.get(participant):
            queue.next_at = min(queue.next_at, now + self._slow_queue_micros)  # the clock may have been set back
            slowed = self.throttle.tier(participant) and self.reference_data.rules.throttle == "stages"
            while queue.entries and (queue.next_at <= now or not slowed):
                queue.next_at += self._slow_queue_micros
                out.append(replace(queue.pop(), at=now))
            if not queue.entries:
                del self._queues[participant]
        return out

    def _refusal(
        self, sender: Login, request_id: str, refused: Refused, request: AnyRequest | None, now: int
    ) -> Refusal:
        isin = getattr(request, "isin", None)
        return Refusal(
            refusal_id=f"{sender.participant}/{request_id}",
            at=now,
            participant=sender.participant,
            login=sender.name,
            reason=refused.reason,
            text=refused.text,
            isin=isin if isin in self.reference_data.instruments else None,
            request=request,
        )
