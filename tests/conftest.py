"""Fixtures for the real parts. Each starts once in a test process, and only if a test asks for it."""

import uuid

import pytest
from hypothesis import HealthCheck, settings

from tests.support import parts, slow

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)  # before `-m` selects
def pytest_collection_modifyitems(items):
    for item in filter(slow.is_slow, items):
        item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def kafka(tmp_path_factory):
    with parts.broker(tmp_path_factory.mktemp("kafka")) as broker:
        yield broker


@pytest.fixture
def kafka_settings(kafka):
    """Settings for a venue with topics of its own on the shared broker."""
    return {"kafka": kafka.address, "kafka_prefix": f"t{uuid.uuid4().hex[:8]}.", "claim_timeout": kafka.claim_timeout}


@pytest.fixture(scope="session")
def postgres(tmp_path_factory):
    with parts.database(tmp_path_factory.mktemp("postgres")) as server:
        yield server


@pytest.fixture
def postgres_url(postgres):
    return postgres.create()


@pytest.fixture(scope="session")
def chromium():
    return parts.program("chromium", "chromium-browser", "google-chrome", package="chromium")


@pytest.fixture(scope="session")
def prometheus():
    return parts.program("prometheus", package="prometheus")


@pytest.fixture(scope="session")
def promtool():
    return parts.program("promtool", package="prometheus")


@pytest.fixture(scope="session")
def java():
    return parts.program("java", package="default-jdk-headless")
