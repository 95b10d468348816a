import os
from unittest import mock

from skontro_runtime import load_settings


def read_settings(variables, flags=None, config=None):
    """As a process with only these variables would."""
    with mock.patch.dict(os.environ, variables, clear=True):
        return load_settings(flags, config)
