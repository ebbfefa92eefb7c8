"""Holds one message on a kiosk's display, for a program that runs before the kiosk does."""

from time import sleep

from kiosk.config import Config
from kiosk.devices import Board, Devices
from kiosk.screens import Banner, Frame


def show_notice(config: Config, board: Board, banner: Banner, seconds: float) -> None:
    """It makes no sound, since crews know a beep for a saved tap. With no working display it does not wait."""
    devices = Devices(config, board, lambda _: None)
    if display := devices.display:
        display.show(Frame(banner, 0))
        display.start()
        if display.tried.wait(seconds) and not display.faults()["display"]:
            sleep(seconds)
        display.stop()
