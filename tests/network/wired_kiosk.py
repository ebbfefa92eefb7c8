"""`hotzone-kiosk` on mock pins. It says when its siren's pin rises, and SIGUSR1 holds its mayday button."""

import signal
import threading

from firmware_py import pins
from firmware_py.sim.header import HeaderModel
from kiosk import cli
from kiosk.devices import Board
from kiosk.panel import HOLD_S, MAYDAY
from tests.support.pins import on_rise

if __name__ == "__main__":
    header, button = HeaderModel(), pins.MAYDAY_BUTTON.bcm

    def hold_mayday(*_):
        header.press(button)
        threading.Timer(HOLD_S[MAYDAY] + 1, header.release, [button]).start()

    signal.signal(signal.SIGUSR1, hold_mayday)
    on_rise(header, pins.SIREN_RELAY.bcm, lambda _: print("The siren is on", flush=True))
    cli.this_pi = lambda _: Board(header.pin_factory)
    cli.main()
