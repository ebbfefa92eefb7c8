"""The RC522 driver on the chip's model, on a simulated clock."""

import subprocess
import sys
import threading

import pytest
from hypothesis import given
from hypothesis import strategies as st

from firmware_py.readers.base import Misread, ReaderFault
from firmware_py.readers.iso14443 import read_uid, with_bcc, with_crc
from firmware_py.readers.poller import ROUND_S, Health, NotRead, Tap
from firmware_py.readers.rc522 import Rc522Reader
from firmware_py.readers.station import Station
from firmware_py.sim.card import Card
from firmware_py.sim.rc522 import Rc522Model

ANA, BEN = "04A3C6CAE26180", "04A3C611223380"
UP = Health("in", None)


class Bench:
    def __init__(self, clock, version=0x92, **options):
        self.clock = clock
        self.chip = Rc522Model(version=version, clock=clock)
        self.reader = Rc522Reader(self.chip.open_spi, self.chip.open_reset, clock=clock, sleep=clock.sleep, **options)
        self.readings = []
        self._station = Station("in", self.reader, self.readings.append, clock)
        self.run(0.2)

    def run(self, seconds):
        end = self.clock() + seconds
        while self.clock() < end:
            next_round = self.clock() + ROUND_S
            self._station.step()
            for thread in threading.enumerate():
                if thread.name == "open in":
                    thread.join()
            self.clock.now = max(self.clock(), next_round)

    def hold(self, uid, seconds):
        self.chip.present(uid)
        self.run(seconds)
        self.chip.remove(uid)

    def power(self, uid):
        self.chip.present(uid)
        self.clock.sleep(0.01)

    def taps(self):
        return [reading.uid for reading in self.readings if isinstance(reading, Tap)]

    def health(self):
        return [reading.fault for reading in self.readings if isinstance(reading, Health)]


@pytest.fixture
def bench(clock):
    return Bench(clock)


def test_the_frames_on_the_air_are_those_of_a_real_capture(bench):
    air = []
    bench.chip.on_air = lambda frame, reply: air.append((frame.hex(" ").upper(), reply.hex(" ").upper())) or reply
    bench.power(ANA)
    assert bench.reader.poll() == [ANA]
    assert air == [
        ("52", "44 00"),
        ("93 20", "88 04 A3 C6 E9"),
        ("93 70 88 04 A3 C6 E9 03 7F", "04 DA 17"),
        ("95 20", "CA E2 61 80 C9"),
        ("95 70 CA E2 61 80 C9 E2 83", "00 FE 51"),
        ("50 00 57 CD", ""),
    ]


@pytest.mark.parametrize("uid", ["1EA68671", "88776655", "08123456", ANA, "04A3C688112233", "04A3C6CAE26180112233"])
def test_a_held_tag_of_any_length_is_read_whole_on_every_poll(bench, uid):
    bench.power(uid)
    assert [bench.reader.poll() for _ in range(4)] == [[uid]] * 4


def test_two_tags_that_share_a_prefix_are_two_people(bench):
    bench.hold(ANA, 0.2)
    bench.hold(BEN, 0.2)
    assert bench.taps() == [ANA, BEN]


def test_a_held_card_that_misses_polls_is_one_tap(bench):
    for _ in range(10):
        bench.hold(ANA, 1)
        bench.run(0.1)
    assert bench.readings == [UP, Tap("in", ANA)]


def test_a_crew_of_four_half_a_second_apart_is_all_counted(bench):
    crew = [ANA, BEN, "1EA68671", "04A3C6CAE26180112233"]
    for uid in crew:
        bench.hold(uid, 0.1)
        bench.run(0.4)
    assert bench.readings == [UP, *(Tap("in", uid) for uid in crew)]


@pytest.mark.parametrize("other", [BEN, "1EA68671", "04FFFFFFFFFFFF"])
def test_two_cards_at_once_are_not_read_until_one_leaves(bench, other, caplog):
    bench.chip.present(ANA)
    bench.hold(other, 2)
    assert bench.readings == [UP, NotRead("in")]
    assert "one at a time" in caplog.text
    bench.run(0.2)
    assert bench.taps() == [ANA]


