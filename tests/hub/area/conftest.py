import pytest

from tests.hub.area.region import Region


@pytest.fixture
def region(tmp_path):
    with Region(tmp_path) as region:
        yield region
