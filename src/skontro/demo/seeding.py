"""The demo's rules, participants and instruments. Seeding again adds only what is missing."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from pydantic import SecretStr

from skontro.demo.secrets import Secrets
from skontro.demo.shares import OTHER_MODELS, SHARES
from skontro_runtime import Context, UserError
from skontro_schemas.actions.access import AddLogin, AddParticipant, ImportInstruments, ResetPassword, ResetToken

if TYPE_CHECKING:
    from skontro_console.service import Console

WHY = "the demo"
RULES: dict[str, Any] = {
    "hours": {"open": "00:00", "close": "00:00"},
    "weekdays": [1, 2, 3, 4, 5, 6, 7],
    "holiday_calendar": None,
    "next_trade_date_after": None,
    "post_processing": 0,
    "exempt_after_open": None,
    "public_delay": 0,
    "opening_call": {"open": "00:00", "close": "00:01"},
    "closing_call": {"open": "23:50", "close": "23:55"},
    "opening_price": "00:00",
    "closing_price": "23:55",
}
BROKERS = ("BROKER1", "BROKER2")
CROWD = ("RETAIL1", "RETAIL2", "RETAIL3", "RETAIL4")
"""These brokers send the background orders straight to the LOM, so no gateway serves them."""

PARTICIPANTS = (
    *(AddParticipant(name=name, title="Background orders", gateway="demo") for name in CROWD),
    *(AddParticipant(name=name, title=f"Demo broker {number}") for number, name in enumerate(BROKERS, 1)),
    AddParticipant(name="MM", role="maker", title="Built-in market maker", built_in=True),
)


async def check_unused(context: Context) -> None:
    """Refuse a venue that has participants of its own. Call it before the demo's rules are put in force."""
    consumer = context.follow()
    await consumer.open()
    await context.unfollow(consumer)
    if (participants := consumer.reference_data.participants) and CROWD[0] not in participants:
        raise UserError(
            "This venue has participants of its own, and the demo would trade among them. "
            "Leave --demo out, or give the demo a folder of its own with --data."
        )


async def seed(console: "Console", folder: Path) -> dict[str, Any]:
    """Add what is missing through the console. Returns the demo's part of access.json."""
    secrets = Secrets(folder)
    reference_data = console.reference_data
    for participant in PARTICIPANTS:
        if participant.name not in reference_data.participants:
            await console.ensure(participant, WHY)
    logins = [await _login(console, secrets, name) for name in BROKERS]
    if new := tuple(share for share in (*SHARES, *OTHER_MODELS) if share.isin not in reference_data.instruments):
        await console.ensure(ImportInstruments(instruments=new), WHY)
    if console.owner_token is None:  # a new folder on the Kafka topics of an earlier demo
        reset = await console.act(ResetToken(operator="owner", token=SecretStr(secrets["owner"])), why=WHY)
        console.owner_token = secrets["owner"] if reset.outcome == "done" else None
    return {
        "participants": logins,
        "instruments": [share.isin for share in SHARES],
        "other_models": {share.model: share.isin for share in OTHER_MODELS},
    }


async def _login(console: "Console", secrets: Secrets, name: str) -> dict[str, str]:
    known = name in secrets
    password = SecretStr(secrets[name])
    if name not in console.reference_data.logins:
        await console.ensure(AddLogin(name=name, participant=name, username=name.lower(), password=password), WHY)
    elif not known:
        await console.act(ResetPassword(login=name, password=password), why=WHY)
    return {"comp_id": name, "username": console.reference_data.logins[name].username, "password": secrets[name]}
