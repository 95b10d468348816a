import pytest

from tests.console.venue import open_venue


@pytest.fixture
async def venue(tmp_path):
    """With no store."""
    async with open_venue(tmp_path) as venue:
        yield venue


@pytest.fixture
async def venue_with_store(tmp_path, postgres_url):
    async with open_venue(tmp_path, postgres_url) as venue:
        yield venue
