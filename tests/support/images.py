"""The images of docker-compose.yml, so that the tests run on the same ones."""

from pathlib import Path

import yaml

ROOT = Path(__file__).parents[2]


def image(service):
    return yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"][service]["image"]
