import pytest

from tests.hub.reports.bad_night import play


@pytest.fixture(scope="session")
def bad_night(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bad-night")
    play(folder)
    return folder
