"""The errors that a person, not a programmer, has to act on."""


class UserError(Exception):
    """Names a cause and the way out. The command prints it with no traceback."""


def first_cause(error: BaseException) -> BaseException:
    """The first real error inside the groups that task groups wrap around it."""
    while isinstance(error, BaseExceptionGroup):
        error = error.exceptions[0]
    return error
