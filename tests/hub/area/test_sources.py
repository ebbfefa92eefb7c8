import socket

import pytest
from click.testing import CliRunner

from hub.area.sources import read_sources
from hub.cli import main
from tests.support.programs import free_port, hotzone


@pytest.fixture
def paired(tmp_path):
    def paired(name, port=None, flags=("--read-only",)):
        file = tmp_path / name
        file.parent.mkdir(exist_ok=True)
        address = f"127.0.0.1:{port or free_port()}"
        file.write_text(hotzone("pair", file.stem, *flags, "--data", tmp_path / "hub", "--mqtt", address))
        return file

    return paired


def refusal(folder, *arguments):
    result = CliRunner().invoke(main, ["area", *map(str, arguments), "--data", str(folder / "area")])
    assert result.exit_code == 1
    assert isinstance(result.exception, SystemExit)
    return result.output


def test_one_site_name_on_different_brokers_gets_names_that_differ(paired):
    files = [paired("north.toml", 1), paired("a/area.toml", 2), paired("b/area.toml", 3)]
    assert [one.name for one in read_sources(files)] == ["north (main)", "127.0.0.1:2 (main)", "127.0.0.1:3 (main)"]
    assert [one.name for one in read_sources(files[:1])] == ["main"]


def test_one_site_twice_on_one_broker_is_refused(paired, tmp_path):
    port = free_port()
    said = refusal(tmp_path, paired("north.toml", port), paired("south.toml", port))
    assert all(words in said for words in ("north.toml", "south.toml", "hotzone site NAME"))


def test_a_bad_file_is_named_and_its_password_is_not(paired, tmp_path):
    assert "a kiosk's file" in refusal(tmp_path, paired("side-a.toml", flags=()))
    assert "gone.toml: it cannot be opened" in refusal(tmp_path, tmp_path / "gone.toml")
    file = paired("north.toml")
    text = file.read_text()
    password = text.split('"')[-2]
    for spoiled, cause in ((text[:-3], "quote"), (text.replace('"main"', '"#"'), "site: must be"), ("", "broker")):
        file.write_text(spoiled)
        said = refusal(tmp_path, file)
        assert ("north.toml" in said, cause in said, password[:20] in said) == (True, True, False)


def test_a_port_in_use_is_named(paired, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        address = f"127.0.0.1:{taken.getsockname()[1]}"
        assert f"Cannot listen on {address}" in refusal(tmp_path, paired("north.toml"), "--http", address)
