"""Makes the passwords that are missing, and hands Prometheus and Grafana their files: set_up.py OPS_FOLDER VOLUMES

Each folder in VOLUMES is a volume that only the containers which need it mount. Postgres, Prometheus and Grafana run as
users of their own, so within it their files are readable by all.
"""

import os
import secrets
import shutil
import sys
from pathlib import Path

OPS = ("prometheus", "grafana/provisioning", "grafana/dashboards")


def write(path: Path, data: bytes, mode: int) -> None:
    draft = path.with_suffix(".new")
    with draft.open("wb") as file:
        os.fchmod(file.fileno(), mode)
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)
    folder = os.open(path.parent, os.O_RDONLY)  # the new name must survive a power cut too
    os.fsync(folder)
    os.close(folder)


def password(folder: Path) -> str:
    path = folder / "password"
    if not path.exists():
        write(path, f"{secrets.token_hex(24)}\n".encode(), 0o644)
    return path.read_text().strip()


def mirror(source: Path, target: Path) -> None:
    """File by file, since Prometheus and Grafana may be running."""
    target.mkdir(exist_ok=True)
    target.chmod(0o755)
    for old in target.iterdir():
        if old.is_dir() and not (source / old.name).is_dir():
            shutil.rmtree(old)
        elif old.is_file() and not (source / old.name).is_file():
            old.unlink()
    for path in source.iterdir():
        if path.is_dir():
            mirror(path, target / path.name)
        else:
            write(target / path.name, path.read_bytes(), 0o644)


if __name__ == "__main__":
    ops, volumes = map(Path, sys.argv[1:])
    password(volumes / "grafana")
    for role in (volumes / "postgres", volumes / "reader"):
        # The services read it from a password file, so that it shows in no variable and no command line.
        write(role / "pgpass", f"*:*:*:*:{password(role)}\n".encode(), 0o600)
    for name in OPS:
        mirror(ops / name, volumes / "ops" / name)