def test_a_second_card_over_a_held_one_is_told_and_does_not_double_the_first(bench):
    bench.chip.present(ANA)
    bench.run(0.2)
    bench.hold(BEN, 2)
    bench.run(0.5)
    assert bench.readings == [UP, Tap("in", ANA), NotRead("in")]


@pytest.mark.parametrize("replies", [1, 2, 3, 4])
@pytest.mark.parametrize("replaced", [False, True])
def test_a_card_pulled_mid_read_is_never_a_tap(bench, replies, replaced):
    heard = []

    def pull(frame, reply):
        heard.extend([reply] if reply else [])
        if len(heard) == replies:
            bench.chip.remove(ANA)
            if replaced:
                bench.chip.present(BEN)
        return reply

    bench.chip.on_air = pull
    bench.chip.present(ANA)
    bench.run(2)
    assert bench.readings == [UP, Tap("in", BEN) if replaced else NotRead("in")]


@pytest.mark.parametrize("command", ["9320", "9370", "9520", "9570"])
def test_a_flipped_bit_is_a_misread_and_the_very_next_poll_reads_the_tag(bench, command):
    bench.power(ANA)
    bench.chip.on_air = lambda frame, reply: bytes([reply[0] ^ 4]) + reply[1:] if frame.hex()[:4] == command else reply
    with pytest.raises(Misread):
        bench.reader.poll()
    bench.chip.on_air = lambda frame, reply: reply
    assert bench.reader.poll() == [ANA]


@pytest.mark.parametrize("flagged", [False, True])
@pytest.mark.parametrize("noise", [b"\x5a", b"\x5a\x00\xff"])
def test_radio_noise_in_an_empty_field_does_not_sound_tap_again(bench, noise, flagged):
    bench.chip.on_air, bench.chip.bad_parity = lambda frame, reply: noise, flagged
    bench.run(2)
    assert bench.readings == [UP]


def test_a_tag_is_read_through_crackle(bench):
    bench.chip.crackle = True
    bench.hold(ANA, 0.5)
    assert bench.readings == [UP, Tap("in", ANA)]


def test_a_reply_that_the_chip_flags_is_not_believed(bench):
    bench.chip.bad_parity = True
    bench.hold(ANA, 0.5)
    assert bench.readings == [UP, NotRead("in")]


@given(st.sampled_from([4, 7, 10]).flatmap(lambda n: st.binary(min_size=n, max_size=n)), st.data())
def test_noise_in_any_reply_gives_the_true_uid_or_none(uid, data):
    card = Card(uid.hex())
    noise = iter(data.draw(st.lists(st.none() | st.binary(max_size=6), max_size=8)))

    def transceive(frame):
        reply, instead = card.answer(frame, short=len(frame) == 1), next(noise, None)
        return reply if instead is None else instead

    try:
        read = read_uid(transceive)
    except Misread:
        return
    assert read in (uid, None)


@pytest.mark.parametrize(
    "replies",
    [
        pytest.param([with_bcc(b"\x11\x22\x33\x44"), with_crc(b"\x04")], id="more to come, with no cascade tag"),
        pytest.param([with_bcc(b"\x88\x22\x33\x44"), with_crc(b"\x04")] * 3, id="a fourth level"),
        pytest.param([b"\x11\x22\x33\x44\x00", with_crc(b"\x00")], id="a bad check byte"),
    ],
)
def test_a_tag_that_breaks_the_standard_is_a_misread(replies):
    script = iter([b"\x44\x00", *replies, with_bcc(b"\x01\x02\x03\x04"), with_crc(b"\x00")])
    with pytest.raises(Misread):
        read_uid(lambda frame: next(script, b""))


@pytest.mark.parametrize("level", [0x00, 0xFF])
def test_a_stuck_bus_is_a_fault_on_the_first_poll_and_not_an_empty_field(bench, level):
    bench.chip.unplug(reads=level)
    with pytest.raises(ReaderFault, match=rf"reads {level:02X}.*3\.3 V.*MISO"):
        bench.reader.poll()


