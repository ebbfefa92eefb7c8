import pytest

from tests.soak.soak import soak


@pytest.mark.parametrize(("broker", "seed"), [pytest.param("embedded", 1, marks=pytest.mark.long), ("mosquitto", 2)])
def test_no_tap_is_lost_and_nobody_is_falsely_safe(tmp_path, broker, seed):
    figures = soak(tmp_path, broker, kiosks=3, members=60, waves=1, seed=seed)
    assert figures["taps that beeped"] >= 120
    assert {"kill -9 of a hub", "kill -9 of a kiosk"} <= figures.keys()
