"""The simulated venue: an instrument of each trading model, and a trading day of one minute with three auctions."""

import hashlib
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

from skontro_lab.faults.dice import Dice
from skontro_records.structs.control import Control, Login, Participant
from skontro_rules.calendar import to_micros
from skontro_runtime import Settings
from skontro_schemas.instruments import Instrument

START = to_micros(datetime(2026, 3, 24, 10))
DAY_SECONDS = 60
MEMBERS = {"ANNA": "websocket", "BERT": "websocket", "FRED": "fix", "KARL": "kafka"}
PASSWORD = "simulated"
LEVEL = Decimal(100)
TICK = Decimal("0.01")

INSTRUMENTS = tuple(
    Instrument.model_validate(
        {"isin": isin, "class": "dax", "model": model, "last": LEVEL, "tick": TICK, "variable_lot": 10}
    )
    for isin, model in (
        ("DE0007164600", "market_maker"),
        ("DE0006048432", "order_book"),
        ("DE0005200000", "continuous_auction"),
        ("DE0006599905", "market_maker_auction"),
        ("DE0005785604", "floor"),
    )
)
RULES: dict[str, Any] = {
    "opening_call": {"open": "10:00:00", "close": "10:00:08"},
    "intraday_call": {"open": "10:00:25", "close": "10:00:32"},
    "closing_call": {"open": "10:00:50", "close": "10:00:56"},
    "call_random_end": 2,
    "balancing_phase": 1,
    "volatility_interruption": 3,
    "opening_price": "10:00:10",
    "kassa_price": "10:00:30",
    "closing_price": "10:00:55",
    "request_timeout": 2,
    "call_timeout": 2,
    "public_delay": 5,
}


def settings(dice: Dice, folder: Path) -> Settings:
    throttled = {"throttle_per_second": [4, 8, 30], "slow_queue_per_second": 5} if dice.chance(0.3) else {}
    return Settings(
        data=folder,
        profile=dice.choice(["lsx", "eix"]),
        seed=dice.randrange(2**32),
        partitions=dice.choice([1, 2, 3]),
        fix_port=0,
        rules=RULES | throttled,
        sections={
            "lom": {"snapshot_records": dice.choice([5, 40, 200])},
            "mm_adapter": {"listen": False, "walk": True},
            "console": {"owner_token": PASSWORD * 3},
        },
    )


def accounts(dice: Dice) -> list[Control]:
    """They go straight to the control topic, with a hash that is quick to check: members log on very often."""
    digest = hashlib.scrypt(PASSWORD.encode(), salt=b"\0", n=2, r=1, p=1, dklen=32).hex()
    records: list[Control] = [
        Participant(name="MM", role="maker", built_in=True, step_in=dice.choice(["never", "never", "ask"]))
    ]
    for name, transport in MEMBERS.items():
        records += [
            Participant(name=name, kafka=transport == "kafka"),
            Login(
                name=name,
                participant=name,
                username=name,
                password_hash=f"scrypt$2$1$1$00${digest}",
                cancel_on_disconnect=name == "BERT",
            ),
        ]
    return records
