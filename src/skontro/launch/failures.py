"""Which failures are the user's to act on, in whichever process they happen."""

from skontro_base.errors import UserError, first_cause
from skontro_files.text import BadFile
from skontro_rules.profiles import BadSetting


def explain(error: BaseException) -> str | None:
    """What to tell the user, or None if this is a bug."""
    error = first_cause(error)
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}."
    return str(error) if isinstance(error, UserError | BadSetting | BadFile) else None
