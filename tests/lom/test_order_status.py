"""An order's status changes only as the table allows."""

import ast
from itertools import product
from pathlib import Path
from typing import get_args

import pytest

import skontro_lom
from skontro_lom.errors import BrokenInvariant
from skontro_schemas.terms import OrderStatus
from tests.lom.rig import Rig

LEGAL = {("open", "filled"), ("open", "cancelled"), ("open", "expired"), ("filled", "open"), ("filled", "cancelled")}


@pytest.mark.parametrize(("before", "after"), list(product(get_args(OrderStatus), repeat=2)))
def test_an_illegal_change_breaks_an_invariant(before, after):
    rig = Rig()
    rig.order("a", "buy", 10, 90)
    order = rig.partition.venue.orders.find("A", "a")
    order.status = before
    if (before, after) in LEGAL:
        order.change_status(after)
        assert order.status == after
    else:
        with pytest.raises(BrokenInvariant, match=f"is {before}, and cannot become {after}"):
            order.change_status(after)


def test_the_status_is_assigned_in_one_place():
    assigned = [
        path.name
        for path in Path(skontro_lom.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Attribute) and node.attr == "status" and isinstance(node.ctx, ast.Store)
    ]
    assert assigned == ["order.py"]
