import pytest
from click.testing import CliRunner

from hub.cli import main
from hub.link.addresses import parse_broker
from kiosk.protocol.connection import Broker


@pytest.mark.parametrize(
    ("url", "broker"),
    [
        ("mqtt://hub.local", Broker("hub.local", 1883)),
        ("MQTTS://[::1]/", Broker("::1", 8883, certificate="")),
        ("mqtt://me@hub:1", Broker("hub", 1, "me")),
        ("mqtt://m%40e:p%23w@hub", Broker("hub", 1883, "m@e", "p#w")),
        ("mqtt://me:12#34@hub:1884", Broker("hub", 1884, "me", "12#34")),
        ("mqtt://me:a/b?c@[d:e@hub", Broker("hub", 1883, "me", "a/b?c@[d:e")),
    ],
)
def test_a_password_needs_no_escaping(url, broker):
    assert parse_broker(url) == broker


@pytest.mark.parametrize("flag", ["--broker", "--mqtt", "--http"])
@pytest.mark.parametrize(
    "url",
    [
        "mqtt://me:hunter#2",
        "mqtt://me:hunter#2@hub:port",
        "mqtt://me:hunter2@10.42..1:1883",
        "mqtt://me:[hunter2]",
        "me:hunter2@hub:1883",
        "mqtt://me:hunter\udcff@hub",
    ],
    ids=ascii,
)
def test_a_refusal_shows_no_part_of_a_password(tmp_path, flag, url):
    result = CliRunner().invoke(main, ["serve", "--data", str(tmp_path), flag, url])
    assert result.exit_code == 2
    assert "hunter" not in result.output
    assert "codec" not in result.output
