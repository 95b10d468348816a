"""Stand-ins for the images that compose would pull, made from the real programs. .ci/podman runs this.

`fetch` needs the network, and `build` needs Podman. Each keeps its results, and does again only what has changed.
"""

import hashlib
import re
import shutil
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from skontro.launch import kafka
from skontro.launch.maven import cache_folder, class_path
from tests.support.images import ROOT, image

RECIPES = Path(__file__).parent
CACHE = cache_folder() / "stand-ins"
JAVA_MODULES = "java.se,jdk.unsupported,jdk.management,jdk.crypto.ec,jdk.security.auth"


def run(*command, **options):
    subprocess.run(command, check=True, **options)


def digest(*things):
    return hashlib.sha256(repr(things).encode()).hexdigest()[:12]


def fetched(name, *command, depends_on=None):
    """The folder that the command fills. It stands for "{}" there, and gets its name only once it is whole."""
    folder = CACHE / f"{name}-{digest(command, depends_on)}"
    if not folder.exists():
        draft = CACHE / f"{name}.draft"
        shutil.rmtree(draft, ignore_errors=True)
        run(*(draft if word == "{}" else word for word in command), stdout=subprocess.DEVNULL)
        draft.rename(folder)
    return folder


def debian():
    sources = ["apt-get", "indextargets", "--format", "$(REPO_URI)", "Release: bookworm", "Origin: Debian"]
    mirror = subprocess.check_output(sources, text=True).split()[:1]
    options = ("--variant=minbase", "--include=python3,python3-venv,wget")
    return fetched("debian", "debootstrap", *options, "bookworm", "{}", *mirror)


def wheels():
    """All that the Dockerfile's pip asks for, since the build has no network."""
    project, pins = tomllib.loads((ROOT / "pyproject.toml").read_text()), ROOT / "deploy" / "constraints.txt"
    wanted = [*project["build-system"]["requires"], *project["project"]["dependencies"]]
    pip = [sys.executable, "-m", "pip", "download", "--python-version=3.11", "--only-binary=:all:"]
    return fetched("wheels", *pip, "--dest", "{}", "--constraint", pins, *wanted, depends_on=pins.read_text())


def java():
    return fetched("java", "jlink", "--add-modules", JAVA_MODULES, "--output", "{}")


def jars():
    return Path(class_path(*kafka.ARTIFACTS)).parent


def postgres():
    package = "postgresql=" + image("postgres").partition(":")[2]
    options = ("--yes", "--relocate-prefix=/opt/postgres", "--channel=conda-forge")
    return fetched("postgres", "micromamba", "create", *options, "--prefix", "{}", package)


def prometheus():
    return Path(shutil.which("prometheus") or sys.exit("Prometheus is missing: apt-get install prometheus"))


def fetch():
    CACHE.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda part: part(), (debian, wheels, java, jars, postgres, prometheus)))


def exists(tag):
    return subprocess.run(["podman", "image", "exists", tag]).returncode == 0


def stand_in(recipe, name, base, *parts):
    """The recipe finds each part under /from."""
    mounts = [f"--volume={part()}:/from/{part.__name__}:ro" for part in parts]
    tag = f"stand-in-{recipe}:{digest(base, mounts, [it.read_text() for it in sorted(RECIPES.glob(f'{recipe}.*'))])}"
    if not exists(tag):
        options = ("--quiet", "--format=docker", "--pull-never", "--layers=false", f"--from={base}", f"--tag={tag}")
        run("podman", "build", *options, *mounts, "--file", RECIPES / f"{recipe}.containerfile", RECIPES)
    run("podman", "tag", tag, name)


def build():
    root = debian()
    base = f"localhost/stand-in-debian:{root.name}"
    if not exists(base):
        tar = ["tar", "--create", "--exclude=./var/cache/apt", "--exclude=./dev/*", "--directory", root, "."]
        path = "ENV PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"
        run("podman", "import", "--quiet", "--change", path, "-", base, input=subprocess.check_output(tar))
    (python,) = set(re.findall(r"^FROM (\S+)", (ROOT / "deploy" / "Dockerfile").read_text(), re.MULTILINE))
    stand_in("python", python, base, wheels)
    stand_in("kafka", image("kafka"), base, java, jars)
    stand_in("postgres", image("postgres"), base, postgres)
    stand_in("prometheus", image("prometheus"), base, prometheus)


if __name__ == "__main__":
    {"fetch": fetch, "build": build}[sys.argv[1]]()
