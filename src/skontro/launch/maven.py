"""Java libraries, fetched by Maven once and kept in a cache folder."""

import hashlib
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from skontro_base.errors import UserError

POM = """<project><modelVersion>4.0.0</modelVersion>
<groupId>skontro</groupId><artifactId>jars</artifactId><version>1</version>
<dependencies>{}</dependencies></project>"""
DEPENDENCY = "<dependency><groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version></dependency>"


class JavaMissing(UserError):
    """Java, Maven or a library is not to be had on this machine."""


def cache_folder() -> Path:
    default = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "skontro"
    return Path(os.environ.get("SKONTRO_CACHE") or default).absolute()


def class_path(*artifacts: str) -> str:
    """For `java -cp`: these artifacts, each GROUP:NAME:VERSION, and all that they need."""
    folder = cache_folder() / f"jars-{hashlib.sha256(' '.join(artifacts).encode()).hexdigest()[:12]}"
    if not shutil.which("java") or not (folder.is_dir() or shutil.which("mvn")):
        raise JavaMissing("This needs Java 17 and Maven. On Debian: apt-get install default-jdk-headless maven")
    if not folder.is_dir():
        _fetch(artifacts, folder)
    return str(folder / "*")


def _fetch(artifacts: tuple[str, ...], folder: Path) -> None:
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent) as draft:
        Path(draft, "pom.xml").write_text(POM.format("".join(DEPENDENCY.format(*a.split(":")) for a in artifacts)))
        command = ["mvn", "-q", "-B", "dependency:copy-dependencies", "-DincludeScope=runtime", "-DoutputDirectory=lib"]
        done = subprocess.run(command, cwd=draft, capture_output=True, text=True)
        if done.returncode:
            raise JavaMissing(f"Maven cannot fetch {artifacts[0]}: {(done.stdout or done.stderr).strip()[:400]}")
        try:
            Path(draft, "lib").rename(folder)
        except OSError:
            if not folder.is_dir():  # else another process was quicker
                raise
