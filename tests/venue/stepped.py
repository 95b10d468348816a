"""`skontro`, with the wall clock moved by the seconds in a file: `python stepped.py FILE ARGUMENTS`."""

import sys
import time
from pathlib import Path

from skontro.cli import main

if __name__ == "__main__":
    file, true_time = Path(sys.argv.pop(1)), time.time_ns
    time.time_ns = lambda: true_time() + int(file.read_text()) * 10**9
    main()
