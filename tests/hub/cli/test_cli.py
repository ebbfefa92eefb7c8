import socket
import tomllib

import pytest
from click.testing import CliRunner

from hub.cli import main
from hub.drill.scenario import SHIPPED


@pytest.fixture
def run(tmp_path):
    return lambda *args: CliRunner().invoke(main, [*map(str, args), "--data", str(tmp_path / "hub")])


def test_pair_prints_the_kiosks_toml_and_keeps_no_password(run, tmp_path):
    config = tomllib.loads(run("pair", "side-a", "--mqtt", "hub.local:1884").stdout)
    password = config["broker"].pop("password")
    broker = {"host": "hub.local", "port": 1884, "username": "main.kiosk.side-a"}
    assert config == {"id": "side-a", "site": "main", "broker": broker}
    assert all(password.encode() not in file.read_bytes() for file in tmp_path.rglob("*") if file.is_file())


def test_export_starts_with_the_columns_that_were_imported(run):
    run("roster", "import", SHIPPED / "roster.csv")
    exported = [",".join(line.split(",")[:7]) for line in run("roster", "export").stdout.splitlines()]
    assert exported == (SHIPPED / "roster.csv").read_text().splitlines()


@pytest.mark.parametrize(
    ("args", "named"),
    [
        (["pair", "side/a"], "letters, digits"),
        (["token", "--name", " "], "--name"),
        (["serve", "--http", "8080"], "is not HOST:PORT"),
        (["serve", "--broker", "http://127.0.0.1"], "mqtt://"),
        (["serve", "--broker", "mqtt://127.0.0.1:1", "--mqtt", "127.0.0.1:1"], "not both"),
        (["roster", "import", "absent.csv"], "absent.csv"),
    ],
)
def test_bad_input_is_named(run, args, named):
    result = run(*args)
    assert result.exit_code != 0
    assert named in result.stderr


def test_a_port_in_use_is_named_with_the_flag_to_change(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("serve", "--http", "127.0.0.1:0", "--mqtt", f"127.0.0.1:{taken.getsockname()[1]}")
    assert "Address already in use" in result.stderr
    assert "--mqtt" in result.stderr


@pytest.mark.parametrize(
    "setting", ["missing_s = 0", 'missing_s = "90"', "mising_s = 90", "horn = [1]", "amber_s = 5000"]
)
def test_a_bad_policy_is_refused_by_name(run, tmp_path, setting):
    run("token")
    (tmp_path / "hub/policy.toml").write_text(setting)
    assert f"policy.toml: {setting.split()[0]}: " in run("serve", "--http", "127.0.0.1:0").stderr
