"""Sorts Kafka's errors into `Unavailable`, which can pass, and `UserError`, which someone must act on."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager

from aiokafka import errors

from skontro_base.errors import UserError
from skontro_log.records import Unavailable

TRANSIENT = (errors.UnknownError, errors.BrokerNotAvailableError, errors.ReplicaNotAvailableError)
"""aiokafka calls these final, but they come with a change of leader; it takes newer codes for unknown ones."""


def check(code: int, subject: str) -> None:
    """Raise what the error code of a response means, if it is not 0."""
    if code:
        raise _meaning(errors.for_code(code), subject)


@contextmanager
def translated(subject: str) -> Iterator[None]:
    """Raise what the error of a call to aiokafka means."""
    try:
        yield
    except errors.BrokerResponseError as error:
        raise _meaning(type(error), subject) from None
    except (errors.KafkaError, OSError, asyncio.IncompleteReadError) as error:
        raise Unavailable(f"Kafka cannot be reached ({type(error).__name__})") from None


def no_such_partition(topic: str, partition: int) -> UserError:
    return UserError(
        f"Kafka has no partition {partition} of a topic {topic}, or hides it from this user. "
        "Check the broker's address, kafka_prefix and the ACLs."
    )


def _meaning(error: type[errors.BrokerResponseError], subject: str) -> Exception:
    if error.retriable or error in TRANSIENT:
        return Unavailable(f"Kafka answers {error.__name__} for {subject}")
    return UserError(f"Kafka refuses {subject}: {error.__name__}. Check the broker's ACLs and limits for it.")
