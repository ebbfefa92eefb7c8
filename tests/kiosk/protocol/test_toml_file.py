"""A kiosk's file, the policy and a drill, as Windows editors save them and as people paste them."""

import re
import shutil

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from hub.drill import scenario
from hub.store.policy_file import PolicyError, load_policy
from kiosk import config
from kiosk.protocol.toml_file import Unreadable, read_toml

WORDS = "Côté d’Été #2"
KIOSK = f'name = "{WORDS}"\nid = "side-a"\nsite = "main"\n[broker]\nhost = "hub.local"\npassword = "hunter2"\n'


def drill(path):
    shutil.copy(scenario.SHIPPED / "roster.csv", path.parent)
    return scenario.load(path).about


FILES = {
    "kiosk": (KIOSK, lambda path: config.load(path).name),
    "policy": (f'places = ["{WORDS}", "Attic"] # it\'s "ours"\n', lambda path: load_policy(path.parent).places[0]),
    "drill": (f'about = "{WORDS}"\nroster = "roster.csv"\nsteps = [{{ at = "0:00", expect = {{}} }}]\n', drill),
}
SAVED = {
    "utf-8": str.encode,
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 big-endian": lambda text: f"\ufeff{text}".encode("utf-16-be"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-le"),
    "windows-1252": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old mac line ends": lambda text: text.replace("\n", "\r").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "zero-width spaces": lambda text: text.replace("\n", "\u200b\n").encode(),
    "curly quotes": lambda text: re.sub(r'"(.*?)"', r"“\1”", text).encode(),
    "all from a word processor": lambda text: re.sub(r'"(.*?)"', "\xa0“\\1”", text).encode("cp1252"),
}


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("kind", FILES)
def test_each_file_reads_the_same_however_it_was_saved(tmp_path, kind, saved):
    text, read = FILES[kind]
    (tmp_path / "policy.toml").write_bytes(SAVED[saved](text))
    assert read(tmp_path / "policy.toml") == WORDS


def test_between_sound_quotes_curly_ones_are_kept_and_a_no_break_space_is_not(tmp_path):
    (file := tmp_path / "a.toml").write_text('a = "the “B”\xa0side"\n')
    assert read_toml(file) == {"a": "the “B” side"}
    file.write_text("a = \"the “B” side\"\nb = ‘x’\nc = \"y”\nd = '''“z”'''\n")
    assert read_toml(file) == {"a": "the “B” side", "b": "x", "c": "y", "d": "“z”"}


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b'a = 1\npassword = "hunter2\n', "line 2 has a quote that is not closed"),
        (b"password = hunter2", "line 1 has a value that cannot be read. Words go between straight quotes"),
        (b'password = "hun"ter2"', "line 1 has more after its value"),
        (b'password = "hun\x07ter2"', "line 1 has a character that cannot be seen"),
        (b"hunter2", "line 1 is neither a setting"),
        (b'roster = "C:\\Users\\hunter2"', r"line 1 has a \\ between double quotes"),
        (b"a = 1\na = 2", "line 2 sets something that is already set"),
        (b"a = [1, 2\n\n", "line 1 has a bracket that is not closed"),
        ("a = ‘O’Keefe’".encode(), "line 1 .*curly quotes"),
        ('a = 1\nb = "Сторона"'.encode("cp1251"), "its encoding is neither UTF-8 nor Windows-1252: see line 2"),
        ('a = "Été"'.encode("mac-roman"), "its encoding is neither"),
        ('a = "é"\n'.encode() + b'b = "\xe9"', "line 2 is not in the encoding UTF-8, as the rest is"),
        ('a = "hunter2"'.encode("utf-16")[:-1], "line 1 is not in the encoding UTF-16"),
        (b'a = "hunter2"\n' + bytes(500), "it is damaged, or is not text"),
        (b"{\\rtf1 hunter2}", "it is a word processor's document"),
        (b"a = " + b"[" * 5000, "brackets that are too deep"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
@pytest.mark.parametrize("kind", FILES)
def test_what_cannot_be_read_is_refused_in_plain_words(tmp_path, kind, data, words):
    (tmp_path / "policy.toml").write_bytes(data)
    with pytest.raises((config.ConfigError, PolicyError, scenario.DrillError), match=words) as refusal:
        FILES[kind][1](tmp_path / "policy.toml")
    assert not re.search("codec|0x|hun|ter2", str(refusal.value).replace(str(tmp_path), ""))


@pytest.mark.parametrize(
    ("good", "bad", "words"),
    [
        ('"side-a"', '"Side A"', "id: must be up to 40 letters, digits, - and _, such as side-a$"),
        ("[broker]", '[broker]\nport = "1883"', "broker.port: must be a whole number, with no quotes$"),
        ('"hub.local"', '"10.42..1"', "broker.host: the host must be a name or an address alone"),
        ('"hub.local"', '"mqtt://me:hunter2@hub"', "broker.host: the host must be a name or an address alone"),
    ],
)
def test_a_bad_value_is_described_with_no_pattern_and_no_password(tmp_path, good, bad, words):
    (tmp_path / "a.toml").write_text(KIOSK.replace(good, bad))
    with pytest.raises(config.ConfigError, match=words) as refusal:
        config.load(tmp_path / "a.toml")
    assert "hunter2" not in str(refusal.value)


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], deadline=None, database=None)
@given(st.sampled_from(list(SAVED.values())), st.integers(0, 200), st.integers(0, 3), st.binary(max_size=3))
def test_any_damage_is_read_or_refused(tmp_path, save, at, cut, noise):
    data = save(KIOSK)
    (tmp_path / "a.toml").write_bytes(data[:at] + noise + data[at + cut :])
    try:
        outcome = read_toml(tmp_path / "a.toml")
    except Unreadable as refusal:
        outcome = str(refusal)
    assert isinstance(outcome, dict) or not re.search("codec|hunter", outcome)
