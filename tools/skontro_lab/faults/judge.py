"""Compares what the participants were told with what the log says happened. It shares no code with the services."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from decimal import Decimal

from skontro_lab.faults.members import Execution, JsonMember, Member
from skontro_lab.faults.written import Json, WrittenRecords
from skontro_schemas import topics

_ORDER_EVENTS = {f"order_{what}" for what in ("accepted", "amended", "changed", "triggered", "cancelled", "expired")}


def judge(record: WrittenRecords, members: list[Member]) -> Iterator[str]:
    record.catch_up()
    yield from record.findings
    owed = _executions(record, {member.name for member in members if not isinstance(member, JsonMember)})
    for member in members:
        yield from (f"{member.name} got no answer to {request}" for request in member.unanswered.values())
        yield from _compare(f"{member.name}'s report", owed[member.name], member.executions)
        if isinstance(member, JsonMember):
            yield from _refusals(record, member)
    yield from _waits(record)
    yield from _market_data(record)
    yield from _actions(record)


def _compare(
    what: str, owed: Counter[Execution] | Counter[str], found: Counter[Execution] | Counter[str]
) -> Iterator[str]:
    counts: dict[object, int] = dict(found.items())
    for key, count in owed.items():
        if (times := counts.pop(key, 0)) != count:
            yield f"{what} {key} {'is missing' if times < count else f'came {times} times'}"
    yield from (f"{what} {key} has no cause in the log" for key in counts)


def _executions(record: WrittenRecords, by_fix: set[str]) -> dict[str, Counter[Execution]]:
    """FIX takes what is busted off an order's total and off what is filled. JSON does not."""
    busted: dict[str, Decimal] = defaultdict(Decimal)
    owed: dict[str, Counter[Execution]] = defaultdict(Counter)
    for event in record.events:
        if event["type"] in _ORDER_EVENTS:
            order, name = event["order"], f"{event['partition']}-{event['seq']}"
            number, participant = order["order_number"], order["participant"]
            less = busted[number] if participant in by_fix else 0
            owed[participant][name, number, Decimal(order["qty"]) - less, Decimal(order["filled"]) - less] += 1
        elif trade := event.get("trade"):
            for party, side in ((trade["buyer"], "B"), (trade["seller"], "S")):
                name = trade["code"] + side + "C" * (event["type"] == "trade_cancelled")
                owed[party["participant"]][name, trade["isin"], Decimal(trade["qty"]), Decimal(trade["price"])] += 1
                if "order" in party and event.get("status") == "busted" and event["ground"] != "correction":
                    busted[party["order"]["order_number"]] += Decimal(trade["qty"])
    return owed


def _refusals(record: WrittenRecords, member: JsonMember) -> Iterator[str]:
    """Each refusal that a member got is on record, from the gateway or the LOM, and no other is."""
    told = Counter(f"{member.name}/{report['request_id']}" for report in member.told if report["type"] == "rejected")
    kept = {
        row["refusal_id"]
        for row in record.topic(topics.REFUSALS)
        if row.get("participant") == member.name and "refusal_id" in row
    }
    for event in record.events:
        if event.get("reason") and event.get("participant") == member.name:
            kept.add(f"{member.name}/{event['request']['request_id']}")
    yield from _compare("the refusal", Counter(sorted(kept)), told)


def _waits(record: WrittenRecords) -> Iterator[str]:
    """Whatever the LOM asked of another service has ended, once."""
    for what, key, opening, closing in (
        ("the end of match", "match_id", "match_requested", ("match_ended",)),
        ("the end of quote request", "quote_id", "quote_requested", ("quote_given", "quote_request_ended")),
    ):
        opened = Counter(event[key] for event in record.events if event["type"] == opening)
        yield from _compare(what, opened, Counter(event[key] for event in record.events if event["type"] in closing))


def _market_data(record: WrittenRecords) -> Iterator[str]:
    first: dict[str, list[Json]] = defaultdict(list)
    for data in record.topic(topics.MARKET_DATA):
        isin, number = data["isin"], data["number"]
        if number == len(first[isin]) + 1:
            first[isin].append(data)
        elif number > len(first[isin]):
            yield f"market data {number} of {isin} follows {len(first[isin])}"
        elif data != first[isin][number - 1]:
            yield f"market data {number} of {isin} was published in two versions"


def _actions(record: WrittenRecords) -> Iterator[str]:
    outcomes: dict[str, set[str]] = defaultdict(set)
    for action in record.topic(topics.ACTIONS):
        ended = action["outcome"] != "sent" or action.get("text")
        outcomes[f"{action['action']} {action['command_id']}"] |= {action["outcome"]} if ended else set()
    yield from (
        f"the action {name} has the outcomes {sorted(ends)}" for name, ends in outcomes.items() if len(ends) != 1
    )
