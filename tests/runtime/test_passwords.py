import asyncio

import pytest

from skontro_base.signals import cancel
from skontro_runtime import LoopClock, passwords


async def test_a_flood_of_wrong_logons_does_not_queue_ahead_of_another_login(monkeypatch):
    tried, verify = [], passwords.verify_password
    monkeypatch.setattr(
        passwords, "verify_password", lambda given, hashed: tried.append(given) or verify(given, hashed)
    )
    checker, victim, other = passwords.Passwords(LoopClock(0)), *map(passwords.hash_password, ("one", "two"))
    attempts = [checker.check(f"NOBODY{n}", "guess", None) for n in range(50)]
    attempts += [checker.check("VICTIM", "guess", victim) for _ in range(50)]
    flood = [asyncio.create_task(attempt) for attempt in attempts]
    await asyncio.sleep(0)

    assert await checker.check("OTHER", "two", other)
    assert tried.index("two") <= 3
    await cancel(flood)


@pytest.fixture
def tried(monkeypatch):
    """The passwords that got the slow hash, which here only compares them."""
    seen = []
    monkeypatch.setattr(passwords, "verify_password", lambda given, hashed: seen.append(given) or given == hashed)
    return seen


def attempts(checker, guesses, peer):
    return [asyncio.create_task(checker.check("A", guess, "right", peer)) for guess in guesses]


GUESSES = [f"guess {number}" for number in range(400)]


@pytest.mark.parametrize(
    ("before", "after", "flood_from"),
    [(GUESSES, [], "home"), (GUESSES[:200], GUESSES[200:], "away"), (["old"] * 200, ["old"] * 200, "home")],
    ids=["after the flood", "amid a flood from elsewhere", "amid an engine's retries"],
)
async def test_400_wrong_passwords_under_a_name_put_one_check_before_its_real_logon(tried, before, after, flood_from):
    checker = passwords.Passwords(LoopClock(0))
    flood = attempts(checker, before, flood_from)
    (real,) = attempts(checker, ["right"], "home")
    flood += attempts(checker, after, flood_from)
    assert await real
    assert tried.index("right") <= 1
    await cancel(flood)


async def test_the_address_of_the_last_logon_goes_before_a_flood_from_many(tried):
    checker = passwords.Passwords(LoopClock(0))
    assert await checker.check("A", "right", "right", "home")
    (real,) = attempts(checker, ["right"], "home")
    flood = [task for guess in GUESSES for task in attempts(checker, [guess], f"away {guess}")]
    assert await real
    assert tried[:2] == ["right", "right"]
    await cancel(flood)


async def test_no_guess_is_answered_without_its_slow_hash(tried, monkeypatch):
    monkeypatch.setattr(passwords, "FIRST_DELAY_SECONDS", 0)
    checker = passwords.Passwords(LoopClock(0))
    assert await checker.check("A", "right", "right", "home")
    verdicts = await asyncio.gather(*attempts(checker, [*GUESSES[:20], "right"], "home"))
    assert verdicts == [False] * 20 + [True]
    assert sorted(tried[1:]) == sorted([*GUESSES[:20], "right"])
