"""A scanner's thread, on a real FIFO, and on the real arecord with a file where ALSA would have a sound card."""

import os
import queue
from contextlib import ExitStack

import numpy as np
import pytest

from firmware_py.radio import mdc1200, scanner, sound
from firmware_py.radio.scanner import Scanner
from firmware_py.radio.sound import Pipe, SoundInput, SoundLost
from tests.support.programs import need, wait_for
from tests.support.radio import RATE, burst, in_noise, new_pipe, pcm, send


@pytest.fixture
def listen(monkeypatch):
    monkeypatch.setattr(sound, "PATIENCE_S", 0.2)
    monkeypatch.setattr(scanner, "_RETRY_S", 0.05)
    with ExitStack() as stack:

        def listen(source):
            heard = queue.SimpleQueue()
            one = Scanner("Radio", source, RATE, heard.put)
            one.next, one.fault = lambda: heard.get(timeout=20).burst.radio, lambda: one.faults()["Radio"] or ""
            one.start()
            stack.callback(one.stop)
            return one

        yield listen


@pytest.fixture
def alsa(tmp_path, monkeypatch):
    """ALSA knows only the input `scanner`, which plays this file, and is absent until `plug_in` is called."""
    need("arecord")
    settings, file = tmp_path / "alsa.conf", tmp_path / "sound.raw"
    settings.write_text("")
    monkeypatch.setenv("ALSA_CONFIG_PATH", str(settings))

    def plug_in():
        settings.write_text(f'pcm.scanner {{ type file slave.pcm {{ type null }} file /dev/null infile "{file}" }}')

    return file, plug_in


def test_a_pipe_is_waited_for_and_outlasts_its_writers(listen, tmp_path):
    one = listen(Pipe(str(tmp_path / "scanner")))
    wait_for(lambda: "No such file" in one.fault())
    pipe = new_pipe(tmp_path)
    with pipe.open("wb", buffering=0) as stream:
        wait_for(lambda: not one.fault(), "a silent writer to count as working")
        stream.write(pcm(burst(1)) + b"half a sample")
        assert one.next() == "0001"
    wait_for(lambda: "nothing is writing" in one.fault())
    send(pipe, burst(2))
    assert one.next() == "0002"
    pipe.unlink()
    send(new_pipe(tmp_path), burst(3))
    assert one.next() == "0003"


def test_a_writer_that_ends_inside_a_sample_does_not_deafen_it_to_the_next(listen, tmp_path):
    pipe, dice = new_pipe(tmp_path), np.random.default_rng(1)
    one = listen(Pipe(str(pipe)))
    # Held open, as it seems to be when one writer follows another between two looks.
    with pipe.open("wb", buffering=0) as stream:
        for unit in (1, 2, 3):
            stream.write(pcm(in_noise(burst(unit), 20, dice)) + b"x")
            assert one.next() == f"{unit:04X}"


def test_a_new_pipe_is_found_while_a_hung_writer_holds_the_old_one(tmp_path):
    pipe = new_pipe(tmp_path)
    source = Pipe(str(pipe))
    source.read()
    with pipe.open("wb"):
        pipe.unlink()
        new = os.open(new_pipe(tmp_path), os.O_RDWR)
        os.write(new, b"ab")
        assert b"ab" in [source.read(), source.read()]
    os.close(new)
    source.close()


def test_a_sample_that_is_cut_in_two_is_put_together(tmp_path):
    source = Pipe(str(new_pipe(tmp_path)))
    source.read()
    with (tmp_path / "scanner").open("wb", buffering=0) as stream:
        assert [stream.write(piece) and source.read() for piece in (b"a", b"bcd e", b"f", b"g")] == [
            b"",
            b"abcd e",
            b"",
            b"fg",
        ]
    source.close()


def test_a_file_is_not_played(tmp_path):
    (tmp_path / "recording").write_bytes(pcm(burst(1)))
    with pytest.raises(SoundLost, match="is not a pipe"):
        Pipe(str(tmp_path / "recording")).read()


def test_a_decoder_that_fails_is_a_fault_and_is_replaced(listen, tmp_path, monkeypatch):
    class Broken(mdc1200.Decoder):
        def feed(self, pcm):
            raise MemoryError

    with monkeypatch.context() as patch:
        patch.setattr(mdc1200, "Decoder", Broken)
        one = listen(Pipe(str(new_pipe(tmp_path))))
        wait_for(lambda: "MemoryError" in one.fault())
    with (tmp_path / "scanner").open("wb", buffering=0) as stream:
        wait_for(lambda: not one.fault())
        stream.write(pcm(burst(1)))
        assert one.next() == "0001"


def test_a_sound_input_that_is_absent_is_a_fault_until_it_is_plugged_in(listen, alsa):
    file, plug_in = alsa
    one = listen(SoundInput("scanner", RATE))
    wait_for(lambda: "the sound input scanner is lost (No such file or directory)" in one.fault())
    file.write_bytes(pcm(np.pad(burst(7), RATE // 2)))
    plug_in()
    assert one.next() == "0007"
    wait_for(lambda: not one.fault())


def test_a_sound_input_that_hangs_is_a_fault_and_its_recorder_is_ended(alsa):
    file, plug_in = alsa
    os.mkfifo(file)
    plug_in()
    now = [0.0]
    source = SoundInput("scanner", RATE, lambda: now[0])
    assert source.read() is None
    recorder, now[0] = source._recorder, sound.PATIENCE_S
    with pytest.raises(SoundLost, match="it sends no sound"):
        source.read()
    assert recorder.wait(20) < 0


def test_without_arecord_it_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(SoundLost, match="Install alsa-utils"):
        SoundInput("scanner", RATE).read()
