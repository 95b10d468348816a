"""What management can do about a partition that has stopped."""

from typing import Annotated, Literal

from pydantic import Field

from skontro_schemas.actions.base import Action


class SetAside(Action):
    """Set aside the input that has stopped a partition. Its sender is refused, and the partition goes on."""

    action: Literal["set_aside"] = "set_aside"
    partition: Annotated[int, Field(ge=0, lt=2**31)]
    offset: Annotated[int, Field(ge=0, lt=2**53)]
    """Of the input, as the console's overview names it."""
