from pathlib import Path

from skontro_files.source import Upload

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples" / "data"
SHARE, SMALL, BOND = "DE000SKN0019", "DE000SKN0027", "DE000SKN0050"


def upload(*lines):
    return Upload("file.csv", "\n".join(lines).encode())


def causes(reading):
    return [str(row) for row in reading.skipped]
