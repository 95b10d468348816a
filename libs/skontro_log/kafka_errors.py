"""Sorts Kafka's errors into `Unavailable`, which can pass, and `UserError`, which someone must act on."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager

from aiokafka import errors

from skontro_base.errors import UserError
from skontro_log.records import Unavailable

TRANSIENT = (errors.UnknownError, errors.BrokerNotAvailableError, errors.ReplicaNotAvailableError)
"""aiokafka calls these final, but they come with a change of leader; it takes newer codes for unknown ones."""
NEWER_TRANSIENT = {74, 75, 78, 80, 83, 84, 88, 89, 100, 103, 106, 122, 123, 133}
"""Of the codes that aiokafka does not know, those that Kafka's own client retries. Any other is final."""
NEWER_NAMES = {76: "UnsupportedCompressionType", 87: "InvalidRecord", 89: "ThrottlingQuotaExceeded"}
ADVICE = "Check the broker's ACLs and limits for it."


def check(code: int, subject: str, text: str | None = None, advice: str = ADVICE) -> None:
    """Raise what the error code of a response means, if it is not 0. `text` is the broker's own message."""
    if not code:
        return
    error = errors.for_code(code)
    if error.errno == code:
        raise _meaning(error.__name__, _can_pass(error), subject, text, advice)
    raise _meaning(NEWER_NAMES.get(code, f"error {code}"), code in NEWER_TRANSIENT, subject, text, advice)


@contextmanager
def translated(subject: str) -> Iterator[None]:
    """Raise what the error of a call to aiokafka means."""
    try:
        yield
    except errors.BrokerResponseError as error:
        text = " ".join(map(str, error.args))
        raise _meaning(type(error).__name__, _can_pass(type(error)), subject, text, ADVICE) from None
    except errors.IncompatibleBrokerVersion as error:
        raise UserError(f"This broker is too old for Skontro: {error}") from None
    except (errors.KafkaError, OSError, asyncio.IncompleteReadError) as error:
        raise Unavailable(f"Kafka cannot be reached ({str(error) or type(error).__name__})") from None


def no_such_partition(topic: str, partition: int) -> UserError:
    return UserError(
        f"Kafka has no partition {partition} of a topic {topic}, or hides it from this user. "
        "Check the broker's address, kafka_prefix and the ACLs."
    )


def _can_pass(error: type[errors.BrokerResponseError]) -> bool:
    return error.retriable or error in TRANSIENT


def _meaning(name: str, can_pass: bool, subject: str, text: str | None, advice: str) -> Exception:
    answer = f"{name} ({text})" if text else name
    if can_pass:
        return Unavailable(f"Kafka answers {answer} for {subject}")
    return UserError(f"Kafka refuses {subject}: {answer}. {advice}")
