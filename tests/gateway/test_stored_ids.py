import random

import pytest

from skontro_connectivity.fix import SessionStore
from skontro_gateway import storage
from skontro_gateway.order_ids import OrderIdStore, UsedId


@pytest.mark.rule("O8")
@pytest.mark.parametrize("colliding", [False, True])
def test_the_stored_ids_agree_with_a_plain_table_across_days_and_restarts(tmp_path, monkeypatch, colliding):
    if colliding:  # every id has one mark, which also turns up between the marks
        monkeypatch.setattr(storage, "_locate", lambda key: (0, bytes(4)))
    chance, plain = random.Random(1), OrderIdStore()
    keys = [(participant, str(number)) for participant in "AB" for number in range(40)]
    for day in range(6):
        store = SessionStore(tmp_path / "gateway.sqlite")
        storage.prepare(store)
        stored = storage.SqliteOrderIdStore(store)
        for turn in range(3):
            for key in chance.sample(keys, 11):
                plain.ids[key] = stored.ids[key] = UsedId(day, f"{day}/{turn}")
            store.commit()
            if turn == 1:
                plain.forget_before(day - 1)
                stored.forget_before(day - 1)
            assert [stored.used(key) for key in keys] == [plain.used(key) for key in keys]
        store.close()