@pytest.mark.parametrize("level", [0x00, 0xFF])
def test_a_bus_stuck_under_a_held_card_is_one_fault_and_one_tap(bench, level):
    bench.chip.present(ANA)
    bench.run(0.2)
    bench.chip.unplug(reads=level)
    bench.run(3)
    bench.chip.plug()
    bench.run(1)
    assert [type(reading) for reading in bench.readings] == [Health, Tap, Health, Health]
    assert bench.readings[-1] == UP


@pytest.mark.parametrize(
    ("mishap", "words"),
    [
        ("brown_out", "lost its settings"),
        ("go_deaf", "lost its settings"),
        ("overheat", "overheated"),
        ("hang", "finished"),
    ],
)
def test_a_chip_that_stops_reading_is_reported_and_reset_within_three_seconds(bench, mishap, words):
    getattr(bench.chip, mishap)()
    bench.hold(ANA, 3)
    _, fault, recovered = bench.health()
    assert words in fault
    assert recovered is None
    assert bench.taps() == [ANA]


@pytest.mark.parametrize("frames", range(1, 7))
def test_a_reset_at_any_point_of_a_read_gives_no_wrong_or_doubled_tap(bench, frames):
    bench.chip.present(ANA)
    bench.run(1)
    sent = []

    def reset(frame, reply):
        sent.append(frame)
        if len(sent) == frames:
            bench.chip.brown_out()
        return reply

    bench.chip.on_air = reset
    bench.run(3)
    assert [type(reading) for reading in bench.readings] == [Health, Tap, Health, Health]
    assert bench.taps() == [ANA]


def test_a_busy_pi_is_not_mistaken_for_a_silent_chip(clock):
    chip = Rc522Model(clock=clock)

    class Preempted:
        close = chip.close

        def xfer2(self, data):
            reply = chip.xfer2(data)
            clock.sleep(0.5 if data[0] == 0x88 else 0)
            return reply

    reader = Rc522Reader(Preempted, chip.open_reset, clock=clock, sleep=clock.sleep)
    reader.open()
    chip.present(ANA)
    clock.sleep(0.01)
    assert reader.poll() == [ANA]


@pytest.mark.parametrize("version", [0x12, 0x88, 0x91, 0xB2])
def test_clones_are_accepted(clock, version):
    bench = Bench(clock, version=version)
    bench.hold(ANA, 0.2)
    assert bench.readings == [UP, Tap("in", ANA)]


@pytest.mark.parametrize(("options", "register"), [({}, 0x48), ({"gain": 18}, 0x28), ({"gain": 48}, 0x78)])
def test_gain_is_a_setting(clock, options, register):
    assert Bench(clock, **options).chip.xfer2([0x80 | 0x26 << 1, 0])[1] == register


def test_an_empty_poll_is_a_handful_of_transfers_and_not_the_chips_default_wait(bench):
    transfers, began = bench.chip.transfers, bench.clock()
    bench.reader.poll()
    assert bench.chip.transfers - transfers <= 8
    assert bench.clock() - began < 0.002


def _python(code):
    opening = (
        "from firmware_py.readers.rc522 import Rc522Reader, ReaderFault\n"
        "from firmware_py.sim.rc522 import Rc522Model\n"
        "chip = Rc522Model()\n"
        "try: Rc522Reader(chip.open_spi, chip.open_reset).open()\n"
        "except ReaderFault as fault: print(fault)\n"
    )
    script = "import sys\n" + code.replace("OPEN\n", opening)
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout


def test_a_missing_mfrc522_package_is_a_fault_that_says_what_to_install():
    assert "install hotzone[pi]" in _python("sys.modules['mfrc522'] = None\nOPEN\n")


def test_the_stand_in_for_rpi_gpio_is_not_left_to_fool_other_libraries():
    assert _python("OPEN\nprint('mfrc522' in sys.modules, 'RPi.GPIO' in sys.modules)") == "True False\n"
