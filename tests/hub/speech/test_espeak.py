"""The real espeak-ng, and what becomes of a broken one. The people are invented."""

import io
import subprocess
import wave

import pytest

from hub.incident.people import Person
from hub.speech import espeak
from hub.speech.espeak import Espeak, SpeechError
from hub.speech.names import called
from hub.speech.text import label
from tests.support.programs import need


def sounds(text):
    need("espeak-ng")
    return subprocess.check_output([*espeak.COMMAND, "-q", "--ipa"], input=text, text=True).split()


def test_what_espeak_misreads_is_given_to_it_in_words():
    typed = Person("7", "Lt Bo Diaz III")
    assert {"ˌɛltˈiː", "ɹˌoʊmən"} <= set(sounds(typed.name))
    assert sounds(called(typed, [Person("8", "Al Diaz")])) == ["luːtˈɛnənt", "bˈoʊ", "dˈaɪəz", "ðə", "θˈɜːd"]
    assert (sounds("Side A porch")[1], sounds(label("Side A porch"))[1]) == ("ɐ", "ˈælfə")


@pytest.mark.parametrize(
    "typed", ["[[Nadar]]", "［［Nadar］］", "<Nadar>", "\x01Nadar", "--Nadar", "\0Nadar", "$(Nadar)"]
)
def test_a_name_is_only_ever_text(typed):
    assert sounds(called(Person("7", f"Priya {typed}"), [])) == sounds("Nadar")
    assert Espeak().wav(typed) == Espeak().wav("Nadar")


def test_a_recording_is_whole_and_as_long_as_its_header_says():
    need("espeak-ng")
    recording = Espeak().wav("Missing: Nadar, Engine 1, Division 2.")
    with wave.open(io.BytesIO(recording)) as sound:
        assert len(recording) == 44 + 2 * sound.getnframes()
        assert 2 < sound.getnframes() / sound.getframerate() < 6


@pytest.mark.parametrize(
    ("script", "fault"),
    [
        (None, "espeak-ng is not installed"),
        ("exec /bin/sleep 60", "espeak-ng did not finish in 0.5 s"),
        ("kill -SEGV $$", "espeak-ng failed: status -11"),
        ("echo No such voice >&2; exit 1", "espeak-ng failed: No such voice"),
        ("echo RIFF", "espeak-ng made no sound"),
    ],
)
def test_a_broken_engine_is_named_until_it_is_mended(tmp_path, monkeypatch, script, fault):
    need("espeak-ng")
    now = 0
    voice = Espeak(lambda: now)
    with monkeypatch.context() as broken:
        broken.setenv("PATH", str(tmp_path))
        broken.setattr(espeak, "PATIENCE_S", 0.5 if "finish" in fault else 30)
        if script:
            (tmp_path / "espeak-ng").write_text(f"#!/bin/sh\n{script}\n")
            (tmp_path / "espeak-ng").chmod(0o755)
        assert voice.fault() == fault
        with pytest.raises(SpeechError, match=fault):
            voice.wav("Nadar")
    assert voice.fault() == fault
    now += espeak.FRESH_S + 1
    assert voice.fault() is None
